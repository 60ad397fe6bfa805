package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"gprolog/bridge"
	"gprolog/fdcore"
	"gprolog/prologlib"
	sp "gprolog/searchprims"
)

const (
	projectedWorkers = 64
	// A job is first cut into piecesPerWorker for each of them. A subproblem that
	// outlasts longestTurn is paused, and its rest cut into piecesOfRest.
	piecesPerWorker = 30
	longestTurn     = 10 * time.Millisecond
	piecesOfRest    = 8
)

// project times every subproblem of some works on one core, and schedules those times on more.
func project(out io.Writer, works []string) error {
	table := fmt.Sprintf("\n## A projection to %d workers\n\n", projectedWorkers) +
		"| Work | Subproblems | Their sum | Longest | First cut | Caller | Projected time | Projected speed-up |\n" +
		"| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n"
	for _, work := range works {
		w, err := timeSubproblems(model("table3.pl"), table3Goal(work))
		if err != nil {
			return fmt.Errorf("%s: %w", work, err)
		}
		var sum, longest time.Duration
		for _, t := range w.turns {
			sum, longest = sum+t.took, max(longest, t.took)
		}
		// The caller takes the answers while the workers search.
		projected := w.cutting + max(makespan(w.turns, projectedWorkers), w.caller)
		table += fmt.Sprintf("| %s | %d | %.3f s | %.3f s | %.3f s | %.3f s | %.3f s | %.1f |\n", work, len(w.turns), sum.Seconds(),
			longest.Seconds(), w.cutting.Seconds(), w.caller.Seconds(), projected.Seconds(), sum.Seconds()/projected.Seconds())
	}
	_, err := fmt.Fprint(out, table)
	return err
}

// turn is the solving of one subproblem. It can start once its parent, unless that is -1, has ended.
type turn struct {
	took   time.Duration
	parent int
}

// makespan gives each free worker the first turn that can start. Parents come before their children.
func makespan(turns []turn, workers int) time.Duration {
	const waiting = -1
	free, ends := make([]time.Duration, workers), slices.Repeat([]time.Duration{waiting}, len(turns))
	for range turns {
		worker := slices.Index(free, slices.Min(free))
		next, start := -1, time.Duration(0)
		for i, t := range turns {
			ready := free[worker]
			if ends[i] != waiting || t.parent >= 0 && ends[t.parent] == waiting {
				continue
			}
			if t.parent >= 0 {
				ready = max(ready, ends[t.parent])
			}
			if next < 0 || ready < start {
				next, start = i, ready
			}
		}
		ends[next] = start + turns[next].took
		free[worker] = ends[next]
	}
	return slices.Max(free)
}

// stopwatch is a Remote that solves the subproblems one by one, in the order of
// the tree. It holds the answers back, so that the caller's time is apart from its own.
type stopwatch struct {
	turns           []turn
	cutting, caller time.Duration

	*sp.Exchange
	answers []sp.Answer
	began   time.Time // of the present turn
}

func timeSubproblems(file, goal string) (*stopwatch, error) {
	w, p := &stopwatch{}, prologlib.New(nil, io.Discard)
	bridge.Install(p)
	bridge.Parallelise(p, sp.Resources{Remote: w})
	if err := p.QuerySolution("consult(?)", prologlib.Atom(file)).Err(); err != nil {
		return nil, err
	}
	began := time.Now()
	err := p.QuerySolution(goal).Err()
	w.caller = time.Since(began) - w.cutting
	for _, t := range w.turns {
		w.caller -= t.took
	}
	return w, err
}

func (w *stopwatch) Accept(s *fdcore.Store, job sp.Job) (sp.SolveFunc, error) {
	return func(ctx context.Context, whole sp.Subproblem, to *sp.Exchange) error {
		w.Exchange, w.answers, w.began = to, nil, time.Now()
		solver, err := sp.NewSolver(s, job)
		if err != nil {
			return err
		}
		subs, err := solver.Split(whole, projectedWorkers*piecesPerWorker, to.Bound())
		if w.cutting += time.Since(w.began); err != nil {
			return err
		}
		if err := w.solveAll(solver, subs, -1); err != nil {
			return err
		}
		return to.Deliver(ctx, w.answers)
	}, nil
}

func (w *stopwatch) solveAll(solver *sp.Solver, subs []sp.Subproblem, parent int) error {
	for _, sub := range subs {
		w.began = time.Now()
		rest, err := solver.Solve(sub, w)
		var pieces []sp.Subproblem
		for i := 0; i < len(rest) && err == nil; i++ {
			var more []sp.Subproblem
			more, err = solver.Split(rest[i], piecesOfRest/len(rest), w.Bound())
			pieces = append(pieces, more...)
		}
		if w.turns = append(w.turns, turn{time.Since(w.began), parent}); err == nil {
			err = w.solveAll(solver, pieces, len(w.turns)-1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *stopwatch) Answer(answer sp.Answer, bound int64) error {
	w.Tighten(bound)
	w.answers = append(w.answers, sp.Answer{Fixed: slices.Clone(answer.Fixed), Decisions: slices.Clone(answer.Decisions)})
	return nil
}

func (w *stopwatch) Progress(work sp.Work) (bool, error) {
	w.Count(work)
	return time.Since(w.began) > longestTurn, nil
}
