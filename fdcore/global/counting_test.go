package global_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
	"gprolog/fdcore/global"
	"gprolog/internal/fdtest"
)

func distinctShapes() [][]fd.Set {
	shapes := [][]fd.Set{
		nil, repeat(1, 0, 2), repeat(3, 1, 2), repeat(4, -2, 1), repeat(4, -1, 3), repeat(4, top-3, top), repeat(4, -top, 3-top),
		{span(0, 1), span(0, 1), span(-1, 2), span(-70, 70)},
	}
	for seed := range uint64(3) {
		shapes = append(shapes,
			someOf(seeded(seed), 6, 4, -3, -1, 0, 1, 2, 5, 60),
			someOf(seeded(seed), 6, 4, -top, -65, -64, 0, 63, 1024, top))
	}
	return shapes
}

func TestAllDistinct(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, domains := range distinctShapes() {
		cases = append(cases, fdtest.Case{
			Domains: domains, Post: global.AllDistinct, Strength: fdtest.Domain,
			Holds: func(v []int64) bool { return countDistinct(v) == len(v) },
		})
	}
	checkAll(t, cases)
}

func TestAllDifferentExcept0(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, domains := range distinctShapes() {
		cases = append(cases, fdtest.Case{
			Domains: domains, Post: global.AllDifferentExcept0, Strength: fdtest.Domain,
			Holds: func(v []int64) bool {
				v = slices.DeleteFunc(slices.Clone(v), func(x int64) bool { return x == 0 })
				return countDistinct(v) == len(v)
			},
		})
	}
	checkAll(t, cases)
}

// Three algorithms must agree on cases too large for brute force: the matching
// in one word, the matching over values spread apart, and the flow.
func TestMatchingsAgree(t *testing.T) {
	t.Parallel()
	var pool []int64
	for v := range int64(64) {
		pool = append(pool, v)
	}
	consistent := 0
	for seed := range uint64(300) {
		random := seeded(seed)
		n := 8 + random.IntN(57)
		values := pool[:min(64, n+random.IntN(3))]
		domains := someOf(random, n, 2+random.IntN(3), values...)
		prune := func(scale int64, post func(*fd.Store, []fd.Var) bool) (left [][]int64) {
			s := fd.NewStore()
			xs := newVars(s, n, 0, 64*scale)
			for i, x := range xs {
				var scaled []int64
				for _, v := range values {
					if domains[i].Contains(v) || v == int64(i) && seed%4 != 0 {
						scaled = append(scaled, v*scale)
					}
				}
				require.True(t, s.Restrict(x, fd.SetOf(scaled...)))
			}
			if !post(s, xs) || !s.Propagate() {
				return nil
			}
			for _, x := range xs {
				left = append(left, slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return !s.Contains(x, v*scale) }))
			}
			return left
		}
		want := prune(1, global.AllDistinct)
		require.Equal(t, want, prune(37, global.AllDistinct), "seed %d", seed)
		require.Equal(t, want, prune(5, func(s *fd.Store, xs []fd.Var) bool {
			var keys []global.Occurrence
			for _, v := range values {
				keys = append(keys, global.Occurrence{Key: 5 * v, Count: s.NewBool()})
			}
			return global.GlobalCardinality(s, xs, keys)
		}), "seed %d", seed)
		if want != nil {
			consistent++
		}
	}
	require.Greater(t, consistent, 200)
}

func occurrences(values []int64, key int64) (n int64) {
	for _, v := range values {
		if v == key {
			n++
		}
	}
	return n
}

func TestGlobalCardinality(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, shape := range []struct {
		vars, counts []fd.Set
		keys         []int64
	}{
		{nil, nil, nil},
		{nil, repeat(1, -1, 1), []int64{4}},
		{repeat(1, 0, 1), nil, nil},
		{repeat(3, -1, 2), repeat(2, -1, 3), []int64{2, -1}},
		{repeat(3, 0, 2), repeat(3, 0, 2), []int64{0, 1, 2}},
		{someOf(seeded(1), 4, 3, -top, 0, 70), []fd.Set{span(1, 2), fd.SetOf(0, 2), span(0, 1)}, []int64{70, -top, 0}},
	} {
		for _, post := range []func(*fd.Store, []fd.Var, []global.Occurrence) bool{global.GlobalCardinality, global.GlobalCardinalityByValue} {
			n := len(shape.vars)
			cases = append(cases, fdtest.Case{
				Domains: slices.Concat(shape.vars, shape.counts),
				Holds: func(v []int64) bool {
					var total int64
					for i, key := range shape.keys {
						if total += v[n+i]; occurrences(v[:n], key) != v[n+i] {
							return false
						}
					}
					return total == int64(n)
				},
				Post: func(s *fd.Store, xs []fd.Var) bool {
					var keys []global.Occurrence
					for i, key := range shape.keys {
						keys = append(keys, global.Occurrence{Key: key, Count: xs[n+i]})
					}
					return post(s, xs[:n], keys)
				},
			})
		}
	}
	checkAll(t, cases)
}

func TestGlobalCardinalityIsDomainConsistent(t *testing.T) {
	t.Parallel()
	keys := []int64{-1, 0, 3, 200}
	var cases []fdtest.Case
	for seed := range uint64(8) {
		random := seeded(seed)
		var ranges []fd.Range
		for range keys {
			lo := random.Int64N(3)
			ranges = append(ranges, fd.Range{Lo: lo, Hi: max(1, lo+random.Int64N(3))})
		}
		cases = append(cases, fdtest.Case{
			Domains: someOf(random, 6, 4, keys...), Strength: fdtest.Domain,
			Holds: func(v []int64) bool {
				for i, key := range keys {
					if n := occurrences(v, key); n < ranges[i].Lo || n > ranges[i].Hi {
						return false
					}
				}
				return true
			},
			Post: func(s *fd.Store, xs []fd.Var) bool {
				var counts []global.Occurrence
				for i, key := range keys {
					counts = append(counts, global.Occurrence{Key: key, Count: s.NewVar(ranges[i].Lo, ranges[i].Hi)})
				}
				return global.GlobalCardinality(s, xs, counts)
			},
		})
	}
	checkAll(t, cases)
}

func TestGlobalCardinalityFailsWhereCountingCannot(t *testing.T) {
	t.Parallel()
	// The keys 0 to 2 get too many variables, and then too few.
	for inFirstKeys, count := range map[int]fd.Range{4: {Lo: 0, Hi: 1}, 2: {Lo: 1, Hi: 2}} {
		consistent := func(post func(*fd.Store, []fd.Var, []global.Occurrence) bool) bool {
			s := fd.NewStore()
			keys := []global.Occurrence{{Key: 3, Count: s.NewVar(0, 4)}, {Key: 4, Count: s.NewVar(0, 4)}}
			for key := range int64(3) {
				keys = append(keys, global.Occurrence{Key: key, Count: s.NewVar(count.Lo, count.Hi)})
			}
			return post(s, append(newVars(s, inFirstKeys, 0, 2), newVars(s, 4, 3, 4)...), keys) && s.Propagate()
		}
		require.True(t, consistent(global.GlobalCardinalityByValue))
		require.False(t, consistent(global.GlobalCardinality))
	}
}

func TestNValue(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, domains := range distinctShapes()[:10] {
		domains = domains[:min(len(domains), 4)]
		cases = append(cases, fdtest.Case{
			Domains: append([]fd.Set{span(0, 4)}, domains...),
			Holds:   func(v []int64) bool { return int64(countDistinct(v[1:])) == v[0] },
			Post:    func(s *fd.Store, xs []fd.Var) bool { return global.NValue(s, xs[0], xs[1:]) },
		})
	}
	checkAll(t, cases)
}

func TestNValueBounds(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	n, free := s.NewVar(fd.Inf, fd.Sup), s.NewVar(fd.Inf, fd.Sup)
	require.True(t, global.NValue(s, n, append(newVars(s, 3, 1, 2), s.NewVar(5, 6), free)) && s.Propagate())
	require.Equal(t, span(2, 4), s.Domain(n))
	require.True(t, s.Fix(n, 2) && s.Propagate())
	require.Equal(t, fd.SetOf(1, 2, 5, 6), s.Domain(free))
}

func TestBinPacking(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, shape := range []struct {
		loads []fd.Set
		sizes []int64
	}{
		{nil, nil},
		{nil, []int64{0}},
		{repeat(2, -1, 1), nil},
		{repeat(2, 0, 5), []int64{3, 0, 2}},
		{repeat(2, 7, 10), []int64{5, 5, 4, 3}},
		{repeat(3, 4, 6), []int64{4, 4, 3, 2, 2}},
		{[]fd.Set{fd.SetOf(0, top/2, top), fd.SetOf(0, top/2, top)}, []int64{top / 2, top / 2}},
	} {
		m := len(shape.loads)
		bins := repeat(len(shape.sizes), 1, max(1, int64(m)))
		if len(bins) > 0 {
			bins[0] = span(0, 3)
		}
		cases = append(cases, fdtest.Case{
			Domains: slices.Concat(shape.loads, bins),
			Holds: func(v []int64) bool {
				loads := make([]int64, m)
				for i, bin := range v[m:] {
					if bin < 1 || bin > int64(m) {
						return false
					}
					loads[bin-1] += shape.sizes[i]
				}
				return slices.Equal(loads, v[:m])
			},
			Post: func(s *fd.Store, xs []fd.Var) bool { return global.BinPacking(s, xs[:m], xs[m:], shape.sizes) },
		})
	}
	checkAll(t, cases)
}

// Sums with gaps need more items than the harness can afford.
func TestBinPackingCountsAsBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range uint64(400) {
		random, s := seeded(seed), fd.NewStore()
		sizes, total := make([]int64, 7), int64(0)
		for i := range sizes {
			sizes[i] = []int64{1, 9, 10, 22}[random.IntN(4)] + random.Int64N(3)
			total += sizes[i]
		}
		var loads []fd.Var
		for range 3 {
			loads = append(loads, s.NewVar(total/3-random.Int64N(12), total/3+random.Int64N(8)))
		}
		want := 0
		for code := range 2187 {
			var sums [3]int64
			for _, size := range sizes {
				sums[code%3] += size
				code /= 3
			}
			if s.Contains(loads[0], sums[0]) && s.Contains(loads[1], sums[1]) && s.Contains(loads[2], sums[2]) {
				want++
			}
		}
		bins := newVars(s, len(sizes), 1, 3)
		require.True(t, global.BinPacking(s, loads, bins, sizes))
		require.Equal(t, want, countSolutions(s, bins), "seed %d", seed)
	}
}

func TestBinPackingStrength(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	loads := newVars(s, 2, 3, 29)
	require.True(t, global.BinPacking(s, loads, newVars(s, 4, 1, 2), []int64{10, 10, 10, 1}) && s.Propagate())
	require.Equal(t, span(10, 21), s.Domain(loads[0]))

	s = fd.NewStore()
	require.True(t, global.BinPacking(s, newVars(s, 4, 0, 10), newVars(s, 5, 1, 4), []int64{6, 6, 6, 6, 6}))
	require.False(t, s.Propagate(), "no two items share a bin")
}
