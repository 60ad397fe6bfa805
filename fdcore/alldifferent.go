package fdcore

import "slices"

// AllDifferent posts that no two of xs are equal. It only removes the value of
// a fixed variable from the others.
func (s *Store) AllDifferent(xs []Var) bool {
	seen := make(map[Var]bool, len(xs))
	for _, x := range xs {
		if seen[x] {
			return false
		}
		seen[x] = true
	}
	p := &allDifferent{
		vars:  slices.Clone(xs),
		slots: make([]slot, len(xs)),
		place: make([]int32, len(xs)),
		open:  s.NewCells(1, int64(len(xs))),
	}
	id := s.addIdle(p, CostLinear)
	for i, x := range xs {
		p.slots[i], p.place[i] = slot{x.off, x.id, int32(i)}, int32(i)
		s.WatchFix(id, x, i)
	}
	return true
}

// allDifferent swaps each variable whose value it has spread behind a trailed count.
type allDifferent struct {
	vars  []Var
	slots []slot
	place []int32 // where each of vars is in slots
	open  Cell
}

type slot struct {
	off     int64
	id, tag int32
}

func (p *allDifferent) Notify(s *Store, tag int) Status {
	last, at := int32(s.Cell(p.open))-1, p.place[tag]
	fixed, moved := p.slots[at], p.slots[last]
	p.slots[at], p.slots[last] = moved, fixed
	p.place[moved.tag], p.place[tag] = at, last
	s.SetCell(p.open, int64(last))

	doms := s.doms
	value := doms[fixed.id].min + fixed.off
	for _, other := range p.slots[:last] {
		d := &doms[other.id]
		// One unsigned test covers both bounds, and stays right if v wraps.
		v := value - other.off
		if uint64(v-d.min) > uint64(d.max-d.min) {
			continue
		}
		if i := uint64(v - d.base); d.form == bitset && s.words[i>>6]>>(i&63)&1 == 0 {
			continue
		}
		if !s.removeWithin(other.id, d, v) {
			return Failed
		}
	}
	if last <= 1 {
		return Entailed
	}
	return Fixpoint
}

func (p *allDifferent) Propagate(*Store) Status { return Fixpoint }

func (p *allDifferent) Describe(*Store) Form {
	return Call("all_different", List(p.vars, Var.Form))
}

func (p *allDifferent) Clone() Propagator {
	return &allDifferent{p.vars, slices.Clone(p.slots), slices.Clone(p.place), p.open}
}
