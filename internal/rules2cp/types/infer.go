package types

import (
	"gprolog/internal/rules2cp/core"
	"gprolog/internal/rules2cp/syntax"
)

// scheme is the shape of a definition.
type scheme struct {
	params []*shape
	result *shape
}

type inference struct {
	schemes map[*core.Definition]*scheme
	locals  map[*core.Local]*shape
	level   int
	errors  syntax.Errors
	budget  budget
}

// budget stops the inference of types whose size doubles with each definition.
type budget int

func (b *budget) spend(at syntax.Pos, amount int) {
	const most = 20_000_000
	if *b += budget(amount); *b > most {
		panic(at.Errorf("too large", "the types grow too large to infer"))
	}
}

func typeError(at *core.Expr, format string, args ...any) *syntax.Error {
	return at.Errorf("type error", format, args...)
}

func (in *inference) fresh() *shape { return &shape{level: in.level} }

func (in *inference) generalise(s *shape) {
	s.eachVariable(func(v *shape) {
		if v.level > in.level {
			v.level = generic
		}
	})
}

// instantiate copies s with fresh variables for its quantified ones.
func (in *inference) instantiate(at syntax.Pos, s *shape, copies map[*shape]*shape) *shape {
	if s == nil {
		return nil
	}
	in.budget.spend(at, 10)
	switch s = s.resolve(); {
	case s.form == listForm:
		return listOf(in.instantiate(at, s.item, copies))
	case s.form == recordForm:
		return recordOf(s.names, in.instantiate(at, s.rest, copies), func(name string) *shape { return in.instantiate(at, s.fields[name], copies) })
	case s.form == numberForm || s.level != generic:
		return s
	case copies[s] == nil:
		copies[s] = in.fresh()
	}
	return copies[s]
}

// schemeOf infers a definition when it is first needed. While that goes on, and after an error, it fits any use.
func (in *inference) schemeOf(d *core.Definition) *scheme {
	if s := in.schemes[d]; s != nil {
		return s
	}
	outer, loose, s := in.level, &scheme{result: &shape{level: generic}}, &scheme{}
	in.level, in.schemes[d] = 1, loose
	for _, param := range d.Params {
		in.locals[param] = in.fresh()
		s.params, loose.params = append(s.params, in.locals[param]), append(loose.params, &shape{level: generic})
	}
	err := syntax.Catch(func() { s.result = in.infer(d.Body) })
	if in.errors.Add(err); err == nil {
		in.level, in.schemes[d] = 0, s
		for _, part := range append([]*shape{s.result}, s.params...) {
			in.generalise(part)
		}
	}
	in.level = outer
	return in.schemes[d]
}

func (in *inference) use(at syntax.Pos, d *core.Definition) scheme {
	s, copies := in.schemeOf(d), map[*shape]*shape{}
	instance := scheme{result: in.instantiate(at, s.result, copies)}
	for _, param := range s.params {
		instance.params = append(instance.params, in.instantiate(at, param, copies))
	}
	return instance
}

// expect infers e and unifies it with wanted, which it returns.
func (in *inference) expect(e *core.Expr, wanted *shape) *shape {
	if found := in.infer(e); !unify(found, wanted) {
		p := newPrinter()
		panic(typeError(e, "expected %s, found %s", p.describe(wanted), p.describe(found)))
	}
	return wanted
}

func (in *inference) itemOf(list *core.Expr) *shape { return in.expect(list, listOf(in.fresh())).item }

func (in *inference) infer(e *core.Expr) *shape {
	switch e.Op {
	case core.Int, core.Variable:
	case core.Ref:
		return in.instantiate(e.Pos, in.locals[e.Local], map[*shape]*shape{})
	case core.Named, core.Static, core.Dynamic:
		return in.infer(e.Args[0])
	case core.Error:
		return in.fresh()
	case core.Call:
		s := in.use(e.Pos, e.Def)
		for i, arg := range e.Args {
			in.expect(arg, s.params[i])
		}
		return s.result
	case core.Let:
		in.level++
		in.locals[e.Local] = in.infer(e.Args[0])
		in.level--
		in.generalise(in.locals[e.Local])
		return in.infer(e.Args[1])
	case core.Record:
		i := -1
		return recordOf(e.Fields, nil, func(string) *shape { i++; return in.infer(e.Args[i]) })
	case core.Field:
		return in.field(e)
	case core.Global:
		for i, param := range core.Params(e) {
			in.expect(e.Args[i], in.shapeOf(param))
		}
	case core.Label:
		in.infer(e.Args[0])
	case core.Search:
		in.criteria(e.Criteria)
		in.expect(e.Args[0], number())
	default:
		return in.overLists(e)
	}
	return number()
}

func (in *inference) field(e *core.Expr) *shape {
	field, found := in.fresh(), in.infer(e.Args[0])
	if !unify(found, recordOf([]string{e.Name}, in.fresh(), func(string) *shape { return field })) {
		panic(typeError(e, "expected a record with the field %s, found %s", e.Name, newPrinter().describe(found)))
	}
	return field
}

func (in *inference) overLists(e *core.Expr) *shape {
	switch e.Op {
	case core.List:
		return listOf(in.expectAll(e.Args, in.fresh()))
	case core.Range:
		return listOf(in.expectAll(e.Args, number()))
	case core.Concat, core.Reverse:
		return in.expectAll(e.Args, listOf(in.fresh()))
	case core.Variables:
		in.infer(e.Args[0])
		return listOf(number())
	case core.Length:
		in.itemOf(e.Args[0])
		return number()
	case core.Nth:
		in.expect(e.Args[0], number())
		return in.itemOf(e.Args[1])
	case core.Map:
		in.locals[e.Local] = in.itemOf(e.Args[0])
		return listOf(in.infer(e.Args[1]))
	case core.Forall, core.Exists:
		in.locals[e.Local] = in.itemOf(e.Args[0])
		return in.expect(e.Args[1], number())
	case core.Fold:
		in.locals[e.Accumulator] = in.infer(e.Args[2])
		in.locals[e.Local] = in.itemOf(e.Args[0])
		return in.expect(e.Args[1], in.locals[e.Accumulator])
	}
	// The other constructs take numbers and give one.
	return in.expectAll(e.Args, number())
}

func (in *inference) expectAll(args []*core.Expr, wanted *shape) *shape {
	for _, arg := range args {
		in.expect(arg, wanted)
	}
	return wanted
}

func (in *inference) criteria(criteria []*core.Criterion) {
	for _, c := range criteria {
		for i, param := range in.use(c.Score.Pos, c.Target).params {
			in.locals[c.Params[i]] = param
		}
		in.expect(c.Score, number())
	}
}

func (in *inference) shapeOf(param core.Param) *shape {
	switch param.Takes {
	case core.Items:
		return in.fresh()
	case core.KnownList:
		return listOf(number())
	case core.KnownRows:
		return listOf(listOf(number()))
	case core.Records:
		return listOf(recordOf(param.Fields, in.fresh(), func(string) *shape { return number() }))
	}
	return number()
}

// Checked is a model that has types.
type Checked struct {
	model   *core.Model
	schemes map[*core.Definition]*scheme
}

// Check infers the types of a model. It gives each expression its Seen, and each variable its Domain.
func Check(m *core.Model) (*Checked, error) {
	in := &inference{schemes: map[*core.Definition]*scheme{}, locals: map[*core.Local]*shape{}}
	for _, d := range m.Definitions {
		in.schemeOf(d)
	}
	if m.Query != nil {
		in.errors.Add(syntax.Catch(func() { in.expect(m.Query, number()) }))
	}
	if len(in.errors) > 0 {
		return nil, in.errors.Err()
	}
	trial := newAnalysis(false)
	for _, d := range m.Definitions {
		in.errors.Add(trial.try(d, in.schemes[d].allKnown()))
	}
	if m.Query != nil && len(in.errors) == 0 {
		in.errors.Add(syntax.Catch(func() { newAnalysis(true).visit(m.Query) }))
	}
	return &Checked{m, in.schemes}, in.errors.Err()
}
