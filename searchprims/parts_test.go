package searchprims_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"gprolog/fdcore"
	"gprolog/fdcore/global"
	. "gprolog/searchprims"
)

func TestSetLabelTakesTheSmallestSetFromItsTop(t *testing.T) {
	s := fdcore.NewStore()
	in := newVars(s, 5, 0, 1)
	sets := []SetVar{{{1, in[0]}, {2, in[1]}, {3, in[2]}}, {{1, in[3]}, {2, in[4]}}}
	rows := solutions(t, s, SetLabel{Sets: sets, Select: Smallest(Size), Split: []SetSplit{{Highest: true}}}, in)
	assert.Len(t, rows, 32)
	assert.Equal(t, [][]int64{{1, 1, 1, 1, 1}, {0, 1, 1, 1, 1}, {1, 1, 1, 0, 1}}, [][]int64{rows[0], rows[1], rows[8]})

	_, err := Start(s, SetLabel{Sets: []SetVar{{{2, in[0]}, {1, in[1]}}}}, Options{}).Next()
	assert.Equal(t, &StrategyError{"SetVar", "is not in ascending order"}, err)
}

func TestOrderTasksGivesEachPermutationOnce(t *testing.T) {
	s := fdcore.NewStore()
	starts := newVars(s, 3, 0, 20)
	must(global.Serialized(s, starts, []int64{1, 2, 4}))
	tasks := OrderTasks{{{starts[0], fdcore.Const(1)}, {starts[1], fdcore.Const(2)}, {starts[2], fdcore.Const(4)}}}
	assert.ElementsMatch(t, [][]int64{{0, 1, 3}, {0, 5, 1}, {2, 0, 3}, {6, 0, 2}, {4, 5, 0}, {6, 4, 0}},
		solutions(t, s, Seq{tasks, Once{Label{Vars: starts}}}, starts))
}
