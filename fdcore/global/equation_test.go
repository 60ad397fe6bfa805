package global_test

import (
	"testing"

	fd "gprolog/fdcore"
	"gprolog/fdcore/global"
	"gprolog/internal/fdtest"
)

func equationCase(coefs []int64, c int64, strength fdtest.Strength, domains ...fd.Set) fdtest.Case {
	return fdtest.Case{
		Domains: domains, Strength: strength,
		Holds: func(values []int64) bool {
			var sum int64
			for i, v := range values {
				sum += coefs[i] * v
			}
			return sum == c
		},
		Post: func(s *fd.Store, xs []fd.Var) bool {
			terms := make([]fd.Term, len(xs))
			for i, x := range xs {
				terms[i] = fd.Term{Coef: coefs[i], Var: x}
			}
			// An equation that is posted on a wide domain stays with bounds.
			for i, x := range xs {
				if !s.Restrict(x, domains[i]) {
					return false
				}
			}
			return global.Equation(s, terms, c)
		},
	}
}

func TestEquation(t *testing.T) {
	t.Parallel()
	sparse := fd.SetOf(-70, -64, -1, 0, 1, 62, 63, 64, 65, 128, 130)
	checkAll(t, []fdtest.Case{
		equationCase(nil, 0, fdtest.Domain),
		equationCase([]int64{3}, 6, fdtest.Domain, span(0, 3)),
		equationCase([]int64{1, 1}, 3, fdtest.Domain, span(0, 4), span(-2, 3)),
		equationCase([]int64{2, -3}, 1, fdtest.Domain, span(-4, 8), span(-3, 6)),
		equationCase([]int64{1, -4, -1}, -4, fdtest.Domain, span(1, 12), span(1, 3), span(1, 4)),
		equationCase([]int64{1, 1, 1}, 2, fdtest.Domain, repeat(3, -2, 2)...),
		equationCase([]int64{63, 1, -1}, 0, fdtest.Domain, span(-2, 2), sparse, sparse),
		equationCase([]int64{-1, 1, -1}, 1, fdtest.Domain, sparse, sparse, sparse),
		equationCase([]int64{2, 0, -3, 5}, 1, fdtest.Domain, repeat(4, -1, 2)...),
		equationCase([]int64{4, 2, 1, -1}, 0, fdtest.Domain, span(0, 1), span(0, 1), span(0, 1), span(0, 7)),
		equationCase([]int64{1 << 40, 1, -1}, 0, fdtest.Sound, span(0, 1), span(0, 2), fd.SetOf(1, 1<<40, 1<<40+2)),
	})
}
