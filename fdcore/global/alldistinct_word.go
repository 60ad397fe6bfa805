package global

import "gprolog/fdcore"

// wordMatching matches variables to at most 64 values, with each domain in one word.
type wordMatching struct {
	domain [64]uint64 // of the variable that has the value
	owner  [64]int32
	taken  uint64
	tried  uint64
}

// matchInWord is matchInFlow for small variables whose values lie in base..base+63.
func matchInWord(s *fdcore.Store, small, large []member, base int64) bool {
	var m wordMatching
	var all uint64
	for i := range small {
		v := &small[i]
		domain := s.Window(v.x, base)
		all |= domain
		if hint := uint64(v.hint - base); (domain&^m.taken)>>hint&1 != 0 {
			m.give(int32(hint), int32(i), domain)
		} else if m.tried = 0; !m.augment(int32(i), domain) {
			return false
		}
	}
	hall := m.hallValues(all)
	var component [64]uint64
	m.findComponents(hall, &component)
	for rest := m.taken; rest != 0; rest &= rest - 1 {
		value := lowest(rest)
		v, keep := &small[m.owner[value]], component[value]
		if keep == 0 {
			keep = ^hall
		}
		v.hint = base + int64(value)
		if m.domain[value]&^keep != 0 && !s.KeepWindow(v.x, base, keep) {
			return false
		}
	}
	for i := 0; hall != 0 && i < len(large); i++ {
		if !s.KeepWindow(large[i].x, base, ^hall) {
			return false
		}
	}
	return true
}

func (m *wordMatching) give(value, owner int32, domain uint64) {
	value &= 63
	m.owner[value], m.domain[value] = owner, domain
	m.taken |= 1 << value
}

// augment finds a value for a variable, moving others out of its way.
func (m *wordMatching) augment(owner int32, domain uint64) bool {
	if free := domain &^ m.taken; free != 0 {
		m.give(lowest(free), owner, domain)
		return true
	}
	options := domain &^ m.tried
	m.tried |= options
	for ; options != 0; options &= options - 1 {
		if value := lowest(options); m.augment(m.owner[value], m.domain[value]) {
			m.give(value, owner, domain)
			return true
		}
	}
	return false
}

// hallValues returns the values that every matching takes.
func (m *wordMatching) hallValues(all uint64) uint64 {
	hall := m.taken
	for before := all; hall != before; {
		before = hall
		for rest := hall; rest != 0; rest &= rest - 1 {
			if m.domain[lowest(rest)]&^hall != 0 {
				hall &^= rest & -rest
			}
		}
	}
	return hall
}

// findComponents gives each of the unseen values its strongly connected
// component, where a value leads to the other values of its owner. It is the
// path-based search, with each group of the path as a word.
func (m *wordMatching) findComponents(unseen uint64, component *[64]uint64) {
	var path [64]uint8
	var groups [64]uint64
	var stacked uint64
	depth, top := -1, -1
	for unseen != 0 || depth >= 0 {
		next := unseen
		if depth >= 0 {
			next &= m.domain[path[depth&63]&63]
		}
		if next != 0 {
			bit := next & -next
			depth, top, unseen, stacked = depth+1, top+1, unseen&^bit, stacked|bit
			path[depth&63], groups[top&63] = uint8(lowest(bit)), bit
			continue
		}
		group := groups[top&63]
		for back := m.domain[path[depth&63]&63] & stacked; back&^group != 0; {
			top--
			group |= groups[top&63]
		}
		groups[top&63] = group
		if depth--; depth < 0 || group>>(path[depth&63]&63)&1 == 0 {
			top, stacked = top-1, stacked&^group
			for rest := group; rest != 0; rest &= rest - 1 {
				component[lowest(rest)] = group
			}
		}
	}
}
