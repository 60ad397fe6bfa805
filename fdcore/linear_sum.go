package fdcore

import "slices"

// sum enforces a linear constraint whose sums fit in 64 bits. Fixed terms are
// swapped behind a trailed count, so a run visits only the open ones.
type sum struct {
	linear
	open Cell // how many terms at the front may be unfixed
	rest Cell // the constant, less the terms behind them
}

func (s *Store) newSum(l linear) *sum {
	return &sum{
		linear: linear{slices.Clone(l.terms), l.rel, l.constant},
		open:   s.NewCells(1, int64(len(l.terms))),
		rest:   s.NewCells(1, l.constant.clamp()),
	}
}

// measure returns the open terms, how far their sum can rise from its least
// value and fall from its greatest before it passes the constant, and the
// widest span of one term.
func (p *sum) measure(s *Store) (open []term, up, down, widest int64) {
	open, rest := p.terms[:s.Cell(p.open)], s.Cell(p.rest)
	before, doms := len(open), s.doms
	var least, most int64
	for i := len(open) - 1; i >= 0; i-- {
		t := open[i]
		d := &doms[t.id]
		a, b := t.coef*d.min, t.coef*d.max
		if a == b {
			last := len(open) - 1
			open[i], open[last] = open[last], t
			open, rest = open[:last], rest-a
			continue
		}
		lo, hi := min(a, b), max(a, b)
		least, most, widest = least+lo, most+hi, max(widest, hi-lo)
	}
	if len(open) != before {
		s.SetCell(p.open, int64(len(open)))
		s.SetCell(p.rest, rest)
	}
	return open, rest - least, most - rest, widest
}

func (p *sum) Propagate(s *Store) Status {
	open, up, down, widest := p.measure(s)
	switch p.rel {
	case Eq:
		if widest <= min(up, down) {
			return Fixpoint
		}
		return Again.If(up >= 0 && down >= 0 && narrowTerms(s, open, up, down))
	case Le:
		if down <= 0 {
			return Entailed
		}
		return Fixpoint.If(widest <= up || up >= 0 && narrowTerms(s, open, up, Sup))
	default:
		switch {
		case up < 0 || down < 0:
			return Entailed
		case len(open) == 1:
			return solveLast(s, open[0], Ne, wide(s.Cell(p.rest)))
		}
		return Fixpoint.If(len(open) > 0)
	}
}

// narrowTerms lets no term rise more than up above its least value, or fall
// more than down below its greatest.
func narrowTerms(s *Store, terms []term, up, down int64) bool {
	for _, t := range terms {
		d := &s.doms[t.id]
		lo, hi, coef, rise, fall := d.min, d.max, t.coef, up, down
		if coef < 0 {
			coef, rise, fall = -coef, down, up
		}
		span := coef * (hi - lo)
		if span > rise && !s.lowerMax(t.variable(), lo+divide(rise, coef)) {
			return false
		}
		if span > fall && !s.SetMin(t.variable(), hi-divide(fall, coef)) {
			return false
		}
	}
	return true
}

// divide skips the slow instruction for the commonest coefficient.
func divide(a, coef int64) int64 {
	if coef == 1 {
		return a
	}
	return a / coef
}

func (p *sum) impossible(s *Store) bool {
	open, up, down, _ := p.measure(s)
	switch p.rel {
	case Eq:
		if len(open) == 1 {
			t, rest := open[0], s.Cell(p.rest)
			return rest%t.coef != 0 || !s.Contains(t.variable(), rest/t.coef)
		}
		return up < 0 || down < 0
	case Le:
		return up < 0
	default:
		return up == 0 && down == 0
	}
}

func (p *sum) enforce(s *Store) Status { return p.Propagate(s) }
func (p *sum) Describe(s *Store) Form  { return p.remainder(s) }

func (p *sum) Clone() Propagator {
	return &sum{linear{slices.Clone(p.terms), p.rel, p.constant}, p.open, p.rest}
}
