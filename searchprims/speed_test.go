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

// endless returns strategies whose trees are too large to finish.
func endless(s *fdcore.Store) map[string]Strategy {
	v := pigeons(s, 20)
	return map[string]Strategy{
		"first fail": Label{Vars: v, Select: Smallest(Size)},
		"scores":     Label{v, Ties{Smallest(SizeOverAfc), Sum{Largest(Activity), Weighted{Largest(Random), 3}}}, Below(Median), 0},
		"sequence":   Seq{frag(3, nil, FirstMiddle, 0, v), lab(Largest(Position), Enumerate(FirstRight), 0, v)},
		"optimising": Best{Objective{Var: v[0]}, Label{Vars: v}},
	}
}

func searchNodes(s *fdcore.Store, strategy Strategy, nodes int) {
	search := Start(s, Limit{Nodes, int64(nodes), strategy}, Options{})
	found, err := search.Next()
	must(!found && err == nil && search.Stats().Nodes == uint64(nodes))
}

func TestNodesAllocateNothing(t *testing.T) {
	s := fdcore.NewStore()
	for name, strategy := range endless(s) {
		assert.Less(t, testing.AllocsPerRun(1, func() { searchNodes(s, strategy, 50_000) }), 100.0, name)
	}
}

// BenchmarkNode's operation is one node.
func BenchmarkNode(b *testing.B) {
	s := fdcore.NewStore()
	for name, strategy := range endless(s) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			searchNodes(s, strategy, b.N)
		})
	}
}

// BenchmarkStart's operation is the first answer of one variable, as in indomain/1.
func BenchmarkStart(b *testing.B) {
	s := fdcore.NewStore()
	x, mark := newVars(s, 1, 1, 9), s.Mark()
	b.ReportAllocs()
	for b.Loop() {
		found, _ := Start(s, Label{Vars: x}, Options{}).Next()
		must(found)
		s.Undo(mark)
	}
}

// BenchmarkQueens counts the solutions of ten queens, by Label and by a bare recursion.
func BenchmarkQueens(b *testing.B) {
	s := fdcore.NewStore()
	qs := queens(s, 10)
	b.Run("label", func(b *testing.B) {
		for b.Loop() {
			search := Start(s, Label{Vars: qs, Select: Smallest(Size)}, Options{})
			for found := true; found; {
				found, _ = search.Next()
			}
			must(search.Stats().Solutions == 724)
		}
	})
	b.Run("bare", func(b *testing.B) {
		for b.Loop() {
			mark := s.Mark()
			must(bareFirstFail(s, qs) == 724)
			s.Undo(mark)
		}
	})
}

func bareFirstFail(s *fdcore.Store, vars []fdcore.Var) (count int) {
	best, least := fdcore.Var{}, fdcore.InfiniteSize
	for _, x := range vars {
		if size := s.Size(x); size > 1 && size < least {
			if best, least = x, size; size == 2 {
				break
			}
		}
	}
	if least == fdcore.InfiniteSize {
		return 1
	}
	mark, v := s.Mark(), s.Min(best)
	if s.Fix(best, v) && s.Propagate() {
		count = bareFirstFail(s, vars)
	}
	s.Undo(mark)
	if s.Remove(best, v) && s.Propagate() {
		count += bareFirstFail(s, vars)
	}
	return count
}
