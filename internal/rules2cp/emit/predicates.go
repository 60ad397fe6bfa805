package emit

import (
	"slices"

	"gprolog/internal/rules2cp/core"
)

// The code for an expression takes a state and gives one. When listing, these are the open ends
// of the list of children. When computing or describing, it gives the result. Otherwise both are empty.

// compile adds the goals for e.
func (c *clause) compile(e *core.Expr, m mode, state string) code {
	switch m.purpose {
	case computing:
		return c.term(e)
	case describing:
		return c.formula(e)
	case posting:
		c.post(e, m.negated)
	case solving:
		c.solve(e, m)
	default:
		return code{text: c.children(e, m, state)}
	}
	return code{}
}

// newState returns a variable for the state that a mode gives, if it gives one.
func (c *clause) newState(m mode, hint string) string {
	switch m.purpose {
	case computing:
		return c.variable(hint)
	case describing:
		return c.variable("Formula")
	case listing:
		return c.variable("Children")
	}
	return ""
}

// arguments drops the states that are empty.
func arguments(groups ...[]string) []string {
	return slices.DeleteFunc(slices.Concat(groups...), func(arg string) bool { return arg == "" })
}

// shared returns the locals that a predicate takes beside its own: those of the mode's criteria.
func (m mode) shared(own []*core.Local) (locals []*core.Local) {
	if m.strategy != nil {
		for _, local := range m.strategy.captured {
			if !slices.Contains(own, local) {
				locals = append(locals, local)
			}
		}
	}
	return locals
}

// pass returns the arguments by which a predicate gets locals, and what its mode needs.
func (c *clause) pass(locals []*core.Local, m mode) (args []string) {
	for _, local := range locals {
		args = append(args, c.locals[local])
	}
	if m.purpose == listing {
		args = append(args, c.scores...)
	}
	return args
}

// receive starts a clause whose head takes what pass gives.
func (g *generator) receive(owner string, locals []*core.Local, m mode) (*clause, []string) {
	c := g.newClause(owner)
	for _, local := range locals {
		c.locals[local] = c.variable(local.Name)
	}
	if m.purpose == listing {
		for range m.strategy.criteria {
			c.scores = append(c.scores, c.variable("Score"))
		}
	}
	return c, c.pass(locals, m)
}

// define returns the name of a predicate of one clause, which takes locals and does e.
func (g *generator) define(u use, owner, base string, locals []*core.Local) string {
	return g.predicate(u, base, func(name string) string {
		c, head := g.receive(owner, locals, u.mode)
		var state string
		if u.purpose == listing {
			state = c.newState(u.mode, "")
		}
		result := c.compile(u.e, u.mode, state)
		return c.finish(name, arguments(head, []string{state, result.text})...)
	})
}

// goalFor returns a goal that does e in a predicate of its own, given the states.
func (c *clause) goalFor(e *core.Expr, m mode, states ...string) string {
	locals := slices.Concat(c.freeIn(e), m.shared(c.freeIn(e)))
	name := c.define(use{e, "part", m}, c.owner, c.owner+"_part_"+m.suffix(), locals)
	return call(name, arguments(c.pass(locals, m), states)...)
}

// outline is compile through a predicate of its own.
func (c *clause) outline(e *core.Expr, m mode, state string) code {
	result := c.newState(m, "Value")
	c.add(c.goalFor(e, m, state, result))
	return code{text: result}
}

// invoke compiles a call of a definition, whose arguments are terms already.
func (c *clause) invoke(d *core.Definition, args []string, m mode, state string) code {
	shared := m.shared(d.Params)
	name := c.define(use{d.Body, "body", m}, d.Name, d.Name+"_"+m.suffix(), slices.Concat(d.Params, shared))
	result := c.newState(m, d.Name)
	if m.purpose == computing && len(args) == 0 && d.Body.Op != core.Int && !c.indexicals.In(d.Body) {
		c.add(call("rcp_constant", name, result))
	} else {
		c.add(call(name, arguments(args, c.pass(shared, m), []string{state, result})...))
	}
	return code{text: result}
}

// loop is the predicate for one use of a fold, a map or a quantifier.
type loop struct {
	e    *core.Expr
	mode mode
	// threads says that the loop takes a state and gives one.
	threads bool
	// step adds the goals for an item and, by again, those for the items after it. It returns the head's last argument.
	step func(c *clause, state string, again func(state string) string) string
	// end is what the loop gives for no items, if that is not its state; fail means that it fails there.
	end string
}

// run compiles a call of the loop.
func (c *clause) run(l loop, state string) code {
	e := l.e
	own := slices.DeleteFunc(slices.Clone(c.freeIn(e.Args[1])), func(local *core.Local) bool { return local == e.Local || local == e.Accumulator })
	locals := slices.Concat(own, l.mode.shared(own))
	items := c.term(e.Args[0]).text
	word := map[core.Op]string{core.Forall: "forall", core.Exists: "exists", core.Map: "map", core.Fold: "foldl"}[e.Op]
	name := c.predicate(use{e, "loop", l.mode}, c.owner+"_"+word+"_"+l.mode.suffix(), func(name string) string {
		return c.lastClause(l, name, locals) + c.stepClause(l, name, locals)
	})
	result := c.newState(l.mode, "Value")
	c.add(call(name, arguments([]string{items}, c.pass(locals, l.mode), []string{state, result})...))
	return code{text: result}
}

func (c *clause) loopState(l loop) string {
	if !l.threads {
		return ""
	}
	if l.e.Op == core.Fold {
		return c.variable(l.e.Accumulator.Name)
	}
	return c.newState(l.mode, "")
}

func (c *clause) lastClause(l loop, name string, locals []*core.Local) string {
	if l.end == "fail" {
		return ""
	}
	last, head := c.receive(c.owner, locals, l.mode)
	state := last.loopState(l)
	return last.finish(name, arguments([]string{"[]"}, head, []string{state, state, l.end})...)
}

func (c *clause) stepClause(l loop, name string, locals []*core.Local) string {
	next, head := c.receive(c.owner, locals, l.mode)
	item := next.variable(l.e.Local.Name)
	rest, state := next.variable(item+"s"), next.loopState(l)
	next.locals[l.e.Local] = item
	result := l.step(next, state, func(state string) string {
		result := next.newState(l.mode, "Result")
		next.add(call(name, arguments([]string{rest}, head, []string{state, result})...))
		return result
	})
	return next.finish(name, arguments([]string{"[" + item + "|" + rest + "]"}, head, []string{state, result})...)
}
