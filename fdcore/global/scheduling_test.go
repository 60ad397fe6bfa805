package global_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
	"gprolog/fdcore/global"
	"gprolog/internal/fdtest"
)

// endsBy reports whether start + length ≤ next, for values whose sum may overflow.
func endsBy(start, length, next int64) bool { return start <= next-length }

func TestSerialized(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	far := fd.SetOf(-top, -1, 0, top/2, top)
	for _, shape := range []struct {
		starts    []fd.Set
		durations []int64
	}{
		{nil, nil},
		{repeat(1, 0, 2), []int64{3}},
		{repeat(3, -2, 3), []int64{1, 2, 3}},
		{repeat(4, 0, 3), []int64{0, 3, 0, 1}},
		{repeat(4, 0, 6), []int64{2, 2, 1, 3}},
		{someOf(seeded(1), 5, 4, 0, 1, 2, 3, 5, 6, 8, 9), []int64{1, 2, 0, 2, 3}},
		{repeat(3, top-4, top), []int64{2, 1, 2}},
		{repeat(3, -top, 4-top), []int64{2, 1, 2}},
		{[]fd.Set{far, far, far}, []int64{top, top/2 + 1, top}},
	} {
		cases = append(cases, fdtest.Case{
			Domains: shape.starts,
			Holds: func(v []int64) bool {
				for i := range v {
					for j := range i {
						if !endsBy(v[i], shape.durations[i], v[j]) && !endsBy(v[j], shape.durations[j], v[i]) {
							return false
						}
					}
				}
				return true
			},
			Post: func(s *fd.Store, xs []fd.Var) bool { return global.Serialized(s, xs, shape.durations) },
		})
	}
	checkAll(t, cases)
}

func TestSerializedOrdersManyTasks(t *testing.T) {
	t.Parallel()
	const n = 300
	s, starts := fd.NewStore(), make([]fd.Var, n)
	for k, i := range seeded(1).Perm(n) {
		starts[k] = s.NewVar(0, 2*int64(i)+1)
	}
	latest := s.Max(starts[0])
	require.True(t, global.Serialized(s, starts, slices.Repeat([]int64{2}, n)) && s.Propagate())
	require.Equal(t, span(latest-1, latest), s.Domain(starts[0]))
}

type window struct{ est, lct, length int64 }

// applyRules applies each rule of a unary resource to every set of tasks.
func applyRules(tasks []window) (feasible bool) {
	endOf := func(set int) int64 {
		end := int64(-1000)
		for _, first := range tasks {
			sum := int64(0)
			for j, t := range tasks {
				if set>>j&1 != 0 && t.est >= first.est {
					sum += t.length
				}
			}
			if sum > 0 {
				end = max(end, first.est+sum)
			}
		}
		return end
	}
	for set := 1; set < 1<<len(tasks); set++ {
		lct, lst := int64(-1000), int64(-1000)
		for j, t := range tasks {
			if set>>j&1 != 0 {
				lct, lst = max(lct, t.lct), max(lst, t.lct-t.length)
			}
		}
		if endOf(set) > lct {
			return false
		}
		for i := range tasks {
			if t := &tasks[i]; set>>i&1 == 0 {
				if t.est+t.length > lst || endOf(set|1<<i) > lct {
					t.est = max(t.est, endOf(set))
				}
				if endOf(set) > t.lct-t.length {
					t.lct = min(t.lct, lst)
				}
			}
		}
	}
	return true
}

func TestSerializedReachesTheFixpointOfItsRules(t *testing.T) {
	t.Parallel()
	feasibleCases := 0
	for seed := range uint64(1500) {
		random, s := seeded(seed), fd.NewStore()
		var tasks, before []window
		var starts []fd.Var
		var durations []int64
		for range 6 {
			est, length, slack := random.Int64N(20), 1+random.Int64N(8), random.Int64N(24)
			tasks = append(tasks, window{est, est + slack + length, length})
			starts, durations = append(starts, s.NewVar(est, est+slack)), append(durations, length)
		}
		feasible := true
		for feasible && !slices.Equal(tasks, before) {
			before = slices.Clone(tasks)
			for range 2 {
				feasible = feasible && applyRules(tasks)
				for i, t := range tasks {
					tasks[i] = window{-t.lct, -t.est, t.length}
				}
			}
		}
		require.Equal(t, feasible, global.Serialized(s, starts, durations) && s.Propagate(), "seed %d", seed)
		if feasible {
			feasibleCases++
			for i, x := range starts {
				require.Equal(t, span(tasks[i].est, tasks[i].lct-tasks[i].length), s.Domain(x), "seed %d", seed)
			}
		}
	}
	require.Greater(t, feasibleCases, 500)
}

// cumulativeCase has a start, a duration and a usage for each task, and then the limit.
func cumulativeCase(domains ...fd.Set) fdtest.Case {
	n := len(domains) - 1
	return fdtest.Case{
		Domains: domains,
		Holds: func(v []int64) bool {
			for i := 0; i < n; i += 3 {
				left := v[n]
				for j := 0; j < n && left >= 0; j += 3 {
					if v[j] <= v[i] && !endsBy(v[j], v[j+1], v[i]) {
						left -= v[j+2]
					}
				}
				if v[i+1] < 0 || v[i+2] < 0 || left < 0 {
					return false
				}
			}
			return true
		},
		Post: func(s *fd.Store, xs []fd.Var) bool {
			var tasks []global.Task
			for t := range slices.Chunk(xs[:n], 3) {
				tasks = append(tasks, global.Task{Start: t[0], Duration: t[1], End: s.NewVar(-top, top), Usage: t[2]})
			}
			return global.Cumulative(s, tasks, xs[n])
		},
	}
}

func TestCumulative(t *testing.T) {
	t.Parallel()
	is := func(v int64) fd.Set { return span(v, v) }
	withEnd := fdtest.Case{
		Domains: []fd.Set{span(0, 4), span(0, 2), span(0, 6)},
		Holds:   func(v []int64) bool { return v[0]+v[1] == v[2] && (v[1] == 0 || v[2] <= 1 || v[0] >= 3) },
		Post: func(s *fd.Store, xs []fd.Var) bool {
			c := fd.Const
			return global.Cumulative(s, []global.Task{
				{Start: c(1), Duration: c(2), End: c(3), Usage: c(2)},
				{Start: xs[0], Duration: xs[1], End: xs[2], Usage: c(2)},
			}, c(3))
		},
	}
	checkAll(t, []fdtest.Case{
		withEnd,
		cumulativeCase(span(-1, 1)),
		cumulativeCase(span(-1, 1), span(-1, 2), span(-1, 2), span(-1, 2)),
		cumulativeCase(span(-1, 1), span(0, 2), span(0, 2), span(-1, 1), span(0, 2), span(1, 2), span(1, 3)),
		cumulativeCase(span(0, 4), is(3), is(1), span(0, 4), is(2), is(2), span(0, 4), is(2), is(1), span(0, 4), is(1), is(2), span(2, 3)),
		cumulativeCase(span(0, 4), span(1, 3), is(2), span(0, 4), span(1, 2), is(2), span(0, 4), is(2), span(1, 2), is(3)),
		cumulativeCase(span(-top, 2-top), fd.SetOf(1, top), is(top), span(-2, 0), fd.SetOf(2, top), fd.SetOf(0, top), is(top)),
	})
}

func TestCumulativeStrength(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	task := func(lo, hi, duration, usage int64) global.Task {
		return global.Task{Start: s.NewVar(lo, hi), Duration: fd.Const(duration), End: s.NewVar(fd.Inf, fd.Sup), Usage: fd.Const(usage)}
	}
	tasks, limit := []global.Task{task(0, 1, 4, 2), task(0, 1, 5, 2), task(0, fd.Sup, 2, 1), task(fd.Inf, 3, 2, 1)}, s.NewVar(0, 4)
	require.True(t, global.Cumulative(s, tasks, limit) && s.Propagate())
	require.Equal(t, []int64{4, 4, -1}, []int64{s.Min(limit), s.Min(tasks[2].Start), s.Max(tasks[3].Start)})

	tasks = []global.Task{task(0, 5, 3, 2), task(0, 5, 3, 2), task(0, 5, 3, 3), task(0, 9, 1, 1)}
	require.False(t, global.Cumulative(s, tasks, fd.Const(3)) && s.Propagate(), "three tasks in a row need 9")
}

func TestDisjoint2(t *testing.T) {
	t.Parallel()
	overlap := func(a, b []int64) bool { return !endsBy(a[0], a[1], b[0]) && !endsBy(b[0], b[1], a[0]) }
	startsIn := func(a, b []int64) bool { return b[0] <= a[0] && !endsBy(b[0], b[1], a[0]) }
	touch := func(a, b []int64) bool { return startsIn(a, b) || startsIn(b, a) }
	fixed := func(room int64, sizes ...int64) (domains []fd.Set) {
		for _, size := range sizes {
			domains = append(domains, span(0, room-size), span(size, size))
		}
		return domains
	}
	var cases []fdtest.Case
	for _, domains := range [][]fd.Set{
		nil, repeat(4, -1, 1), repeat(8, 0, 1), fixed(4, 2, 2, 3, 1, 1, 3), fixed(3, 2, 2, 1, 2, 2, 1, 1, 1), fixed(2, 2, 2, 0, 1, 0, 0),
		{span(-1, 1), span(-1, 2), span(0, 1), span(0, 2), span(0, 1), span(-1, 2), span(0, 1), span(1, 2)},
		slices.Repeat([]fd.Set{fd.SetOf(-top, 0, top), fd.SetOf(1, top)}, 4),
	} {
		cases = append(cases, fdtest.Case{
			Domains: domains,
			Holds: func(v []int64) bool {
				for i := 0; i < len(v); i += 4 {
					for j := 0; j < i; j += 4 {
						if overlap(v[i:], v[j:]) && touch(v[i+2:], v[j+2:]) || touch(v[i:], v[j:]) && overlap(v[i+2:], v[j+2:]) {
							return false
						}
					}
				}
				return true
			},
			Post: func(s *fd.Store, xs []fd.Var) bool {
				var rectangles []global.Rectangle
				for r := range slices.Chunk(xs, 4) {
					rectangles = append(rectangles, global.Rectangle{X: r[0], Width: r[1], Y: r[2], Height: r[3]})
				}
				return global.Disjoint2(s, rectangles)
			},
		})
	}
	checkAll(t, cases)
}

func packSquares(s *fd.Store, width, height int64, sides ...int64) []fd.Var {
	var xs, ys []fd.Var
	var squares []global.Rectangle
	for _, side := range sides {
		r := global.Rectangle{X: s.NewVar(0, width-side), Width: fd.Const(side), Y: s.NewVar(0, height-side), Height: fd.Const(side)}
		xs, ys, squares = append(xs, r.X), append(ys, r.Y), append(squares, r)
	}
	global.Disjoint2(s, squares)
	return append(xs, ys...)
}

func TestDisjoint2PacksAPerfectRectangle(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	vars, budget := packSquares(s, 33, 32, 18, 15, 14, 10, 9, 8, 7, 4, 1), 1000
	require.True(t, s.Propagate())
	require.Equal(t, 4, search(s, vars, &budget), "one packing and its mirror images")
	require.Positive(t, budget)
}
