package global_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
	"gprolog/fdcore/global"
	"gprolog/internal/fdtest"
)

func isCircuit(next []int64) bool {
	node := int64(1)
	for step := range next {
		if node = next[node-1]; node < 1 || node > int64(len(next)) || (node == 1) != (step == len(next)-1) {
			return false
		}
	}
	return true
}

func TestCircuit(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, domains := range [][]fd.Set{nil, repeat(1, -1, 2), repeat(2, 0, 3), repeat(4, 0, 4), repeat(5, 1, 5), someOf(seeded(3), 6, 5, 1, 2, 3, 4, 5, 6)} {
		cases = append(cases, fdtest.Case{Domains: domains, Holds: isCircuit, Post: global.Circuit})
	}
	checkAll(t, cases)
}

// layeredGraph has three clusters, and arcs between them that lead only back towards node 1.
func layeredGraph(random *rand.Rand) []fd.Set {
	successors := []fd.Set{span(2, 9)}
	for _, cluster := range []fd.Range{{Lo: 2, Hi: 4}, {Lo: 5, Hi: 7}, {Lo: 8, Hi: 9}} {
		for range cluster.Hi - cluster.Lo + 1 {
			back := fd.SetOf(1+random.Int64N(cluster.Hi), 1+random.Int64N(cluster.Hi))
			successors = append(successors, back.Union(fd.Set{cluster}))
		}
	}
	return successors
}

// Subtrees of the search for connectivity appear only in larger, sparse graphs.
func TestCircuitCountsAsPermutations(t *testing.T) {
	t.Parallel()
	found := 0
	for seed := range uint64(600) {
		random := seeded(seed)
		domains := someOf(random, 9, 5, 1, 2, 3, 4, 5, 6, 7, 8, 9)
		if seed%4 != 0 {
			domains = layeredGraph(random)
		}
		var paths func(node int64, visited uint) int
		paths = func(node int64, visited uint) (n int) {
			if visited |= 1 << node; visited == 1<<10-2 && domains[node-1].Contains(1) {
				return 1
			}
			for to := int64(2); to <= 9; to++ {
				if visited>>to&1 == 0 && domains[node-1].Contains(to) {
					n += paths(to, visited)
				}
			}
			return n
		}
		s, got := fd.NewStore(), 0
		next := newVars(s, 9, 1, 9)
		for i, x := range next {
			require.True(t, s.Restrict(x, domains[i]))
		}
		if global.Circuit(s, next) {
			got = countSolutions(s, next)
		}
		require.Equal(t, paths(1, 0), got, "seed %d", seed)
		found += got
	}
	require.Positive(t, found)
}

func TestCircuitNeedsConnection(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	require.False(t, global.Circuit(s, append(newVars(s, 3, 1, 3), newVars(s, 3, 4, 6)...)) && s.Propagate())
}

func TestInverse(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, domains := range [][]fd.Set{nil, repeat(1, 1, 1), repeat(2, -1, 2), repeat(4, 0, 3), repeat(6, 1, 3), someOf(seeded(2), 8, 4, 1, 2, 3, 4)} {
		n := len(domains) / 2
		cases = append(cases, fdtest.Case{
			Domains: domains,
			Holds: func(v []int64) bool {
				for i, j := range v[:n] {
					if j < 1 || j > int64(n) || v[n+int(j)-1] != int64(i+1) {
						return false
					}
				}
				return len(v) == 2*n
			},
			Post: func(s *fd.Store, xs []fd.Var) bool { return global.Inverse(s, xs[:n], xs[n:]) },
		})
	}
	checkAll(t, cases)
}

func TestInverseCarriesHoles(t *testing.T) {
	t.Parallel()
	s := fd.NewStore()
	xs, ys := newVars(s, 100, fd.Inf, fd.Sup), newVars(s, 100, fd.Inf, fd.Sup)
	require.True(t, global.Inverse(s, xs, ys) && s.Remove(xs[69], 90) && s.Fix(ys[2], 65) && s.Propagate())
	require.Equal(t, span(1, 100).Intersect(fd.SetOf(65, 70).Complement()), s.Domain(ys[89]))
	require.Equal(t, span(3, 3), s.Domain(xs[64]))
}

func accepts(a global.Automaton, word []int64) bool {
	states := a.Sources
	for _, label := range word {
		var next []int64
		for _, arc := range a.Arcs {
			if arc.Label == label && slices.Contains(states, arc.From) {
				next = append(next, arc.To)
			}
		}
		states = next
	}
	return slices.ContainsFunc(states, func(state int64) bool { return slices.Contains(a.Sinks, state) })
}

func randomAutomaton(seed uint64, states int64, arcs int, labels ...int64) global.Automaton {
	random := seeded(seed)
	state := func() int64 { return random.Int64N(states)*3 - 4 }
	var a global.Automaton
	for range 2 + states/8 {
		a.Sources, a.Sinks = append(a.Sources, state()), append(a.Sinks, state())
	}
	for range arcs {
		a.Arcs = append(a.Arcs, global.Arc{From: state(), Label: labels[random.IntN(len(labels))], To: state()})
	}
	return a
}

func TestRegular(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	add := func(a global.Automaton, domains []fd.Set) {
		cases = append(cases, fdtest.Case{
			Domains: domains, Strength: fdtest.Domain,
			Holds: func(v []int64) bool { return accepts(a, v) },
			Post:  func(s *fd.Store, xs []fd.Var) bool { return global.Regular(s, xs, a) },
		})
	}
	for _, n := range []int{0, 1, 4} {
		add(global.Automaton{}, repeat(n, 0, 1))
		add(global.Automaton{Sources: []int64{1}, Sinks: []int64{1}}, repeat(n, 0, 1))
		add(randomAutomaton(1, 4, 9, -1, 0, 2), repeat(n, -1, 2))
	}
	add(randomAutomaton(2, 5, 10, 0, 1), repeat(8, 0, 1))
	add(randomAutomaton(3, 80, 140, 0, 1, 2), repeat(4, 0, 2))
	add(randomAutomaton(4, 4, 10, -top, 0, 64, top), slices.Repeat([]fd.Set{fd.SetOf(-top, 0, 64, top)}, 4))
	checkAll(t, cases)
}

func TestLex(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, shape := range []struct {
		left    int
		domains []fd.Set
	}{
		{0, nil}, {0, repeat(1, 0, 1)}, {1, repeat(2, -2, 2)}, {2, repeat(3, 0, 2)}, {1, repeat(3, 0, 2)},
		{3, repeat(6, -1, 1)}, {4, repeat(8, 0, 1)}, {3, someOf(seeded(1), 6, 3, -top, 0, 1, top)},
	} {
		for most, post := range []func(*fd.Store, []fd.Var, []fd.Var) bool{global.LexLess, global.LexLessEq} {
			cases = append(cases, fdtest.Case{
				Domains: shape.domains, Strength: fdtest.Domain,
				Holds: func(v []int64) bool { return slices.Compare(v[:shape.left], v[shape.left:]) < most },
				Post:  func(s *fd.Store, xs []fd.Var) bool { return post(s, xs[:shape.left], xs[shape.left:]) },
			})
		}
	}
	checkAll(t, cases)
}

func TestValuePrecedeChain(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for _, values := range [][]int64{nil, {1}, {2, -1}, {0, 1, 2}, {1, 0, 2, -1}, {0, 1, 2, 1}, {0, 1, 1, 0}} {
		for _, domains := range [][]fd.Set{nil, repeat(4, -1, 2), someOf(seeded(5), 6, 3, -1, 0, 1, 2, 7)} {
			cases = append(cases, fdtest.Case{
				Domains: domains, Strength: fdtest.Domain,
				Holds: func(v []int64) bool {
					for k := 1; k < len(values); k++ {
						if at := slices.Index(v, values[k]); at >= 0 && !slices.Contains(v[:at], values[k-1]) {
							return false
						}
					}
					return true
				},
				Post: func(s *fd.Store, xs []fd.Var) bool { return global.ValuePrecedeChain(s, values, xs) },
			})
		}
	}
	checkAll(t, cases)
}
