package searchprims

import "gprolog/fdcore"

// Enumerate tries each value as a branch of its own.
type Enumerate Order

// Fragments cuts the domain into pieces once, and tries each as a branch. The
// Label does not select that variable again.
type Fragments struct {
	// Pieces is how many to cut, by count of values. The last ones are one value
	// larger where it does not divide the size. Zero cuts the domain into its runs.
	Pieces uint64
	Order  Order
	// Choose, if set, replaces Order.
	Choose PieceFunc
}

// PieceFunc is given the bounds of the pieces of x that are left, and returns an
// index into them. It must leave the store as it was.
type PieceFunc func(s *fdcore.Store, x fdcore.Var, pieces []fdcore.Range) (int, error)

// Order says which of the values or pieces that are left comes next.
type Order uint8

// The orders.
const (
	FirstLeft Order = iota
	FirstRight
	// FirstMiddle takes the lower middle.
	FirstMiddle
	// FirstLeftOfMiddle takes the last of the lower half, as GNU Prolog's middle does.
	FirstLeftOfMiddle
	// FirstEnds takes the leftmost and the rightmost in turn.
	FirstEnds
	FirstRandom
	numOrders
)

func (order Enumerate) fill(p *plan, by *rule) {
	p.require(Order(order) < numOrders, "Order", "is unknown")
	by.kind, by.order, by.pieces = enumerate, Order(order), fdcore.InfiniteSize
}

func (f Fragments) fill(p *plan, by *rule) {
	p.require(f.Order < numOrders, "Order", "is unknown")
	p.callbacks = p.callbacks || f.Choose != nil
	by.kind, by.order, by.pieces, by.choose = fragments, f.Order, f.Pieces, f.Choose
}

func (by *rule) countPieces(s *fdcore.Store, x fdcore.Var) uint64 {
	count := min(by.pieces, s.Size(x))
	if count == 0 {
		for lo := s.Min(x); lo != fdcore.Sup; lo = s.Next(x, s.RunEnd(x, lo)) {
			count++
		}
	}
	if by.stays {
		return max(count, 2) // one piece would never fix x
	}
	return count
}

// nextPiece sets the literal of the top frame. The domain is as it was when it
// was cut, so a piece follows from its number, and none is stored.
func (by *rule) nextPiece(r *run, c *labeler, f *frame) bool {
	s := r.store
	if by.kind == enumerate && by.order <= FirstRight && f.tried > 0 {
		if by.order == FirstLeft {
			f.lo = s.Next(f.x, f.lo)
		} else {
			f.lo = s.Prev(f.x, f.lo)
		}
		f.hi = f.lo
		return true
	}
	if c.pausable && r.recording && f.tried > 0 && by.order > FirstRight {
		r.record(move{literal: f.literal, kind: explored})
		f.path++
	}
	var number uint64
	switch {
	case by.choose != nil:
		return by.askPiece(r, f, c.scratchOf(f))
	case by.order == FirstRandom:
		number = draw(r, f, c.scratchOf(f))
	default:
		number = by.order.nth(f.tried, f.total)
	}
	piece := by.piece(s, f, number)
	f.lo, f.hi = piece.Lo, piece.Hi
	return true
}

// nth returns the number of the piece that comes after n others.
func (order Order) nth(n, total uint64) uint64 {
	switch order {
	case FirstRight:
		return total - 1 - n
	case FirstMiddle:
		if n%2 == total%2 {
			return (total-1)/2 - (n+1)/2
		}
		return (total-1)/2 + (n+1)/2
	case FirstLeftOfMiddle:
		if n < total-1 {
			return FirstMiddle.nth(n, total-1)
		}
	case FirstEnds:
		if n%2 == 0 {
			return n / 2
		}
		return total - 1 - n/2
	}
	return n
}

func (by *rule) piece(s *fdcore.Store, f *frame, number uint64) fdcore.Range {
	size := s.Size(f.x)
	if by.pieces == 0 && (f.total == 1 || s.RunEnd(f.x, s.Min(f.x)) < s.Max(f.x)) {
		lo := s.Min(f.x)
		for range number {
			lo = s.Next(f.x, s.RunEnd(f.x, lo))
		}
		return fdcore.Range{Lo: lo, Hi: s.RunEnd(f.x, lo)}
	}
	smaller := f.total - size%f.total
	start := func(n uint64) uint64 { return n*(size/f.total) + max(n, smaller) - smaller }
	return fdcore.Range{Lo: s.Nth(f.x, start(number)), Hi: s.Nth(f.x, start(number+1)-1)}
}

// scratchOf returns a map that belongs to the top frame f.
func (c *labeler) scratchOf(f *frame) map[uint64]uint64 {
	for len(c.shuffle) < len(c.frames) {
		c.shuffle = append(c.shuffle, map[uint64]uint64{})
	}
	scratch := c.shuffle[len(c.frames)-1]
	if f.tried == 0 {
		clear(scratch)
	}
	return scratch
}

// draw does one step of a Fisher-Yates shuffle that stores only the entries that it has moved.
func draw(r *run, f *frame, moved map[uint64]uint64) uint64 {
	entry := func(i uint64) uint64 {
		if number, ok := moved[i]; ok {
			return number
		}
		return i
	}
	i := f.tried + r.rand().Uint64N(f.total-f.tried)
	number := entry(i)
	moved[i] = entry(f.tried)
	delete(moved, f.tried)
	return number
}

func (by *rule) askPiece(r *run, f *frame, tried map[uint64]uint64) bool {
	if !r.canHold(f.total) {
		return false
	}
	var numbers []uint64
	var pieces []fdcore.Range
	for number := range f.total {
		if _, ok := tried[number]; !ok {
			numbers, pieces = append(numbers, number), append(pieces, by.piece(r.store, f, number))
		}
	}
	i, err := by.choose(r.store, f.x, pieces)
	if err != nil {
		return r.abort(err)
	}
	if i < 0 || i >= len(numbers) {
		return r.abort(&RangeError{"piece", int64(i)})
	}
	tried[numbers[i]] = f.tried
	piece := by.piece(r.store, f, numbers[i])
	f.lo, f.hi = piece.Lo, piece.Hi
	return true
}
