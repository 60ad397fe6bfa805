package expand

import (
	"math"
	"slices"

	"gprolog/internal/rules2cp/core"
)

// operate applies e to the values of its arguments. It returns nil if only the run can, or if that
// is an error: the run reports it, should it get there.
func (x *expander) operate(e *core.Expr, args []*core.Expr) *core.Expr {
	switch e.Op {
	case core.Variable, core.Named, core.List, core.Record, core.Element:
		if e.Op == core.Element && picks(args[0], args[1]) {
			return args[1].Args[args[0].Int-1]
		}
		return x.make(e, args...)
	case core.Arith:
		return x.arithmetic(e, args)
	case core.Field:
		record := args[0]
		if record.Op == core.Named {
			record = record.Args[0]
		}
		if i := slices.Index(record.Fields, e.Name); i >= 0 {
			return record.Args[i]
		}
	case core.Range:
		if args[0].Op == core.Int && args[1].Op == core.Int {
			return x.interval(e, args[0].Int, args[1].Int)
		}
	case core.Nth:
		if picks(args[0], args[1]) {
			return args[1].Args[args[0].Int-1]
		}
	case core.Variables:
		c := collector{seen: map[string]bool{}}
		if x.spend(int(args[0].Size)); c.collect(args[0]) {
			return x.list(e, c.found)
		}
	case core.Concat, core.Length, core.Reverse, core.Rest:
		if args[0].Op == core.List && args[len(args)-1].Op == core.List {
			return x.overLists(e, args)
		}
	}
	return nil
}

func picks(index, list *core.Expr) bool {
	return index.Op == core.Int && list.Op == core.List && 1 <= index.Int && index.Int <= int64(len(list.Args))
}

func (x *expander) overLists(e *core.Expr, args []*core.Expr) *core.Expr {
	switch items := args[0].Args; e.Op {
	case core.Concat:
		return x.list(e, slices.Concat(items, args[1].Args))
	case core.Length:
		return e.Integer(int64(len(items)))
	case core.Rest:
		rest := *args[0]
		rest.Args, rest.Size = items[1:], rest.Size-items[0].Size
		return &rest
	default:
		items = slices.Clone(items)
		slices.Reverse(items)
		return x.list(e, items)
	}
}

func (x *expander) interval(e *core.Expr, from, to int64) *core.Expr {
	if from > to {
		return x.list(e, nil)
	}
	if uint64(to-from) >= uint64(x.limit-x.spent) {
		x.overflow()
	}
	items := make([]*core.Expr, to-from+1)
	for i := range items {
		items[i] = e.Integer(from + int64(i))
	}
	return x.list(e, items)
}

func (x *expander) arithmetic(e *core.Expr, args []*core.Expr) *core.Expr {
	a, b := args[0], args[len(args)-1]
	if a.Op == core.Int && b.Op == core.Int {
		if value, ok := compute(e.Name, len(args), a.Int, b.Int); ok {
			return e.Integer(value)
		}
	}
	if e.Name == "+" && a.Op == core.Int && a.Int == 0 {
		return b
	}
	if e.Known() {
		return nil
	}
	return x.make(e, args...)
}

// compute reports false for a division by zero, and for a result that may not fit.
func compute(name string, arity int, a, b int64) (int64, bool) {
	const modest = 1 << 61
	if x, y := math.Abs(float64(a)), math.Abs(float64(b)); max(x, y) > modest || name == "*" && x*y > modest {
		return 0, false
	}
	switch {
	case name == "+":
		return a + b, true
	case name == "-" && arity == 1:
		return -a, true
	case name == "-":
		return a - b, true
	case name == "*":
		return a * b, true
	case name == "abs":
		return max(a, -a), true
	case name == "min":
		return min(a, b), true
	case name == "max":
		return max(a, b), true
	case b == 0:
		return 0, false
	case name == "/":
		return a / b, true
	}
	return (a%b + b) % b, true
}

func compare(relation string, a, b int64) bool {
	switch {
	case a < b:
		return relation == "<" || relation == "=<" || relation == "#"
	case a > b:
		return relation == ">" || relation == ">=" || relation == "#"
	}
	return relation == "=" || relation == "=<" || relation == ">="
}

// collector is variables/1.
type collector struct {
	seen  map[string]bool
	found []*core.Expr
}

// collect reports false if some part of e is not known well enough.
func (c *collector) collect(e *core.Expr) bool {
	switch e.Op {
	case core.Variable:
		name, ok := core.Index(e)
		if !c.seen[name] {
			c.seen[name], c.found = true, append(c.found, e)
		}
		return ok
	case core.Named:
		return c.collect(e.Args[0])
	case core.Int, core.List, core.Record, core.Arith:
		return !slices.ContainsFunc(e.Args, func(arg *core.Expr) bool { return !c.collect(arg) })
	}
	return false
}
