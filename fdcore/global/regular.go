package global

// The variables spell a word that a finite automaton accepts.

import (
	"slices"

	"gprolog/fdcore"
)

// Automaton is a finite automaton, which need be neither deterministic nor
// complete. Any integers can name its states.
type Automaton struct {
	Sources, Sinks []int64
	Arcs           []Arc
}

// Arc is a transition of an Automaton.
type Arc struct{ From, Label, To int64 }

// Regular posts that the labels along some path from a source to a sink are xs.
// It is domain consistent.
func Regular(s *fdcore.Store, xs []fdcore.Var, a Automaton) bool {
	if len(xs) == 0 {
		return len(fdcore.SetOf(a.Sources...).Intersect(fdcore.SetOf(a.Sinks...))) > 0
	}
	m := newMachine(a)
	if !restrictAll(s, xs, m.alphabet) || !s.Afford(len(xs)*len(m.sources)*cellBytes) {
		return false
	}
	p := &regular{machine: m, vars: slices.Clone(xs), status: afterPruning(xs), size: s.NewCells(len(xs), 0), open: s.NewCells(len(xs), 0)}
	if !p.unroll(s) {
		return false
	}
	s.Subscribe(s.Add(p.Clone(), fdcore.CostLinear), fdcore.OnDomain, xs...)
	return true
}

// regular is Pesant's layered graph, with a layer of arcs for each variable. A
// run revises only the layers that a change reaches.
type regular struct {
	*machine
	vars   []fdcore.Var
	status fdcore.Status
	size   fdcore.Cell // of each variable when its layer was revised, or 0 if it must be again
	open   fdcore.Cell // how many arcs at the front of each layer are alive
	states fdcore.Cell // the words of the live states before each layer, and after the last
	start  []int       // where each layer is in layers
	layers []int32

	now, used arcEnds
}

// arcEnds are sets of the states and labels on a layer's arcs.
type arcEnds struct{ from, label, to bitset }

// unroll fills the layers with the arcs that a source can reach.
func (p *regular) unroll(s *fdcore.Store) bool {
	reached := slices.Clone(p.sources)
	p.states, p.start = s.NewCells((len(p.vars)+1)*len(reached), 0), []int{0}
	for i, x := range p.vars {
		p.setStates(s, i, reached)
		next := make(bitset, len(reached))
		for k, arc := range p.arcs {
			if reached.has(arc.from) && s.Contains(x, p.Arcs[k].Label) {
				p.layers = append(p.layers, int32(k))
				next.add(arc.to)
			}
		}
		s.SetCell(p.open+fdcore.Cell(i), int64(len(p.layers)-p.start[i]))
		reached, p.start = next, append(p.start, len(p.layers))
		if !s.Afford(8 * len(p.layers)) {
			return false
		}
	}
	p.setStates(s, len(p.vars), p.sinks)
	return true
}

// setStates changes the live states before a layer, and reports whether they differ.
func (p *regular) setStates(s *fdcore.Store, layer int, states bitset) (changed bool) {
	for w, word := range states {
		if cell := p.states + fdcore.Cell(layer*len(states)+w); s.Cell(cell) != int64(word) {
			s.SetCell(cell, int64(word))
			changed = true
		}
	}
	return changed
}

// Propagate needs one sweep each way, because the layers form a chain.
func (p *regular) Propagate(s *fdcore.Store) fdcore.Status {
	last := -1
	for i, x := range p.vars {
		if int64(s.Size(x)) != s.Cell(p.size+fdcore.Cell(i)) {
			if last = i; !p.revise(s, i) {
				return fdcore.Failed
			}
		}
	}
	for i := last - 1; i >= 0; i-- {
		if s.Cell(p.size+fdcore.Cell(i)) == 0 && !p.revise(s, i) {
			return fdcore.Failed
		}
	}
	return p.status
}

// revise drops a layer's dead arcs, then the states and values that are left without one.
func (p *regular) revise(s *fdcore.Store, i int) bool {
	x, at := p.vars[i], fdcore.Cell(i)
	words := len(p.now.from)
	for w := range words {
		cell := p.states + fdcore.Cell(i*words+w)
		p.now.from[w], p.now.to[w] = uint64(s.Cell(cell)), uint64(s.Cell(cell+fdcore.Cell(words)))
		p.used.from[w], p.used.to[w] = 0, 0
	}
	for w, b := range p.labels {
		p.now.label[w], p.used.label[w] = s.Window(x, b.base), 0
	}
	alive := p.keepAlive(p.layers[p.start[i]:][:s.Cell(p.open+at)])
	if alive == 0 {
		return false
	}
	s.SetCell(p.open+at, int64(alive))
	if p.setStates(s, i, p.used.from) && i > 0 {
		s.SetCell(p.size+at-1, 0)
	}
	if p.setStates(s, i+1, p.used.to) && i+1 < len(p.vars) {
		s.SetCell(p.size+at+1, 0)
	}
	for w, used := range p.used.label {
		if used != p.now.label[w] && !s.KeepWindow(x, p.labels[w].base, used) {
			return false
		}
	}
	s.SetCell(p.size+at, int64(s.Size(x)))
	return true
}

// keepAlive moves the live arcs to the front, notes their ends in used, and counts them.
func (p *regular) keepAlive(layer []int32) int {
	n, arcs := len(layer), p.arcs
	if len(p.now.from) == 1 && len(p.now.label) == 1 {
		// Most automata fit one word, and the sets then stay in registers.
		from, label, to := p.now.from[0], p.now.label[0], p.now.to[0]
		var usedFrom, usedLabel, usedTo uint64
		for k := n - 1; k >= 0; k-- {
			arc := &arcs[layer[k]]
			f, l, t := from&(1<<(arc.from&63)), label&(1<<(arc.label&63)), to&(1<<(arc.to&63))
			if f != 0 && l != 0 && t != 0 {
				usedFrom, usedLabel, usedTo = usedFrom|f, usedLabel|l, usedTo|t
			} else {
				n--
				layer[k], layer[n] = layer[n], layer[k]
			}
		}
		p.used.from[0], p.used.label[0], p.used.to[0] = usedFrom, usedLabel, usedTo
		return n
	}
	for k := n - 1; k >= 0; k-- {
		if arc := &arcs[layer[k]]; p.now.from.has(arc.from) && p.now.label.has(arc.label) && p.now.to.has(arc.to) {
			p.used.from.add(arc.from)
			p.used.label.add(arc.label)
			p.used.to.add(arc.to)
		} else {
			n--
			layer[k], layer[n] = layer[n], layer[k]
		}
	}
	return n
}

func (p *regular) Describe(*fdcore.Store) fdcore.Form {
	var ends []fdcore.Form
	for _, state := range p.Sources {
		ends = append(ends, fdcore.Call("source", fdcore.Int(state)))
	}
	for _, state := range p.Sinks {
		ends = append(ends, fdcore.Call("sink", fdcore.Int(state)))
	}
	return fdcore.Call("automaton", varList(p.vars), list(ends...), fdcore.List(p.Arcs, func(a Arc) fdcore.Form {
		return fdcore.Call("arc", fdcore.Int(a.From), fdcore.Int(a.Label), fdcore.Int(a.To))
	}))
}

func (p *regular) Clone() fdcore.Propagator {
	ends := func() arcEnds {
		return arcEnds{make(bitset, len(p.sources)), make(bitset, len(p.labels)), make(bitset, len(p.sources))}
	}
	clone := *p
	clone.layers, clone.now, clone.used = slices.Clone(p.layers), ends(), ends()
	return &clone
}
