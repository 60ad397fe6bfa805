package searchprims

import (
	"cmp"
	"math"
	"slices"

	"gprolog/fdcore"
)

// Relax keeps a part of the latest answer of the enclosing Iterate, and leaves
// the rest to be searched. Until there is an answer it does nothing.
type Relax struct {
	Neighbourhood Keeper
	// Keep is the share to keep, from 0 to 1.
	Keep float64
	// Adaptive keeps less after a round that exhausted its neighbourhood, and
	// more after one that hit a limit. It may come to keep nothing, and so to a proof.
	Adaptive bool
}

// Keeper is a kind of neighbourhood.
type Keeper interface {
	// keep appends the moves that keep a share of an answer.
	keep(r *run, answer *incumbent, share float64, moves []move) []move
}

// RandomVars keeps the values of a random subset of its variables.
type RandomVars []fdcore.Var

// Segment frees a random stretch of its variables, which may wrap around, and keeps the rest.
type Segment []fdcore.Var

// TaskOrder lists the tasks of each resource that runs one task at a time. It
// keeps the order of tasks, but not their times. Each round frees either
// random tasks, or those of a random stretch of time.
type TaskOrder [][]Task

// Task is something that occupies a resource.
type Task struct{ Start, Duration fdcore.Var }

type relaxer struct {
	gate
	Relax
}

func (x Relax) compile(p *plan) cursor {
	p.require(x.Neighbourhood != nil, "Relax", "has no neighbourhood")
	p.require(x.Keep >= 0 && x.Keep <= 1, "Relax", "must keep a share from 0 to 1")
	return &relaxer{Relax: x}
}

func (c *relaxer) next(r *run, first bool) bool {
	if r.loop == nil {
		return r.abort(&StrategyError{"Relax", "is outside any Iterate"})
	}
	if first {
		c.moves = c.moves[:0]
		share := c.Keep
		if c.Adaptive {
			share = min(max(share+r.loop.shift, 0), 1)
		}
		if r.loop.latest.known() {
			c.moves = c.Neighbourhood.keep(r, &r.loop.latest, share, c.moves)
		}
		if len(c.moves) > 0 {
			r.giveUp(Neighbourhood)
		}
	}
	return c.gate.next(r, first)
}

// sample returns a share of the numbers below n: random ones, or else
// consecutive ones that may wrap around.
func (r *run) sample(n int, share float64, consecutive bool) []int {
	count := int(math.Round(share * float64(n)))
	if count == 0 || !consecutive {
		return r.rand().Perm(n)[:count]
	}
	numbers, from := make([]int, count), r.rand().IntN(n)
	for i := range numbers {
		numbers[i] = (from + i) % n
	}
	return numbers
}

func (vars RandomVars) keep(r *run, answer *incumbent, share float64, moves []move) []move {
	return keepValues(answer, vars, r.sample(len(vars), share, false), moves)
}

func (vars Segment) keep(r *run, answer *incumbent, share float64, moves []move) []move {
	return keepValues(answer, vars, r.sample(len(vars), share, true), moves)
}

func keepValues(answer *incumbent, vars []fdcore.Var, kept []int, moves []move) []move {
	for _, i := range kept {
		lo, hi := answer.of(vars[i])
		moves = append(moves, move{kind: imposed, literal: literal{x: vars[i], lo: lo, hi: hi}})
	}
	return moves
}

func (resources TaskOrder) keep(r *run, answer *incumbent, share float64, moves []move) []move {
	type placed struct {
		Task
		resource        int
		start, duration int64
	}
	var all []placed
	for resource, tasks := range resources {
		for _, task := range tasks {
			start, _ := answer.of(task.Start)
			duration, _ := answer.of(task.Duration)
			all = append(all, placed{task, resource, start, duration})
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.duration, b.duration))
	})
	kept := r.sample(len(all), share, r.rand().IntN(2) == 0)
	slices.Sort(kept)
	previous := make([]*Task, len(resources))
	for _, i := range kept {
		task := &all[i]
		if before := previous[task.resource]; before != nil {
			moves = append(moves, move{kind: posted, action: before.precedes(task.Task)})
		}
		previous[task.resource] = &task.Task
	}
	return moves
}

func (t Task) precedes(later Task) func(*fdcore.Store) bool {
	return func(s *fdcore.Store) bool {
		terms := []fdcore.Term{{Coef: 1, Var: t.Start}, {Coef: 1, Var: t.Duration}, {Coef: -1, Var: later.Start}}
		return s.Linear(terms, fdcore.Le, 0)
	}
}
