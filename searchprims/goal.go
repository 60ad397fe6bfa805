package searchprims

import "gprolog/fdcore"

// Alternatives are the ways in which a goal of the caller's can succeed. The
// search uses them last in, first out: it runs each to false or closes it
// before it resumes an older one, or undoes the store past its start.
//
// If they also have a method More() bool, which reports after a state whether
// another may follow, then Search.Outcome is known at the last answer.
type Alternatives interface {
	// Next undoes the store to where the goal began, and leaves it propagated
	// in the goal's next state. After false or an error, Close is not called.
	Next() (bool, error)
	// Close undoes the store to where the goal began.
	Close()
}

// Waker runs the goals that wait on variables.
//
// Copying and Race need clones, on which no goal can run, so a Waker makes
// them search the caller's store instead. A Waker avoids that if it also has a
// method Idle() bool, which reports that no goal at all is waiting. The same
// goes for Parallel, which also stays there while a method Unshareable() bool
// reports real constraints: their state lies outside the domains.
type Waker interface {
	// Wake follows each decision that propagates. It returns nil if no goal is due.
	Wake() Alternatives
}

// Step is a goal as a whole part: its alternatives are its answers. Parts that
// store nodes call it again and count to the same alternative, so it must give
// the same ones each time. A nil result succeeds once.
type Step func(s *fdcore.Store) Alternatives

// Visit is a part that looks at the store and succeeds once, as printing does.
// It must leave the store as it was. Unlike a Step it is never replayed.
type Visit func(s *fdcore.Store) error

// goal is an open Alternatives.
type goal struct {
	Alternatives
	step          Step // nil if it was woken
	taken         int
	path          int
	discrepancies int64
}

func (r *run) open(alternatives Alternatives, step Step) bool {
	if alternatives == nil {
		return false
	}
	r.goals = append(r.goals, goal{alternatives, step, 0, len(r.path), r.discrepancies})
	return true
}

// wake opens the goals that are due, and reports whether there are any.
func (r *run) wake() bool { return r.options.Waker != nil && r.open(r.options.Waker.Wake(), nil) }

func (r *run) openStep(step Step) bool { return r.open(step(r.store), step) }

func (r *run) closeGoals(keep int) {
	for len(r.goals) > keep {
		last := r.goals[len(r.goals)-1]
		r.goals = r.goals[:len(r.goals)-1]
		last.Close()
	}
}

// resume takes the next alternative of the goal at the given level.
func (r *run) resume(level int) bool {
	r.closeGoals(level + 1)
	g := r.goals[level]
	r.shortenPath(g.path)
	r.discrepancies = g.discrepancies
	// A woken goal's first alternative belongs to the node that woke it.
	if (g.taken > 0 || g.step != nil) && !r.admit() {
		return false
	}
	found := r.skipTo(g.taken + 1)
	if r.watch != nil {
		r.noteAlternative(&g, found)
	}
	if !found {
		if g.taken == 0 && r.err == nil {
			r.countFailure()
		}
		return false
	}
	m := move{kind: woke, taken: g.taken + 1, step: g.step}
	if g.step != nil {
		m.kind = stepped
	}
	r.record(m)
	return true
}

// skipTo runs the newest goal up to its n-th alternative.
func (r *run) skipTo(n int) bool {
	last := len(r.goals) - 1
	for g := &r.goals[last]; g.taken < n; g.taken++ {
		if ok, err := g.Next(); !ok || err != nil {
			r.goals = r.goals[:last]
			return r.abort(err)
		}
	}
	return true
}

// mayGoOn reports whether the newest goal may have another alternative.
func (r *run) mayGoOn() bool {
	g, ok := r.goals[len(r.goals)-1].Alternatives.(interface{ More() bool })
	return !ok || g.More()
}

// goalCursor gives the alternatives of a goal, or one answer if there is none.
type goalCursor struct {
	level          int
	isOpen, goesOn bool
}

func (c *goalCursor) begin(r *run, isOpen bool) bool {
	c.level, c.isOpen, c.goesOn = len(r.goals)-1, isOpen, isOpen
	return !isOpen || c.again(r)
}

func (c *goalCursor) again(r *run) bool {
	found := c.goesOn && r.resume(c.level)
	c.goesOn = found && r.mayGoOn()
	return found
}

func (c *goalCursor) more() bool { return c.goesOn }

type stepCursor struct {
	goalCursor
	step Step
}

func (step Step) compile(p *plan) cursor {
	p.callback(step != nil, "Step")
	return &stepCursor{step: step}
}

func (c *stepCursor) next(r *run, first bool) bool {
	if !first {
		return c.again(r)
	}
	r.steps++
	return c.begin(r, r.openStep(c.step))
}

// gate makes its moves as one node.
type gate struct {
	goalCursor
	moves []move
}

func (c *gate) next(r *run, first bool) bool {
	if !first {
		return c.again(r)
	}
	if len(c.moves) == 0 {
		return c.begin(r, false)
	}
	e := Event{Kind: Constrained, Number: uint64(len(c.moves))}
	if c.moves[0].kind == excluded {
		e.Kind = Excluded
	}
	return r.admit() && r.noteNode(e, c.pass(r)) && c.begin(r, r.wake())
}

func (c *gate) pass(r *run) bool {
	for _, m := range c.moves {
		if !r.enact(m) {
			return r.fail()
		}
	}
	return r.take(move{kind: settled})
}

func (visit Visit) compile(p *plan) cursor {
	p.callback(visit != nil, "Visit")
	return effectCursor(func(r *run) { r.abort(visit(r.store)) })
}
