package global

import (
	"math/bits"

	"gprolog/fdcore"
)

// propagateNarrow is Propagate for the commonest tables, in which every domain
// is one word and every value has a mask for each word of rows.
func (p *table) propagateNarrow(s *fdcore.Store) fdcore.Status {
	open, changes, skip := p.rows.openWords(s), 0, -1
	for i := range p.places {
		q := &p.places[i]
		was := uint64(s.Cell(q.live))
		if was&(was-1) == 0 {
			continue
		}
		now := s.Window(q.x, q.blocks[0].base)
		if now == was {
			continue
		}
		s.SetCell(q.live, int64(now))
		values, flip := now, uint64(0)
		if now&(now-1) != 0 && bits.OnesCount64(was^now) < bits.OnesCount64(now) {
			values, flip = was^now, ^flip
		}
		if open = open[:s.AndWords(p.rows.first, open, q.rowsOf(values, open, p.rows.mask), flip)]; len(open) == 0 {
			return fdcore.Failed
		}
		changes, skip = changes+1, i
	}
	if changes == 0 {
		return fdcore.Fixpoint
	}
	s.SetCell(p.rows.open, int64(len(open)))
	unfixed := 0
	for i := range p.places {
		q := &p.places[i]
		values := uint64(s.Cell(q.live))
		if values&(values-1) != 0 && (i != skip || changes > 1) {
			if gone := q.unsupported(values, p.rows.bits(s), open); gone != 0 {
				values ^= gone
				if s.SetCell(q.live, int64(values)); !s.KeepWindow(q.x, q.blocks[0].base, values) {
					return fdcore.Failed
				}
			}
		}
		if values&(values-1) != 0 {
			unfixed++
		}
	}
	if unfixed <= 1 {
		return fdcore.Entailed
	}
	return fdcore.Fixpoint
}

// rowsOf returns the open words of the rows that have one of the values, in room if need be.
func (q *place) rowsOf(values uint64, open []int32, room []uint64) []uint64 {
	below, words := q.blocks[0].below, len(room)
	rows := q.masks[int(below[lowest(values)])*words:][:words]
	for values &= values - 1; values != 0; values &= values - 1 {
		more := q.masks[int(below[lowest(values)])*words:][:words]
		for _, w := range open {
			room[w] = rows[w] | more[w]
		}
		rows = room
	}
	return rows
}

// unsupported returns those of the values that none of the rows has.
func (q *place) unsupported(values uint64, rows []uint64, open []int32) (gone uint64) {
	below := q.blocks[0].below
next:
	for rest := unconfirmed(values, below, q.residues, rows); rest != 0; rest &= rest - 1 {
		rank := int(below[lowest(rest)])
		masks := q.masks[rank*len(rows):][:len(rows)]
		for _, w := range open {
			if rows[w]&masks[w] != 0 {
				q.residues[rank] = blockBits{w, masks[w]}
				continue next
			}
		}
		gone |= rest & -rest
	}
	return gone
}
