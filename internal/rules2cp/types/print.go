package types

import (
	"slices"
	"strings"

	"gprolog/internal/rules2cp/core"
	"gprolog/internal/rules2cp/syntax"
)

// printer writes types. It names their variables A, B and so on.
type printer struct {
	names map[*shape]string
	// plain is the word for a number whose kind is not given.
	plain string
	left  int // how many more parts it will write
}

func newPrinter() *printer { return &printer{map[*shape]string{}, "number", 200} }

func (p *printer) describe(s *shape) string {
	switch s = s.resolve(); {
	case s.form == numberForm:
		return "a number or a formula"
	case s.form == listForm && s.item.resolve().form == variableForm:
		return "a list"
	}
	return p.text(s, nil)
}

func (p *printer) text(s *shape, k *kind) string {
	if p.left--; p.left < 0 {
		return "..."
	}
	if k == nil {
		k = &kind{}
	}
	switch s = s.resolve(); {
	case s.form == variableForm:
		if n := len(p.names); p.names[s] == "" {
			p.names[s] = string(rune('A'+n%26)) + strings.Repeat("'", n/26)
		}
		return p.names[s]
	case s.form == listForm:
		return "[" + p.text(s.item, k.item) + "]"
	case s.form == recordForm:
		return p.record(s, k)
	case k.truth:
		return "constraint"
	case k.open:
		return "fd"
	}
	return p.plain
}

// record writes the fields of an open record by the alphabet, since no text gives them an order.
func (p *printer) record(s *shape, k *kind) string {
	names := s.names
	if s.rest != nil {
		names = slices.Sorted(slices.Values(names))
	}
	var parts []string
	for _, name := range names {
		parts = append(parts, name+": "+p.text(s.fields[name], k.fields[name]))
	}
	if s.rest != nil {
		parts = append(parts, p.text(s.rest, nil))
	}
	if len(parts) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

// Signatures returns a line for each definition. A parameter is an fd unless it has to be an int.
func (c *Checked) Signatures() (text string, err error) {
	var lines strings.Builder
	if problem := syntax.Catch(func() {
		for _, d := range c.model.Definitions {
			lines.WriteString(signature(d, c.schemes[d]) + "\n")
		}
	}); problem != nil {
		return "", syntax.Errors{problem}
	}
	return lines.String(), nil
}

func signature(d *core.Definition, s *scheme) string {
	args := s.allKnown()
	for _, arg := range args {
		arg.eachNumber(true, func(n *kind) {
			n.open = true
			n.open = !isIndex(d, arg, n) && newAnalysis(false).try(d, args) == nil
		})
	}
	p := &printer{map[*shape]string{}, "int", 10_000}
	head, params := d.Name, make([]string, len(args))
	for i, arg := range args {
		params[i] = p.text(s.params[i], arg)
	}
	if len(params) > 0 {
		head += "(" + strings.Join(params, ", ") + ")"
	}
	if d.Keyword == "heuristics" {
		return head + " :: heuristics"
	}
	return head + " :: " + p.text(s.result, newAnalysis(false).apply(d, args))
}

// isIndex reports whether the number n in an argument helps to tell one instance of an object from another.
func isIndex(d *core.Definition, arg, n *kind) (found bool) {
	arg.eachNumber(false, func(other *kind) { found = found || other == n })
	return found && d.Indexed
}
