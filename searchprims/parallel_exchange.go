package searchprims

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"gprolog/fdcore"
)

// Remote solves the jobs of Parallel parts somewhere else than on local goroutines.
type Remote interface {
	// Accept is given a clone of the store, to keep. If it refuses the job, local
	// workers do it, and the reason is a warning. It should not block.
	Accept(s *fdcore.Store, job Job) (solve SolveFunc, refusal error)
}

// SolveFunc runs on a goroutine of its own. It delivers each answer of a
// subproblem once, and returns nil only if it has left none out. When ctx ends
// it returns soon, and it leaves no goroutine behind.
type SolveFunc func(ctx context.Context, whole Subproblem, to *Exchange) error

// bufferedBatches is how many deliveries may wait for the caller of a search.
const bufferedBatches = 8

// Exchange joins the workers of one job to the search that they serve. Any goroutine may use it.
type Exchange struct {
	batches chan []Answer
	spent   chan []Answer // batches that workers may fill again
	most    atomic.Int64
	stop    context.CancelFunc

	mu   sync.Mutex
	work Work // not yet counted into the search
	// What is left of the limits around the Parallel.
	nodes, failures int64
}

// Bound returns the most that an answer may cost.
func (e *Exchange) Bound() int64 { return e.most.Load() }

// Tighten lowers the bound. A worker may do so only for an answer that will be delivered.
func (e *Exchange) Tighten(most int64) {
	for old := e.most.Load(); most < old && !e.most.CompareAndSwap(old, most); {
		old = e.most.Load()
	}
}

// Spare returns an empty batch: if it can, one that was delivered and is done with, whose slices may be used again.
func (e *Exchange) Spare() []Answer {
	select {
	case batch := <-e.spent:
		return batch[:0]
	default:
		return nil
	}
}

// Deliver hands answers over. It waits while the buffer is full.
func (e *Exchange) Deliver(ctx context.Context, answers []Answer) error {
	select {
	case e.batches <- answers:
	default: // only now may the end of ctx lose them
		select {
		case e.batches <- answers:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	// With a worker on every core, the caller would wait for one to be preempted.
	runtime.Gosched()
	return nil
}

// Count adds to the statistics of the search, and ends the job's context at a limit.
func (e *Exchange) Count(work Work) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.work.Add(work)
	e.nodes, e.failures = e.nodes-int64(work.Nodes), e.failures-int64(work.Failures)
	if e.nodes <= 0 || e.failures <= 0 {
		e.stop()
	}
}

// settle moves the work that was counted into a run.
func (e *Exchange) settle(r *run) {
	e.mu.Lock()
	work := e.work
	e.work = Work{}
	e.mu.Unlock()
	r.stats.Nodes += work.Nodes
	r.stats.Failures += work.Failures
	r.stats.OpenLeaves += work.OpenLeaves
	r.store.Stats.Nodes += work.Nodes
	r.store.Stats.Failures += work.Failures
	r.store.Stats.Propagations += work.Propagations
	if work.Cut != 0 {
		r.giveUp(work.Cut)
	}
}

// left returns how much of a measure the limits in force still allow.
func (r *run) left(measure Measure) int64 {
	left := int64(endless)
	for l := r.limit; l != nil; l = l.outer {
		if l.measure == measure {
			left = min(left, l.until-r.reading(measure))
		}
	}
	return left
}
