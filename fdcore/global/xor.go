package global

// An odd number of literals hold.

import "gprolog/fdcore"

// Xor posts that an odd number of lits hold. It is domain consistent.
func Xor(s *fdcore.Store, lits []fdcore.Lit) bool {
	p := &xor{parity: 1}
	for _, l := range lits {
		if !s.SetBounds(l.Var, 0, 1) {
			return false
		}
	}
	for _, l := range lits {
		if l.Neg {
			p.parity ^= 1
		}
		if s.Fixed(l.Var) {
			p.parity ^= s.Min(l.Var)
		} else {
			p.vars = append(p.vars, l.Var)
		}
	}
	s.Subscribe(s.Add(p, fdcore.CostConstant), fdcore.OnFix, p.vars...)
	return true
}

// xor enforces that the sum of vars has the given parity.
type xor struct {
	vars   []fdcore.Var
	parity int64
}

func (p *xor) Propagate(s *fdcore.Store) fdcore.Status {
	open, missing := -1, p.parity
	for i, x := range p.vars {
		switch lo, hi := s.Bounds(x); {
		case lo == hi:
			missing ^= lo
		case open >= 0:
			return fdcore.Fixpoint
		default:
			open = i
		}
	}
	if open < 0 {
		return fdcore.Entailed.If(missing == 0)
	}
	return fdcore.Entailed.If(s.Fix(p.vars[open], missing))
}

func (p *xor) Describe(*fdcore.Store) fdcore.Form {
	all := fdcore.Int(p.parity ^ 1)
	for _, x := range p.vars {
		all = fdcore.Call(`#\`, all, x.Form())
	}
	return all
}

func (p *xor) Clone() fdcore.Propagator { return p }
