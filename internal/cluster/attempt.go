package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"gprolog/fdcore"
	sp "gprolog/searchprims"
)

const (
	// How often a thread reads its job's key: for a new bound, or only to see that the job is alive.
	boundGap = 20 * time.Millisecond
	leaseGap = 250 * time.Millisecond
	// A search pauses when its answers take about enoughBytes. One that cannot pause fails at mostBytes.
	enoughBytes = 256 << 10
	mostBytes   = largestObject / 4
	// recordBytes is allowed for each answer and each of its decisions.
	recordBytes = 32
)

// attempt is one delivery of a task to one thread, and the Supervisor of its search.
type attempt struct {
	*worker
	msg jetstream.Msg
	id  jobID
	ctx context.Context

	most   atomic.Int64
	hold   time.Duration
	until  time.Time
	result result
	packed []byte // what the answers are slices of
	size   int
}

// unreachedError is trouble with the broker, which another delivery may not have.
type unreachedError struct{ error }

// run returns nil once a result is stored, be it a failure.
func (a *attempt) run(ctx context.Context) error {
	a.most.Store(fdcore.Sup)
	if err := a.persist(ctx, func() error { return a.readBound(ctx) }); err != nil {
		return err
	}
	ctx, stop := context.WithCancelCause(ctx)
	var watching sync.WaitGroup
	defer watching.Wait()
	defer stop(nil)
	watching.Go(func() { stop(a.watch(ctx)) })

	a.ctx = ctx
	switch err := guarded(a.solve); {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.As(err, new(unreachedError)):
		return err
	case err != nil:
		a.log.Printf("a subproblem failed: %v", err)
		a.result = result{Failure: failureOf(err)}
	}
	body, err := a.Marshal(a.result)
	if err != nil {
		return err
	}
	return a.persist(ctx, func() error {
		return a.send(ctx, a.id, a.id.resultSubject(), a.format, a.msg.Headers().Get(taskHeader), body)
	})
}

func (a *attempt) readBound(ctx context.Context) error {
	most, err := a.bound(ctx, a.id)
	if err == nil {
		a.most.Store(min(most, a.most.Load()))
	}
	return err
}

// watch keeps the task from being delivered again, and follows the bound until the job is gone.
func (a *attempt) watch(ctx context.Context) error {
	for touched, gap := time.Now(), boundGap; pause(ctx, min(gap, a.touches)); {
		if time.Since(touched) >= a.touches && a.msg.InProgress() == nil {
			touched = time.Now()
		}
		if err := a.readBound(ctx); errors.Is(err, errJobGone) {
			return err
		}
		if a.Bound() == fdcore.Sup {
			gap = min(2*gap, leaseGap)
		} else {
			gap = boundGap
		}
	}
	return nil
}

func (a *attempt) download(get func() ([]byte, error)) (data []byte, err error) {
	err = a.persist(a.ctx, func() (err error) {
		data, err = get()
		return err
	})
	if err != nil && !errors.Is(err, errTooLarge) {
		return nil, unreachedError{err}
	}
	return data, err
}

func (a *attempt) solve() error {
	if format := a.msg.Headers().Get(formatHeader); format != a.format {
		return mismatch(format, a.format)
	}
	if delivery, err := a.msg.Metadata(); err == nil && delivery.NumDelivered > mostDeliveries {
		return fmt.Errorf("it was delivered %d times and never finished, so it may be what ends the workers", mostDeliveries)
	}
	m := a.models.get(a.id)
	err := m.post(a.protocol, func() ([]byte, error) {
		return a.download(func() ([]byte, error) { return a.getObject(a.ctx, a.id, modelObject) })
	}, a.ctx.Err)
	// Posted on the narrowed domains, a constraint may be stronger than it was, and refute the whole.
	if err != nil || !m.consistent {
		return err
	}
	body, err := a.download(func() ([]byte, error) { return a.body(a.ctx, a.id, a.msg) })
	if err != nil {
		return err
	}
	var t task
	if err := a.Unmarshal(body, m.store, &t); err != nil {
		return err
	}
	solver, err := m.borrow()
	if err != nil {
		return err
	}
	a.hold, a.until = t.Hold, time.Now().Add(min(t.Slice, longestSlice))
	if a.result.Rest, err = solver.Solve(t.Subproblem, a); err == nil {
		m.giveBack(solver)
	}
	return err
}

func (a *attempt) Bound() int64 { return a.most.Load() }

func (a *attempt) Answer(answer sp.Answer, _ int64) error {
	if len(a.result.Answers) == 0 {
		if soon := time.Now().Add(a.hold); soon.Before(a.until) {
			a.until = soon
		}
	}
	from := len(a.packed)
	a.packed = appendAssignments(a.packed, answer.Fixed)
	a.result.Answers = append(a.result.Answers, packedAnswer{a.packed[from:], slices.Clone(answer.Decisions)})
	if a.size += len(a.packed) - from + recordBytes*(1+len(answer.Decisions)); a.size > mostBytes {
		return errors.New("a part that cannot be paused gave too many answers to hold")
	}
	return nil
}

func (a *attempt) Progress(work sp.Work) (pause bool, err error) {
	a.result.Work.Add(work)
	return a.size >= enoughBytes || time.Until(a.until) <= 0, a.ctx.Err()
}
