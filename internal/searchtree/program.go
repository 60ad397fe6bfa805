package searchtree

// What the program around the searches tells the recorder.

import (
	"time"

	"gprolog/fdcore"
)

// Node names a node to come back to.
type Node struct{ id nodeID }

// Query begins a goal whose searches are its scenarios.
func (r *Recorder) Query(s *fdcore.Store, text string) { r.begin(s, queryNode, text, nil) }

// Scenario begins a part of the tree that is compared with the others.
func (r *Recorder) Scenario(s *fdcore.Store, name string) { r.begin(s, scenarioNode, name, nil) }

// Call begins a search. The page shows the variables from here down, besides those that it showed above.
func (r *Recorder) Call(s *fdcore.Store, text string, variables func() []Variable) Node {
	return r.begin(s, callNode, text, variables)
}

// Branch begins an alternative of the program's own, which counts as a node.
// Its domains are taken once it has posted its constraints.
func (r *Recorder) Branch(s *fdcore.Store, text string, variables func() []Variable) Node {
	return r.begin(s, stepNode, text, variables)
}

func (r *Recorder) begin(s *fdcore.Store, k kind, text string, variables func() []Variable) Node {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	parent := r.at(s)
	if parent >= 0 && r.nodes[parent].kind == stepNode {
		r.look(s, parent)
	}
	id := r.add(parent, k)
	if id >= 0 {
		n := &r.nodes[id]
		if n.label = r.texts.id(text); k == callNode {
			n.part = n.label
		}
		if variables != nil {
			n.view = r.widen(n.view, variables())
		}
	}
	r.enter(s, id)
	return Node{id}
}

// Fail counts a failure at a Branch.
func (r *Recorder) Fail(n Node) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.fail(n.id)
}

// Answer says that a call gives the present node as an answer.
func (r *Recorder) Answer(s *fdcore.Store, call Node) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if id := r.at(s); id < 0 {
		r.cutAt(^id).answers++
	} else {
		r.nodes[id].answerOf = call.id
		r.look(s, id)
	}
}

// Refuse says that a constraint has failed outside any search.
func (r *Recorder) Refuse(s *fdcore.Store) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if id := r.at(s); id >= 0 && r.nodes[id].answerOf != 0 {
		r.nodes[id].flags |= refused
	}
}

// Succeed says that the whole goal has succeeded.
func (r *Recorder) Succeed(s *fdcore.Store) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.look(s, r.at(s))
	for id := r.at(s).recorded(); id != 0 && r.nodes[id].flags&succeeded == 0; id = r.nodes[id].parent {
		r.nodes[id].flags |= succeeded
		if call := r.nodes[id].answerOf; call != 0 {
			r.nodes[call].flags |= fruitful
		}
	}
}

// Improve says that the program's own branch and bound has a better answer.
func (r *Recorder) Improve(s *fdcore.Store, objective int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.improve(s, objective, true)
}

// scenario is when a scenario began.
type scenario struct {
	time  time.Duration
	nodes uint64
}

// point is an objective, with the time and the nodes that its scenario had taken.
type point struct {
	Node     nodeID  `json:"node"`
	Value    string  `json:"value"`
	Seconds  float64 `json:"seconds"`
	Nodes    uint64  `json:"nodes"`
	Declared bool    `json:"declared,omitempty"`
	IsCut    bool    `json:"isCut,omitempty"`
}

// mostPoints bounds the chart. Beyond it a scenario's latest point replaces the one before.
const mostPoints = 10_000

func (r *Recorder) improve(s *fdcore.Store, objective int64, declared bool) {
	id := r.at(s)
	n := &r.nodes[id.recorded()]
	start := r.scenarios[n.scenario]
	if start == nil {
		return
	}
	if id >= 0 {
		n.flags |= improves
	}
	if last := len(r.points) - 1; last >= mostPoints && r.nodes[r.points[last].Node].scenario == n.scenario {
		r.points = r.points[:last]
	}
	seconds := (time.Since(r.began) - start.time).Seconds()
	r.points = append(r.points, point{id.recorded(), decimal(objective), seconds, r.total.nodes - start.nodes, declared, id < 0})
}
