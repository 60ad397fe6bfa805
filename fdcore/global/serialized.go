package global

// Of any two tasks, one ends no later than the other starts.

import (
	"errors"
	"slices"

	"gprolog/fdcore"
)

// Serialized posts that no two tasks overlap. Durations must not be negative; a
// task of duration 0 cannot be strictly inside another. It narrows the bounds of
// starts by overload checking, detectable precedences, not-first, not-last and
// edge finding.
func Serialized(s *fdcore.Store, starts []fdcore.Var, durations []int64) bool {
	if len(starts) != len(durations) {
		return s.Abort(errors.New("serialized: each task needs one start and one duration"))
	}
	lengths := make([]fdcore.Var, len(durations))
	for i, d := range durations {
		if d < 0 {
			return s.Abort(errors.New("serialized: a duration is negative"))
		}
		lengths[i] = fdcore.Const(d)
	}
	postUnary(s, slices.Clone(starts), lengths)
	return true
}

// postUnary keeps its slices. It reasons on the least value of each duration.
func postUnary(s *fdcore.Store, starts, durations []fdcore.Var) {
	if n := len(starts); n > 1 {
		id := s.AddOrderer(newUnary(starts, durations, s.NewCells(1, int64(n))), fdcore.CostHigh)
		s.Subscribe(id, fdcore.OnBounds, starts...)
		s.Subscribe(id, fdcore.OnMin, durations...)
	}
}

// The rules add durations to times without checking for overflow. That is safe
// with horizon in place of a missing bound and durations that total less than
// longestTotal, and a bound that comes from horizon is still beyond ±Limit.
const (
	horizon      = fdcore.Limit + fdcore.Limit/2
	longestTotal = fdcore.Limit / 4
)

type unary struct {
	starts, durations []fdcore.Var
	longest           int64 // the rules see a longer task as this long
	// open counts the tasks at the front of each of forward's orders. The others
	// can no longer meet any task.
	open fdcore.Cell

	forward, backward timeline
}

func newUnary(starts, durations []fdcore.Var, open fdcore.Cell) *unary {
	n := len(starts)
	return &unary{starts, durations, longestTotal/int64(n) - 1, open, newTimeline(n), newTimeline(n)}
}

func (p *unary) Propagate(s *fdcore.Store) fdcore.Status {
	f, b := &p.forward, &p.backward
	f.resize(int(s.Cell(p.open)))
	shortened := p.load(s)
	f.sort()
	if shortened {
		if !p.orderPairs(s) {
			return fdcore.Failed
		}
	} else if f.dropIsolated() {
		if len(f.byEst) == 0 {
			return fdcore.Entailed
		}
		s.SetCell(p.open, int64(len(f.byEst)))
	}
	b.mirror(f)
	f.placeLeaves()
	b.placeLeaves()
	f.orderTasks()
	b.orderTasks()
	// Edge finding waits until the cheaper rules have nothing more to say.
	if len(f.later)+len(f.sooner)+len(b.later)+len(b.sooner) == 0 && (!f.findEdges() || !b.findEdges()) {
		return fdcore.Failed
	}
	return fdcore.Recheck.If(p.delay(s, f.later, 1) && p.delay(s, b.sooner, -1) && p.hasten(s, f.sooner, 1) && p.hasten(s, b.later, -1))
}

// delay applies new earliest starts from the timeline that runs in the given direction.
func (p *unary) delay(s *fdcore.Store, times []entry, direction int64) bool {
	for _, e := range times {
		if !s.SetMin(p.starts[e.item], direction*e.key) {
			return false
		}
	}
	return true
}

// hasten applies new latest completions.
func (p *unary) hasten(s *fdcore.Store, times []entry, direction int64) bool {
	for _, e := range times {
		if !s.SetMax(p.starts[e.item], direction*e.key-p.forward.tasks[e.item].length) {
			return false
		}
	}
	return true
}

// load reads the open tasks, and reports whether it had to shorten any.
func (p *unary) load(s *fdcore.Store) (shortened bool) {
	for _, e := range p.forward.byEst {
		lo, hi := s.Bounds(p.starts[e.item])
		length := s.Min(p.durations[e.item])
		if length > p.longest {
			length, shortened = p.longest, true
		}
		t := &p.forward.tasks[e.item]
		t.est, t.lct, t.length = max(lo, -horizon), min(hi, horizon)+length, length
	}
	return shortened
}

// precedences yields the pairs of tasks in which the second cannot come first.
func (p *unary) precedences(s *fdcore.Store, yield func(first, second fdcore.Var, length int64)) {
	for i, second := range p.starts {
		end := plus(s.Min(second), s.Min(p.durations[i]))
		for j, first := range p.starts {
			if i != j && end > s.Max(first) {
				yield(first, second, s.Min(p.durations[j]))
			}
		}
	}
}

// orderPairs is exact for tasks of any length.
func (p *unary) orderPairs(s *fdcore.Store) bool {
	ok := true
	p.precedences(s, func(first, second fdcore.Var, length int64) {
		ok = ok && keepBefore(s, first, fdcore.Const(length), second)
	})
	return ok
}

// keepBefore enforces start + length ≤ next on bounds.
func keepBefore(s *fdcore.Store, start, length, next fdcore.Var) bool {
	if start.Index() == next.Index() {
		return s.SetMax(length, plus(next.Offset(), -start.Offset()))
	}
	return s.SetMin(next, plus(s.Min(start), s.Min(length))) &&
		s.SetMax(start, plus(s.Max(next), -s.Min(length))) &&
		s.SetMax(length, plus(s.Max(next), -s.Min(start)))
}

func (p *unary) Orders(s *fdcore.Store, state func(x, y fdcore.Var, slack int64)) {
	p.precedences(s, func(first, second fdcore.Var, length int64) { state(first, second, -length) })
}

func (p *unary) Describe(s *fdcore.Store) fdcore.Form {
	return fdcore.Call("serialized", varList(p.starts), fdcore.List(p.durations, func(d fdcore.Var) fdcore.Form {
		return fdcore.Int(s.Min(d))
	}))
}

func (p *unary) Clone() fdcore.Propagator {
	clone := newUnary(p.starts, p.durations, p.open)
	p.forward.copyOrders(&clone.forward)
	return clone
}
