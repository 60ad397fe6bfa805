package searchprims_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

// costsOf returns the objective at each answer.
func costsOf(t *testing.T, s *fdcore.Store, cost fdcore.Var, strategy Strategy) []int64 {
	t.Helper()
	search := Start(s, strategy, Options{})
	costs := collect(t, search, func() int64 { return s.Min(cost) })
	require.True(t, search.Outcome().Exhausted)
	return costs
}

func TestAutoGivesEachAnswerOnce(t *testing.T) {
	for _, guided := range []bool{false, true} {
		s := fdcore.NewStore()
		qs := queens(s, 9)
		auto := Auto{Vars: qs[:7], Then: Label{Vars: qs}}
		if guided {
			auto.Guide = Label{Vars: qs[3:], Split: Above(Mean)}
		}
		search := Start(s, auto, Options{})
		answers := collect(t, search, func() (text string) {
			for _, q := range qs {
				text += fmt.Sprint(s.Min(q))
			}
			return text
		})
		require.Len(t, answers, 352)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(answers))), 352)
		require.Positive(t, search.Stats().Restarts)
		require.True(t, search.Outcome().Exhausted)
	}
}

func TestAutoProvesThatThereIsNoAnswer(t *testing.T) {
	s := fdcore.NewStore()
	vars := pigeons(s, 8)
	require.Empty(t, costsOf(t, s, vars[0], Auto{Vars: vars}))
	require.Empty(t, costsOf(t, s, vars[0], Auto{Vars: vars, Objective: &Objective{Var: vars[0]}}))
}

func TestAutoAgreesWithBranchAndBound(t *testing.T) {
	for seed := range uint64(60) {
		random, s := rand.New(rand.NewPCG(seed, 5)), fdcore.NewStore()
		vars, cost := newVars(s, 7, -3, 4), s.NewVar(-1000, 1000)
		coefs := func() (list []int64) {
			for range vars {
				list = append(list, random.Int64N(19)-9)
			}
			return list
		}
		must(s.AllDifferent(vars) && linear(s, coefs(), vars, fdcore.Le, 5) &&
			linear(s, append(coefs(), -1), append(vars[:7:7], cost), fdcore.Eq, 0))
		goal := Objective{Var: cost, Maximize: seed%2 == 0}
		auto := Auto{Vars: vars, Objective: &goal}
		if seed%3 == 0 {
			auto.Guide = Label{Vars: vars[2:]}
		}
		want := costsOf(t, s, cost, Best{goal, Label{Vars: vars}})
		require.Equal(t, want, costsOf(t, s, cost, Last{auto}), "seed %d", seed)
		steps := costsOf(t, s, cost, auto)
		for i := 1; i < len(steps); i++ {
			require.True(t, steps[i] != steps[i-1] && steps[i] > steps[i-1] == goal.Maximize, "seed %d: %v", seed, steps)
		}
	}
}

func TestAutoFindsTheShortestRuler(t *testing.T) {
	s := fdcore.NewStore()
	marks := golomb(s, 8)
	require.Equal(t, []int64{34}, costsOf(t, s, marks[7], Last{Auto{Vars: marks, Objective: &Objective{Var: marks[7]}}}))
}

func TestAutoCrossesAWideObjectiveInStrides(t *testing.T) {
	s := fdcore.NewStore()
	vars, total := newVars(s, 2, 0, 1e12), s.NewVar(0, 2e12)
	must(linear(s, []int64{1, 1, -1}, append(vars[:2:2], total), fdcore.Eq, 0))
	auto := Auto{Vars: vars, Objective: &Objective{Var: total, Maximize: true}}
	costs := costsOf(t, s, total, Limit{Solutions, 1000, auto})
	require.Equal(t, int64(2e12), costs[len(costs)-1])
}

func TestAutoObeysALimit(t *testing.T) {
	s := fdcore.NewStore()
	marks := golomb(s, 12)
	search := Start(s, Last{Limit{Nodes, 3000, Auto{Vars: marks, Objective: &Objective{Var: marks[11]}}}}, Options{})
	require.Len(t, collect(t, search, func() int64 { return s.Min(marks[11]) }), 1)
	require.Equal(t, Outcome{StoppedBy: Nodes}, search.Outcome())
	require.Equal(t, uint64(3000), search.Stats().Nodes)
}

func TestAutoOptimisesThroughWokenGoals(t *testing.T) {
	s := fdcore.NewStore()
	marks, h := golomb(s, 7), &host{t: t, store: s}
	h.freeze(marks[1], func() bool { return s.SetMin(marks[6], 31) }, func() bool { return s.SetMin(marks[6], 28) })
	search := Start(s, Last{Auto{Vars: marks, Objective: &Objective{Var: marks[6]}}}, Options{Waker: h})
	require.Equal(t, []int64{28}, collect(t, search, func() int64 { return s.Min(marks[6]) }))
	require.Empty(t, h.stack)
}

func TestAutoFindsTheHardPartOfALargeModel(t *testing.T) {
	s := fdcore.NewStore()
	vars := newVars(s, 3000, 0, 1)
	for i, x := range vars[2:] {
		must(linear(s, []int64{1, 1, 1}, []fdcore.Var{vars[i], vars[i+1], x}, fdcore.Le, 2))
	}
	require.Empty(t, costsOf(t, s, vars[0], Limit{Failures, 20_000, Auto{Vars: append(vars, pigeons(s, 6)...)}}))
}
