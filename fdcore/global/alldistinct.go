package global

// No two variables are equal, or no two unless they are 0.

import (
	"slices"

	"gprolog/fdcore"
)

// AllDistinct posts that no two of xs are equal. It is domain consistent.
func AllDistinct(s *fdcore.Store, xs []fdcore.Var) bool {
	if !s.Implied(func() bool { return s.AllDifferent(xs) }) {
		return false
	}
	p := newAllDistinct(s, xs, false)
	s.Subscribe(s.Add(p, fdcore.CostHigh), fdcore.OnDomain, xs...)
	return true
}

// AllDifferentExcept0 posts that no two of xs are equal unless they are 0. It
// is domain consistent.
func AllDifferentExcept0(s *fdcore.Store, xs []fdcore.Var) bool {
	id := s.Add(newAllDistinct(s, xs, true), fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnDomain, xs...)
	for i, x := range xs {
		s.WatchFix(id, x, i)
	}
	return true
}

// allDistinct is Régin's matching algorithm. It runs after the values of fixed
// variables have left the other domains, and so looks at open variables only.
type allDistinct struct {
	vars       []fdcore.Var
	exceptZero bool
	status     fdcore.Status

	members []member
	open    fdcore.Cell // how many members at the front were open in the last run
	ofSize  []int32
	flow    flow
}

type member struct {
	x    fdcore.Var
	hint int64 // its value in the last matching
	size int
}

func newAllDistinct(s *fdcore.Store, xs []fdcore.Var, exceptZero bool) *allDistinct {
	p := &allDistinct{
		vars: slices.Clone(xs), exceptZero: exceptZero, status: afterPruning(xs),
		members: make([]member, len(xs)), open: s.NewCells(1, int64(len(xs))), ofSize: make([]int32, len(xs)+1),
	}
	for i, x := range xs {
		p.members[i].x = x
	}
	return p
}

// Notify spreads a fixed value for AllDifferentExcept0.
func (p *allDistinct) Notify(s *fdcore.Store, tag int) fdcore.Status {
	if v := s.Min(p.vars[tag]); v != 0 {
		for i, x := range p.vars {
			if i != tag && !s.Remove(x, v) {
				return fdcore.Failed
			}
		}
	}
	return fdcore.Fixpoint
}

func (p *allDistinct) Propagate(s *fdcore.Store) fdcore.Status {
	open := p.collectOpen(s)
	if len(open) <= 1 {
		return fdcore.Entailed
	}
	// All pruning comes from Hall sets: k variables with k values between them.
	// A variable with more values than the largest possible set is in none, so
	// it stays out of the matching, and a huge domain is never enumerated.
	largest, fitting := 0, 0
	for k, count := range p.ofSize[:len(open)] {
		if fitting += int(count); fitting >= k {
			largest = k
		}
	}
	if largest == 0 {
		return fdcore.Fixpoint
	}
	small, lo, hi := 0, fdcore.Sup, fdcore.Inf
	for i := range open {
		if open[i].size <= largest {
			least, greatest := s.Bounds(open[i].x)
			lo, hi = min(lo, least), max(hi, greatest)
			if i != small {
				open[i], open[small] = open[small], open[i]
			}
			small++
		}
	}
	if hi < lo+64 {
		return p.status.If(matchInWord(s, open[:small], open[small:], lo))
	}
	return p.status.If(p.matchInFlow(s, open[:small], open[small:]))
}

// collectOpen returns the open variables, and counts those of each size in ofSize.
func (p *allDistinct) collectOpen(s *fdcore.Store) []member {
	open := p.members[:s.Cell(p.open)]
	n, ofSize := len(open), p.ofSize[:len(open)+1]
	clear(ofSize)
	for i := n - 1; i >= 0; i-- {
		m := &open[i]
		size := s.Size(m.x)
		if size == 1 {
			n--
			*m, open[n] = open[n], *m
			continue
		}
		if size > uint64(len(open)) || p.exceptZero && s.Contains(m.x, 0) {
			size = uint64(len(open))
		}
		ofSize[size]++
		m.size = int(size)
	}
	if n < len(open) {
		s.SetCell(p.open, int64(n))
	}
	return open[:n]
}

func (p *allDistinct) matchInFlow(s *fdcore.Store, small, large []member) bool {
	f := &p.flow
	f.reset(1)
	for i := range small {
		if !f.addVar(s, small[i].x, &small[i].hint) {
			return false
		}
	}
	if f.fill() < len(small) {
		return false
	}
	for _, v := range f.vars {
		f.surplus.add(v.value)
	}
	if !f.prune(s) {
		return false
	}
	for _, hall := range f.needed() {
		if hall.gone == 0 {
			continue
		}
		for _, v := range large {
			if !s.KeepWindow(v.x, f.bases[hall.word], ^hall.gone) {
				return false
			}
		}
	}
	return true
}

func (p *allDistinct) Describe(*fdcore.Store) fdcore.Form {
	if p.exceptZero {
		return fdcore.Call("all_different_except_0", varList(p.vars))
	}
	return fdcore.Call("all_distinct", varList(p.vars))
}

func (p *allDistinct) Clone() fdcore.Propagator {
	return &allDistinct{
		vars: p.vars, exceptZero: p.exceptZero, status: p.status,
		members: slices.Clone(p.members), open: p.open, ofSize: make([]int32, len(p.ofSize)),
	}
}
