package core

import (
	"fmt"
	"slices"

	"gprolog/internal/rules2cp/syntax"
)

// owner gathers the free variables of one definition, or of the queries, and names them.
type owner struct {
	def   *Definition // nil for the queries
	named map[string]*Path
	// placed holds the variables that have the name of a field or an item.
	placed  map[*Path]bool
	all     []*Path
	records []*Expr
	group   int // in Model.Variables
	loops   int // around the place being resolved
}

func newOwner(d *Definition) *owner {
	return &owner{def: d, named: map[string]*Path{}, placed: map[*Path]bool{}}
}

func (o *owner) root() *Path { return &Path{Root: o.def.Name, Arity: len(o.def.Params)} }

// pathOf returns the name of what the text calls name.
func (o *owner) pathOf(name string) *Path {
	if o.def == nil {
		return &Path{Root: name}
	}
	return o.root().extend(Step{Field: name})
}

func (p *Path) extend(step Step) *Path {
	if p == nil {
		return nil
	}
	return &Path{Root: p.Root, Arity: p.Arity, Steps: append(slices.Clip(p.Steps), step)}
}

func (o *owner) arguments(at *Expr) (args []*Expr) {
	if o.def != nil {
		for _, param := range o.def.Params {
			args = append(args, ref(at, param))
		}
	}
	return args
}

func (r *resolver) freeVariable(n *syntax.Node, place *Path) *Expr {
	o := r.owner
	if o.def != nil && o.def.Keyword != "object" {
		return r.fail(n.Pos, "free variable", "nothing binds %s in %s %s; only objects and queries have variables of their own",
			n.Name, o.def.Keyword, o.def.Name)
	}
	path := o.named[n.Name]
	if path == nil {
		path = r.addVariable(n)
	}
	if place != nil && !o.placed[path] && (o.def != nil || n.Name == "_") {
		path.Root, path.Steps, o.placed[path] = place.Root, place.Steps, true
	}
	e := &Expr{Pos: n.Pos, Op: Variable, Path: path}
	e.Args = o.arguments(e)
	return e
}

func (r *resolver) addVariable(n *syntax.Node) *Path {
	o, name := r.owner, n.Name
	if name == "_" {
		name = fmt.Sprint("_", len(o.all)+1)
	}
	path := o.pathOf(name)
	path.Pos = n.Pos
	if n.Name != "_" {
		o.named[n.Name] = path
	} else if o.loops > 0 {
		r.model.Warnings.Add(n.Errorf("warning", "this _ is one variable for all turns of the loop; for one each, call an object such as cell(I)"))
	}
	if o.def == nil || len(o.all) == 0 {
		o.group, r.model.Variables = len(r.model.Variables), append(r.model.Variables, nil)
	}
	o.all, r.model.Variables[o.group] = append(o.all, path), append(r.model.Variables[o.group], path)
	return path
}

func (o *owner) noteRecord(e *Expr, place *Path) {
	if place != nil && o.loops == 0 {
		e.Path, o.records = place, append(o.records, e)
	}
}

// finish gives identities to the records of an owner that has variables, and makes all names differ.
func (o *owner) finish() {
	if len(o.all) == 0 {
		return
	}
	if o.def != nil {
		o.def.Indexed = true
	}
	taken := map[string]int{}
	distinguish := func(p *Path) {
		key := fmt.Sprint(p.Root, p.Steps)
		if taken[key]++; taken[key] > 1 {
			p.Steps = append(slices.Clip(p.Steps), Step{Field: fmt.Sprint("_", taken[key])})
		}
	}
	for _, path := range o.all {
		distinguish(path)
	}
	for _, e := range o.records {
		if o.def == nil && !hasVariable(e) {
			continue
		}
		record := *e
		distinguish(record.Path)
		*e = Expr{Pos: e.Pos, Op: Named, Path: record.Path, Args: append([]*Expr{&record}, o.arguments(e)...)}
	}
}

func hasVariable(e *Expr) bool { return e.Op == Variable || slices.ContainsFunc(e.Args, hasVariable) }
