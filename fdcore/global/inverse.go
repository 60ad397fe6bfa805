package global

// The i-th of xs is j exactly when the j-th of ys is i, counting from 1.

import (
	"slices"

	"gprolog/fdcore"
)

// Inverse posts that xs and ys are permutations of 1 to n that undo each other.
// Every removed or fixed value reaches the other side.
func Inverse(s *fdcore.Store, xs, ys []fdcore.Var) bool {
	n, vars := len(xs), slices.Concat(xs, ys)
	if len(ys) != n || !boundAll(s, vars, 1, int64(n)) {
		return false
	}
	all := fullBitset(n)
	if !s.Afford(2 * n * len(all) * cellBytes) {
		return false
	}
	p := &inverse{vars, s.NewCells(2*n, 0), s.NewCells(2*n*len(all), 0)}
	for i := range 2 * n * len(all) {
		s.SetCell(p.seen+fdcore.Cell(i), int64(all[i%len(all)]))
	}
	s.Subscribe(s.Add(p, fdcore.CostLinear), fdcore.OnDomain, vars...)
	return true
}

type inverse struct {
	vars []fdcore.Var // xs, then ys
	// The size and the words of each domain when it was last passed on.
	size, seen fdcore.Cell
}

func (p *inverse) Propagate(s *fdcore.Store) fdcore.Status {
	for i, x := range p.vars {
		if size, cell := int64(s.Size(x)), p.size+fdcore.Cell(i); size != s.Cell(cell) {
			s.SetCell(cell, size)
			if !p.passOn(s, i) {
				return fdcore.Failed
			}
		}
	}
	return fdcore.Recheck
}

func (p *inverse) passOn(s *fdcore.Store, i int) bool {
	n, x := len(p.vars)/2, p.vars[i]
	others, position := p.vars[n:], int64(i+1)
	if i >= n {
		others, position = p.vars[:n], int64(i-n+1)
	}
	for w := range wordsFor(n) {
		cell := p.seen + fdcore.Cell(i*wordsFor(n)+w)
		was, now := uint64(s.Cell(cell)), s.Window(x, int64(w<<6+1))
		if was != now {
			s.SetCell(cell, int64(now))
		}
		for gone := was &^ now; gone != 0; gone &= gone - 1 {
			if !s.Remove(others[w<<6+int(lowest(gone))], position) {
				return false
			}
		}
	}
	return !s.Fixed(x) || s.Fix(others[s.Min(x)-1], position)
}

func (p *inverse) Describe(*fdcore.Store) fdcore.Form {
	n := len(p.vars) / 2
	return fdcore.Call("inverse", varList(p.vars[:n]), varList(p.vars[n:]))
}

func (p *inverse) Clone() fdcore.Propagator { return p }
