package searchtree

import (
	"slices"
	"strings"

	"gprolog/fdcore"
)

// Variable is a variable to show. One that has no name gets a number.
type Variable struct {
	Name string
	Var  fdcore.Var
}

const (
	// MaxVariables is the most that the page shows at a node.
	MaxVariables = 2000
	// domainBudget is about how many bytes of the page the domains may take.
	domainBudget = 24 << 20
	changeBytes  = 8
)

// domains holds each node's domains as the changes from its parent's.
type domains struct {
	names table // their numbers are the slots
	sets  table
	// parsed has the members of each of sets.
	parsed  []fdcore.Set
	changes []change
	spent   int
	// spentAt is the first node that was left without domains, or zero.
	spentAt nodeID
	tooMany bool // some variable was left out

	// state is the domain of each slot at the node current.
	state   []textID
	current nodeID

	scratch fdcore.Set
	descent []nodeID
}

type change struct{ slot, was, is textID }

// snapshot is a node's variables, and its stretch of the changes.
type snapshot struct {
	view     *view
	from, to int32
}

// view is the variables that are shown from some call down.
type view struct {
	shown []shown
	// byIndex finds the first that is a view of an underlying variable.
	byIndex map[int]int
}

type shown struct {
	slot textID
	x    fdcore.Var
}

// widen returns v, with the variables that it lacks.
func (d *domains) widen(v *view, variables []Variable) *view {
	if v == nil {
		v = &view{}
	}
	if d.sets.ids == nil {
		d.setID(nil) // of a slot that is not shown
	}
	taken := make([]bool, len(d.names.list)+len(variables))
	for _, one := range v.shown {
		taken[one.slot] = true
	}
	wider := v
	for _, variable := range variables {
		name, x := variable.Name, variable.Var
		if name == "" {
			if _, isShown := wider.byIndex[x.Index()]; isShown {
				continue
			}
			name = anonymous(x)
		}
		if slot, ok := d.names.ids[name]; ok && taken[slot] {
			continue
		}
		if len(wider.shown) == MaxVariables {
			d.tooMany = true
			break
		}
		if wider == v {
			wider = v.clone()
		}
		slot := d.names.id(name)
		taken[slot] = true
		wider.add(shown{slot, x})
	}
	d.state = append(d.state, make([]textID, len(d.names.list)-len(d.state))...)
	return wider
}

func anonymous(x fdcore.Var) string { return "_" + decimal(int64(x.Index())) }

func (v *view) clone() *view {
	c := &view{byIndex: map[int]int{}}
	for _, one := range v.shown {
		c.add(one)
	}
	return c
}

func (v *view) add(one shown) {
	if _, ok := v.byIndex[one.x.Index()]; !ok {
		v.byIndex[one.x.Index()] = len(v.shown)
	}
	v.shown = append(v.shown, one)
}

// find returns the shown variable that is x, or else another view of the same.
func (v *view) find(x fdcore.Var) (one shown, ok bool) {
	if v == nil {
		return one, false
	}
	first, ok := v.byIndex[x.Index()]
	if !ok {
		return one, false
	}
	if i := slices.IndexFunc(v.shown[first:], func(one shown) bool { return one.x == x }); i > 0 {
		first += i
	}
	return v.shown[first], true
}

// look takes the domains of a node, or takes them again. Once it has children, theirs depend on its own.
func (r *Recorder) look(s *fdcore.Store, id nodeID) {
	if id <= 0 || r.nodes[id].view == nil || r.nodes[id].lastChild != 0 || r.spentAt != 0 {
		return
	}
	if r.spent > domainBudget {
		r.spentAt = max(id, nodeID(len(r.nodes)-1))
		return
	}
	n := &r.nodes[id]
	r.moveTo(n.parent)
	if int(n.to) == len(r.changes) {
		r.changes, r.spent = r.changes[:n.from], r.spent-changeBytes*int(n.to-n.from)
	}
	n.from = int32(len(r.changes))
	for _, one := range n.view.shown {
		if one.x.Index() >= s.NumVars() {
			continue // the step that made it has been undone
		}
		was := r.state[one.slot]
		if r.scratch = s.AppendDomain(r.scratch[:0], one.x); !slices.Equal(r.scratch, r.parsed[was]) {
			r.changes = append(r.changes, change{one.slot, was, r.setID(r.scratch)})
			r.spent += changeBytes
		}
	}
	n.to = int32(len(r.changes))
}

// moveTo brings the state to another node, by way of the nearest that is above both.
func (r *Recorder) moveTo(target nodeID) {
	r.descent = r.descent[:0]
	for from, to := r.current, target; from != to; {
		if n := &r.nodes[from]; n.depth >= r.nodes[to].depth {
			for _, c := range r.changes[n.from:n.to] {
				r.state[c.slot] = c.was
			}
			from = n.parent
		} else {
			r.descent, to = append(r.descent, to), r.nodes[to].parent
		}
	}
	for _, id := range slices.Backward(r.descent) {
		for _, c := range r.changes[r.nodes[id].from:r.nodes[id].to] {
			r.state[c.slot] = c.is
		}
	}
	r.current = target
}

func (d *domains) setID(set fdcore.Set) textID {
	var text strings.Builder
	for i, run := range set {
		if i > 0 {
			text.WriteByte(',')
		}
		text.WriteString(rangeText(run))
	}
	id := d.sets.id(text.String())
	if int(id) == len(d.parsed) {
		d.parsed, d.spent = append(d.parsed, slices.Clone(set)), d.spent+text.Len()+len(`"",`)
	}
	return id
}
