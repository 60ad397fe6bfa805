package global

// A weighted sum equals a constant, and the holes of each term reach the others.

import (
	"cmp"
	"slices"

	"gprolog/fdcore"
)

// widestEquation bounds the magnitude of the sums of an equation that carries holes.
const widestEquation = 1 << 20

// Equation posts Σ terms = c. It is domain consistent if the magnitudes of c and
// the terms add up to at most 2^20, and otherwise reasons on bounds.
func Equation(s *fdcore.Store, terms []fdcore.Term, c int64) bool {
	magnitude := max(c, -c)
	for _, t := range terms {
		magnitude = plus(magnitude, times(max(t.Coef, -t.Coef), max(s.Max(t.Var), -s.Min(t.Var), 1)))
	}
	if magnitude > widestEquation {
		return s.Linear(terms, fdcore.Eq, c)
	}
	var open []fdcore.Term
	for _, t := range terms {
		if s.Fixed(t.Var) || t.Coef == 0 {
			c -= t.Coef * s.Min(t.Var)
		} else {
			open = append(open, t)
		}
	}
	if len(open) < 2 {
		return s.Linear(open, fdcore.Eq, c)
	}
	return postPartialSums(s, open, c)
}

// postPartialSums adds one term at a time, from first to last. Terms of the
// coefficient ±1 serve as the two ends, where they are handled a word at a time.
func postPartialSums(s *fdcore.Store, terms []fdcore.Term, c int64) bool {
	slices.SortStableFunc(terms, func(a, b fdcore.Term) int { return cmp.Compare(s.Size(b.Var), s.Size(a.Var)) })
	if i := slices.IndexFunc(terms, func(t fdcore.Term) bool { return t.Coef*t.Coef == 1 }); i >= 0 && terms[i].Coef == 1 {
		for k := range terms {
			terms[k].Coef = -terms[k].Coef
		}
		c = -c
	}
	take := func(coef int64) fdcore.Var {
		i := slices.IndexFunc(terms, func(t fdcore.Term) bool { return t.Coef == coef })
		if i < 0 || len(terms) == 1 {
			return fdcore.Const(0)
		}
		x := terms[i].Var
		terms = slices.Delete(terms, i, i+1)
		return x
	}
	last, _ := s.View(take(-1), c)
	sum := take(1)
	for i, t := range terms {
		next := last
		if i < len(terms)-1 {
			a, b := t.Coef*s.Min(t.Var), t.Coef*s.Max(t.Var)
			next = s.NewVar(s.Min(sum)+min(a, b), s.Max(sum)+max(a, b))
		}
		postStride(s, t.Coef, t.Var, sum, next)
		sum = next
	}
	return true
}

func postStride(s *fdcore.Store, coef int64, x, y, z fdcore.Var) {
	p := &stride{coef, x, y, z, afterPruning([]fdcore.Var{x, y, z}), nil, nil}
	s.Subscribe(s.Add(p, fdcore.CostLinear), fdcore.OnDomain, x, y, z)
}

// stride enforces coef × x + y = z.
type stride struct {
	coef         int64
	x, y, z      fdcore.Var
	status       fdcore.Status
	yUsed, zUsed []uint64
}

func (p *stride) Propagate(s *fdcore.Store) fdcore.Status {
	a, b := p.coef*s.Min(p.x), p.coef*s.Max(p.x)
	if !s.SetBounds(p.z, s.Min(p.y)+min(a, b), s.Max(p.y)+max(a, b)) ||
		!s.SetBounds(p.y, s.Min(p.z)-max(a, b), s.Max(p.z)-min(a, b)) {
		return fdcore.Failed
	}
	yLo, yHi := s.Bounds(p.y)
	zLo, zHi := s.Bounds(p.z)
	p.yUsed, p.zUsed = cleared(p.yUsed, (yHi-yLo)>>6+1), cleared(p.zUsed, (zHi-zLo)>>6+2)
	for v := s.Min(p.x); v != fdcore.Sup; v = s.Next(p.x, v) {
		shift, supported := p.coef*v, false
		for w := max(zLo-shift-yLo, 0) >> 6; w <= (min(zHi-shift, yHi)-yLo)>>6; w++ {
			from := yLo + w<<6
			pairs := s.Window(p.y, from) & s.Window(p.z, from+shift)
			if pairs == 0 {
				continue
			}
			supported = true
			p.yUsed[w] |= pairs
			at := from + shift - zLo
			if at >= 0 {
				p.zUsed[at>>6] |= pairs << (at & 63)
			}
			p.zUsed[at>>6+1] |= pairs >> (64 - at&63)
		}
		if !supported && !s.Remove(p.x, v) {
			return fdcore.Failed
		}
	}
	return p.status.If(keepWords(s, p.y, yLo, p.yUsed) && keepWords(s, p.z, zLo, p.zUsed))
}

func cleared(words []uint64, n int64) []uint64 {
	words = slices.Grow(words[:0], int(n))[:n]
	clear(words)
	return words
}

func keepWords(s *fdcore.Store, x fdcore.Var, from int64, words []uint64) bool {
	for i, word := range words {
		if !s.KeepWindow(x, from+int64(i)<<6, word) {
			return false
		}
	}
	return true
}

func (p *stride) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("#=", fdcore.Call("+", fdcore.Call("*", fdcore.Int(p.coef), p.x.Form()), p.y.Form()), p.z.Form())
}

func (p *stride) Clone() fdcore.Propagator {
	return &stride{p.coef, p.x, p.y, p.z, p.status, nil, nil}
}
