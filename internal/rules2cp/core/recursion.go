package core

import (
	"slices"
	"strings"

	"gprolog/internal/rules2cp/syntax"
)

// checkRecursion visits each definition after those that it calls. On the way it finds which are
// formulas, and moves a formula that a let names, and that is used once, to where it is used: a
// search can then branch on it.
func (r *resolver) checkRecursion() {
	var open []*Definition
	done := map[*Definition]bool{}
	indexicals := NewFinder(func(e *Expr) bool { return e.Op == Indexical })
	movable := func(e *Expr) bool { return e.Op == Search || e.Op == Optimise || !indexicals.In(e) }
	var visit func(e *Expr)
	define := func(at syntax.Pos, d *Definition) {
		if done[d] {
			return
		}
		if i := slices.Index(open, d); i >= 0 {
			r.recursion(at, open[i:])
			return
		}
		open = append(open, d)
		visit(d.Body)
		open, done[d], d.isFormula = open[:len(open)-1], true, IsFormula(d.Body)
	}
	visit = func(e *Expr) {
		for _, part := range e.Parts() {
			visit(part)
		}
		switch {
		case e.Op == Call:
			define(e.Pos, e.Def)
		case e.Op == Let && e.Local.uses == 1 && IsFormula(e.Args[0]) && movable(e.Args[0]):
			replace(e.Args[1], e.Local, e.Args[0])
			*e = *e.Args[1]
		}
	}
	for _, d := range r.model.Definitions {
		define(d.Pos, d)
	}
	if r.model.Query != nil {
		visit(r.model.Query)
	}
}

func (r *resolver) recursion(at syntax.Pos, cycle []*Definition) {
	var names []string
	for _, d := range cycle {
		names = append(names, d.Name)
	}
	r.fail(at, "recursion", "%s calls %s; a definition cannot depend on itself, so use foldl, forall or exists",
		strings.Join(names, " calls "), names[0])
}
