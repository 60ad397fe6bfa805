package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ichiban/prolog"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"gprolog/prologlib"
)

// This file holds the evidence for each part of ichiban/prolog that the system
// replaces. docs/architecture.md gives the figures.

type interpreter struct {
	exec  func(text string, args ...any) error
	solve func(goal string) error
}

func interpreters(out io.Writer) map[string]interpreter {
	theirs, ours := prolog.New(nil, out), prologlib.New(nil, out)
	return map[string]interpreter{
		"ichiban": {theirs.Exec, func(goal string) error { return theirs.QuerySolution(goal).Err() }},
		"gprolog": {ours.Exec, func(goal string) error { return ours.QuerySolution(goal).Err() }},
	}
}

func BenchmarkAgainstIchiban(b *testing.B) {
	var variables strings.Builder
	for i := range 20000 {
		fmt.Fprintf(&variables, "V%d,", i)
	}
	for _, work := range []struct{ name, program, goal string }{
		{"count to 10000", "count(0). count(N) :- N > 0, M is N - 1, count(M).", "count(10000)."},
		{"read 20000 numbers", "", "_ = [" + strings.Repeat("12345,", 20000) + "0]."},
		{"read 20000 variables", "", "_ = [" + variables.String() + "0]."},
		{"write a sum of 2000 terms", "sum(" + strings.Repeat("1+", 2000) + "1).", "sum(S), write(S)."},
		{"search an atom of 1000", "text(" + strings.Repeat("a", 1000) + "b).", "text(T), sub_atom(T, _, _, _, b)."},
	} {
		for name, p := range interpreters(io.Discard) {
			require.NoError(b, p.exec(work.program))
			b.Run(work.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					require.NoError(b, p.solve(work.goal))
				}
			})
		}
	}
}

func TestWhatIchibanCannotDo(t *testing.T) {
	for name, p := range interpreters(io.Discard) {
		file := filepath.Join(t.TempDir(), "out.txt")
		require.NoError(t, os.WriteFile(file, []byte("old text"), 0o600))
		require.NoError(t, p.solve(fmt.Sprintf("open('%s', write, S), write(S, new), close(S).", filepath.ToSlash(file))))
		text, err := os.ReadFile(file)
		require.NoError(t, err)

		isOurs := name == "gprolog"
		assert.Equal(t, isOurs, string(text) == "new", "%s truncates a file", name)
		assert.Equal(t, isOurs, p.solve("_ = (a = b = c).") != nil, "%s refuses a priority clash", name)
		assert.Equal(t, isOurs, p.solve("set_prolog_flag(double_quotes, string).") == nil, "%s has strings", name)
		assert.Equal(t, isOurs, p.solve("atom_length(123, 3).") == nil, "%s takes a number as text", name)
	}
}
