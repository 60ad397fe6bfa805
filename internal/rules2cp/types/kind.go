package types

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gprolog/internal/rules2cp/core"
)

// kind is a shape whose numbers are each int, fd or constraint. A nil kind is that of no value at
// all, such as an item of the empty list.
type kind struct {
	form form
	// open says that a number depends on a variable, and truth that it is that of a formula.
	open, truth bool
	// variables are those that a number may be.
	variables []*core.Path
	// domain is the one in which the number has a name.
	domain *[]string

	item   *kind
	fields map[string]*kind
	named  bool // the record has an identity
}

func listKind(item *kind) *kind { return &kind{form: listForm, item: item} }

func (k *kind) isOpen() bool { return k != nil && k.open }

// join returns the kind of what may be either a or b.
func join(a, b *kind) *kind {
	if a == nil || a == b {
		return b
	}
	if b == nil {
		return a
	}
	k := &kind{form: a.form, open: a.open || b.open, item: join(a.item, b.item), named: a.named && b.named}
	k.truth = (a.truth || b.truth) && (a.truth || !a.open) && (b.truth || !b.open)
	if a.domain == b.domain {
		k.domain = a.domain
	}
	k.variables = slices.Clip(a.variables)
	for _, v := range b.variables {
		if !slices.Contains(a.variables, v) {
			k.variables = append(k.variables, v)
		}
	}
	if a.form == recordForm {
		k.fields = map[string]*kind{}
		for name, field := range a.fields {
			k.fields[name] = join(field, b.fields[name])
		}
	}
	return k
}

// keyOf returns a text that differs between kinds that differ.
func (a *analysis) keyOf(at *core.Expr, kinds ...*kind) string {
	var key strings.Builder
	var write func(*kind)
	write = func(k *kind) {
		a.budget.spend(at.Pos, 10)
		if key.WriteByte('('); k != nil {
			fmt.Fprintf(&key, "%d%t%t%t%p", k.form, k.open, k.truth, k.named, k.domain)
			for _, v := range k.variables {
				fmt.Fprintf(&key, "%p", v)
			}
			write(k.item)
			for _, name := range slices.Sorted(maps.Keys(k.fields)) {
				key.WriteString(name)
				write(k.fields[name])
			}
		}
		key.WriteByte(')')
	}
	for _, k := range kinds {
		write(k)
	}
	return key.String()
}

// eachNumber visits the numbers in k. With pastNames it also enters the records that have an identity.
func (k *kind) eachNumber(pastNames bool, visit func(*kind)) {
	switch {
	case k == nil || k.named && !pastNames:
	case k.form == numberForm:
		visit(k)
	default:
		k.item.eachNumber(pastNames, visit)
		for _, name := range slices.Sorted(maps.Keys(k.fields)) {
			k.fields[name].eachNumber(pastNames, visit)
		}
	}
}

// allKnown returns arguments for a definition in which every number is an int.
func (s *scheme) allKnown() []*kind {
	var known func(*shape) *kind
	known = func(s *shape) *kind {
		switch s = s.resolve(); s.form {
		case variableForm:
			return nil
		case listForm:
			return listKind(known(s.item))
		}
		k := &kind{form: s.form, fields: map[string]*kind{}, named: s.form == recordForm}
		for name, field := range s.fields {
			k.fields[name] = known(field)
		}
		return k
	}
	args := make([]*kind, len(s.params))
	for i, param := range s.params {
		args[i] = known(param)
	}
	return args
}
