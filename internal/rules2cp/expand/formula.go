package expand

import "gprolog/internal/rules2cp/core"

// context is where a formula stands.
type context struct {
	negated bool
	// dynamic leaves alone whatever has no static(...) in it.
	dynamic bool
	// tree is the search tree that the formula is part of, if any, and layer joins it to its siblings there.
	tree  *tree
	layer core.Op
}

// formula returns e, or its negation, with the negations pushed inwards.
func (x *expander) formula(e *core.Expr, in *env, c context) *core.Expr {
	x.spend(1)
	if c.dynamic && !x.statics.In(e) {
		return x.signed(x.suspend(e, in), c)
	}
	switch e.Op {
	case core.Int:
		return e.Truth(e.Int == 1 != c.negated)
	case core.Not:
		c.negated = !c.negated
		return x.formula(e.Args[0], in, c)
	case core.Static, core.Dynamic:
		return x.switchSchema(e, in, c)
	case core.Let:
		return x.bind([]*core.Local{e.Local}, x.values(e.Args[:1], in), in, func(in *env) *core.Expr { return x.formula(e.Args[1], in, c) })
	case core.Call:
		return x.bind(e.Def.Params, x.values(e.Args, in), nil, func(in *env) *core.Expr {
			return x.rank(e, in, c, x.formula(e.Def.Body, in, c))
		})
	case core.And, core.Or:
		return x.junction(e, len(e.Args), c, func(i int, c context) *core.Expr { return x.formula(e.Args[i], in, c) })
	case core.Forall, core.Exists:
		if items, ok := x.items(e.Args[0], in); ok {
			return x.junction(e, len(items), c, func(i int, c context) *core.Expr { return x.formula(e.Args[1], &env{e.Local, items[i], in}, c) })
		}
	case core.If:
		if condition := x.formula(e.Args[0], in, context{}); condition.Op == core.Int {
			return x.formula(e.Args[2-condition.Int], in, c)
		}
	case core.Constraint:
		c.tree = nil
		return x.leaf(x.formula(e.Args[0], in, c))
	case core.Search:
		return x.search(e, in, c)
	case core.Optimise:
		return x.signed(x.optimise(e, in, c), c)
	default:
		return x.signed(x.atom(e, in), c)
	}
	return x.signed(x.suspend(e, in), c)
}

func (x *expander) switchSchema(e *core.Expr, in *env, c context) *core.Expr {
	outer := x.within
	if c.dynamic = e.Op == core.Dynamic; !c.dynamic {
		x.within = e
	}
	result := x.formula(e.Args[0], in, c)
	x.within = outer
	return result
}

func (x *expander) signed(e *core.Expr, c context) *core.Expr {
	switch {
	case !c.negated:
		return e
	case e.Op == core.Int:
		return e.Truth(e.Int != 1)
	}
	return x.measure(e.Derive(core.Not, e))
}

// leaf keeps a search from branching on a formula.
func (x *expander) leaf(e *core.Expr) *core.Expr {
	if e.Op == core.Int || e.Op == core.Compare {
		return e
	}
	return x.measure(e.Derive(core.Constraint, e))
}

func (x *expander) atom(e *core.Expr, in *env) *core.Expr {
	if e.Op == core.Equiv {
		a, b := x.formula(e.Args[0], in, context{}), x.formula(e.Args[1], in, context{})
		if a.Op == core.Int && b.Op == core.Int {
			return e.Truth(a.Int == b.Int)
		}
		return x.make(e, a, b)
	}
	args := x.values(e.Args, in)
	switch a, b := args[0], args[len(args)-1]; {
	case e.Op == core.Empty && a.Op == core.List:
		return e.Truth(len(a.Args) == 0)
	case e.Op != core.Compare || b.Op != core.Int:
	case a.Op == core.Int:
		return e.Truth(compare(e.Name, a.Int, b.Int))
	}
	return x.make(e, args...)
}

// junction joins n operands. In a search tree it keeps the layer as it is, for ordering.
func (x *expander) junction(e *core.Expr, n int, c context, operand func(int, context) *core.Expr) *core.Expr {
	c.layer, _ = core.Connective(e, c.negated)
	var operands []*core.Expr
	for i := range n {
		switch next := operand(i, c); {
		case c.tree != nil || next.Op != core.Int:
			operands = append(operands, next)
		case next.Int == 1 == (c.layer == core.Or):
			return next
		}
	}
	if c.tree == nil {
		return x.join(e.Derive(c.layer, operands...))
	}
	return x.measure(e.Derive(c.layer, operands...))
}

// join drops a connective that has fewer than two operands.
func (x *expander) join(e *core.Expr) *core.Expr {
	switch len(e.Args) {
	case 0:
		return e.Truth(e.Op == core.And)
	case 1:
		return e.Args[0]
	}
	return x.measure(e)
}
