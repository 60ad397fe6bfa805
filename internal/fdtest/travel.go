package fdtest

import (
	"errors"
	"slices"

	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	"gprolog/internal/wire"
)

// travel sends the store through the wire format, at a random depth of a random
// branch. The copy must go on to keep every solution and to prune no less.
func (tr *trial) travel(s *fdcore.Store, solutions [][]int64) {
	mark := s.Mark()
	defer s.Undo(mark)
	for range tr.round % 3 {
		if x, ok := tr.openPlace(s); !ok || !tr.narrowOne(s, x) || !s.Propagate() {
			return
		}
	}
	data, err := tr.codec.MarshalStore(s)
	// A local propagator that is entailed no longer holds its store back.
	if tr.StaysLocal && errors.As(err, new(*wire.LocalError)) {
		return
	}
	require.NoError(tr.t, err)
	far, ok, err := tr.codec.UnmarshalStore(data, nil)
	require.NoError(tr.t, err)
	if solutions = tr.verify(far, ok, tr.within(s, solutions)); !ok {
		return
	}
	if tr.round%10 == 0 {
		tr.assignAfterPosting(far, tr.domains(s))
	}
	for {
		here, there := tr.domains(s), tr.domains(far)
		for i := range here {
			if !slices.Equal(there[i].Intersect(here[i]), there[i]) {
				tr.failf("the copy that travelled pruned to %v, and the store to %v", there, here)
			}
		}
		x, open := tr.openPlace(far)
		if !open {
			return
		}
		require.True(tr.t, tr.narrowOne(far, x))
		solutions = tr.within(far, solutions)
		consistent := s.Restrict(x, far.Domain(x)) && s.Propagate()
		ok = far.Propagate()
		if tr.verify(far, ok, solutions); !ok {
			return
		}
		if !consistent {
			tr.failf("the store failed, and the copy that travelled kept %v", tr.domains(far))
		}
	}
}

func (tr *trial) openPlace(s *fdcore.Store) (x fdcore.Var, ok bool) {
	open := slices.DeleteFunc(slices.Clone(tr.places), s.Fixed)
	if len(open) == 0 {
		return x, false
	}
	return open[tr.random.IntN(len(open))], true
}
