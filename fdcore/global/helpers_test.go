package global_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	fd "gprolog/fdcore"
	"gprolog/internal/fdtest"
)

var (
	span   = fdtest.Span
	repeat = fdtest.Repeat
)

const top = fd.Limit

// checkAll runs each case through the harness.
func checkAll(t *testing.T, cases []fdtest.Case) {
	t.Helper()
	for i, c := range cases {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			fdtest.Check(t, c)
		})
	}
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(7, seed)) }

// someOf returns n domains, each of up to size values from the pool.
func someOf(random *rand.Rand, n, size int, pool ...int64) []fd.Set {
	domains := make([]fd.Set, n)
	for i := range domains {
		values := make([]int64, size)
		for k := range values {
			values[k] = pool[random.IntN(len(pool))]
		}
		domains[i] = fd.SetOf(values...)
	}
	return domains
}

func countDistinct(values []int64) int {
	return len(slices.Compact(slices.Sorted(slices.Values(values))))
}

func newVars(s *fd.Store, n int, lo, hi int64) []fd.Var {
	xs := make([]fd.Var, n)
	for i := range xs {
		xs[i] = s.NewVar(lo, hi)
	}
	return xs
}

func consts(values ...int64) []fd.Var {
	xs := make([]fd.Var, len(values))
	for i, v := range values {
		xs[i] = fd.Const(v)
	}
	return xs
}

// search counts the solutions of a store at its fixpoint, within a budget of nodes.
func search(s *fd.Store, xs []fd.Var, budget *int) (solutions int) {
	for len(xs) > 0 && s.Fixed(xs[0]) {
		xs = xs[1:]
	}
	if len(xs) == 0 {
		return 1
	}
	if *budget--; *budget < 0 {
		return 0
	}
	mark, v := s.Mark(), s.Min(xs[0])
	if s.Fix(xs[0], v) && s.Propagate() {
		solutions = search(s, xs, budget)
	}
	s.Undo(mark)
	if s.Remove(xs[0], v) && s.Propagate() {
		solutions += search(s, xs, budget)
	}
	s.Undo(mark)
	return solutions
}

func countSolutions(s *fd.Store, xs []fd.Var) int {
	if !s.Propagate() {
		return 0
	}
	budget := 1 << 30
	return search(s, xs, &budget)
}
