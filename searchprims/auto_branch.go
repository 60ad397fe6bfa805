package searchprims

import "gprolog/fdcore"

const (
	// weightLife is for how many failures a variable's weighted degree is reused.
	// Counting it walks all the variable's propagators.
	weightLife = 16
	// widestEnumerated is the largest domain that is searched value by value. Wider ones are halved.
	widestEnumerated = 32
)

// brancher makes the choices of an Auto.
type brancher struct {
	objective *Objective
	latest    *incumbent
	weights   []weight // by position
	// The variable last chosen, and the count of failures then.
	chosen   int
	failures uint64
}

type weight struct {
	value   float64
	expires uint64 // at this count of failures
}

func newBrancher(vars []fdcore.Var, objective *Objective) brancher {
	return brancher{objective: objective, weights: make([]weight, len(vars))}
}

func (*brancher) check(*plan) bool { return false }

// rate prefers the variable that has just failed, and then the greatest weighted degree for its size.
func (b *brancher) rate(r *run, vars []fdcore.Var, candidates []int, keys []key) {
	s, failures := r.store, r.stats.Failures
	best := 0
	for i, at := range candidates {
		w := &b.weights[at]
		if failures >= w.expires {
			degree, failed := s.Degree(vars[at])
			*w = weight{float64(degree + failed), failures + weightLife}
		}
		keys[i] = key{value: w.value / float64(s.Size(vars[at]))}
		if at == b.chosen && failures != b.failures {
			keys[i].value = overZero
		}
		if keys[i].value > keys[best].value {
			best = i
		}
	}
	b.chosen, b.failures = candidates[best], failures
}

// split tries the value of the latest answer, or else the low end: the better end, of the objective.
func (b *brancher) split(s *fdcore.Store, x fdcore.Var) (fdcore.Range, error) {
	if was, also := b.latest.of(x); b.objective != nil && was == also && s.Contains(x, was) {
		return fdcore.Range{Lo: was, Hi: was}, nil
	}
	lo, hi := s.Bounds(x)
	var width int64
	if s.Size(x) > widestEnumerated {
		width = int64(uint64(hi-lo) / 2)
	}
	if o := b.objective; o != nil && o.Maximize && o.Var.Index() == x.Index() {
		return fdcore.Range{Lo: hi - width, Hi: hi}, nil
	}
	return fdcore.Range{Lo: lo, Hi: lo + width}, nil
}
