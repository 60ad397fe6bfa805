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
	heights, isOpen := map[*Definition]int{}, map[*Definition]bool{}
	indexicals := NewFinder(func(e *Expr) bool { return e.Op == Indexical })
	movable := func(e *Expr) bool { return e.Op == Search || e.Op == Optimise || !indexicals.In(e) }
	// visit returns how deeply e nests, with what it calls. It throws if that, below depth, passes the limit.
	var visit func(e *Expr, depth int) int
	define := func(at syntax.Pos, d *Definition, depth int) {
		if heights[d] > 0 {
			return
		}
		if isOpen[d] {
			r.recursion(at, open[slices.Index(open, d):])
			return
		}
		open, isOpen[d] = append(open, d), true
		heights[d] = visit(d.Body, depth)
		open, d.isFormula = open[:len(open)-1], IsFormula(d.Body)
	}
	visit = func(e *Expr, depth int) (height int) {
		if depth++; depth > syntax.MaxDepth {
			panic(e.TooDeep())
		}
		for _, part := range e.parts() {
			if below := visit(part, depth); e.Op == Let {
				height += below
			} else {
				height = max(height, below)
			}
		}
		switch {
		case e.Op == Call:
			define(e.Pos, e.Def, depth)
			height = max(height, heights[e.Def])
		case e.Op == Let && e.Local.uses == 1 && IsFormula(e.Args[0]) && movable(e.Args[0]):
			replace(e.Args[1], e.Local, e.Args[0])
			*e = *e.Args[1]
		}
		if depth+height > syntax.MaxDepth {
			panic(e.TooDeep())
		}
		return height + 1
	}
	for _, d := range r.model.Definitions {
		define(d.Pos, d, 0)
	}
	if r.model.Query != nil {
		visit(r.model.Query, 0)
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
