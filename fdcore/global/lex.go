package global

// One list comes before another in lexicographic order.

import (
	"slices"

	"gprolog/fdcore"
)

// LexLessEq posts that xs is lexicographically no greater than ys. A proper
// prefix is less than the whole. It is domain consistent.
func LexLessEq(s *fdcore.Store, xs, ys []fdcore.Var) bool {
	return postLex(s, xs, ys, len(xs) > len(ys))
}

// LexLess is the strict form of LexLessEq.
func LexLess(s *fdcore.Store, xs, ys []fdcore.Var) bool {
	return postLex(s, xs, ys, len(xs) >= len(ys))
}

func postLex(s *fdcore.Store, xs, ys []fdcore.Var, strict bool) bool {
	n := min(len(xs), len(ys))
	p := &lex{slices.Clone(xs[:n]), slices.Clone(ys[:n]), strict, afterPruning(xs, ys), s.NewCells(1, 0)}
	id := s.AddOrderer(p, fdcore.CostLinear)
	s.Subscribe(id, fdcore.OnMin, p.xs...)
	s.Subscribe(id, fdcore.OnMax, p.ys...)
	return true
}

// lex prunes only the first pair that may differ: while it can, the rest are free.
type lex struct {
	xs, ys []fdcore.Var
	strict bool
	status fdcore.Status
	equal  fdcore.Cell // how many pairs at the front are equal
}

// best returns the least value that xs[i] can have and the greatest of ys[i], or
// what stands for them if the two are views of one variable.
func (p *lex) best(s *fdcore.Store, i int) (x, y int64) {
	if p.xs[i].Index() == p.ys[i].Index() {
		return p.xs[i].Offset(), p.ys[i].Offset()
	}
	return s.Min(p.xs[i]), s.Max(p.ys[i])
}

// gap returns 1 if the pairs from i on cannot be in order, and otherwise 0.
func (p *lex) gap(s *fdcore.Store, i int) int64 {
	broken := p.strict
	for ; i < len(p.xs); i++ {
		if x, y := p.best(s, i); x != y {
			broken = x > y
			break
		}
	}
	if broken {
		return 1
	}
	return 0
}

func (p *lex) Propagate(s *fdcore.Store) fdcore.Status {
	for i := int(s.Cell(p.equal)); i < len(p.xs); i++ {
		x, y := p.xs[i], p.ys[i]
		least, greatest := p.best(s, i)
		switch {
		case least > greatest:
			return fdcore.Failed
		case x == y:
			continue
		case x.Index() == y.Index():
			return fdcore.Entailed
		case least == greatest:
			if !s.Fix(x, least) || !s.Fix(y, least) {
				return fdcore.Failed
			}
			continue
		}
		gap := p.gap(s, i+1)
		if !s.SetMax(x, plus(greatest, -gap)) || !s.SetMin(y, plus(least, gap)) {
			return fdcore.Failed
		}
		if s.Max(x) < s.Min(y) {
			return fdcore.Entailed
		}
		s.SetCell(p.equal, int64(i))
		return p.status
	}
	return fdcore.Entailed.If(!p.strict)
}

func (p *lex) Orders(s *fdcore.Store, state func(x, y fdcore.Var, slack int64)) {
	if i := int(s.Cell(p.equal)); i < len(p.xs) {
		state(p.xs[i], p.ys[i], -p.gap(s, i+1))
	}
}

func (p *lex) Describe(*fdcore.Store) fdcore.Form {
	if p.strict {
		return fdcore.Call("lex_less", varList(p.xs), varList(p.ys))
	}
	return fdcore.Call("lex_chain", list(varList(p.xs), varList(p.ys)))
}

func (p *lex) Clone() fdcore.Propagator { return p }
