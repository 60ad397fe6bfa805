package searchprims

import (
	"math"

	"gprolog/fdcore"
)

// OrderTasks lists the tasks of each resource, which the model must keep from
// overlapping. It finds two that would overlap if they started as early as they
// can, and puts first one and then the other in front. Its leaves have no such
// pair, and leave the starts to a later part. The tightest pair comes first, and
// its roomier order. To other parts its branches are the alternatives of a goal.
type OrderTasks [][]Task

type taskOrderer struct {
	resources OrderTasks
	// Even levels propagate and hold the goals that woke. Odd ones hold a pair.
	levels []goalCursor
	spans  []span
}

// span is where a task may lie.
type span struct {
	*Task
	earliest, earliestEnd, latest int64
}

func (resources OrderTasks) compile(p *plan) cursor {
	p.callbacks = true // a goal cannot move to a clone
	return &taskOrderer{resources: resources}
}

func (c *taskOrderer) more() bool {
	for i := range c.levels {
		if c.levels[i].more() {
			return true
		}
	}
	return false
}

func (c *taskOrderer) next(r *run, first bool) bool {
	if first {
		c.levels = c.levels[:0]
	} else if !c.backtrack(r) {
		return false
	}
	for {
		var level goalCursor
		var ok bool
		if len(c.levels)%2 == 0 {
			ok = r.noteSettled(r.take(move{kind: settled})) && level.begin(r, r.wake())
		} else if a, b := c.tightestPair(r); a != nil {
			ok = level.begin(r, r.openStep(eitherOrder(*a, *b)))
		} else {
			return r.err == nil
		}
		if ok {
			c.levels = append(c.levels, level)
		} else if !c.backtrack(r) {
			return false
		}
	}
}

func (c *taskOrderer) backtrack(r *run) bool {
	for ; len(c.levels) > 0 && r.err == nil; c.levels = c.levels[:len(c.levels)-1] {
		if c.levels[len(c.levels)-1].again(r) {
			return true
		}
	}
	return false
}

// tightestPair returns the pair in the order to try first, or nil if there is none or on an error.
func (c *taskOrderer) tightestPair(r *run) (first, second *Task) {
	s, least := r.store, math.Inf(1)
	for _, tasks := range c.resources {
		c.spans = c.spans[:0]
		for i, task := range tasks {
			if !s.Bounded(task.Start) {
				r.abort(&UnboundedError{task.Start})
				return nil, nil
			}
			// Both orders may hold of tasks that take no time.
			if duration := s.Min(task.Duration); duration > 0 {
				earliest, latest := s.Bounds(task.Start)
				c.spans = append(c.spans, span{&tasks[i], earliest, earliest + duration, latest})
			}
		}
		for i, a := range c.spans {
			for _, b := range c.spans[:i] {
				if a.earliestEnd <= b.earliest || b.earliestEnd <= a.earliest {
					continue
				}
				ahead, behind := a.roomBefore(b), b.roomBefore(a)
				if room := ahead * behind; room < least {
					if least, first, second = room, a.Task, b.Task; ahead < behind {
						first, second = second, first
					}
				}
			}
		}
	}
	return first, second
}

// roomBefore counts the starts that are left to later if it follows t.
func (t span) roomBefore(later span) float64 {
	return max(float64(later.latest)-float64(t.earliestEnd)+1, 0)
}

func eitherOrder(a, b Task) Step {
	return func(s *fdcore.Store) Alternatives {
		return &orders{store: s, mark: s.Mark(), tasks: [2]Task{a, b}}
	}
}

// orders leaves propagation to the next level, which imposes the bounds first.
type orders struct {
	store *fdcore.Store
	mark  fdcore.Mark
	tasks [2]Task
	tried int
}

func (o *orders) Next() (bool, error) {
	for o.Close(); o.More(); o.Close() {
		o.tried++
		if o.tasks[o.tried-1].precedes(o.tasks[2-o.tried])(o.store) {
			return true, nil
		}
		if err := o.store.Err(); err != nil {
			return false, err
		}
	}
	return false, nil
}

func (o *orders) More() bool { return o.tried < len(o.tasks) }
func (o *orders) Close()     { o.store.Undo(o.mark) }
