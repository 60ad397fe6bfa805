package core

import "slices"

// Free returns the locals that e uses and does not bind, in the order of their first use.
func Free(e *Expr) []*Local {
	w := freeWalk{hidden: map[*Local]int{}}
	w.visit(e)
	return w.found
}

// Captured returns the locals that criteria take from around their search.
func Captured(criteria []*Criterion) []*Local { return Free(&Expr{Op: Search, Criteria: criteria}) }

type freeWalk struct {
	hidden map[*Local]int // bound here, or found already
	found  []*Local
}

func (w *freeWalk) visit(e *Expr) {
	if e.Op == Ref && w.hidden[e.Local] == 0 {
		w.hidden[e.Local]++
		w.found = append(w.found, e.Local)
	}
	for i, arg := range e.Args {
		if i == 1 && e.Local != nil {
			w.under(arg, e.Local, e.Accumulator)
		} else {
			w.visit(arg)
		}
	}
	if e.Op == Search {
		for _, c := range e.Criteria {
			w.under(c.Score, c.Params...)
		}
	}
}

func (w *freeWalk) under(e *Expr, bound ...*Local) {
	for _, local := range bound {
		w.hidden[local]++
	}
	w.visit(e)
	for _, local := range bound {
		w.hidden[local]--
	}
}

// Finder looks for a kind of expression, through calls too. It remembers its answers.
type Finder struct {
	wanted  func(*Expr) bool
	answers map[*Expr]bool
}

// NewFinder returns a finder of the expressions that satisfy wanted.
func NewFinder(wanted func(*Expr) bool) *Finder { return &Finder{wanted, map[*Expr]bool{}} }

// In reports whether evaluating e may reach a wanted expression.
func (f *Finder) In(e *Expr) bool {
	if len(e.Args) == 0 && e.Op != Call {
		return f.wanted(e)
	}
	found, ok := f.answers[e]
	if !ok {
		// The definition that a fold turns into calls itself.
		f.answers[e] = false
		found = f.wanted(e) || slices.ContainsFunc(e.parts(), f.In) || e.Op == Call && f.In(e.Def.Body)
		f.answers[e] = found
	}
	return found
}

// replace puts value in place of each use of a local.
func replace(e *Expr, local *Local, value *Expr) {
	if e.Op == Ref && e.Local == local {
		*e = *value
		return
	}
	for _, part := range e.parts() {
		replace(part, local, value)
	}
}

// Ranks reports whether e is a call to which one of the criteria gives a score in a layer.
func Ranks(criteria []*Criterion, layer Op, e *Expr) bool {
	if e.Op == Scored {
		return e.Criteria[0].Layer == layer && slices.Contains(criteria, e.Criteria[0])
	}
	return (e.Op == Call || e.Op == Matched) &&
		slices.ContainsFunc(criteria, func(c *Criterion) bool { return c.Layer == layer && c.Target == e.Def })
}
