package wire

import (
	"fmt"
	"reflect"

	"gprolog/fdcore"
)

// mostBytes bounds the memory that a store's propagators may take beyond a multiple of their data.
const mostBytes = 4 << 30

// MarshalStore writes the domains and the live constraints of a store at its
// fixpoint. The error is a *LocalError if a constraint cannot travel.
func (c *Codec) MarshalStore(s *fdcore.Store) ([]byte, error) {
	recipes, without := s.Recipes()
	if without != nil {
		if named, ok := without.(fmt.Stringer); ok {
			return nil, &LocalError{named.String()}
		}
		return nil, &LocalError{fmt.Sprintf("the propagator %T", without)}
	}
	if !fit(recipes) {
		return nil, &LocalError{"a model that needs so much memory"}
	}
	domains := make([]fdcore.Set, s.NumVars()-1)
	for i := range domains {
		domains[i] = s.Domain(s.VarAt(i + 1))
	}
	w := writer{Codec: c}
	w.value(reflect.ValueOf(domains), 0)
	w.value(reflect.ValueOf(recipes), 0)
	return w.data, w.err
}

// UnmarshalStore posts and propagates what MarshalStore wrote, on variables of the
// same indices. That may prove that there is no solution. poll becomes the store's Poll.
func (c *Codec) UnmarshalStore(data []byte, poll func() error) (s *fdcore.Store, consistent bool, err error) {
	s = fdcore.NewStore()
	s.Poll = poll
	r := c.newReader(data, s)
	var domains []fdcore.Set
	r.value(reflect.ValueOf(&domains).Elem(), 0)
	for i := 0; i < len(domains) && r.err == nil; i++ {
		r.require(addVariable(s, domains[i]), "a domain is empty or out of range")
	}
	var recipes []fdcore.Recipe
	r.value(reflect.ValueOf(&recipes).Elem(), 0)
	for _, recipe := range recipes {
		r.require(recipe != nil, "a constraint is missing")
	}
	if r.finish() != nil || !r.require(fit(recipes), "the model needs too much memory") {
		return nil, false, r.err
	}
	for _, recipe := range recipes {
		if !recipe.Post(s) {
			return s, false, s.Err()
		}
	}
	consistent = s.Propagate()
	return s, consistent, s.Err()
}

// addVariable gives even a fixed domain a variable, to keep the indices.
func addVariable(s *fdcore.Store, domain fdcore.Set) bool {
	if len(domain) == 0 {
		return false
	}
	lo, hi := domain[0].Lo, domain[len(domain)-1].Hi
	if lo > fdcore.Limit || hi < -fdcore.Limit || lo < -fdcore.Limit && lo != fdcore.Inf || hi > fdcore.Limit && hi != fdcore.Sup {
		return false
	}
	return s.Restrict(s.NewVar(fdcore.Inf, fdcore.Sup), domain)
}

func fit(recipes []fdcore.Recipe) bool {
	left := int64(mostBytes)
	for _, recipe := range recipes {
		if large, ok := recipe.(interface{ Bytes() int64 }); ok {
			if left -= large.Bytes(); left < 0 {
				return false
			}
		}
	}
	return true
}
