package fdcore

import "slices"

// Count posts that exactly n of xs equal value. It keeps n between the number
// that do and the number that can, and decides the rest when n meets either.
func (s *Store) Count(xs []Var, value int64, n Var) bool {
	// Models count each value of one list in turn, so the copy is shared.
	if !slices.Equal(xs, s.lastCounted) {
		s.lastCounted = slices.Clone(xs)
	}
	p := &count{vars: s.lastCounted, value: value, n: n, sure: s.NewCells(1, 0), possible: s.NewCells(1, int64(len(xs)))}
	id := s.Add(p, CostLinear)
	for i, x := range xs {
		s.WatchValue(id, x, value, i)
	}
	s.Subscribe(id, OnBounds, n)
	return true
}

type count struct {
	vars           []Var
	value          int64
	n              Var
	sure, possible Cell
}

func (p *count) Notify(s *Store, tag int) Status {
	if s.Contains(p.vars[tag], p.value) {
		s.SetCell(p.sure, s.Cell(p.sure)+1)
		return Again
	}
	possible := s.Cell(p.possible) - 1
	s.SetCell(p.possible, possible)
	if possible <= s.Max(p.n) {
		return Again
	}
	return Fixpoint
}

func (p *count) Propagate(s *Store) Status {
	sure, possible, sizeBefore := s.Cell(p.sure), s.Cell(p.possible), s.Size(p.n)
	if !s.SetBounds(p.n, sure, possible) {
		return Failed
	}
	if s.Size(p.n) != sizeBefore {
		// n may be one of the variables, so the counters must catch up first.
		return Again
	}
	if n := s.Min(p.n); !s.Fixed(p.n) || n != sure && n != possible {
		return Fixpoint
	}
	return p.decideRest(s, s.Min(p.n) == possible)
}

// decideRest gives the value to every undecided variable, or to none. It
// counts afterwards, because deciding one view of a variable decides another.
func (p *count) decideRest(s *Store, take bool) Status {
	var taken int64
	for _, x := range p.vars {
		if !s.Contains(x, p.value) {
			continue
		}
		switch {
		case take || s.Fixed(x):
			s.Fix(x, p.value)
			taken++
		case !s.Remove(x, p.value):
			return Failed
		}
	}
	return Entailed.If(taken == s.Min(p.n))
}

func (p *count) Clone() Propagator { return p }

func (p *count) Describe(*Store) Form {
	return Call("count", Int(p.value), List(p.vars, Var.Form), Call("#="), p.n.Form())
}
