//go:build peers

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// asSolver, in the environment, makes the test binary the solver that minizinc starts.
const asSolver = "GPROLOG_TEST_AS_SOLVER"

func init() {
	if os.Getenv(asSolver) != "" {
		os.Exit(runFlatZinc(os.Args, os.Stdout, os.Stderr))
	}
}

// installed returns a function that runs the real minizinc with this solver.
func installed(t *testing.T) func(args ...string) (out, log string, err error) {
	dir := t.TempDir()
	code, _, errOut := flatZinc("--install-minizinc", dir)
	require.Zero(t, code, errOut)
	return func(args ...string) (string, string, error) {
		var log strings.Builder
		command := exec.CommandContext(t.Context(), "minizinc", append([]string{"--solver", "gprolog"}, args...)...)
		command.Env, command.Stderr = append(os.Environ(), asSolver+"=1", "MZN_SOLVER_PATH="+dir), &log
		out, err := command.Output()
		return string(out), log.String(), err
	}
}

func TestPeerMiniZincExamples(t *testing.T) {
	minizinc := installed(t)
	for _, c := range []struct {
		line, end string
		solutions int
	}{
		{"queens.mzn -a -D n=8", "==========\n", 92},
		{"queens.mzn -a -f -r 3 -D n=8", "==========\n", 92},
		{"queens.mzn -a -p 2 -D n=10", "==========\n", 724},
		{"queens.mzn -n 5 -D n=8", "----------\n", 5},
		{"queens.mzn -D n=3", "=====UNSATISFIABLE=====\n", 0},
		{"workshop.mzn", "finish = 13\n----------\n==========\n", 1},
		{"workshop.mzn -f", "finish = 13\n----------\n==========\n", 1},
		{"committees.mzn", "{3,5,6}]\n----------\n", 1},
		{"ruler.mzn -D marks=8", "length = 34\n----------\n==========\n", 1},
		{"ruler.mzn -D marks=14 -f --solver-time-limit 3000", "----------\n", 1},
	} {
		args := strings.Fields(c.line)
		args[0] = filepath.Join("..", "..", "examples", "minizinc", args[0])
		out, log, err := minizinc(args...)
		require.NoError(t, err, log)
		require.Empty(t, log, c.line)
		require.True(t, strings.HasSuffix(out, c.end), "%s printed %s", c.line, out)
		require.Equal(t, c.solutions, strings.Count(out, "----------"), c.line)
	}
}

func TestPeerMiniZincRefusesFloats(t *testing.T) {
	out, log, err := installed(t)(writeModel(t, "m.mzn", "var 0.0..1.0: f; constraint f * f > 0.5; solve satisfy;"))
	require.Error(t, err)
	require.Contains(t, out, "=====ERROR=====")
	require.Contains(t, log, "floats are not supported")
}

// The library must mean what MiniZinc's own decompositions mean, at their edges too.
func TestPeerMiniZincLibraryAgreesWithTheStandardOne(t *testing.T) {
	minizinc := installed(t)
	const header = `include "globals.mzn"; include "nosets.mzn";
		array [0..2] of var -1..3: x; array [1..3] of var 0..2: y; var bool: r; solve satisfy;`
	for _, constraint := range []string{
		"all_different(x) /\\ alldifferent_except_0(y)",
		"circuit(x) /\\ circuit(array1d(0..2, y))",
		"circuit([x[0]])",
		"inverse(x, y)",
		"bin_packing_load(x, y, [1, 2, 0])",
		"bin_packing_capa([2, 3], y, [1, 2, 2]) /\\ bin_packing(2, array1d(x), [1, 2, 1])",
		"count(x, 1) = y[1] /\\ count(x, y[2]) = y[3] /\\ at_most(1, y, 0)",
		"cumulative(array1d(x), y, [y[2], 1, 2], y[1] + 1)",
		"disjunctive(array1d(x), y)",
		"disjunctive_strict(array1d(x), y)",
		"disjunctive_strict(array1d(x), [2, 0, 1])",
		"diffn(array1d(x), y, [1, 2, 3], [2, y[1] + 1, 1])",
		"diffn(array1d(x), [0, 1, 0], y, [2, 0, 1])",
		"global_cardinality(x, [0, 1, 3], y)",
		"global_cardinality_closed(x, [0, 1, 3], y)",
		"global_cardinality(x, [0, 2], [1, -1], [9, 1]) /\\ global_cardinality_closed(y, [0, 2], [1, 0], [2, 2])",
		"lex_less(x, y) /\\ lex_lesseq([y[1], y[2]], x)",
		"lex_less([r, x[0] > 0], [y[1] = 1, y[2] = 1]) /\\ lex_lesseq([x[1] > 0], [r])",
		"nvalue(y[1], x)",
		"regular(x, 2, 2, [| 2, 1 | 0, 1 |], 1, {2}) /\\ regular(y, 2, 0..1, array2d(1..2, 0..1, [2, 1, 0, 1]), 1, {1})",
		"regular_nfa(x, 2, 2, [| {1, 2}, {} | {2}, {1} |], 1, {2})",
		"table(y, [| 0, 1, 2 | 2, 2, 7 | 1, 1, 1 |]) /\\ table([r, x[0] > 1], [| true, false | false, true |])",
		"r <-> table([y[1], y[2]], [| 0, 1 | 2, 2 |])",
		"value_precede(2, 0, x) /\\ value_precede_chain([1, 0, 2], y)",
		"seq_precede_chain(x)",
		"max(x) = min(y) + 1 /\\ pow(x[0], 2) > y[1]",
		"(x[0] < y[1] /\\ x[1] in {0, 2}) \\/ (r xor x[2] = 1) \\/ sum(y) = x[0] \\/ (x[0] != y[2] -> r) /\\ x[y[3]] div y[1] = 1",
	} {
		path := writeModel(t, "m.mzn", header+"constraint "+constraint+";")
		solutions := func(args ...string) []string {
			out, log, err := minizinc(append(args, "-a", path)...)
			require.NoError(t, err, "%s: %s", constraint, log)
			return slices.Sorted(strings.SplitSeq(out, "----------\n"))
		}
		ours, standard := solutions(), solutions("-G", "std")
		require.True(t, slices.Equal(standard, ours), "%s: %d solutions, not %d", constraint, len(ours)-1, len(standard)-1)
	}
}

func TestPeerInterruptEndsAFlatZincRunCleanly(t *testing.T) {
	// The first solution is easy, and ruling out a better one is a pigeonhole proof.
	var model strings.Builder
	var names []string
	for i := range 30 {
		names = append(names, fmt.Sprint("v", i))
		fmt.Fprintf(&model, "var 1..30: v%d;\n", i)
	}
	fmt.Fprintf(&model, `var int: top :: output_var; array [1..30] of var int: x = [%s];
		constraint gprolog_all_different(x) :: value_propagation; constraint array_int_maximum(top, x); solve minimize top;`, strings.Join(names, ","))
	self, err := os.Executable()
	require.NoError(t, err)
	command := exec.CommandContext(t.Context(), self, "-i", writeModel(t, "m.fzn", model.String()))
	command.Env = append(os.Environ(), asSolver+"=1")
	pipe, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	out := bufio.NewReader(pipe)
	first, err := out.ReadString('\n')
	require.NoError(t, err)
	require.NoError(t, command.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(out)
	require.NoError(t, err)
	require.NoError(t, command.Wait())
	require.Equal(t, "top = 30;\n----------\n", first+string(rest))
}
