package fdcore

import "reflect"

// cacheLine is what two cores must not both write to. Processors fetch lines of 64 bytes in pairs.
const cacheLine = 128

// CloneApart is Clone for a store that another core will search. What the
// search writes at every node shares no cache line with anything else.
func (s *Store) CloneApart() *Store {
	c := s.Clone()
	c.doms, c.words, c.cells, c.fixed = apart(c.doms), apart(c.words), apart(c.cells), apart(c.fixed)
	c.props, c.states, c.notices, c.scratch = apart(c.props), apart(c.states), apart(c.notices), apart(c.scratch)
	c.savedDoms, c.savedWords, c.savedCells = apart(c.savedDoms), apart(c.savedWords), apart(c.savedCells)
	c.retired, c.edits = apart(c.retired), apart(c.edits)
	return c
}

// apart moves a list to a block of whole cache lines, which Go's allocator aligns.
func apart[T any](list []T) []T {
	size := int(reflect.TypeFor[T]().Size())
	room := len(list) + 1
	for room*size%cacheLine != 0 {
		room++
	}
	return append(make([]T, 0, room), list...)
}

// Solved reports whether every variable is fixed.
func (s *Store) Solved() bool { return len(s.fixed) == len(s.doms)-1 }

// Vouch takes the place of Propagate in a Solved store whose values a clone has
// found to satisfy every constraint. The propagators retire without running.
func (s *Store) Vouch() {
	s.clearAgenda()
	s.fixedSeen = len(s.fixed)
	for p := range s.states {
		s.Retire(PropID(p))
	}
}
