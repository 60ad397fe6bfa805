package fdcore_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	fd "gprolog/fdcore"
)

func TestKeepWindowMatchesSingleRemovals(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		s, width := fd.NewStore(), []int64{10, 63, 200, 20_000}[round%4]
		x, _ := s.View(s.NewVar(5, 5+width), -5)
		model, copied := s.NewVar(0, width), s.NewVar(0, width)
		require.True(t, s.Compare(x, fd.Eq, copied) && s.Propagate())
		mark := s.Mark()
		for range 6 {
			from, keep := random.Int64N(min(width, 200)+60)-60, random.Uint64()&[]uint64{0, 1 << random.IntN(64), random.Uint64(), ^uint64(0)}[random.IntN(4)]
			ok := s.RemoveWindow(model, from, ^keep)
			require.Equal(t, ok, s.KeepWindow(x, from, keep) && s.Propagate())
			if !ok {
				break
			}
			require.Equal(t, s.Domain(model), s.Domain(x))
			require.Equal(t, s.Size(model), s.Size(x))
			require.Equal(t, s.Domain(model), s.Domain(copied), "subscribers must wake")
		}
		s.Undo(mark)
		require.Equal(t, fd.Set{{Lo: 0, Hi: width}}, s.Domain(x))
	}
}
