package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestMakespan(t *testing.T) {
	turns := []turn{{4, -1}, {3, 0}, {3, 0}, {5, -1}}
	for workers, want := range map[int]time.Duration{1: 15, 2: 8, 64: 7} {
		require.Equal(t, want, makespan(turns, workers), workers)
	}
}

func TestProjectionTimesSubproblems(t *testing.T) {
	t.Chdir("..")
	var out strings.Builder
	require.NoError(t, project(&out, []string{"queens all 10"}))
	require.Regexp(t, `\| queens all 10 \| [1-9]\d{2,} \|`, out.String())
}
