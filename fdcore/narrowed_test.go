package fdcore_test

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
)

func TestNarrowedGivesFormerSizes(t *testing.T) {
	s := fd.NewStore()
	x, y, untouched := s.NewVar(1, 9), s.NewVar(0, fd.Sup), s.NewVar(0, 3)
	require.True(t, s.Remove(x, 5) && s.Remove(untouched, 1))
	mark := s.Mark()
	require.True(t, s.SetMax(x, 7) && s.SetMin(x, 2) && s.Fix(y, 4))
	assert.Equal(t, map[fd.Var]uint64{x: 8, y: fd.InfiniteSize}, maps.Collect(s.Narrowed(mark)))
}
