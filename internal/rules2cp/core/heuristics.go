package core

import (
	"slices"

	"gprolog/internal/rules2cp/syntax"
)

// unfolding is a search, and the values of the parameters of the heuristics that it calls.
type unfolding struct {
	search *Expr
	locals []*Local
	values []*Expr
}

// search puts the criteria of a heuristics in its place, with a let for each of its parameters.
func (r *resolver) search(heuristics *syntax.Node, in *scope, body *Expr) *Expr {
	u := unfolding{search: &Expr{Pos: heuristics.Pos, Op: Search, Args: []*Expr{body}}}
	if len(r.unfolding) == 0 {
		r.unfolded = 0
	}
	r.heuristics(heuristics, in, &u)
	e := u.search
	for i, local := range slices.Backward(u.locals) {
		e = Bind(local, u.values[i], e)
	}
	return e
}

func (r *resolver) heuristics(n *syntax.Node, in *scope, u *unfolding) {
	switch d := r.defined[signature{n.Name, len(n.Args)}]; {
	case n.Is(syntax.Operator, "and"):
		for _, part := range n.Args {
			r.heuristics(part, in, u)
		}
	case n.Is(syntax.Apply, "conjunctive"):
		r.criterion(n, And, in, u)
	case n.Is(syntax.Apply, "disjunctive"):
		r.criterion(n, Or, in, u)
	case n.Form == syntax.Apply && d != nil && d.Keyword == "heuristics":
		r.unfold(n, d, in, u)
	case n.Is(syntax.Apply, "nil") && len(n.Args) == 0:
	case n.Form == syntax.Apply && d == nil && builtin(n, r.expressions(n.Args, in)) == nil:
		r.unknown(n)
	default:
		r.fail(n.Pos, "type error", "expected a heuristics: conjunctive(...), disjunctive(...), nil or the name of one")
	}
}

func (r *resolver) unfold(n *syntax.Node, d *Definition, in *scope, u *unfolding) {
	const most = 1000
	if i := slices.Index(r.unfolding, d); i >= 0 {
		r.recursion(n.Pos, r.unfolding[i:])
		return
	}
	if r.unfolded++; r.unfolded > most {
		r.fail(u.search.Pos, "too large", "this search calls more than %d heuristics", most)
		return
	}
	u.values = append(u.values, r.expressions(n.Args, in)...)
	caller := r.owner
	r.owner, r.unfolding = newOwner(d), append(r.unfolding, d)
	r.heuristics(r.clauses[d].Body, r.parameters(r.clauses[d].Params, nil, &u.locals), u)
	r.owner, r.unfolding = caller, r.unfolding[:len(r.unfolding)-1]
}

func (r *resolver) criterion(n *syntax.Node, layer Op, in *scope, u *unfolding) {
	if len(n.Args) != 1 || !n.Args[0].Is(syntax.Operator, "for") || n.Args[0].Args[1].Form != syntax.Apply {
		r.fail(n.Pos, "syntax error", "expected %s(least(Score) for rule(X, ...)), or the same with greatest", n.Name)
		return
	}
	score, pattern := n.Args[0].Args[0], n.Args[0].Args[1]
	c := &Criterion{Layer: layer, Greatest: true, Target: r.defined[signature{pattern.Name, len(pattern.Args)}]}
	if (score.Is(syntax.Apply, "least") || score.Is(syntax.Apply, "greatest")) && len(score.Args) == 1 {
		c.Greatest, score = score.Name == "greatest", score.Args[0]
	}
	c.Score = r.expression(score, r.parameters(pattern.Args, in, &c.Params), nil)
	switch key := (signature{pattern.Name, len(pattern.Args)}); {
	case c.Target == nil && globals[key] == nil && functions[key] == 0 && !sugar[key]:
		r.unknown(pattern)
	case c.Target == nil || c.Target.Keyword == "heuristics":
		r.fail(pattern.Pos, "type error", "a pattern is the head of a rule, and %s is no rule", pattern.Name)
	default:
		u.search.Criteria = append(u.search.Criteria, c)
	}
}
