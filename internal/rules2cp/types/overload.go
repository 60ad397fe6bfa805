package types

import (
	"slices"

	"gprolog/internal/rules2cp/core"
	"gprolog/internal/rules2cp/syntax"
)

// analysis runs a model on kinds in place of values.
type analysis struct {
	// records says that this is the run of the query, whose findings go into the model.
	records bool
	locals  map[*core.Local]*kind
	results map[instance]*kind
	sites   map[instance]*site
	site    *site      // the search that the analysis is in, if that has criteria
	caller  *core.Expr // the innermost call
	ranged  map[*core.Path]bool
	budget  budget
}

// instance is the body of a definition, or a search, with the kinds of what it is given.
type instance struct {
	e    *core.Expr
	key  string
	site *site
}

type site struct {
	criteria []*core.Criterion
	captured []*core.Local
	kinds    []*kind
}

func newAnalysis(records bool) *analysis {
	return &analysis{
		records: records, locals: map[*core.Local]*kind{}, results: map[instance]*kind{}, sites: map[instance]*site{}, ranged: map[*core.Path]bool{},
	}
}

// try returns the error that a call of d would be.
func (a *analysis) try(d *core.Definition, args []*kind) *syntax.Error {
	a.site, a.caller = nil, nil
	return syntax.Catch(func() { a.apply(d, args) })
}

func (a *analysis) bind(locals []*core.Local, kinds []*kind) {
	for i, local := range locals {
		a.locals[local] = kinds[i]
	}
}

func (a *analysis) apply(d *core.Definition, args []*kind) *kind {
	key := instance{d.Body, a.keyOf(d.Body, args...), a.site}
	result, ok := a.results[key]
	if !ok {
		a.bind(d.Params, args)
		result = a.visit(d.Body)
		a.results[key] = result
	}
	return result
}

func (a *analysis) refuse(e *core.Expr, format string, args ...any) {
	err := typeError(e, format, args...)
	if a.caller != nil {
		err.Message += ", in the call of " + a.caller.Def.Name + " at " + a.caller.String()
	}
	panic(err)
}

// requireKnown refuses a value that has an fd in it, other than behind the identity of a record.
func (a *analysis) requireKnown(e *core.Expr, k *kind, role string) {
	k.eachNumber(false, func(n *kind) {
		if n.open {
			a.refuse(e, "expected int, found fd: %s cannot depend on a variable", role)
		}
	})
}

// as visits e. Shapes have been inferred already, except between a pattern and the calls that it matches.
func (a *analysis) as(wanted form, e *core.Expr) *kind {
	k := a.visit(e)
	if k == nil {
		return &kind{form: wanted}
	}
	if k.form != wanted {
		a.refuse(e, "expected a %s", [...]string{numberForm: "number", listForm: "list", recordForm: "record"}[wanted])
	}
	return k
}

func (a *analysis) visit(e *core.Expr) *kind {
	a.budget.spend(e.Pos, 1)
	k := a.kindOf(e)
	switch {
	case !a.records:
	case k.isOpen():
		e.Seen |= core.SeenOpen
	case k != nil && k.form != numberForm:
		e.Seen |= core.SeenStructure
	default:
		e.Seen |= core.SeenKnown
	}
	return k
}

func (a *analysis) visitAll(args []*core.Expr) []*kind {
	kinds := make([]*kind, len(args))
	for i, arg := range args {
		kinds[i] = a.visit(arg)
	}
	return kinds
}

// anyOpen visits numbers.
func (a *analysis) anyOpen(args []*core.Expr) (open bool) {
	for _, arg := range args {
		open = a.as(numberForm, arg).open || open
	}
	return open
}

func (a *analysis) kindOf(e *core.Expr) *kind {
	switch e.Op {
	case core.Int, core.Indexical:
		a.anyOpen(e.Args)
		return &kind{form: numberForm}
	case core.Arith:
		return &kind{form: numberForm, open: a.anyOpen(e.Args)}
	case core.Ref:
		return a.locals[e.Local]
	case core.Variable:
		a.visitAll(e.Args)
		return &kind{form: numberForm, open: true, variables: []*core.Path{e.Path}}
	case core.Named:
		return &kind{form: recordForm, fields: a.visitAll(e.Args)[0].fields, named: true}
	case core.Static, core.Dynamic:
		return a.visit(e.Args[0])
	case core.Error:
		return nil
	case core.Call:
		return a.call(e)
	case core.Let:
		a.locals[e.Local] = a.visit(e.Args[0])
		return a.visit(e.Args[1])
	case core.Record:
		k := &kind{form: recordForm, fields: map[string]*kind{}}
		for i, field := range a.visitAll(e.Args) {
			k.fields[e.Fields[i]] = field
		}
		return k
	case core.Field:
		record := a.as(recordForm, e.Args[0])
		if _, ok := record.fields[e.Name]; !ok && record.fields != nil {
			a.refuse(e, "expected a record with the field %s", e.Name)
		}
		return record.fields[e.Name]
	}
	if e.Op >= core.Compare {
		return &kind{form: numberForm, truth: true, open: a.isOpenFormula(e)}
	}
	return a.overLists(e)
}

func (a *analysis) call(e *core.Expr) *kind {
	args, d, caller := a.visitAll(e.Args), e.Def, a.caller
	for i, arg := range args {
		if d.Indexed {
			a.requireKnown(e.Args[i], arg, "an argument of the object "+d.Name)
		}
	}
	a.caller = e
	if s := a.site; s != nil {
		for _, c := range s.criteria {
			if c.Target == d {
				a.score(s, c, args)
			}
		}
	}
	result := a.apply(d, args)
	if a.caller = caller; d.Domain != nil {
		named := &kind{form: numberForm, domain: d.Domain}
		if result.form == listForm {
			return listKind(named)
		}
		return named
	}
	return result
}

func (a *analysis) score(s *site, c *core.Criterion, args []*kind) {
	// A score may call a definition that the analysis is in the middle of.
	locals, outer := a.locals, a.site
	a.locals, a.site = map[*core.Local]*kind{}, nil
	a.bind(s.captured, s.kinds)
	a.bind(c.Params, args)
	a.requireKnown(c.Score, a.as(numberForm, c.Score), "a score may use domain_min, domain_max and domain_size, but")
	a.locals, a.site = locals, outer
}

func (a *analysis) overLists(e *core.Expr) *kind {
	switch e.Op {
	case core.Range:
		for _, bound := range e.Args {
			a.requireKnown(bound, a.as(numberForm, bound), "the bounds of a range")
		}
		return listKind(&kind{form: numberForm})
	case core.Variables:
		item := &kind{form: numberForm, open: true}
		a.visit(e.Args[0]).eachNumber(true, func(n *kind) { item = join(item, n) })
		return listKind(item)
	case core.Length:
		a.as(listForm, e.Args[0])
		return &kind{form: numberForm}
	case core.Nth:
		index, item := a.as(numberForm, e.Args[0]), a.as(listForm, e.Args[1]).item
		if !index.open {
			return item
		}
		if item != nil && item.form != numberForm {
			a.requireKnown(e.Args[0], index, "an index into lists or records")
		}
		return &kind{form: numberForm, open: true}
	case core.Map:
		a.locals[e.Local] = a.as(listForm, e.Args[0]).item
		return listKind(a.visit(e.Args[1]))
	case core.Fold:
		total, item := a.visit(e.Args[2]), a.as(listForm, e.Args[0]).item
		for before := ""; before != a.keyOf(e, total); {
			before, a.locals[e.Accumulator], a.locals[e.Local] = a.keyOf(e, total), total, item
			total = join(total, a.visit(e.Args[1]))
		}
		return total
	}
	var item *kind
	for _, arg := range e.Args {
		if e.Op == core.List {
			item = join(item, a.visit(arg))
		} else {
			item = join(item, a.as(listForm, arg).item)
		}
	}
	return listKind(item)
}

func (a *analysis) isOpenFormula(e *core.Expr) bool {
	outer := a.site
	defer func() { a.site = outer }()
	switch e.Op {
	case core.Forall, core.Exists:
		a.locals[e.Local] = a.as(listForm, e.Args[0]).item
		return a.anyOpen(e.Args[1:])
	case core.Global:
		a.global(e)
		return true
	case core.Label:
		a.visit(e.Args[0])
		return true
	case core.Search:
		a.site = a.siteOf(e)
	case core.Constraint, core.Compare, core.Equiv:
		a.site = nil
	}
	return a.anyOpen(e.Args) || e.Op == core.Search || e.Op == core.Optimise
}

func (a *analysis) siteOf(e *core.Expr) *site {
	if len(e.Criteria) == 0 {
		return nil
	}
	s := &site{criteria: e.Criteria, captured: core.Captured(e.Criteria)}
	for _, local := range s.captured {
		s.kinds = append(s.kinds, a.locals[local])
	}
	key := instance{e: e, key: a.keyOf(e, s.kinds...)}
	if a.sites[key] == nil {
		for _, c := range e.Criteria {
			a.score(s, c, make([]*kind, len(c.Params)))
		}
		a.sites[key] = s
	}
	return a.sites[key]
}

func (a *analysis) global(e *core.Expr) {
	args := a.visitAll(e.Args)
	for i, param := range core.Params(e) {
		if slices.Contains([]core.Takes{core.KnownNumber, core.KnownList, core.KnownRows}, param.Takes) {
			a.requireKnown(e.Args[i], args[i], "this argument of "+e.Name)
		}
	}
	if e.Name != "domain" || !a.records {
		return
	}
	// A variable's values have names if every domain that it is given says the same.
	var domain *[]string
	if values := args[1]; values != nil && values.item != nil {
		domain = values.item.domain
	}
	args[0].eachNumber(true, func(n *kind) {
		for _, v := range n.variables {
			if !a.ranged[v] {
				a.ranged[v], v.Domain = true, domain
			} else if v.Domain != domain {
				v.Domain = nil
			}
		}
	})
}
