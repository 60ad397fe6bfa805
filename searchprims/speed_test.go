package searchprims_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

func TestFailuresMatchGecode(t *testing.T) {
	for name, c := range map[string]struct {
		model    func(*fdcore.Store) Strategy
		failures uint64
	}{
		"queens 105":   {func(s *fdcore.Store) Strategy { return Label{Vars: queens(s, 105), Select: Smallest(Size)} }, 45829},
		"langford 127": {func(s *fdcore.Store) Strategy { return Label{Vars: langford(s, 127), Select: Smallest(Size)} }, 138740},
		"golomb 10":    {func(s *fdcore.Store) Strategy { return shortestRuler(s, 10) }, 92748},
	} {
		s := fdcore.NewStore()
		search := Start(s, c.model(s), Options{})
		mustFind(t, search)
		assert.Equal(t, c.failures, search.Stats().Failures, name)
		assert.Equal(t, c.failures, s.Stats.Failures, name)
		assert.Equal(t, search.Stats().Nodes, s.Stats.Nodes, name)
	}
}

func shortestRuler(s *fdcore.Store, n int) Strategy {
	marks := golomb(s, n)
	return Ordered{[]Objective{{Var: marks[n-1]}}, Label{Vars: marks}}
}
