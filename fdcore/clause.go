package fdcore

// Or posts that result holds exactly when some of lits does. Negating all of
// them gives a conjunction, and the result True a plain clause.
func (s *Store) Or(lits []Lit, result Lit) bool {
	if !s.SetBounds(result.Var, 0, 1) {
		return false
	}
	for _, l := range lits {
		if !s.SetBounds(l.Var, 0, 1) {
			return false
		}
	}
	open := make([]Lit, 0, len(lits))
	for _, l := range lits {
		if s.IsTrue(l) {
			return s.SetTrue(result)
		}
		if !s.IsFalse(l) {
			open = append(open, l)
		}
	}
	if len(open) == 0 {
		return s.SetTrue(result.Not())
	}
	p := s.addIdle(&disjunction{open, result, s.NewCells(1, int64(len(open)))}, CostConstant)
	for i, l := range open {
		s.WatchFix(p, l.Var, i)
	}
	s.WatchFix(p, result.Var, len(open))
	return true
}

type disjunction struct {
	lits   []Lit
	result Lit
	open   Cell // how many lits have not been notified as false
}

func (p *disjunction) Notify(s *Store, tag int) Status {
	open := s.Cell(p.open)
	if tag < len(p.lits) {
		if s.IsTrue(p.lits[tag]) {
			return Entailed.If(s.SetTrue(p.result))
		}
		if open--; open == 0 {
			return Entailed.If(s.SetTrue(p.result.Not()))
		}
		s.SetCell(p.open, open)
	}
	if open > 1 && tag < len(p.lits) {
		return Fixpoint
	}
	return p.Propagate(s)
}

// Propagate passes a known result on to the literals.
func (p *disjunction) Propagate(s *Store) Status {
	switch {
	case s.IsFalse(p.result):
		for _, l := range p.lits {
			if !s.SetTrue(l.Not()) {
				return Failed
			}
		}
		return Entailed
	case s.IsTrue(p.result) && s.Cell(p.open) == 1:
		for _, l := range p.lits {
			if !s.IsFalse(l) {
				return Entailed.If(s.SetTrue(l))
			}
		}
		return Failed
	}
	return Fixpoint
}

func (p *disjunction) Clone() Propagator { return p }

func (p *disjunction) Describe(s *Store) Form {
	connective, result, flip := `#\/`, p.result, p.result.Neg && !s.Fixed(p.result.Var)
	if flip {
		connective, result = `#/\`, result.Not()
	}
	var all Form
	for _, l := range p.lits {
		if s.IsFalse(l) {
			continue
		}
		if l.Neg = l.Neg != flip; all.Kind == FormNothing {
			all = l.Form()
		} else {
			all = Call(connective, all, l.Form())
		}
	}
	if s.IsTrue(result) {
		return all
	}
	return Call("#<==>", all, result.Form())
}
