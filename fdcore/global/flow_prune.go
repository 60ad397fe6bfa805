package global

import "gprolog/fdcore"

// components is the state of Tarjan's search through a flow's residual graph. A
// value leads to the other values of its variables and, if it has room, to the
// sink. The sink has one variable of its own, whose values are the surplus ones.
type components struct {
	stack            []int32
	stacked, members bitset
	visits           int32
}

// prune removes the values that no complete assignment gives to a variable. It
// needs a complete assignment, and surplus to be set.
func (f *flow) prune(s *fdcore.Store) bool {
	n := int32(len(f.vars))
	from := int32(len(f.chunks))
	f.stacked, f.members, f.visits = f.stacked[:0], f.members[:0], 0
	for word, bits := range f.surplus {
		f.stacked, f.members = append(f.stacked, 0), append(f.members, 0)
		if bits != 0 {
			f.chunks = append(f.chunks, chunk{bits: bits, word: int32(word)})
		}
	}
	f.vars = append(f.vars, flowVar{from: from, to: int32(len(f.chunks)), value: sink, next: none})
	f.values[sink].first = n
	clear(f.seen)
	for i := range f.vars {
		if value := f.vars[i].value; !f.seen.has(value) {
			f.visit(value)
		}
	}
	for i := range n {
		for _, c := range f.domain(i) {
			if c.gone != 0 && !s.KeepWindow(f.vars[i].x, f.bases[c.word], ^c.gone) {
				return false
			}
		}
	}
	return true
}

// needed returns, as the gone bits after prune, the surplus values that no
// assignment can relieve of a variable.
func (f *flow) needed() []chunk { return f.domain(f.values[sink].first) }

// visit returns the earliest order on the stack that the value can reach.
func (f *flow) visit(value int32) int32 {
	f.visits++
	order, height := f.visits, len(f.stack)
	low := order
	f.values[value].order = order
	f.stack = append(f.stack, value)
	f.seen.add(value)
	f.stacked.add(value)
	if f.spare.has(value) {
		if !f.seen.has(sink) {
			low = min(low, f.visit(sink))
		} else if f.stacked.has(sink) {
			low = min(low, f.values[sink].order)
		}
	}
	// In a dense graph most values reach the bottom of the stack through their
	// first child, and their other arcs are then never looked at one by one.
	bottom := f.values[f.stack[0]].order
	for i := f.values[value].first; i != none; i = f.vars[i].next {
		domain := f.domain(i)
		for _, c := range domain {
			for c.bits&^f.seen[c.word] != 0 {
				low = min(low, f.visit(c.word<<6|lowest(c.bits&^f.seen[c.word])))
			}
		}
		for _, c := range domain {
			for back := c.bits & f.stacked[c.word]; back != 0 && low > bottom; back &= back - 1 {
				low = min(low, f.values[c.word<<6|lowest(back)].order)
			}
		}
	}
	if low == order {
		f.closeComponent(f.stack[height:])
		f.stack = f.stack[:height]
	}
	return low
}

// closeComponent marks the arcs that leave a component as gone.
func (f *flow) closeComponent(values []int32) {
	for _, value := range values {
		f.members.add(value)
		f.stacked.remove(value)
	}
	for _, value := range values {
		for i := f.values[value].first; i != none; i = f.vars[i].next {
			domain := f.domain(i)
			for k := range domain {
				domain[k].gone = domain[k].bits &^ f.members[domain[k].word]
			}
		}
	}
	for _, value := range values {
		f.members.remove(value)
	}
}
