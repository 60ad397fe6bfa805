package global

// Each value of a chain occurs only after the one before it has occurred.

import (
	"slices"

	"gprolog/fdcore"
)

// ValuePrecedeChain posts that each of values, but the first, can occur in xs
// only after the value before it. Other values are free. It is domain consistent.
func ValuePrecedeChain(s *fdcore.Store, values []int64, xs []fdcore.Var) bool {
	// A repeated value would have to precede itself, and so holds up all that follow.
	usable, first := len(values), map[int64]int{}
	for i, v := range values {
		if at, repeated := first[v]; repeated {
			usable = min(usable, at)
		} else {
			first[v] = i
		}
	}
	if !restrictAll(s, xs, fdcore.SetOf(values[usable:]...).Complement()) {
		return false
	}
	p := &precede{
		values: slices.Clone(values[:usable]), vars: slices.Clone(xs), status: afterPruning(xs),
		done: s.NewCells(1, 0), met: s.NewCells(1, 0), most: make([]int, len(xs)),
	}
	s.Subscribe(s.Add(p, fdcore.CostLinear), fdcore.OnDomain, xs...)
	return true
}

// precede reasons on how many of the chain's values have occurred before each
// variable. More is never worse, so the most that can have and the least that
// must have are all it needs.
type precede struct {
	values []int64
	vars   []fdcore.Var
	status fdcore.Status
	// The first done variables are fixed, and hold the first met values.
	done, met fdcore.Cell
	most      []int
}

func (p *precede) Propagate(s *fdcore.Store) fdcore.Status {
	start, most := int(s.Cell(p.done)), int(s.Cell(p.met))
	for i := start; i < len(p.vars); i++ {
		x := p.vars[i]
		p.most[i] = most
		for _, v := range p.values[min(most+1, len(p.values)):] {
			if !s.Remove(x, v) {
				return fdcore.Failed
			}
		}
		if most < len(p.values) && s.Contains(x, p.values[most]) {
			most++
		}
		if i == start && s.Fixed(x) {
			start++
			s.SetCell(p.done, int64(start))
			s.SetCell(p.met, int64(most))
		}
	}
	if start == len(p.vars) || int(s.Cell(p.met)) >= len(p.values)-1 {
		return fdcore.Entailed
	}
	needed := 0
	for i := len(p.vars) - 1; i >= start; i-- {
		x := p.vars[i]
		if p.most[i] < needed && !s.Fix(x, p.values[needed-1]) {
			return fdcore.Failed
		}
		needed = p.neededBefore(s, x, needed)
	}
	return p.status
}

// neededBefore returns how many values must occur before x, if so many must before the next variable.
func (p *precede) neededBefore(s *fdcore.Store, x fdcore.Var, needed int) int {
	if needed > 0 && s.Contains(x, p.values[needed-1]) {
		return needed - 1
	}
	size, earliest := s.Size(x), -1
	if size > uint64(len(p.values)) {
		return needed
	}
	for i, v := range p.values {
		if !s.Contains(x, v) {
			continue
		}
		if i <= needed {
			return needed
		}
		if earliest < 0 {
			earliest = i
		}
		if size--; size == 0 {
			return earliest
		}
	}
	return needed
}

func (p *precede) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("value_precede_chain", fdcore.List(p.values, fdcore.Int), varList(p.vars))
}

func (p *precede) Clone() fdcore.Propagator {
	clone := *p
	clone.most = make([]int, len(p.most))
	return &clone
}
