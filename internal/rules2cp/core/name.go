package core

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Term spells a path as a Prolog term, given the indices of its object's arguments.
func (p *Path) Term(indices []string) string {
	text := Atom(p.Root)
	if len(indices) > 0 {
		text = Quote(p.Root) + "(" + strings.Join(indices, ", ") + ")"
	}
	for i, step := range p.Steps {
		switch {
		case step.Field == "":
			text = fmt.Sprintf("nth(%d, %s)", step.Item, text)
		case i > 0 && p.Steps[i-1].Field != "":
			text = "(" + text + "):" + Atom(step.Field)
		default:
			text += ":" + Atom(step.Field)
		}
	}
	return text
}

// Index spells, as a Prolog term, the index of a value that is written out in full, or the name of
// such a variable. It reports false for any other expression.
func Index(e *Expr) (string, bool) {
	args := e.Args
	switch e.Op {
	case Int:
		return strconv.FormatInt(e.Int, 10), true
	case Named:
		args = args[1:]
	case Variable, List, Record:
	default:
		return "", false
	}
	parts := make([]string, len(args))
	for i, arg := range args {
		var ok bool
		if parts[i], ok = Index(arg); !ok {
			return "", false
		}
	}
	switch e.Op {
	case List:
		return "[" + strings.Join(parts, ", ") + "]", true
	case Record:
		fields := map[string]string{}
		for i, name := range e.Fields {
			fields[name] = parts[i]
		}
		for i, name := range slices.Sorted(maps.Keys(fields)) {
			parts[i] = Atom(name) + "-(" + fields[name] + ")"
		}
		return "{[" + strings.Join(parts, ", ") + "]}", true
	}
	return e.Path.Term(parts), true
}

// Quote spells a name for Prolog.
func Quote(name string) string {
	const lower = "abcdefghijklmnopqrstuvwxyz"
	if name != "" && strings.Contains(lower, name[:1]) && strings.Trim(name, lower+"ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == "" {
		return name
	}
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`).Replace(name) + "'"
}

// Atom spells a name so that it can stand beside an operator, even if it is one.
func Atom(name string) string {
	switch name {
	case "as", "discontiguous", "div", "divmod", "dynamic", "in", "in_set", "initialization", "ins", "is", "meta_predicate",
		"mod", "module_transparent", "multifile", "public", "rdiv", "rem", "table", "tdiv", "thread_local", "volatile", "xor":
		return "(" + name + ")"
	}
	return Quote(name)
}
