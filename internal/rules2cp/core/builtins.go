package core

import (
	"strings"

	"gprolog/internal/rules2cp/syntax"
)

// Param is what a constraint of the solver takes as one argument.
type Param struct {
	Takes Takes
	// Fields are those of the records in a list of Records.
	Fields []string
}

// Takes is a sort of argument.
type Takes uint8

// The sorts of arguments.
const (
	// Items is any value. It stands for its numbers, and for the variables of its records.
	Items Takes = iota
	Number
	KnownNumber
	KnownList
	KnownRows
	Records
)

type signature struct {
	name  string
	arity int
}

var (
	items, number         = Param{Takes: Items}, Param{Takes: Number}
	known, knownList      = Param{Takes: KnownNumber}, Param{Takes: KnownList}
	tasks, loads, oblongs = records("start duration"), records("start duration usage"), records("x y width height")

	globals = map[signature][]Param{
		{"domain", 3}:                 {items, known, known},
		{"domain", 2}:                 {items, knownList},
		{"all_different", 1}:          {items},
		{"all_distinct", 1}:           {items},
		{"all_different_except_0", 1}: {items},
		{"circuit", 1}:                {items},
		{"inverse", 2}:                {items, items},
		{"lex_less", 2}:               {items, items},
		{"lex_less_equal", 2}:         {items, items},
		{"element", 3}:                {number, items, number},
		{"nvalue", 2}:                 {number, items},
		{"count", 3}:                  {number, items, number},
		{"global_cardinality", 3}:     {items, knownList, items},
		{"value_precede_chain", 2}:    {knownList, items},
		{"table", 2}:                  {items, {Takes: KnownRows}},
		{"automaton", 4}:              {items, known, knownList, {Takes: KnownRows}},
		{"bin_packing", 3}:            {items, items, knownList},
		{"serialized", 2}:             {items, items},
		{"serialized", 1}:             {tasks},
		{"cumulative", 4}:             {items, items, items, number},
		{"cumulative", 2}:             {loads, number},
		{"non_overlap", 4}:            {items, items, items, items},
		{"non_overlap", 1}:            {oblongs},
	}

	// functions are the built-ins that take their arguments as they stand.
	functions = map[signature]Op{
		{"length", 1}: Length, {"nth", 2}: Nth, {"reverse", 1}: Reverse, {"variables", 1}: Variables, {"error", 0}: Error,
		{"abs", 1}: Arith, {"min", 2}: Arith, {"max", 2}: Arith, {"mod", 2}: Arith,
		{"min", 1}: Indexical, {"max", 1}: Indexical,
		{"domain_min", 1}: Indexical, {"domain_max", 1}: Indexical, {"domain_size", 1}: Indexical,
		{"constraint", 1}: Constraint, {"static", 1}: Static, {"dynamic", 1}: Dynamic,
		{"minimize", 2}: Optimise, {"maximize", 2}: Optimise,
		{"labeling", 1}: Label, {"first_fail", 1}: Label, {"bisect", 1}: Label,
	}

	operators = map[string]Op{
		"+": Arith, "-": Arith, "*": Arith, "/": Arith, "mod": Arith, "++": Concat, "..": Range,
		"=": Compare, "#": Compare, "<": Compare, "=<": Compare, "<=": Compare, ">": Compare, ">=": Compare,
		"and": And, "or": Or, "not": Not, "implies": Implies, "equiv": Equiv,
	}

	// sugar is the built-ins that stand for something else, and binders is those that have a syntax of their own.
	sugar   = map[signature]bool{{"true", 0}: true, {"false", 0}: true, {"sum", 1}: true, {"minimum", 1}: true, {"maximum", 1}: true}
	binders = map[string]string{
		"let":    "let(X := Value, Body)",
		"forall": "forall(X in List, Formula)", "exists": "exists(X in List, Formula)", "map": "map(X in List, Value)",
		"foldl": "foldl(A from First, X in List, Next)", "foldr": "foldr(A from First, X in List, Next)",
		"search": "search(Heuristics, Formula) or search(Formula)",
	}
)

func records(fields string) Param { return Param{Records, strings.Fields(fields)} }

// Params returns what a Global takes.
func Params(global *Expr) []Param { return globals[signature{global.Name, len(global.Args)}] }

// builtin returns nil if there is no built-in of that name and arity.
func builtin(n *syntax.Node, args []*Expr) *Expr {
	key, e := signature{n.Name, len(args)}, &Expr{Pos: n.Pos, Name: n.Name, Args: args}
	switch op, isFunction := functions[key]; {
	case sugar[key]:
		return desugar(e)
	case globals[key] != nil:
		e.Op = Global
	case !isFunction:
		return nil
	case op == Indexical:
		e.Op, e.Name = op, strings.TrimPrefix(n.Name, "domain_")
	default:
		e.Op = op
	}
	return e
}

func desugar(e *Expr) *Expr {
	if len(e.Args) == 0 {
		return e.Truth(e.Name == "true")
	}
	list, item, total := &Local{Name: "List"}, &Local{Name: "Item"}, &Local{Name: "SoFar"}
	step := e.Derive(Arith, ref(e, total), ref(e, item))
	fold := e.Derive(Fold, e.Args[0], step, e.Integer(0))
	if fold.Local, fold.Accumulator, step.Name = item, total, "+"; e.Name == "sum" {
		return fold
	}
	step.Name = strings.TrimSuffix(e.Name, "imum")
	fold.Args[0], fold.Args[2] = ref(e, list), e.Derive(Nth, e.Integer(1), ref(e, list))
	return Bind(list, e.Args[0], fold)
}

func ref(at *Expr, local *Local) *Expr {
	local.uses++
	return &Expr{Pos: at.Pos, Op: Ref, Local: local}
}

// Bind returns let(local := value, body).
func Bind(local *Local, value, body *Expr) *Expr {
	let := body.Derive(Let, value, body)
	let.Local = local
	return let
}
