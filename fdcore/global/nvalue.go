package global

// n is the number of different values that the variables take.

import (
	"slices"

	"gprolog/fdcore"
)

// NValue posts that xs take exactly n different values. It keeps n between the
// size of a set of disjoint domains and that of a largest matching, and prunes xs
// when n allows no other value, or needs a new one from every open variable.
func NValue(s *fdcore.Store, n fdcore.Var, xs []fdcore.Var) bool {
	id := s.Add(&nValue{n: n, vars: slices.Clone(xs), hints: make([]int64, len(xs))}, fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnBounds, n)
	s.Subscribe(id, fdcore.OnDomain, xs...)
	return true
}

type nValue struct {
	n    fdcore.Var
	vars []fdcore.Var

	hints  []int64
	taken  []int64
	open   []fdcore.Var
	fresh  []entry // the open variables that can take no value in taken, by their maximum
	ranges fdcore.Set
	flow   flow
}

func (p *nValue) Propagate(s *fdcore.Store) fdcore.Status {
	p.taken, p.open = p.taken[:0], p.open[:0]
	for _, x := range p.vars {
		if s.Fixed(x) {
			p.taken = append(p.taken, s.Min(x))
		} else {
			p.open = append(p.open, x)
		}
	}
	slices.Sort(p.taken)
	p.taken = slices.Compact(p.taken)
	least, most := p.disjointDomains(s), int64(len(p.taken)+len(p.open))
	if s.Max(p.n) > least {
		most = p.largestMatching(s)
	}
	switch {
	case !s.SetBounds(p.n, least, most):
		return fdcore.Failed
	case len(p.open) == 0:
		return fdcore.Entailed
	case s.Max(p.n) == least && !restrictAll(s, p.open, fdcore.NewSet(p.ranges...)):
		return fdcore.Failed
	case s.Min(p.n) == int64(len(p.taken)+len(p.open)):
		for _, x := range p.open {
			for _, v := range p.taken {
				if !s.Remove(x, v) {
					return fdcore.Failed
				}
			}
		}
	}
	return fdcore.Recheck
}

// disjointDomains picks domains that share no value, which is the best choice
// if they have no holes. It counts them, and leaves their values in ranges.
func (p *nValue) disjointDomains(s *fdcore.Store) int64 {
	p.ranges, p.fresh = p.ranges[:0], p.fresh[:0]
	for _, v := range p.taken {
		p.ranges = append(p.ranges, fdcore.Range{Lo: v, Hi: v})
	}
	for i, x := range p.open {
		if !slices.ContainsFunc(p.taken, func(v int64) bool { return s.Contains(x, v) }) {
			p.fresh = append(p.fresh, entry{s.Max(x), int32(i)})
		}
	}
	sortEntries(p.fresh)
	count, end := int64(len(p.taken)), fdcore.Inf
	for i, e := range p.fresh {
		if x := p.open[e.item]; i == 0 || s.Min(x) > end {
			count, end, p.ranges = count+1, e.key, s.AppendDomain(p.ranges, x)
		}
	}
	return count
}

func (p *nValue) largestMatching(s *fdcore.Store) int64 {
	p.flow.reset(1)
	large := 0 // the variables that find a value of their own whatever the others take
	for i, x := range p.vars {
		if s.Size(x) >= uint64(len(p.vars)) {
			large++
		} else if !p.flow.addVar(s, x, &p.hints[i]) {
			return -1 // which fails, with the store's Err set
		}
	}
	return int64(large + p.flow.fill())
}

func (p *nValue) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("nvalue", p.n.Form(), varList(p.vars))
}

func (p *nValue) Clone() fdcore.Propagator {
	return &nValue{n: p.n, vars: p.vars, hints: slices.Clone(p.hints)}
}
