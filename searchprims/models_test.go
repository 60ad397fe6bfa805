package searchprims_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

func must(ok bool) {
	if !ok {
		panic("the model is inconsistent")
	}
}

func newVars(s *fdcore.Store, n int, lo, hi int64) []fdcore.Var {
	vars := make([]fdcore.Var, n)
	for i := range vars {
		vars[i] = s.NewVar(lo, hi)
	}
	return vars
}

// varOf returns a list of one variable that has the given values.
func varOf(s *fdcore.Store, values ...int64) []fdcore.Var {
	x := s.NewVar(-100, 100)
	must(s.Restrict(x, fdcore.SetOf(values...)))
	return []fdcore.Var{x}
}

func linear(s *fdcore.Store, coefs []int64, vars []fdcore.Var, rel fdcore.Rel, c int64) bool {
	terms := make([]fdcore.Term, len(vars))
	for i, x := range vars {
		terms[i] = fdcore.Term{Coef: coefs[i], Var: x}
	}
	return s.Linear(terms, rel, c)
}

func queens(s *fdcore.Store, n int) []fdcore.Var {
	qs := newVars(s, n, 1, int64(n))
	for _, slope := range []int64{0, 1, -1} {
		line := make([]fdcore.Var, n)
		for i, q := range qs {
			line[i], _ = s.View(q, slope*int64(i))
		}
		must(s.AllDifferent(line))
	}
	must(s.Propagate())
	return qs
}

// pigeons has no solution, and only search can show that.
func pigeons(s *fdcore.Store, n int) []fdcore.Var {
	vars := newVars(s, n, 1, int64(n-1))
	must(s.AllDifferent(vars) && s.Propagate())
	return vars
}

func langford(s *fdcore.Store, n int) []fdcore.Var {
	places := newVars(s, 2*n, 1, int64(2*n))
	for i := range n {
		must(linear(s, []int64{1, -1}, []fdcore.Var{places[i], places[n+i]}, fdcore.Eq, int64(i+2)))
	}
	must(s.AllDifferent(places) && s.Propagate())
	return places
}

func golomb(s *fdcore.Store, n int) []fdcore.Var {
	top := int64(1)<<(n-1) - 1
	marks := append([]fdcore.Var{fdcore.Const(0)}, newVars(s, n-1, 0, top)...)
	var gaps []fdcore.Var
	for i := range n {
		for j := i + 1; j < n; j++ {
			gap := s.NewVar(int64((j-i)*(j-i+1)/2), top)
			must(linear(s, []int64{1, -1, -1}, []fdcore.Var{marks[j], marks[i], gap}, fdcore.Eq, 0))
			gaps = append(gaps, gap)
		}
	}
	must(s.AllDifferent(gaps) && s.Compare(gaps[0], fdcore.Lt, gaps[len(gaps)-1]) && s.Propagate())
	return marks
}

func mustFind(t *testing.T, search *Search) {
	t.Helper()
	found, err := search.Next()
	require.NoError(t, err)
	require.True(t, found)
}

// collect reads every answer, and checks that More never denies one.
func collect[T any](t *testing.T, search *Search, read func() T) (answers []T) {
	t.Helper()
	for {
		more := search.More()
		found, err := search.Next()
		require.NoError(t, err)
		if !found {
			return answers
		}
		require.True(t, more)
		answers = append(answers, read())
	}
}

func values(s *fdcore.Store, vars []fdcore.Var) []int64 {
	row := make([]int64, len(vars))
	for i, x := range vars {
		if row[i] = s.Min(x); !s.Fixed(x) {
			panic("an answer leaves a variable open")
		}
	}
	return row
}

func solutions(t *testing.T, s *fdcore.Store, strategy Strategy, vars []fdcore.Var) [][]int64 {
	t.Helper()
	return collect(t, Start(s, strategy, Options{}), func() []int64 { return values(s, vars) })
}

// leaves returns the domains of vars at each answer, as in "2 [0..3 5]".
func leaves(t *testing.T, s *fdcore.Store, strategy Strategy, vars []fdcore.Var) []string {
	t.Helper()
	return collect(t, Start(s, strategy, Options{}), func() string { return strings.Join(describe(s, vars), " ") })
}

func describe(s *fdcore.Store, vars []fdcore.Var) (domains []string) {
	for _, x := range vars {
		var runs []string
		for _, run := range s.Domain(x) {
			if run.Lo == run.Hi {
				runs = append(runs, fmt.Sprint(run.Lo))
			} else {
				runs = append(runs, fmt.Sprintf("%d..%d", run.Lo, run.Hi))
			}
		}
		if s.Fixed(x) {
			domains = append(domains, runs[0])
		} else {
			domains = append(domains, fmt.Sprint(runs))
		}
	}
	return domains
}
