package global

// Each item goes into a bin, and a bin's load is the sum of its items' sizes.

import (
	"errors"
	"slices"

	"gprolog/fdcore"
)

// BinPacking posts that item i, of sizes[i] ≥ 0, is in bin bins[i], counting from
// 1, and that loads are the bins' totals. It is Shaw's algorithm: bounds on the
// loads, sums that a bin's candidates cannot make, and a lower bound on the bins.
func BinPacking(s *fdcore.Store, loads, bins []fdcore.Var, sizes []int64) bool {
	if len(bins) != len(sizes) {
		return s.Abort(errors.New("bin_packing: each item needs one bin and one size"))
	}
	p := &binPacking{loads: slices.Clone(loads), bins: slices.Clone(bins), sizes: slices.Clone(sizes)}
	for i, size := range sizes {
		if size < 0 {
			return s.Abort(errors.New("bin_packing: a size is negative"))
		}
		if p.total = plus(p.total, size); size > 0 {
			p.bySize = append(p.bySize, entry{size, int32(i)})
		}
	}
	if p.total > fdcore.Limit {
		return s.Abort(&fdcore.OverflowError{})
	}
	sortEntries(p.bySize)
	slices.Reverse(p.bySize)
	id := s.Add(p.Clone(), fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnDomain, bins...)
	s.Subscribe(id, fdcore.OnBounds, loads...)
	return boundAll(s, bins, 1, int64(len(loads))) && boundAll(s, loads, 0, p.total)
}

type binPacking struct {
	loads, bins []fdcore.Var
	sizes       []int64
	bySize      []entry // the items that take up room, largest first
	total       int64

	contents []binContents
	pieces   []int64 // the sizes of the open items, and then what the bins hold
}

type binContents struct {
	packed, undecided int64
	lo, hi            int64   // of the load
	candidates        []entry // largest first
}

func (p *binPacking) Propagate(s *fdcore.Store) fdcore.Status {
	p.takeStock(s)
	if !p.boundLoads(s) {
		return fdcore.Failed
	}
	if len(p.pieces) == 0 {
		return fdcore.Entailed
	}
	for bin := range p.contents {
		if !p.fillBin(s, bin) {
			return fdcore.Failed
		}
	}
	return fdcore.Recheck.If(p.enoughBins(s))
}

func (p *binPacking) takeStock(s *fdcore.Store) {
	p.pieces = p.pieces[:0]
	for bin := range p.contents {
		c := &p.contents[bin]
		c.packed, c.undecided, c.candidates = 0, 0, c.candidates[:0]
	}
	for _, e := range p.bySize {
		x := p.bins[e.item]
		if s.Fixed(x) {
			p.contents[s.Min(x)-1].packed += e.key
			continue
		}
		p.pieces = append(p.pieces, e.key)
		for from := s.Min(x); from != fdcore.Sup; from = s.Next(x, from+63) {
			for rest := s.Window(x, from); rest != 0; rest &= rest - 1 {
				c := &p.contents[from+int64(lowest(rest))-1]
				c.undecided, c.candidates = c.undecided+e.key, append(c.candidates, e)
			}
		}
	}
}

// boundLoads keeps each load within its items, and the loads' sum at the total.
func (p *binPacking) boundLoads(s *fdcore.Store) bool {
	var least, most int64
	for bin, load := range p.loads {
		c := &p.contents[bin]
		if !s.SetBounds(load, c.packed, c.packed+c.undecided) {
			return false
		}
		c.lo, c.hi = s.Bounds(load)
		least, most = plus(least, c.lo), plus(most, c.hi)
	}
	for bin, load := range p.loads {
		c := &p.contents[bin]
		if !s.SetBounds(load, plus(p.total, -plus(most, -c.hi)), p.total-(least-c.lo)) {
			return false
		}
	}
	return true
}

// fillBin reasons on the sums that a bin's candidates can make.
func (p *binPacking) fillBin(s *fdcore.Store, bin int) bool {
	c, load := &p.contents[bin], p.loads[bin]
	all := subsetSums{c.candidates, len(c.candidates), c.undecided}
	lo, hi := s.Min(load)-c.packed, s.Max(load)-c.packed
	if _, above, found := all.gapAround(lo, lo); found && !s.SetMin(load, c.packed+above) {
		return false
	}
	if below, _, found := all.gapAround(hi, hi); found && !s.SetMax(load, c.packed+below) {
		return false
	}
	lo, hi = s.Min(load)-c.packed, s.Max(load)-c.packed
	var barred, needed bool
	for i, e := range c.candidates {
		if i == 0 || e.key != c.candidates[i-1].key {
			others := subsetSums{c.candidates, i, c.undecided - e.key}
			barred, needed = others.misses(lo-e.key, hi-e.key), others.misses(lo, hi)
		}
		if x := p.bins[e.item]; barred && !s.Remove(x, int64(bin+1)) || needed && !s.Fix(x, int64(bin+1)) {
			return false
		}
	}
	return true
}

// enoughBins applies Martello and Toth's second bound, after making the bins
// equal by turning what each one holds or lacks into one more piece.
func (p *binPacking) enoughBins(s *fdcore.Store) bool {
	var capacity int64
	for _, load := range p.loads {
		capacity = max(capacity, s.Max(load))
	}
	room := times(capacity, int64(len(p.loads)))
	if room >= fdcore.Limit {
		return true
	}
	for bin, load := range p.loads {
		p.pieces = append(p.pieces, p.contents[bin].packed+capacity-s.Max(load))
	}
	slices.Sort(p.pieces)
	for _, size := range p.pieces {
		room -= size
	}
	// With only the pieces from small on, one that leaves less than that wastes the rest of its bin.
	small, large := 0, len(p.pieces)-1
	for ; room >= 0 && small <= large && p.pieces[small] <= capacity/2; small++ {
		for ; large > small && p.pieces[large] > capacity-p.pieces[small]; large-- {
			room -= capacity - p.pieces[large]
		}
		if room < 0 {
			return false
		}
		room += p.pieces[small]
	}
	return room >= 0 && len(p.pieces)-small <= len(p.loads)
}

func (p *binPacking) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("bin_packing", varList(p.loads), varList(p.bins), fdcore.List(p.sizes, fdcore.Int))
}

func (p *binPacking) Clone() fdcore.Propagator {
	clone := *p
	clone.contents, clone.pieces = make([]binContents, len(p.loads)), nil
	return &clone
}
