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
	p := newAllDistinct(slices.Clone(xs), false, afterPruning(xs))
	s.Subscribe(s.Add(p, fdcore.CostHigh), fdcore.OnDomain, xs...)
	return true
}

// AllDifferentExcept0 posts that no two of xs are equal unless they are 0. It
// is domain consistent.
func AllDifferentExcept0(s *fdcore.Store, xs []fdcore.Var) bool {
	id := s.Add(newAllDistinct(slices.Clone(xs), true, afterPruning(xs)), fdcore.CostHigh)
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

	hints  []int64 // each variable's value in the last matching
	open   []sizedVar
	ofSize []int32
	flow   flow
}

type sizedVar struct {
	x        fdcore.Var
	at, size int32
}

func newAllDistinct(vars []fdcore.Var, exceptZero bool, status fdcore.Status) *allDistinct {
	n := len(vars)
	return &allDistinct{
		vars: vars, exceptZero: exceptZero, status: status,
		hints: make([]int64, n), open: make([]sizedVar, n), ofSize: make([]int32, n+1),
	}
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
	var largest, fitting int32
	for k := int32(2); k < int32(len(open)); k++ {
		if fitting += p.ofSize[k]; fitting >= k {
			largest = k
		}
	}
	if largest == 0 {
		return fdcore.Fixpoint
	}
	small, lo, hi := 0, fdcore.Sup, fdcore.Inf
	for i, v := range open {
		if v.size <= largest {
			open[i], open[small] = open[small], v
			small++
			lo, hi = min(lo, s.Min(v.x)), max(hi, s.Max(v.x))
		}
	}
	if hi < lo+64 {
		return p.status.If(p.matchInWord(s, open[:small], open[small:], lo))
	}
	return p.status.If(p.matchInFlow(s, open[:small], open[small:]))
}

// collectOpen returns the open variables, and counts those of each size in ofSize.
func (p *allDistinct) collectOpen(s *fdcore.Store) []sizedVar {
	open, ofSize, n := p.open, p.ofSize, 0
	clear(ofSize)
	for i, x := range p.vars {
		if s.Fixed(x) {
			continue
		}
		size := int32(min(s.Size(x), uint64(len(open))))
		if p.exceptZero && s.Contains(x, 0) {
			size = int32(len(open))
		}
		ofSize[size]++
		open[n] = sizedVar{x, int32(i), size}
		n++
	}
	return open[:n]
}

func (p *allDistinct) matchInFlow(s *fdcore.Store, small, large []sizedVar) bool {
	f := &p.flow
	f.reset(1)
	for _, v := range small {
		f.addVar(s, v.x, &p.hints[v.at])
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
	return newAllDistinct(p.vars, p.exceptZero, p.status)
}
