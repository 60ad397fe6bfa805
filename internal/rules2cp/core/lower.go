package core

import "slices"

// Lower rewrites a model whose expressions have their Seen into fewer forms. Afterwards
//
//   - whatever stands where a formula belongs is a formula, 0 or 1
//   - a known operand of and, or or implies is the condition of an If, and guards what follows it
//   - there is no Implies, and no Fold that is a formula
func Lower(m *Model) {
	for _, d := range m.Definitions {
		lower(d.Body)
	}
	lower(m.Query)
	m.Query = asFormula(m.Query)
}

func lower(e *Expr) {
	if e.Op == Fold && IsFormula(e) {
		lowerFold(e)
		return
	}
	for _, part := range e.parts() {
		lower(part)
	}
	switch e.Op {
	case Nth:
		if !e.Args[0].Known() {
			e.Op = Element
		}
	case Not:
		if !IsFormula(e.Args[0]) {
			e.Op, e.Name, e.Args = Compare, "=", append(e.Args, e.Integer(0))
		}
	case Forall, Exists:
		e.Args[1] = asFormula(e.Args[1])
	case Search, Optimise, Constraint:
		e.Args[0] = asFormula(e.Args[0])
	case And, Or, Implies, Equiv:
		for i, arg := range e.Args {
			e.Args[i] = asFormula(arg)
		}
		lowerConnective(e)
	}
}

// asFormula returns e if it is a formula, and otherwise e = 1.
func asFormula(e *Expr) *Expr {
	switch {
	case IsFormula(e):
		return e
	case e.Op == Int:
		return e.Truth(e.Int == 1)
	}
	compare := e.Derive(Compare, e, e.Integer(1))
	compare.Name = "="
	return compare
}

func lowerConnective(e *Expr) {
	switch first := e.Args[0]; {
	case e.Op == Implies && first.Known():
		e.Op, e.Args = If, append(e.Args, e.Truth(true))
	case e.Op == Implies:
		e.Op, e.Args[0] = Or, first.Derive(Not, first)
	case e.Op != Equiv && !e.Known():
		*e = *guard(e, e.Args)
	}
}

// guard joins operands as e does, with each run of known ones as the condition of those after it.
func guard(e *Expr, operands []*Expr) *Expr {
	from := slices.IndexFunc(operands, (*Expr).Known)
	if from < 0 {
		return join(e, operands)
	}
	length := slices.IndexFunc(operands[from:], func(operand *Expr) bool { return !operand.Known() })
	if length < 0 {
		return join(e, operands)
	}
	condition := join(operands[from].Derive(e.Op), operands[from:from+length])
	guarded := e.Derive(If, condition, guard(e, operands[from+length:]), e.Truth(e.Op == Or))
	if e.Op == Or {
		guarded.Args[1], guarded.Args[2] = guarded.Args[2], guarded.Args[1]
	}
	return join(e, append(slices.Clip(operands[:from]), guarded))
}

func join(e *Expr, operands []*Expr) *Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	return e.Derive(e.Op, operands...)
}

// lowerFold turns a fold into a definition that calls itself where the fold used its accumulator.
// The layers of a search tree then run through it as through any rule.
func lowerFold(e *Expr) {
	list, body, first := e.Args[0], e.Args[1], e.Args[2]
	reversed := &Local{Name: "Reversed"}
	d := &Definition{Pos: e.Pos, Keyword: "rule", Name: "foldl", isFormula: true}
	d.Params = append([]*Local{reversed}, Free(&Expr{Op: Fold, Local: e.Local, Accumulator: e.Accumulator, Args: []*Expr{{}, body, first}})...)
	on := func(op Op, args ...*Expr) *Expr { return &Expr{Pos: e.Pos, Op: op, Args: args} }
	call := func(list *Expr) *Expr {
		c := e.Derive(Call, list)
		for _, param := range d.Params[1:] {
			c.Args = append(c.Args, ref(e, param))
		}
		c.Def = d
		return c
	}
	replace(body, e.Accumulator, call(on(Rest, ref(e, reversed))))
	for _, part := range e.Args {
		lower(part)
	}
	step := Bind(e.Local, on(Nth, e.Integer(1), ref(e, reversed)), body)
	d.Body = e.Derive(If, on(Empty, ref(e, reversed)), asFormula(first), step)
	*e = *call(on(Reverse, list))
}
