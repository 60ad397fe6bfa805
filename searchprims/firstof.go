package searchprims

import "cmp"

// FirstOf is a portfolio, tried in order. It goes on to the next strategy when
// one gives up, or has no answer under the constraints of its own steps. A
// later strategy repeats no answer of an earlier one. Where that cannot be
// ensured, because an answer came through a goal, FirstOf gives up instead.
type FirstOf []Strategy

type portfolio struct {
	members []cursor // each begins with nogoods
	nogoods gate
	start   checkpoint
	at      int
	finished
	turn
	earlierCut Measure
}

// turn is how one entry of a part has gone.
type turn struct {
	cut               Measure
	answered, stepped bool
}

func (t *turn) next(r *run, c cursor, first bool) bool {
	if first {
		*t = turn{}
	}
	steps := r.steps
	found := r.advance(c, first, &t.cut)
	t.answered, t.stepped = t.answered || found, t.stepped || r.steps != steps
	return found
}

func (members FirstOf) compile(p *plan) cursor {
	return newPortfolio(p, "FirstOf", compileAll(p, members))
}

func newPortfolio(p *plan, part string, members []cursor) *portfolio {
	p.require(len(members) > 0, part, "is empty")
	c := &portfolio{}
	for _, member := range members {
		c.members = append(c.members, sequence{&c.nogoods, member})
	}
	return c
}

func (c *portfolio) more() bool { return c.members[c.at].more() || c.goesOn() }

func (c *portfolio) goesOn() bool {
	return c.at < len(c.members)-1 && !c.inexact && (c.cut != 0 || c.stepped && !c.answered)
}

func (c *portfolio) next(r *run, first bool) bool {
	if first {
		c.start, c.at, c.nogoods.moves, c.finished, c.earlierCut = r.save(), 0, nil, finished{}, 0
	}
	for ; !c.nextOfMember(r, first); first = true {
		if r.interrupted() {
			return false
		}
		if !c.goesOn() {
			c.conclude(r)
			return false
		}
		c.at, c.earlierCut = c.at+1, cmp.Or(c.cut, c.earlierCut)
		c.handTo(&c.nogoods)
		r.restore(&c.start)
	}
	if !c.more() {
		c.conclude(r)
	}
	return true
}

func (c *portfolio) nextOfMember(r *run, first bool) bool {
	if first {
		r.note(Event{Kind: Member, Number: uint64(c.at + 1), Of: uint64(len(c.members))})
	}
	mayBeFollowed, outer := c.at < len(c.members)-1 && !c.inexact, r.recording
	r.recording = outer || mayBeFollowed
	found := c.turn.next(r, c.members[c.at], first)
	r.recording = outer
	if found && mayBeFollowed {
		c.addAnswer(r, &c.start, false)
		c.inexact = !c.canExclude(r)
	}
	return found
}

// conclude reports the cuts. A member that searched the whole problem makes good the earlier ones.
func (c *portfolio) conclude(r *run) {
	if c.stepped {
		r.passOn(c.earlierCut)
	}
	r.passOn(c.cut)
}
