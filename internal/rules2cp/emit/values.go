package emit

import (
	"strconv"

	"gprolog/internal/rules2cp/core"
)

func (c *clause) terms(args []*core.Expr) []string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = c.term(arg).text
	}
	return texts
}

// term adds the goals that compute the value of e, and returns it.
func (c *clause) term(e *core.Expr) code {
	switch {
	case e.Op == core.Int && e.Int < 0:
		return code{strconv.FormatInt(e.Int, 10), 500}
	case e.Op == core.Arith:
		return c.number(e)
	case e.Op == core.Let:
		return c.let(e, mode{purpose: computing}, "")
	case e.Op == core.Static || e.Op == core.Dynamic:
		return c.term(e.Args[0])
	case core.IsFormula(e):
		return code{text: c.truth(e)}
	case e.Op == core.Call:
		return c.invoke(e.Def, c.terms(e.Args), mode{purpose: computing}, "")
	}
	return code{text: c.operation(e)}
}

func (c *clause) operation(e *core.Expr) string {
	switch e.Op {
	case core.Int:
		return strconv.FormatInt(e.Int, 10)
	case core.Ref:
		return c.locals[e.Local]
	case core.Variable:
		return c.lookUp(e)
	case core.Record:
		return c.record("[]", e)
	case core.Named:
		return c.record(e.Path.Term(c.indices(e.Args[1:])), e.Args[0])
	case core.List:
		return list(c.terms(e.Args))
	case core.Field:
		field := [2]string{c.term(e.Args[0]).text, core.Atom(e.Name)}
		if c.fields[field] == "" {
			c.fields[field] = c.compute(e.Name, "rcp_field", field[:]...)
		}
		return c.fields[field]
	case core.Map:
		return c.run(loop{e: e, end: "[]", step: func(c *clause, _ string, again func(string) string) string {
			return "[" + c.term(e.Args[1]).text + "|" + again("") + "]"
		}}, "").text
	case core.Fold:
		return c.run(loop{e: e, threads: true, step: func(c *clause, state string, again func(string) string) string {
			c.locals[e.Accumulator] = state
			return again(c.term(e.Args[1]).text)
		}}, c.term(e.Args[2]).text).text
	case core.Rest:
		rest := c.variable("Rest")
		c.add(c.term(e.Args[0]).text + " = [_|" + rest + "]")
		return rest
	case core.Indexical:
		return c.compute(e.Name, "rcp_"+e.Name, c.term(e.Args[0]).text, position(e.Pos))
	}
	helper, args := helpers[e.Op], c.terms(e.Args)
	if helper.mayFail {
		args = append(args, position(e.Pos))
	}
	return c.compute(helper.result, helper.name, args...)
}

// helpers are the predicates that do the remaining operations. One that may fail is told where it is.
var helpers = map[core.Op]struct {
	name, result string
	mayFail      bool
}{
	core.Range: {"rcp_range", "Range", true}, core.Concat: {"rcp_append", "List", false}, core.Length: {"length", "Length", false},
	core.Nth: {"rcp_nth", "Item", true}, core.Element: {"rcp_element", "Item", true}, core.Reverse: {"rcp_reverse", "Reversed", false},
	core.Variables: {"rcp_variables", "Variables", false}, core.Error: {"rcp_error", "Nothing", true},
}

func (c *clause) record(identity string, e *core.Expr) string {
	fields := make([]string, len(e.Args))
	for i, arg := range e.Args {
		fields[i] = core.Atom(e.Fields[i]) + "-" + c.term(arg).under(499)
	}
	return call("record", identity, list(fields))
}

func (c *clause) indices(args []*core.Expr) []string {
	indices := make([]string, len(args))
	for i, arg := range args {
		var ok bool
		if indices[i], ok = core.Index(arg); ok {
			continue
		}
		if indices[i] = c.term(arg).text; arg.Seen&core.SeenStructure != 0 {
			indices[i] = c.compute("Index", "rcp_index", indices[i])
		}
	}
	return indices
}

func (c *clause) lookUp(e *core.Expr) string {
	name, isConstant := core.Index(e)
	if !isConstant {
		name = e.Path.Term(c.indices(e.Args))
		return c.compute(e.Path.Term(nil), "rcp_variable", name)
	}
	if c.lookedUp[name] == "" {
		c.lookedUp[name] = c.variable(name)
		c.lookups = append(c.lookups, call("rcp_variable", name, c.lookedUp[name]))
	}
	return c.lookedUp[name]
}

// simple returns a variable or an integer for a term, which can then be used many times.
func (c *clause) simple(hint string, e *core.Expr) string {
	if e.Op == core.Arith && e.Known() {
		return c.evaluate(hint, e)
	}
	t := c.term(e)
	if t.priority == 0 && (isUpper(t.text[0]) || isDigit(t.text[0])) {
		return t.text
	}
	variable := c.variable(hint)
	c.add(variable + " = " + t.text)
	return variable
}

func (c *clause) let(e *core.Expr, m mode, state string) (result code) {
	c.with([]*core.Local{e.Local}, []string{c.simple(e.Local.Name, e.Args[0])}, func() { result = c.compile(e.Args[1], m, state) })
	return result
}

func (c *clause) evaluate(hint string, e *core.Expr) string {
	sum, result := c.arithmetic(e, true), c.variable(hint)
	c.add(result + " is " + sum.text)
	return result
}

// number gives an integer whenever the operands are integers, unless the result only ever goes to the solver.
func (c *clause) number(e *core.Expr) code {
	switch {
	case e.Known():
		return code{text: c.evaluate("N", e)}
	case e.Seen&core.SeenKnown != 0:
		return code{text: c.compute("N", "rcp_number", c.arithmetic(e, false).text)}
	}
	return c.arithmetic(e, false)
}

// arithmetic returns e as a term for is/2 if known, and otherwise for the solver.
func (c *clause) arithmetic(e *core.Expr, known bool) code {
	divides := e.Name == "/" || e.Name == "mod"
	if e.Op != core.Arith || e.Known() != known && (known || divides) {
		return c.term(e)
	}
	a := c.arithmetic(e.Args[0], known)
	if len(e.Args) == 1 {
		return code{text: call(e.Name, a.text)}
	}
	b := c.arithmetic(e.Args[1], known)
	if divisor := e.Args[1]; known && divides && (divisor.Op != core.Int || divisor.Int == 0) {
		b = code{text: c.compute("Divisor", "rcp_divisor", b.text, position(e.Pos))}
	}
	switch e.Name {
	case "+", "-":
		return infix(a, e.Name, 500, b)
	case "*", "mod":
		return infix(a, e.Name, 400, b)
	case "/":
		return infix(a, "//", 400, b)
	}
	return code{text: call(e.Name, a.text, b.text)}
}

// truth returns the value of a formula.
func (c *clause) truth(e *core.Expr) string {
	if !e.Known() {
		return c.compute("Truth", "rcp_truth", c.formula(e).text)
	}
	truth := c.variable("Truth")
	c.control(c.test(e, false), "->", truth+" = 1", ";", truth+" = 0")
	return truth
}
