package searchprims

import (
	"math"
	"math/bits"

	"gprolog/fdcore"
)

// leastForTournament is the length of list from which a scan at each node costs more than a tournament.
const leastForTournament = 1 << 12

// tournament selects from a long list in time that follows what changed since
// the last selection. Its tree lives in the store's words, and so backtracks.
// It serves one search, whose first selection is at the root.
type tournament struct {
	// rate gives an unfixed variable a key that depends on its domain alone. The least wins.
	rate func(s *fdcore.Store, x fdcore.Var) uint64
	vars []fdcore.Var

	// Node i has the children 2i and 2i+1. Word 0 says which of marks the tree is true to.
	tree   fdcore.Word
	leaves int
	marks  []fdcore.Mark
	// The positions of an underlying variable are a chain, counted from 1.
	firstPlace, nextPlace []int32
}

// newTournament returns nil if the selection is not one that it can serve.
func newTournament(vars []fdcore.Var, selection Selection) *tournament {
	t := &tournament{vars: vars, leaves: 1 << bits.Len(uint(len(vars)-1))}
	switch selection {
	case Smallest(Size):
		t.rate = (*fdcore.Store).Size
	case Smallest(Min):
		t.rate = func(s *fdcore.Store, x fdcore.Var) uint64 { return uint64(s.Min(x) + fdcore.Limit) }
	case Largest(Max):
		t.rate = func(s *fdcore.Store, x fdcore.Var) uint64 { return uint64(fdcore.Limit - s.Max(x)) }
	default:
		return nil
	}
	t.nextPlace = make([]int32, len(vars))
	for i, x := range vars {
		for len(t.firstPlace) <= x.Index() {
			t.firstPlace = append(t.firstPlace, 0)
		}
		t.nextPlace[i], t.firstPlace[x.Index()] = t.firstPlace[x.Index()], int32(i+1)
	}
	return t
}

func (t *tournament) key(s *fdcore.Store, i int) uint64 {
	if i >= len(t.vars) || s.Fixed(t.vars[i]) {
		return math.MaxUint64
	}
	return t.rate(s, t.vars[i])
}

func (t *tournament) build(s *fdcore.Store) {
	nodes := make([]uint64, 2*t.leaves)
	for i := range t.leaves {
		nodes[t.leaves+i] = t.key(s, i)
	}
	for i := t.leaves - 1; i > 0; i-- {
		nodes[i] = min(nodes[2*i], nodes[2*i+1])
	}
	t.tree = s.NewWords(nodes)
	t.marks = []fdcore.Mark{s.Mark()}
}

// winner returns the position of the leftmost best variable. Some variable must be unfixed.
func (t *tournament) winner(s *fdcore.Store) int {
	if t.marks == nil {
		t.build(s)
	}
	nodes := s.Words(t.tree, 2*t.leaves)
	for x := range s.Narrowed(t.marks[nodes[0]]) {
		if x.Index() >= len(t.firstPlace) {
			continue
		}
		for place := t.firstPlace[x.Index()]; place != 0; place = t.nextPlace[place-1] {
			i, key := t.leaves+int(place-1), t.key(s, int(place-1))
			for ; i > 0 && nodes[i] != key; i /= 2 {
				s.SetWord(t.tree+fdcore.Word(i), key)
				key = min(key, nodes[i^1])
			}
		}
	}
	t.marks = append(t.marks[:nodes[0]+1], s.Mark())
	s.SetWord(t.tree, nodes[0]+1)
	i := 1
	for i < t.leaves {
		if i *= 2; nodes[i] != nodes[1] {
			i++
		}
	}
	return i - t.leaves
}
