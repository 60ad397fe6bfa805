package global_test

import (
	"testing"

	fd "gprolog/fdcore"
	"gprolog/fdcore/global"
	"gprolog/internal/fdtest"
)

func TestXor(t *testing.T) {
	t.Parallel()
	var cases []fdtest.Case
	for n := range 6 {
		negated := func(i int) bool { return i%3 == 1 }
		cases = append(cases, fdtest.Case{
			Domains: repeat(n, 0, int64(1+n%2)), Strength: fdtest.Domain,
			Holds: func(values []int64) bool {
				odd := false
				for i, v := range values {
					if v > 1 {
						return false
					}
					odd = odd != ((v == 1) != negated(i))
				}
				return odd
			},
			Post: func(s *fd.Store, xs []fd.Var) bool {
				lits := make([]fd.Lit, len(xs))
				for i, x := range xs {
					lits[i] = fd.Lit{Var: x, Neg: negated(i)}
				}
				return global.Xor(s, lits)
			},
		})
	}
	checkAll(t, cases)
}
