package fdcore_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
)

// Each system is built round a solution, and has coefficients that make its bounds chase for long enough to be reviewed.
func TestReviewOfRemaindersLosesNoSolution(t *testing.T) {
	reviewed := 0
	for seed := range uint64(150) {
		s, random := fd.NewStore(), rand.New(rand.NewPCG(seed, 0))
		value, x := random.Int64N(1<<40)-1<<39, s.NewVar(-1<<50, 1<<50)
		vars, values := []fd.Var{x}, []int64{value}
		for range 2 {
			coef, y := (2+random.Int64N(9000))*(1-2*random.Int64N(2)), s.NewVar(-1<<45, 1<<45)
			vars, values = append(vars, y), append(values, value/coef)
			require.True(t, s.Linear([]fd.Term{{Coef: 1, Var: x}, {Coef: -coef, Var: y}}, fd.Eq, value%coef))
		}
		divisor := 2 + random.Int64N(5)
		require.True(t, s.Apply(fd.Remainder, x, fd.Const(divisor), fd.Const(value%divisor)))
		require.True(t, s.Propagate(), "seed %d", seed)
		if s.Stats.Propagations > 1<<12 {
			reviewed++
		}
		for i, v := range vars {
			require.True(t, s.Fix(v, values[i]) && s.Propagate(), "seed %d", seed)
		}
	}
	require.Greater(t, reviewed, 50)
}

func TestLongSumPrunesAsAShortOneDoes(t *testing.T) {
	const n = 4200
	for _, rel := range []fd.Rel{fd.Eq, fd.Le, fd.Gt} {
		s, random := fd.NewStore(), rand.New(rand.NewPCG(uint64(rel), 0))
		var terms []fd.Term
		var total int64
		values := make([]int64, n)
		for i := range values {
			// Runs of 100 share a factor.
			coef := int64(i/100%3+1) * (2*random.Int64N(4) - 3)
			values[i], terms = random.Int64N(5), append(terms, fd.Term{Coef: coef, Var: s.NewVar(0, 4)})
			total += coef * values[i]
		}
		constant := total
		if rel == fd.Gt {
			constant--
		}
		require.True(t, s.Linear(terms, rel, constant) && s.Propagate())
		order := random.Perm(n)
		for _, i := range order[1:] {
			require.True(t, s.Fix(terms[i].Var, values[i]) && s.Propagate())
		}
		last := terms[order[0]]
		for v := range int64(5) {
			require.Equal(t, rel.Holds(total+last.Coef*(v-values[order[0]]), constant), s.Contains(last.Var, v))
		}
		require.Less(t, s.Stats.Propagations, uint64(100*n))
	}
}
