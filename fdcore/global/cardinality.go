package global

// Every variable takes one of the keys, and each key is taken as often as its count says.

import (
	"errors"
	"slices"

	"gprolog/fdcore"
)

// Occurrence says how many variables take a value.
type Occurrence struct {
	Key   int64
	Count fdcore.Var
}

// GlobalCardinality posts that each of xs takes one of the keys, which must
// differ, as often as the counts say. It is domain consistent on xs, given the
// bounds of the counts.
func GlobalCardinality(s *fdcore.Store, xs []fdcore.Var, keys []Occurrence) bool {
	if !postCounts(s, xs, keys) {
		return false
	}
	p := &cardinalityFlow{cardinality: cardinality{slices.Clone(xs), slices.Clone(keys)}, status: afterPruning(xs, counts(keys))}
	id := s.Add(p.Clone(), fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnDomain, xs...)
	s.Subscribe(id, fdcore.OnBounds, counts(keys)...)
	return true
}

// GlobalCardinalityByValue is GlobalCardinality without the flow: it counts each
// key on its own, and adds up the counts.
func GlobalCardinalityByValue(s *fdcore.Store, xs []fdcore.Var, keys []Occurrence) bool {
	id := s.Add(&cardinality{slices.Clone(xs), slices.Clone(keys)}, fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnFix, slices.Concat(xs, counts(keys))...)
	return postCounts(s, xs, keys)
}

func counts(keys []Occurrence) []fdcore.Var {
	vars := make([]fdcore.Var, len(keys))
	for i, k := range keys {
		vars[i] = k.Count
	}
	return vars
}

func postCounts(s *fdcore.Store, xs []fdcore.Var, keys []Occurrence) bool {
	values, terms := make([]int64, len(keys)), make([]fdcore.Term, len(keys))
	for i, k := range keys {
		values[i], terms[i] = k.Key, fdcore.Term{Coef: 1, Var: k.Count}
	}
	set := fdcore.SetOf(values...)
	if set.Size() < uint64(len(keys)) {
		return s.Abort(errors.New("global_cardinality: a key is repeated"))
	}
	return restrictAll(s, xs, set) && boundAll(s, counts(keys), 0, int64(len(xs))) && s.Implied(func() bool {
		for _, k := range keys {
			if !s.Count(xs, k.Key, k.Count) {
				return false
			}
		}
		return s.Linear(terms, fdcore.Eq, int64(len(xs)))
	})
}

// cardinality states the constraint that the counting propagators enforce.
type cardinality struct {
	vars []fdcore.Var
	keys []Occurrence
}

func (p *cardinality) Propagate(*fdcore.Store) fdcore.Status { return fdcore.Fixpoint }
func (p *cardinality) Clone() fdcore.Propagator              { return p }

func (p *cardinality) Describe(*fdcore.Store) fdcore.Form {
	return fdcore.Call("global_cardinality", varList(p.vars), fdcore.List(p.keys, func(k Occurrence) fdcore.Form {
		return fdcore.Call("-", fdcore.Int(k.Key), k.Count.Form())
	}))
}

// cardinalityFlow adds Régin's flow algorithm.
type cardinalityFlow struct {
	cardinality
	status fdcore.Status

	hints []int64
	slack []int32 // how many variables each key may take beyond its least
	flow  flow
}

func (p *cardinalityFlow) Propagate(s *fdcore.Store) fdcore.Status {
	f := &p.flow
	f.reset(0)
	for i, x := range p.vars {
		if s.Fixed(x) {
			value := f.number(s.Min(x))
			f.values[value].room--
		} else if !f.addVar(s, x, &p.hints[i]) {
			return fdcore.Failed
		}
	}
	if len(f.vars) == 0 {
		return fdcore.Entailed
	}
	// Meet the least counts first: filling up to the greatest keeps them met.
	required := 0
	for i, k := range p.keys {
		value := f.number(k.Key)
		lo, hi := s.Bounds(k.Count)
		fixed := -f.values[value].room
		least, most := max(0, int32(lo)-fixed), int32(hi)-fixed
		if most < 0 {
			return fdcore.Failed
		}
		f.values[value].room, p.slack[i] = 0, most-least
		f.addRoom(value, least)
		required += int(least)
	}
	if required > 0 && f.fill() < required {
		return fdcore.Failed
	}
	for i, k := range p.keys {
		f.addRoom(f.number(k.Key), p.slack[i])
	}
	if f.fill() < len(f.vars) {
		return fdcore.Failed
	}
	for i, k := range p.keys {
		if value := f.number(k.Key); f.values[value].room < p.slack[i] {
			f.surplus.add(value)
		}
	}
	return p.status.If(f.prune(s))
}

func (p *cardinalityFlow) Clone() fdcore.Propagator {
	return &cardinalityFlow{
		cardinality: p.cardinality, status: p.status,
		hints: make([]int64, len(p.vars)), slack: make([]int32, len(p.keys)),
	}
}
