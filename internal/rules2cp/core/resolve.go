package core

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gprolog/internal/rules2cp/syntax"
)

type resolver struct {
	model   *Model
	defined map[signature]*Definition
	clauses map[*Definition]*syntax.Clause
	errors  syntax.Errors

	owner *owner // of the clause being resolved
	// unfolding is the heuristics that are being put in place of their calls, and unfolded counts those of one search.
	unfolding []*Definition
	unfolded  int
}

// scope is the locals in sight, innermost first.
type scope struct {
	local *Local
	outer *scope
}

// Resolve makes a model of clauses. It reports unknown names, wrong arities, free variables in rules and recursion.
func Resolve(clauses []*syntax.Clause) (*Model, error) {
	r := &resolver{model: &Model{}, defined: map[signature]*Definition{}, clauses: map[*Definition]*syntax.Clause{}}
	definitions := map[*syntax.Clause]*Definition{}
	for _, c := range clauses {
		if c.Keyword != "query" {
			definitions[c] = r.declare(c)
		}
	}
	query := newOwner(nil)
	for _, c := range clauses {
		switch d := definitions[c]; c.Keyword {
		case "query":
			r.owner = query
			r.addQuery(r.expression(c.Body, nil, nil))
		case "heuristics":
			r.owner = newOwner(d)
			d.Body = r.search(c.Body, r.parameters(c.Params, nil, &d.Params), &Expr{Pos: c.Pos, Op: Int, Int: 1})
		case "object", "rule":
			r.owner = newOwner(d)
			d.Body = r.expression(c.Body, r.parameters(c.Params, nil, &d.Params), r.owner.root())
			r.owner.finish()
		}
	}
	query.finish()
	r.errors.Add(syntax.Catch(r.checkRecursion))
	return r.model, r.errors.Err()
}

func (r *resolver) addQuery(e *Expr) {
	if r.model.Query != nil {
		e = e.Derive(And, r.model.Query, e)
	}
	r.model.Query = e
}

// fail notes an error, and returns an expression to go on with.
func (r *resolver) fail(at syntax.Pos, kind, format string, args ...any) *Expr {
	r.errors.Add(at.Errorf(kind, format, args...))
	return &Expr{Pos: at, Op: Error}
}

func (r *resolver) declare(c *syntax.Clause) *Definition {
	d := &Definition{Pos: c.Pos, Keyword: c.Keyword, Name: c.Name}
	r.model.Definitions, r.clauses[d] = append(r.model.Definitions, d), c
	if c.Keyword != "domain" {
		r.register(d, len(c.Params))
		return d
	}
	r.register(d, 0)
	d.Domain, d.Body = &[]string{}, &Expr{Pos: c.Pos, Op: List}
	for i, name := range c.Params {
		value := &Expr{Pos: name.Pos, Op: Int, Int: int64(i + 1)}
		r.register(&Definition{Pos: name.Pos, Keyword: "domain", Name: name.Name, Body: value, Domain: d.Domain}, 0)
		*d.Domain, d.Body.Args = append(*d.Domain, name.Name), append(d.Body.Args, value)
	}
	return d
}

func (r *resolver) register(d *Definition, arity int) {
	switch earlier := r.defined[signature{d.Name, arity}]; {
	case binders[d.Name] != "":
		r.fail(d.Pos, "name clash", "%s is a reserved word", d.Name)
	case earlier != nil:
		r.fail(d.Pos, "name clash", "%s/%d is defined already, at %s", d.Name, arity, earlier.Pos)
	default:
		r.defined[signature{d.Name, arity}] = d
	}
}

// parameters binds the variables of a head or a pattern, and appends them to locals.
func (r *resolver) parameters(nodes []*syntax.Node, in *scope, locals *[]*Local) *scope {
	for i, n := range nodes {
		if n.Form != syntax.Variable {
			r.fail(n.Pos, "syntax error", "a pattern's arguments are variables")
		} else if n.Name != "_" && slices.ContainsFunc(nodes[:i], func(m *syntax.Node) bool { return m.Name == n.Name }) {
			r.fail(n.Pos, "name clash", "the head has two parameters %s", n.Name)
		}
		in = &scope{&Local{Name: n.Name}, in}
		*locals = append(*locals, in.local)
	}
	return in
}

// expression resolves n. If n stands at a place that has a name, as the field of an object does, path is that name.
func (r *resolver) expression(n *syntax.Node, in *scope, path *Path) *Expr {
	e := &Expr{Pos: n.Pos, Name: n.Name}
	switch n.Form {
	case syntax.Integer:
		return e.Integer(n.Value)
	case syntax.Variable:
		for s := in; s != nil && n.Name != "_"; s = s.outer {
			if s.local.Name == n.Name {
				return ref(e, s.local)
			}
		}
		return r.freeVariable(n, path)
	case syntax.Apply:
		return r.application(n, in, path)
	case syntax.List:
		e.Op = List
		for i, item := range n.Args {
			e.Args = append(e.Args, r.expression(item, in, path.extend(Step{Item: i + 1})))
		}
	case syntax.Record:
		e.Op, e.Fields = Record, n.Fields
		for i, value := range n.Args {
			e.Args = append(e.Args, r.expression(value, in, path.extend(Step{Field: n.Fields[i]})))
		}
		r.owner.noteRecord(e, path)
	case syntax.Projection:
		e.Op, e.Args = Field, r.expressions(n.Args, in)
	default:
		op, ok := operators[n.Name]
		if !ok {
			return r.fail(n.Pos, "syntax error", "`%s` has no meaning here", n.Name)
		}
		e.Op, e.Name, e.Args = op, strings.Replace(n.Name, "<=", "=<", 1), r.expressions(n.Args, in)
		if first := e.Args[0]; n.Name == "-" && len(e.Args) == 1 && first.Op == Int {
			return e.Integer(-first.Int)
		}
	}
	return e
}

func (r *resolver) expressions(nodes []*syntax.Node, in *scope) []*Expr {
	args := make([]*Expr, len(nodes))
	for i, n := range nodes {
		args[i] = r.expression(n, in, nil)
	}
	return args
}

func (r *resolver) application(n *syntax.Node, in *scope, path *Path) *Expr {
	if usage := binders[n.Name]; usage != "" {
		if e := r.binder(n, in, path); e != nil {
			return e
		}
		return r.fail(n.Pos, "syntax error", "expected %s", usage)
	}
	args := r.expressions(n.Args, in)
	switch d := r.defined[signature{n.Name, len(args)}]; {
	case d != nil && d.Keyword == "heuristics":
		return r.fail(n.Pos, "type error", "%s is a heuristics, which only search takes, as its first argument", n.Name)
	case d != nil:
		return &Expr{Pos: n.Pos, Op: Call, Def: d, Args: args}
	}
	if e := builtin(n, args); e != nil {
		return e
	}
	return r.unknown(n)
}

func (r *resolver) unknown(n *syntax.Node) *Expr {
	var arities []string
	for _, key := range slices.Concat(keys(r.defined), keys(functions), keys(globals), keys(sugar)) {
		if key.name == n.Name {
			arities = append(arities, fmt.Sprint(key.arity))
		}
	}
	if len(arities) == 0 {
		return r.fail(n.Pos, "unknown name", "%s/%d is not defined", n.Name, len(n.Args))
	}
	slices.Sort(arities)
	counts, noun := strings.Join(slices.Compact(arities), " or "), "arguments"
	if counts == "1" {
		noun = "argument"
	}
	return r.fail(n.Pos, "wrong arity", "%s takes %s %s, and has %d here", n.Name, counts, noun, len(n.Args))
}

func keys[V any](m map[signature]V) []signature { return slices.Collect(maps.Keys(m)) }

// binds reports whether n is a variable, the given word and a value.
func binds(n *syntax.Node, word string) bool {
	return n.Is(syntax.Operator, word) && n.Args[0].Form == syntax.Variable
}

// binder returns nil if n is malformed.
func (r *resolver) binder(n *syntax.Node, in *scope, path *Path) *Expr {
	e, args := &Expr{Pos: n.Pos}, n.Args
	switch {
	case n.Name == "search" && len(args) == 1:
		return e.Derive(Search, r.expression(args[0], in, nil))
	case n.Name == "search" && len(args) == 2:
		return r.search(args[0], in, r.expression(args[1], in, nil))
	case n.Name == "let" && len(args) > 1:
		return r.let(args, in, path)
	case strings.HasPrefix(n.Name, "fold"):
		if len(args) != 3 || !binds(args[0], "from") || !binds(args[1], "in") {
			return nil
		}
		e.Op, e.Accumulator = Fold, &Local{Name: args[0].Args[0].Name}
		first := r.expression(args[0].Args[1], in, nil)
		r.loop(e, args[1], args[2], in, &scope{e.Accumulator, in})
		if e.Args = append(e.Args, first); n.Name == "foldr" {
			e.Args[0] = e.Args[0].Derive(Reverse, e.Args[0])
		}
	case len(args) == 2 && binds(args[0], "in"):
		e.Op = map[string]Op{"forall": Forall, "exists": Exists, "map": Map}[n.Name]
		r.loop(e, args[0], args[1], in, in)
	default:
		return nil
	}
	return e
}

func (r *resolver) loop(e *Expr, head, body *syntax.Node, outside, inside *scope) {
	e.Local = &Local{Name: head.Args[0].Name}
	list := r.expression(head.Args[1], outside, nil)
	r.owner.loops++
	e.Args = []*Expr{list, r.expression(body, &scope{e.Local, inside}, nil)}
	r.owner.loops--
}

func (r *resolver) let(args []*syntax.Node, in *scope, path *Path) *Expr {
	if len(args) == 1 {
		return r.expression(args[0], in, path)
	}
	if !binds(args[0], ":=") {
		return r.fail(args[0].Pos, "syntax error", "expected %s", binders["let"])
	}
	local := &Local{Name: args[0].Args[0].Name}
	value := r.expression(args[0].Args[1], in, r.owner.pathOf(local.Name))
	return Bind(local, value, r.let(args[1:], &scope{local, in}, path))
}
