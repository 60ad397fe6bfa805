package emit

import (
	"slices"
	"strconv"

	"gprolog/internal/rules2cp/core"
)

// strategy is the criteria of a search.
type strategy struct {
	criteria []*core.Criterion
	captured []*core.Local
	reaches  map[reach]bool
}

// reach is a question about the layer at a formula: whether it has scores, or else whether it has scores or several children.
type reach struct {
	e          *core.Expr
	negated    bool
	layer      core.Op
	onlyScores bool
}

// spreads answers a reach.
func (s *strategy) spreads(r reach) bool {
	if len(s.criteria) == 0 {
		return false
	}
	found, ok := s.reaches[r]
	if ok {
		return found
	}
	s.reaches[r] = false
	e, inner := r.e, r
	var parts []*core.Expr
	switch connective, _ := core.Connective(e, r.negated); {
	case e.Op == core.Call:
		parts = []*core.Expr{e.Def.Body}
	case e.Op == core.Let || e.Op == core.If:
		parts = e.Args[1:]
	case e.Op == core.Not:
		parts, inner.negated = e.Args, !r.negated
	case e.Op == core.Static || e.Op == core.Dynamic || e.Op == core.Scored || e.Op == core.Matched:
		parts = e.Args[:1]
	case connective == r.layer && e.Local != nil:
		parts, found = e.Args[1:], !r.onlyScores
	case connective == r.layer:
		parts, found = e.Args, !r.onlyScores
	}
	found = found || core.Ranks(s.criteria, r.layer, e) || slices.ContainsFunc(parts, func(part *core.Expr) bool {
		inner.e = part
		return s.spreads(inner)
	})
	s.reaches[r] = found
	return found
}

// strategyOf gives the same strategy to all the copies of a search that an expansion makes.
func (g *generator) strategyOf(criteria []*core.Criterion) *strategy {
	if len(criteria) == 0 {
		return g.plain
	}
	s := g.strategies[criteria[0]]
	if s == nil || !slices.Equal(s.criteria, criteria) {
		s = &strategy{criteria, core.Captured(criteria), map[reach]bool{}}
		g.strategies[criteria[0]] = s
	}
	return s
}

func (c *clause) searchGoal(e *core.Expr, negated bool) string {
	return c.rootGoal(e.Args[0], mode{purpose: solving, negated: negated, strategy: c.strategyOf(e.Criteria)})
}

// rootGoal searches a tree, whose root counts as a conjunction.
func (c *clause) rootGoal(e *core.Expr, m mode) string {
	root := e.Derive(core.And, e)
	if m.negated {
		root.Op = core.Or
	}
	return c.goalFor(root, m)
}

func (c *clause) optimise(e *core.Expr, m mode) {
	c.add(call("rcp_"+e.Name, c.rootGoal(e.Args[0], m), c.term(e.Args[1]).text))
}

func (c *clause) labeling(e *core.Expr) string {
	return call("rcp_label", e.Name, c.term(e.Args[0]).text, position(e.Pos))
}

// solve adds the goals that search e. A layer that has no scores is plain Prolog control.
func (c *clause) solve(e *core.Expr, m mode) {
	if _, ok := c.common(e, m, ""); ok {
		return
	}
	switch layer, isLayer := core.Connective(e, m.negated); {
	case isLayer && m.strategy.spreads(reach{e, m.negated, layer, true}):
		c.explore(e, m, layer)
	case layer == core.And:
		c.sequence(e, m, "")
	case layer == core.Or && !e.Known():
		c.alternatives(e, m)
	case e.Op == core.Search:
		c.add(c.searchGoal(e, m.negated))
	case e.Op == core.Optimise && !m.negated:
		c.optimise(e, m)
	case e.Op == core.Label && !m.negated:
		c.add(c.labeling(e))
	default:
		c.post(e, m.negated)
	}
}

// isLive reports whether a score must be computed anew for each choice.
func (g *generator) isLive(criterion *core.Criterion) bool { return g.indexicals.In(criterion.Score) }

// key returns the scores that order a layer, and whether any is live.
func (c *clause) key(s *strategy, layer core.Op) (key string, live bool) {
	var scores []string
	for i, criterion := range s.criteria {
		if criterion.Layer == layer {
			scores, live = append(scores, c.scores[i]), live || c.isLive(criterion)
		}
	}
	if len(scores) == 1 && !live {
		return scores[0], false
	}
	return list(scores), live
}

// explore starts a layer with no scores. One from a layer above would be the same for all its
// children, since a criterion's rule cannot call itself.
func (c *clause) explore(e *core.Expr, m mode, layer core.Op) {
	m.purpose, m.layer, c.scores = listing, layer, slices.Repeat([]string{"none"}, len(m.strategy.criteria))
	children := c.newState(m, "")
	c.add(c.children(e, m, children) + " = []")
	name := map[core.Op]string{core.And: "rcp_all", core.Or: "rcp_any"}[layer]
	if _, live := c.key(m.strategy, layer); live {
		name += "_live"
	}
	c.add(call(name, children))
}

// children binds the open end of a list to the children that e gives its layer, each as Scores-Goal, and returns the new end.
func (c *clause) children(e *core.Expr, m mode, end string) string {
	switch {
	case !m.strategy.spreads(reach{e, m.negated, m.layer, false}):
		return c.child(e, m, end)
	case core.Ranks(m.strategy.criteria, m.layer, e):
		return c.ranked(e, m, end)
	}
	if result, ok := c.common(e, m, end); ok {
		return result.text
	}
	return c.sequence(e, m, end)
}

func (c *clause) child(e *core.Expr, m mode, end string) string {
	if e.Op == core.Int && e.Int == 1 != m.negated == (m.layer == core.And) {
		return end
	}
	key, _ := c.key(m.strategy, m.layer)
	var goal string
	if e.Op == core.Compare && !e.Known() && !m.negated && isPlain(e.Args[0]) && isPlain(e.Args[1]) {
		goal = c.formula(e).under(0)
	} else {
		goal = c.goalFor(e, mode{purpose: solving, negated: m.negated, strategy: m.strategy})
	}
	rest := c.newState(m, "")
	c.add(end + " = [" + key + "-" + goal + "|" + rest + "]")
	return rest
}

// isPlain reports whether a number is there to be had, so that nothing is gained by computing it later.
func isPlain(e *core.Expr) bool {
	return e.Op == core.Int || e.Op == core.Ref || e.Op == core.Variable && !slices.ContainsFunc(e.Args, func(arg *core.Expr) bool { return !isPlain(arg) })
}

// ranked lists the children of a call, under the scores that the call gets.
func (c *clause) ranked(e *core.Expr, m mode, end string) string {
	outer := c.scores
	c.scores = slices.Clone(outer)
	defer func() { c.scores = outer }()
	if e.Op == core.Scored {
		c.scores[slices.Index(m.strategy.criteria, e.Criteria[0])] = knownScore(e)
		return c.children(e.Args[0], m, end)
	}
	given := e.Args[len(e.Args)-len(e.Def.Params):]
	args := make([]string, len(given))
	for i, arg := range given {
		args[i] = c.simple(e.Def.Params[i].Name, arg)
	}
	for i, criterion := range m.strategy.criteria {
		if criterion.Layer == m.layer && criterion.Target == e.Def {
			c.with(criterion.Params, args, func() { c.scores[i] = c.score(criterion) })
		}
	}
	if e.Op == core.Matched {
		return c.children(e.Args[0], m, end)
	}
	return c.invoke(e.Def, args, m, end).text
}

// The least score goes first, so a criterion that wants the greatest negates it.
func knownScore(e *core.Expr) string {
	text := strconv.FormatInt(e.Int, 10)
	switch {
	case !e.Criteria[0].Greatest || e.Int == 0:
		return text
	case e.Int < 0:
		return text[1:]
	}
	return "-" + text
}

// score returns an integer, or for a live criterion a goal that gives one.
func (c *clause) score(criterion *core.Criterion) string {
	e, isRepeated := c.signed[criterion]
	if !isRepeated {
		if e = criterion.Score; criterion.Greatest {
			e = e.Derive(core.Arith, e)
			e.Name = "-"
		}
		c.signed[criterion] = e
	}
	if c.isLive(criterion) {
		return call("live", c.goalFor(e, mode{purpose: computing}))
	}
	// Only one call gets the score's code in line, or the text would grow as calls times scores.
	if isRepeated {
		return c.outline(e, mode{purpose: computing}, "").text
	}
	return c.simple("Score", e)
}
