package global

import (
	"math/bits"

	"gprolog/fdcore"
)

// place is a table's variable, with the values of its column that it had when
// the table last looked.
type place struct {
	*column
	x        fdcore.Var
	size     fdcore.Cell // of x
	live     fdcore.Cell // a word of values for each block
	open     fdcore.Cell // how many blocks at the front of order have any
	order    []int32
	residues []blockBits // for each value, its rows in the word where one was last found
}

// blockBits is some of the values of a column's block, or of the rows of a word.
type blockBits struct {
	block int32
	bits  uint64
}

// fewBlocks is how many blocks are best pruned one by one.
const fewBlocks = 8

func newPlace(s *fdcore.Store, x fdcore.Var, c *column) place {
	q := place{
		column: c, x: x, size: s.NewCells(1, 0), live: s.NewCells(len(c.blocks), 0), open: s.NewCells(1, int64(len(c.blocks))),
		order: ascending(len(c.blocks)), residues: make([]blockBits, len(c.start)-1),
	}
	for i, b := range c.blocks {
		s.SetCell(q.live+fdcore.Cell(i), int64(b.present))
	}
	return q
}

// behind reports whether x may have changed. A size that does not fit a cell may hide that.
func (q *place) behind(s *fdcore.Store) bool {
	size := int64(s.Size(q.x))
	return size != s.Cell(q.size) || size < 0
}

func (q *place) openBlocks(s *fdcore.Store) []int32 { return q.order[:s.Cell(q.open)] }

func (q *place) liveBits(s *fdcore.Store, block int32) uint64 {
	return uint64(s.Cell(q.live + fdcore.Cell(block)))
}

// setLive changes the values of the k-th open block. An empty block trades
// places with the last open one.
func (q *place) setLive(s *fdcore.Store, k int, values uint64) {
	s.SetCell(q.live+fdcore.Cell(q.order[k]), int64(values))
	if values == 0 {
		last := s.Cell(q.open) - 1
		q.order[k], q.order[last] = q.order[last], q.order[k]
		s.SetCell(q.open, last)
	}
}

// catchUp drops the rows whose value q has lost, and reports whether it lost any.
func (p *table) catchUp(s *fdcore.Store, q *place) bool {
	s.SetCell(q.size, int64(s.Size(q.x)))
	p.lost, p.kept = p.lost[:0], p.kept[:0]
	numLost, numKept := 0, 0
	for k := len(q.openBlocks(s)) - 1; k >= 0; k-- {
		b := q.order[k]
		was := q.liveBits(s, b)
		now := was & s.Window(q.x, q.blocks[b].base)
		if now != 0 {
			p.kept, numKept = append(p.kept, blockBits{b, now}), numKept+bits.OnesCount64(now)
		}
		if now != was {
			p.lost, numLost = append(p.lost, blockBits{b, was &^ now}), numLost+bits.OnesCount64(was&^now)
			q.setLive(s, k, now)
		}
	}
	switch {
	case numLost == 0:
		return false
	case numLost < numKept:
		p.rows.intersect(s, p.rows.union(s, q.column, p.lost), ^uint64(0))
	default:
		p.rows.intersect(s, p.rows.union(s, q.column, p.kept), 0)
	}
	return true
}

// supported returns the live values of a block that some possible row has.
func (p *table) supported(s *fdcore.Store, q *place, block int32) uint64 {
	b, values := &q.blocks[block], q.liveBits(s, block)
	rows, open := p.rows.bits(s), p.rows.openWords(s)
	for rest := unconfirmed(values, b.below, q.residues[b.first:], rows); rest != 0; rest &= rest - 1 {
		rank := b.rank(rest)
		if found := q.findRows(rank, rows, open); found.bits != 0 {
			q.residues[rank] = found
		} else {
			values &^= rest & -rest
		}
	}
	return values
}

// unconfirmed returns the values of a block whose residue has no row left.
func unconfirmed(values uint64, below *[64]uint8, residues []blockBits, rows []uint64) (doubtful uint64) {
	for ; values != 0; values &= values - 1 {
		if r := &residues[below[bits.TrailingZeros64(values)&63]]; rows[r.block]&r.bits == 0 {
			doubtful |= values & -values
		}
	}
	return doubtful
}

// keepSupported removes the values of q that no possible row has.
func (p *table) keepSupported(s *fdcore.Store, q *place) bool {
	p.kept = p.kept[:0]
	for k := len(q.openBlocks(s)) - 1; k >= 0; k-- {
		b := q.order[k]
		if now := p.supported(s, q, b); now != q.liveBits(s, b) {
			p.kept = append(p.kept, blockBits{b, now})
			q.setLive(s, k, now)
		}
	}
	switch {
	case len(p.kept) == 0:
		return true
	case len(p.kept) > fewBlocks:
		if !s.Restrict(q.x, p.liveSet(s, q)) {
			return false
		}
	default:
		for _, b := range p.kept {
			if !s.KeepWindow(q.x, q.blocks[b.block].base, b.bits) {
				return false
			}
		}
	}
	s.SetCell(q.size, int64(s.Size(q.x)))
	return true
}

func (p *table) liveSet(s *fdcore.Store, q *place) fdcore.Set {
	p.survivors = p.survivors[:0]
	for _, b := range q.openBlocks(s) {
		for rest := q.liveBits(s, b); rest != 0; {
			lo := q.blocks[b].base + int64(lowest(rest))
			after := rest & (rest + rest&-rest) // without its lowest run of bits
			p.survivors = append(p.survivors, fdcore.Range{Lo: lo, Hi: lo + int64(bits.OnesCount64(rest^after)) - 1})
			rest = after
		}
	}
	return fdcore.NewSet(p.survivors...)
}

// removeSupported removes the values of q that some possible row has.
func (p *table) removeSupported(s *fdcore.Store, q *place) bool {
	for _, b := range q.openBlocks(s) {
		if !s.KeepWindow(q.x, q.blocks[b].base, ^p.supported(s, q, b)) {
			return false
		}
	}
	return true
}
