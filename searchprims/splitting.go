package searchprims

import "gprolog/fdcore"

// Splitting makes the branches of a selected variable.
type Splitting interface {
	// fill states the splitting as a rule.
	fill(p *plan, into *rule)
}

// Assign tries x = v and then x ≠ v, where v is the value nearest to the pivot.
type Assign Pivot

// Exclude tries x ≠ v and then x = v.
type Exclude Pivot

// Below tries x ≤ v and then x > v. A pivot at the highest value is lowered by one.
type Below Pivot

// Above tries x > v and then x ≤ v, with the same v as Below.
type Above Pivot

// Away halves the domain at its Mean, and first tries the half that lacks the pivot.
type Away Pivot

// SplitFunc tries x within the range that it returns, and then x outside it.
// The range must hold some values of x but not all; Range{v, v} chooses the
// value v. It must leave the store as it was.
type SplitFunc func(s *fdcore.Store, x fdcore.Var) (fdcore.Range, error)

// Complete splits the same variable again, on every branch, until it is fixed.
// That counts as one selection.
type Complete struct{ Splitting Splitting }

// AnyOf draws one of its splittings each time that a variable is selected.
type AnyOf []Splitting

// Pivot names a value at which to split a domain.
type Pivot uint8

// The pivots.
const (
	Lowest Pivot = iota
	Highest
	// Mean is the midpoint of the bounds, rounded down.
	Mean
	// TruncatedMean is rounded towards zero, as labeling/2 bisects.
	TruncatedMean
	// Median is the lower median.
	Median
	RandomValue
	// FirstGap ends the lowest run of consecutive values, and LastGap the run
	// before the highest. Both are Mean if the domain is one run.
	FirstGap
	LastGap
	// The value whose decisions had the least or most Impact, or narrowed the
	// fewest or most variables. One that was never tried scores zero.
	LeastImpact
	MostImpact
	LeastActivity
	MostActivity
	numPivots
)

// rule is a splitting in one concrete form, which a node can use with no interface call.
type rule struct {
	kind    ruleKind
	pivot   Pivot
	order   Order
	stays   bool
	pieces  uint64
	split   SplitFunc
	choose  PieceFunc
	options []rule
}

type ruleKind uint8

const (
	assign ruleKind = iota
	exclude
	below
	above
	away
	bySplitFunc
	anyOf
	// The kinds from here on may have any number of branches.
	enumerate
	fragments
)

func (by *rule) compile(p *plan, splitting Splitting) {
	if splitting != nil {
		splitting.fill(p, by)
	}
}

func (by *rule) at(p *plan, kind ruleKind, pivot Pivot) {
	p.require(pivot < numPivots, "Pivot", "is unknown")
	by.kind, by.pivot = kind, pivot
}

func (v Assign) fill(p *plan, by *rule)  { by.at(p, assign, Pivot(v)) }
func (v Exclude) fill(p *plan, by *rule) { by.at(p, exclude, Pivot(v)) }
func (v Below) fill(p *plan, by *rule)   { by.at(p, below, Pivot(v)) }
func (v Above) fill(p *plan, by *rule)   { by.at(p, above, Pivot(v)) }
func (v Away) fill(p *plan, by *rule)    { by.at(p, away, Pivot(v)) }

func (f SplitFunc) fill(p *plan, by *rule) {
	p.callback(f != nil, "SplitFunc")
	by.kind, by.split = bySplitFunc, f
}

func (c Complete) fill(p *plan, by *rule) {
	by.stays = true
	by.compile(p, c.Splitting)
}

func (options AnyOf) fill(p *plan, by *rule) {
	p.require(len(options) > 0, "AnyOf", "is empty")
	by.kind, by.options = anyOf, make([]rule, len(options))
	for i, option := range options {
		by.options[i].stays = by.stays
		by.options[i].compile(p, option)
	}
}

// some reports whether the rule, or any that it may draw, passes the test.
func (by *rule) some(test func(*rule) bool) bool {
	for i := range by.options {
		if by.options[i].some(test) {
			return true
		}
	}
	return test(by)
}

// leavesOpen reports whether the rule is done with a variable that may still be unfixed.
func (by *rule) leavesOpen() bool { return by.kind == fragments && !by.stays }

func (by *rule) learns() bool { return by.pivot >= LeastImpact }

func (by *rule) resolve(r *run) *rule {
	for by.kind == anyOf {
		by = &by.options[r.rand().IntN(len(by.options))]
	}
	return by
}

// firstBranch sets the total and the literal of a new frame. It reports false on an error.
func (by *rule) firstBranch(r *run, c *labeler, f *frame) bool {
	s, x := r.store, f.x
	lo, hi := s.Bounds(x)
	f.total = 2
	switch by.kind {
	case assign, exclude:
		if by.pivot != Lowest {
			lo = nearest(s, x, by.pivot.of(r, x))
		}
		f.lo, f.hi, f.out = lo, lo, by.kind == exclude
	case below, above:
		f.lo, f.hi, f.out = lo, min(by.pivot.of(r, x), hi-1), by.kind == above
	case away:
		middle := Mean.of(r, x)
		f.lo, f.hi, f.out = lo, middle, by.pivot.of(r, x) <= middle
	case bySplitFunc:
		return by.ask(r, f)
	default:
		f.total, f.out = by.countPieces(s, x), false
		return by.nextPiece(r, c, f)
	}
	return true
}

// laterBranch moves a frame, whose node has been restored, to its next literal.
func (by *rule) laterBranch(r *run, c *labeler, f *frame) bool {
	if by.kind >= enumerate {
		return by.nextPiece(r, c, f)
	}
	f.out = !f.out
	return true
}

func (by *rule) ask(r *run, f *frame) bool {
	chosen, err := by.split(r.store, f.x)
	if err != nil {
		return r.abort(err)
	}
	lo, hi := r.store.Bounds(f.x)
	f.lo, f.hi, f.out = max(chosen.Lo, lo), min(chosen.Hi, hi), false
	if f.lo > f.hi || f.lo == lo && f.hi == hi || r.store.Next(f.x, f.lo-1) > f.hi {
		return r.abort(&RangeError{"value", chosen.Lo})
	}
	return true
}

// of returns a number within the bounds of x, though it may be in a hole.
func (pivot Pivot) of(r *run, x fdcore.Var) int64 {
	s := r.store
	lo, hi := s.Bounds(x)
	width := uint64(hi - lo)
	mean := lo + int64(width/2)
	switch pivot {
	case Lowest:
		return lo
	case Highest:
		return hi
	case Mean:
		return mean
	case TruncatedMean:
		if mean < 0 {
			return mean + int64(width%2)
		}
		return mean
	case Median:
		return s.Nth(x, (s.Size(x)-1)/2)
	case RandomValue:
		return s.Nth(x, r.rand().Uint64N(s.Size(x)))
	case FirstGap, LastGap:
		gap := mean
		for end := s.RunEnd(x, lo); end < hi; end = s.RunEnd(x, s.Next(x, end)) {
			if gap = end; pivot == FirstGap {
				break
			}
		}
		return gap
	}
	return r.learning.bestValue(s, x, pivot)
}

// nearest returns the value of x that is closest to v, the lower one of two.
func nearest(s *fdcore.Store, x fdcore.Var, v int64) int64 {
	if s.Contains(x, v) {
		return v
	}
	lower, upper := s.Prev(x, v), s.Next(x, v)
	if upper-v < v-lower {
		return upper
	}
	return lower
}
