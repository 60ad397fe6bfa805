package global

import (
	"slices"

	"gprolog/fdcore"
)

// rowSet is a trailed bitset that skips its empty words.
type rowSet struct {
	first fdcore.Word
	open  fdcore.Cell // how many words at the front of order may have a row
	order []int32
	mask  []uint64
}

func newRowSet(s *fdcore.Store, rows bitset) rowSet {
	r := rowSet{s.NewWords(rows), s.NewCells(1, int64(len(rows))), ascending(len(rows)), make([]uint64, len(rows))}
	r.intersect(s, rows, 0)
	return r
}

func (r *rowSet) bits(s *fdcore.Store) []uint64     { return s.Words(r.first, len(r.order)) }
func (r *rowSet) openWords(s *fdcore.Store) []int32 { return r.order[:s.Cell(r.open)] }
func (r *rowSet) empty(s *fdcore.Store) bool        { return s.Cell(r.open) == 0 }

// union returns the rows that have one of the values. Only its open words count.
func (r *rowSet) union(s *fdcore.Store, c *column, values []blockBits) []uint64 {
	open, mask := r.openWords(s), r.mask
	if len(values) == 1 && values[0].bits&(values[0].bits-1) == 0 {
		rank := c.blocks[values[0].block].rank(values[0].bits)
		if masks := c.masks[c.start[rank]:c.start[rank+1]]; len(masks) == len(mask) {
			return masks
		}
	}
	for _, w := range open {
		mask[w] = 0
	}
	for _, v := range values {
		for rest := v.bits; rest != 0; rest &= rest - 1 {
			rank := c.blocks[v.block].rank(rest)
			from, to := c.start[rank], c.start[rank+1]
			if masks := c.masks[from:to]; len(masks) == len(mask) {
				orWords(mask, masks, open)
			} else {
				for i, w := range c.wordOf[from:to] {
					mask[w] |= masks[i]
				}
			}
		}
	}
	return mask
}

// orWords stays out of line, where its loop has the registers to itself.
//
//go:noinline
func orWords(to, from []uint64, words []int32) {
	from = from[:len(to)]
	for _, w := range words {
		to[w] |= from[w]
	}
}

// intersect keeps the rows of mask, each word of it taken exclusive-or flip.
func (r *rowSet) intersect(s *fdcore.Store, mask []uint64, flip uint64) {
	open := r.openWords(s)
	if n := s.AndWords(r.first, open, mask, flip); n < len(open) {
		s.SetCell(r.open, int64(n))
	}
}

// findRows returns a word of a value's rows that meets the given ones, if there is one.
func (c *column) findRows(rank int, rows []uint64, open []int32) blockBits {
	from, to := c.start[rank], c.start[rank+1]
	masks := c.masks[from:to]
	if len(masks) == len(rows) {
		for _, w := range open {
			if rows[w]&masks[w] != 0 {
				return blockBits{w, masks[w]}
			}
		}
		return blockBits{}
	}
	for i, w := range c.wordOf[from:to] {
		if rows[w]&masks[i] != 0 {
			return blockBits{w, masks[i]}
		}
	}
	return blockBits{}
}

func (r *rowSet) clone() rowSet {
	return rowSet{r.first, r.open, slices.Clone(r.order), make([]uint64, len(r.mask))}
}
