package searchprims

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"gprolog/fdcore"
)

// sharedTree is a Job's Strategy, as a part.
type sharedTree struct {
	parts   Seq
	workers int
}

// sharer searches a tree alone for the head start, and then takes the answers of a crew.
type sharer struct {
	sharedTree
	tree      *tree
	improving bool
	crew      *crew // nil while it searches alone
}

// crew is the workers of one entry of a sharer.
type crew struct {
	Exchange
	err     error // set before batches is closed
	remote  bool
	ticker  *time.Ticker
	answers []Answer // of the batch in hand
}

func (s sharedTree) compile(p *plan) cursor { return &sharer{sharedTree: s, tree: newTree(p, s.parts)} }

// markImproving tells a sharer that its answers go straight to a branch and
// bound, so that its workers need not wait to hear that they were accepted.
func markImproving(c cursor) {
	switch c := c.(type) {
	case *sharer:
		c.improving = true
	case *limiter:
		markImproving(c.cursor)
	case sequence:
		if len(c) > 0 {
			markImproving(c[len(c)-1])
		}
	}
}

func (c *sharer) more() bool { return c.crew != nil || c.tree.more() }

func (c *sharer) next(r *run, first bool) bool {
	if first {
		c.enter(r)
	}
	if c.crew == nil {
		outer := r.recording
		r.recording = outer || c.tree.braking
		found := c.tree.next(r, first)
		if r.recording = outer; !c.tree.paused {
			return found
		}
		c.launch(r)
	}
	for c.crew.await(r) {
		answer := &c.crew.answers[0]
		c.crew.answers = c.crew.answers[1:]
		if r.restore(&c.tree.start); c.adopt(r, answer) {
			return true
		}
	}
	r.dismiss(slices.Index(r.crews, c.crew))
	return false
}

func (c *sharer) enter(r *run) {
	r.dismiss(slices.Index(r.crews, c.crew))
	c.crew = nil
	c.tree.enter(r, nil)
	switch {
	case r.watch != nil:
	case r.forked:
		r.decline(isForked)
	case r.goalsMayWait():
		r.decline(hasGoals)
	case r.unshareable():
		r.decline(isUnshareable)
	case r.restart != nil:
		r.decline(isRestarted)
	case r.allowance != nil:
		r.decline(isRationed)
	case r.bound != nil && r.bound.outer != nil:
		r.decline(hasManyBounds)
	default:
		c.tree.pauseAt(r.stats.Nodes + min(r.options.HeadStart, endless))
	}
}

func (r *run) unshareable() bool {
	w, ok := r.options.Waker.(interface{ Unshareable() bool })
	return ok && w.Unshareable()
}

// launch hands what the paused tree has left to a new crew.
func (c *sharer) launch(r *run) {
	rest := c.tree.rest(r)
	r.restore(&c.tree.start)
	job := Job{Strategy: c.parts, Seed: r.rand().Uint64(), MaxLeaves: r.options.MaxLeaves}
	w := &crew{}
	w.batches, w.nodes, w.failures = make(chan []Answer, bufferedBatches), r.left(Nodes), r.left(Failures)
	w.most.Store(fdcore.Sup)
	if r.bound != nil {
		job.Bounded, job.Objective, job.Improving = true, r.bound.Objective, c.improving
		w.Tighten(r.bound.most)
	}
	var solve SolveFunc
	if solve, w.remote = r.offerRemote(job); !w.remote {
		solve = (&threads{store: r.cloneUnpolled(), job: job, workers: c.workers}).solve
	}
	var ctx context.Context
	ctx, w.stop = context.WithCancel(cmp.Or(r.options.Context, context.Background()))
	w.ticker, c.crew, r.crews = time.NewTicker(racePollGap), w, append(r.crews, w)
	go func() {
		defer close(w.batches)
		w.err = guarded(func() error { return solve(ctx, rest, &w.Exchange) })
	}()
}

func (r *run) offerRemote(job Job) (solve SolveFunc, accepted bool) {
	if r.options.Remote == nil {
		return nil, false
	}
	solve, refusal := r.options.Remote.Accept(r.cloneUnpolled(), job)
	if refusal != nil {
		r.warn("A parallel search stays on this machine: " + refusal.Error() + ".")
	}
	return solve, refusal == nil
}

// cloneUnpolled leaves out Poll, which belongs to the caller's goroutine.
func (r *run) cloneUnpolled() *fdcore.Store {
	s := r.store.Clone()
	s.Poll = nil
	return s
}

// await reports whether there is an answer in hand, and waits for one if need be.
// At a limit it stops the workers, and still takes what they had delivered.
func (w *crew) await(r *run) bool {
	if r.bound != nil {
		w.Tighten(r.bound.most)
	}
	for open := true; len(w.answers) == 0 && r.err == nil; {
		select {
		case w.answers, open = <-w.batches:
		case <-w.ticker.C:
		}
		w.settle(r)
		switch {
		case !open && (w.err == nil || errors.Is(w.err, context.Canceled) && r.halted()):
			return false
		case !open:
			return r.abort(w.err)
		case r.poll() && r.overBudget():
			w.stop()
		}
	}
	return r.err == nil
}

// overBudget is outOfBudget for limits alone, and notes no cut.
func (r *run) overBudget() bool { return min(r.left(Nodes), r.left(Failures), r.left(Time)) <= 0 }

// adopt moves the store from the start to a worker's leaf, and reports whether that is within the bounds.
func (c *sharer) adopt(r *run, answer *Answer) bool {
	s, ok := r.store, true
	for _, a := range answer.Fixed {
		x := s.VarAt(a.Index)
		if ok = ok && a.Index >= 0 && a.Index < s.NumVars() && s.Fix(x, a.Value); r.recording {
			r.record(move{kind: imposed, literal: literal{x: x, lo: a.Value, hi: a.Value}})
		}
	}
	for _, d := range answer.Decisions {
		ok = ok && d.Var.Index() >= 0 && d.Var.Index() < s.NumVars() && r.enact(move{kind: imposed, literal: d.literal()})
	}
	if ok && !c.crew.remote && s.Solved() {
		s.Vouch()
	}
	if ok = ok && r.enact(move{kind: settled}); !ok && s.Err() != nil {
		return r.abort(s.Err())
	}
	if c.crew.remote && !(ok && c.tree.isFixed(s)) {
		return r.abort(ErrFalseAnswer)
	}
	return ok && (r.bound == nil || r.take(move{kind: settled}))
}

func (t *tree) isFixed(s *fdcore.Store) bool {
	for _, c := range t.labels {
		if slices.ContainsFunc(c.vars, func(x fdcore.Var) bool { return !s.Fixed(x) }) {
			return false
		}
	}
	return true
}

// dismiss stops the crews from an index on, unless that is negative, and waits for their goroutines.
func (r *run) dismiss(from int) {
	for from >= 0 && len(r.crews) > from {
		last := len(r.crews) - 1
		w := r.crews[last]
		r.crews[last], r.crews = nil, r.crews[:last]
		w.stop()
		w.ticker.Stop()
		for open := true; open; {
			_, open = <-w.batches
		}
		w.settle(r)
	}
}
