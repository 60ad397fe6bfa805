package global

// value is the item of a list at a variable index, counting from 1.

import (
	"slices"

	"gprolog/fdcore"
)

// Element posts that value is the index-th of items, counting from 1. It is
// domain consistent.
func Element(s *fdcore.Store, index fdcore.Var, items []fdcore.Var, value fdcore.Var) bool {
	if !s.SetBounds(index, 1, int64(len(items))) {
		return false
	}
	if allFixed(s, items) {
		values := make([]int64, len(items))
		for i, x := range items {
			values[i] = s.Min(x)
		}
		return ConstantElement(s, index, NewConstants(values), value)
	}
	p := &element{index: index, items: slices.Clone(items), value: value, status: afterPruning(items, []fdcore.Var{index, value})}
	id := s.AddOrderer(p, fdcore.CostLinear)
	s.Subscribe(id, fdcore.OnDomain, index, value)
	s.Subscribe(id, fdcore.OnDomain, items...)
	return true
}

type element struct {
	index, value fdcore.Var
	items        []fdcore.Var
	status       fdcore.Status
	ranges       fdcore.Set
}

func (p *element) Propagate(s *fdcore.Store) fdcore.Status {
	if !s.Fixed(p.index) && !p.narrowChoice(s) {
		return fdcore.Failed
	}
	if !s.Fixed(p.index) {
		return p.status
	}
	item := p.items[s.Min(p.index)-1]
	if item.Index() == p.value.Index() {
		return fdcore.Entailed.If(item == p.value)
	}
	if !s.RestrictTo(p.value, item) || !s.RestrictTo(item, p.value) {
		return fdcore.Failed
	}
	if s.Fixed(p.value) {
		return fdcore.Entailed
	}
	return fdcore.Fixpoint
}

// narrowChoice keeps the items that can equal the value, and the values of those items.
func (p *element) narrowChoice(s *fdcore.Store) bool {
	lo, hi := s.Bounds(p.value)
	narrow := uint64(hi-lo) < 64
	var wanted, offered uint64
	if narrow {
		wanted = s.Window(p.value, lo)
	}
	p.ranges = p.ranges[:0]
	covered := false // by one item alone, which spares the union
	for from := s.Min(p.index); from != fdcore.Sup; from = s.Next(p.index, from+63) {
		var gone uint64
		for rest := s.Window(p.index, from); rest != 0; rest &= rest - 1 {
			item := p.items[from+int64(lowest(rest))-1]
			switch {
			case narrow:
				var shared uint64
				if least, most := s.Bounds(item); least == most {
					shared = 1 << uint64(least-lo) & wanted
				} else if least <= hi && most >= lo {
					shared = s.Window(item, lo) & wanted
				}
				if offered |= shared; shared == 0 {
					gone |= rest & -rest
				}
			case !s.Meets(item, p.value):
				gone |= rest & -rest
			case !covered:
				p.ranges = s.AppendDomain(p.ranges, item)
				last := p.ranges[len(p.ranges)-1]
				covered = last.Lo <= lo && last.Hi >= hi
			}
		}
		if gone != 0 && !s.KeepWindow(p.index, from, ^gone) {
			return false
		}
	}
	if narrow {
		return s.KeepWindow(p.value, lo, offered)
	}
	return covered || s.Restrict(p.value, fdcore.NewSet(p.ranges...))
}

func (p *element) Orders(s *fdcore.Store, state func(x, y fdcore.Var, slack int64)) {
	if s.Fixed(p.index) {
		item := p.items[s.Min(p.index)-1]
		state(item, p.value, 0)
		state(p.value, item, 0)
	}
}

func (p *element) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("element", p.index.Form(), varList(p.items), p.value.Form())
}

func (p *element) Clone() fdcore.Propagator {
	return &element{index: p.index, value: p.value, items: p.items, status: p.status}
}
