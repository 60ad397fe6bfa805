package emit

import (
	"maps"
	"strings"

	"gprolog/internal/rules2cp/core"
)

// clause is a Prolog clause that is being written.
type clause struct {
	*generator
	owner     string // the definition that it is part of
	variables namer
	locals    map[*core.Local]string
	// scores are those of the place in the layer being listed, one for each criterion.
	scores []string
	// lookups come first in the body, and find the variables whose names are constant.
	lookups, goals []string
	lookedUp       map[string]string
	// fields holds the variable for each field that the goals so far are sure to have read.
	fields map[[2]string]string
	depth  int // of control constructs
}

func (g *generator) newClause(owner string) *clause {
	return &clause{generator: g, owner: owner, variables: namer{}, locals: map[*core.Local]string{}, lookedUp: map[string]string{}, fields: map[[2]string]string{}}
}

// variable returns a new Prolog variable that is named after hint.
func (c *clause) variable(hint string) string {
	var name []byte
	startsWord := true
	for _, b := range []byte(hint) {
		switch {
		case startsWord && isLower(b):
			name = append(name, b-'a'+'A')
		case isLower(b) || isUpper(b) || isDigit(b) && len(name) > 0:
			name = append(name, b)
		}
		startsWord = !isLower(b) && !isUpper(b)
	}
	if len(name) == 0 {
		name = []byte("V")
	}
	return c.variables.fresh(string(name[:min(len(name), 30)]), "")
}

func isLower(b byte) bool { return 'a' <= b && b <= 'z' }
func isUpper(b byte) bool { return 'A' <= b && b <= 'Z' }
func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func (c *clause) add(goal string) { c.goals = append(c.goals, goal) }

// compute adds a goal whose last argument is a new variable, which it returns.
func (c *clause) compute(hint, name string, args ...string) string {
	result := c.variable(hint)
	c.add(call(name, append(args[:len(args):len(args)], result)...))
	return result
}

// with gives locals the given terms while work runs.
func (c *clause) with(locals []*core.Local, terms []string, work func()) {
	outer := make([]string, len(locals))
	for i, local := range locals {
		outer[i], c.locals[local] = c.locals[local], terms[i]
	}
	work()
	for i, local := range locals {
		c.locals[local] = outer[i]
	}
}

// block returns the goals that work adds, as a part of a control construct.
func (c *clause) block(work func()) string {
	outer, fields := c.goals, c.fields
	c.goals, c.fields = nil, maps.Clone(fields)
	c.depth++
	work()
	c.depth--
	goals := c.goals
	if c.goals, c.fields = outer, fields; len(goals) == 0 {
		return "true"
	}
	if line := strings.Join(goals, ", "); fits(line) {
		return line
	}
	return strings.Join(goals, ",\n")
}

func fits(line string) bool { return len(line) <= 90 && !strings.Contains(line, "\n") }

func indent(text string) string { return strings.ReplaceAll(text, "\n", "\n    ") }

// control adds blocks in brackets, with the operators that stand between them.
func (c *clause) control(parts ...string) {
	if line := "( " + strings.Join(parts, " ") + " )"; fits(line) {
		c.add(line)
		return
	}
	var text strings.Builder
	text.WriteString("(   " + indent(parts[0]))
	for i := 1; i < len(parts); i += 2 {
		text.WriteString("\n" + (parts[i] + "   ")[:4] + indent(parts[i+1]))
	}
	c.add(text.String() + "\n)")
}

// finish returns the text of the clause.
func (c *clause) finish(name string, args ...string) string {
	text := call(name, args...)
	if goals := append(c.lookups, c.goals...); len(goals) > 0 {
		text += indent(" :-\n" + strings.Join(goals, ",\n"))
	}
	return markSingletons(text) + ".\n"
}

// markSingletons puts _ before each variable that occurs once.
func markSingletons(text string) string {
	type span struct{ from, to int }
	var variables []span
	counts := map[string]int{}
	for i := 0; i < len(text); i++ {
		switch from := i; {
		case text[i] == '\'':
			for i++; text[i] != '\''; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case isLower(text[i]) || isUpper(text[i]):
			for i+1 < len(text) && (isLower(text[i+1]) || isUpper(text[i+1]) || isDigit(text[i+1]) || text[i+1] == '_') {
				i++
			}
			if isUpper(text[from]) {
				variables = append(variables, span{from, i + 1})
				counts[text[from:i+1]]++
			}
		}
	}
	var marked strings.Builder
	done := 0
	for _, v := range variables {
		if counts[text[v.from:v.to]] == 1 {
			marked.WriteString(text[done:v.from] + "_")
			done = v.from
		}
	}
	return marked.String() + text[done:]
}

// code is a Prolog term, and the priority of its outermost operator.
type code struct {
	text     string
	priority int
}

// under returns the text, bracketed if it cannot stand where the given priority is the highest.
func (t code) under(priority int) string {
	if t.priority > priority {
		return "(" + t.text + ")"
	}
	return t.text
}

// infix joins two terms by an operator that groups to the left.
func infix(left code, operator string, priority int, right code) code {
	return code{left.under(priority) + " " + operator + " " + right.under(priority-1), priority}
}
