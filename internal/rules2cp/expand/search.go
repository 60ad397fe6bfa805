package expand

import (
	"cmp"
	"slices"

	"gprolog/internal/rules2cp/core"
)

// tree is a search that is being expanded.
type tree struct {
	criteria []*core.Criterion
	around   *env
}

// search orders each kind of layer whose scores are all known, and leaves the other criteria to the run.
func (x *expander) search(e *core.Expr, in *env, c context) *core.Expr {
	c.tree, c.layer = &tree{e.Criteria, in}, core.And
	body, left := x.formula(e.Args[0], in, c), e.Criteria
	for _, layer := range []core.Op{core.And, core.Or} {
		inLayer := func(c *core.Criterion) bool { return c.Layer == layer }
		o := orderer{x, e.Criteria, layer, core.NewFinder(func(part *core.Expr) bool { return core.Ranks(e.Criteria, layer, part) })}
		if slices.ContainsFunc(left, inLayer) && o.canOrder(body) {
			body, left = o.order(body), slices.DeleteFunc(slices.Clone(left), inLayer)
		}
	}
	if len(left) == 0 {
		body = x.simplify(body)
	}
	search := x.make(e, body)
	search.Criteria = left
	return x.enclose(search, core.Captured(left), in)
}

// optimise keeps the criteria of the search around it, if there is one.
func (x *expander) optimise(e *core.Expr, in *env, c context) *core.Expr {
	if c.negated = false; c.tree == nil {
		return x.make(e, x.search(e.Derive(core.Search, e.Args[0]), in, c), x.value(e.Args[1], in))
	}
	c.layer = core.And
	return x.make(e, x.formula(e.Args[0], in, c), x.value(e.Args[1], in))
}

// rank marks the body of a call with the scores that the criteria of its layer give it.
func (x *expander) rank(call *core.Expr, params *env, c context, body *core.Expr) *core.Expr {
	if c.tree == nil || !core.Ranks(c.tree.criteria, c.layer, call) {
		return body
	}
	args := []*core.Expr{body}
	for _, param := range call.Def.Params {
		args = append(args, params.lookup(param))
	}
	for _, criterion := range c.tree.criteria {
		if criterion.Layer != c.layer || criterion.Target != call.Def {
			continue
		}
		in := c.tree.around
		for i, param := range criterion.Params {
			in = &env{param, args[i+1], in}
		}
		value := x.value(criterion.Score, in)
		if value.Op != core.Int {
			matched := x.measure(call.Derive(core.Matched, args...))
			matched.Def = call.Def
			return matched
		}
		body = x.measure(call.Derive(core.Scored, body))
		body.Criteria, body.Int = []*core.Criterion{criterion}, value.Int
	}
	return body
}

// orderer sorts the layers of one kind.
type orderer struct {
	*expander
	criteria []*core.Criterion
	layer    core.Op
	ranked   *core.Finder
}

type score struct {
	value int64
	given bool
}

type child struct {
	formula *core.Expr
	scores  []score
}

// canOrder reports whether every score that these layers need is known.
func (o orderer) canOrder(e *core.Expr) bool {
	switch e.Op {
	case core.And, core.Or:
		return !slices.ContainsFunc(e.Args, func(arg *core.Expr) bool { return !o.canOrder(arg) })
	case core.Scored, core.Optimise:
		return o.canOrder(e.Args[0])
	case core.Matched:
		return !core.Ranks(o.criteria, o.layer, e) && o.canOrder(e.Args[0])
	case core.Let, core.Dynamic, core.Not:
		return !o.ranked.In(e)
	}
	return true
}

// order sorts the layer at e and those below it.
func (o orderer) order(e *core.Expr) *core.Expr {
	if e.Op != o.layer && !core.Ranks(o.criteria, o.layer, e) {
		return o.below(e, o.order)
	}
	children := o.children(e, make([]score, len(o.criteria)), nil)
	slices.SortStableFunc(children, o.compare)
	operands := make([]*core.Expr, len(children))
	for i, c := range children {
		operands[i] = o.order(c.formula)
	}
	return o.measure(e.Derive(o.layer, operands...))
}

// below rewrites the parts of e that belong to the same search tree.
func (x *expander) below(e *core.Expr, rewrite func(*core.Expr) *core.Expr) *core.Expr {
	args := slices.Clone(e.Args)
	switch e.Op {
	case core.And, core.Or:
		for i, arg := range args {
			args[i] = rewrite(arg)
		}
	case core.Scored, core.Matched, core.Optimise:
		args[0] = rewrite(args[0])
	default:
		return e
	}
	return x.make(e, args...)
}

func (o orderer) children(e *core.Expr, scores []score, found []child) []child {
	switch {
	case e.Op == o.layer:
		for _, arg := range e.Args {
			found = o.children(arg, scores, found)
		}
		return found
	case core.Ranks(o.criteria, o.layer, e):
		scores = slices.Clone(scores)
		scores[slices.Index(o.criteria, e.Criteria[0])] = score{e.Int, true}
		return o.children(e.Args[0], scores, found)
	}
	return append(found, child{e, scores})
}

// compare puts a child that has no score after all that have one.
func (o orderer) compare(a, b child) int {
	for i, c := range o.criteria {
		switch first, second := a.scores[i], b.scores[i]; {
		case first == second:
		case !second.given:
			return -1
		case !first.given:
			return 1
		case c.Greatest:
			return cmp.Compare(second.value, first.value)
		default:
			return cmp.Compare(first.value, second.value)
		}
	}
	return 0
}

// simplify drops from an ordered tree the branches that fail and the steps that do nothing.
func (x *expander) simplify(e *core.Expr) *core.Expr {
	if e = x.below(e, x.simplify); e.Op != core.And && e.Op != core.Or {
		return e
	}
	is := func(value bool) func(*core.Expr) bool {
		return func(arg *core.Expr) bool { return arg.Op == core.Int && arg.Int == 1 == value }
	}
	if e.Op == core.And && slices.ContainsFunc(e.Args, is(false)) {
		return e.Truth(false)
	}
	e.Args = slices.DeleteFunc(e.Args, is(e.Op == core.And))
	return x.join(e)
}
