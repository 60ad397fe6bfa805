package searchprims

import (
	"slices"

	"gprolog/fdcore"
)

// nogood is a node of a tree of conditions. Each way from the root to a closed
// node is a region that is ruled out. A node is posted as a propagator only
// once the conditions above it hold, so a large tree costs little. It does not
// change after the tree is posted.
type nogood struct {
	condition
	closed bool
	below  []*nogood
}

// condition is a literal or, where an inner part had posted nogoods of its own,
// being outside their regions. The zero condition, of a root, always holds.
type condition struct {
	literal
	outside *nogood
}

func (c condition) judge(s *fdcore.Store) (holds, refuted bool) {
	if c.outside == nil {
		return c.holds(s), c.not().holds(s)
	}
	certain, possible := c.outside.covers(s)
	return !possible, certain
}

// covers tells whether the store lies in a region through n.
func (n *nogood) covers(s *fdcore.Store) (certain, possible bool) {
	holds, refuted := n.judge(s)
	if refuted || n.closed {
		return holds, !refuted
	}
	for _, child := range n.below {
		childCertain, childPossible := child.covers(s)
		certain, possible = certain || childCertain, possible || childPossible
	}
	return certain && holds, possible
}

// activate enforces n, given that the conditions above it hold.
func (n *nogood) activate(s *fdcore.Store) bool {
	switch opposite := n.not(); {
	case n.outside != nil:
		vars := n.outside.region(s).AppendVars(nil)
		slices.SortFunc(vars, func(x, y fdcore.Var) int { return x.Index() - y.Index() })
		s.Subscribe(s.Add(n, fdcore.CostHigh), fdcore.OnDomain, slices.Compact(vars)...)
	case n.closed:
		return opposite.post(s)
	case opposite.holds(s):
	case n.lo == n.hi && !n.out:
		s.Subscribe(s.Add(n, fdcore.CostLinear), fdcore.OnFix, n.x)
	default:
		s.Subscribe(s.Add(n, fdcore.CostLinear), fdcore.OnDomain, n.x)
	}
	return true
}

func (n *nogood) Propagate(s *fdcore.Store) fdcore.Status {
	switch holds, refuted := n.judge(s); {
	case refuted:
		return fdcore.Entailed
	case !holds:
		return fdcore.Fixpoint
	case n.closed:
		return fdcore.Failed
	}
	for _, child := range n.below {
		if !child.activate(s) {
			return fdcore.Failed
		}
	}
	return fdcore.Entailed
}

func (n *nogood) Clone() fdcore.Propagator { return n }

func (n *nogood) Describe(s *fdcore.Store) fdcore.Form {
	region := n.region(s)
	if region.Kind == fdcore.FormNothing {
		return region
	}
	return fdcore.Call(`#\`, region)
}

// region states what is still possible of the regions through n, if anything is.
func (n *nogood) region(s *fdcore.Store) (union fdcore.Form) {
	holds, refuted := n.judge(s)
	if refuted {
		return union
	}
	if n.closed {
		return n.form(s, holds)
	}
	for _, child := range n.below {
		if region := child.region(s); union.Kind == fdcore.FormNothing {
			union = region
		} else if region.Kind != fdcore.FormNothing {
			union = fdcore.Call(`#\/`, union, region)
		}
	}
	if holds || union.Kind == fdcore.FormNothing {
		return union
	}
	return fdcore.Call(`#/\`, n.form(s, holds), union)
}

func (c condition) form(s *fdcore.Store, holds bool) fdcore.Form {
	within := fdcore.Call("in", c.x.Form(), fdcore.Set{{Lo: c.lo, Hi: c.hi}}.Form())
	switch {
	case holds:
		return fdcore.Int(1)
	case c.outside != nil:
		return c.outside.Describe(s)
	case c.out:
		return fdcore.Call(`#\`, within)
	}
	return within
}
