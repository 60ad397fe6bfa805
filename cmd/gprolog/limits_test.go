package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStackLimitFlag(t *testing.T) {
	for size, bytes := range map[string]string{"8m": "8388608", "1.5G": "1610612736", "4096kb": "4194304", "5000000": "5000000"} {
		assert.Equal(t, outcome{out: bytes}, gprolog("", "--stack-limit", size, "-g", "current_prolog_flag(stack_limit, L), write(L)"))
	}
	for _, size := range []string{"", "1k", "17g", "-8m", "nan", "8x"} {
		assert.Contains(t, gprolog("", "--stack-limit", size).errOut, "expected a size from 4m to 16g", size)
	}
}

func TestToplevelWorksAfterALimit(t *testing.T) {
	file := writeFile(t, "p.pl", "deep :- deep, true.\npost :- _ #\\= _, post.\nlonger(A) :- atom_concat(A, longer, B), longer(B).\n")
	o := gprolog("deep.\nfindall(x, repeat, _).\npost.\nlonger(a).\nX #= 1 + 2, length(L, 1).\n", "--stack-limit", "4m", file)
	assert.Equal(t, 4, strings.Count(o.errOut, "ERROR"), o.errOut)
	assert.Contains(t, o.out, "X = 3")
	assert.Zero(t, o.code)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAnErrorExit(t *testing.T) {
	model := writeFile(t, "m.rcp", "? domain(X, 1, 2).\n")
	for _, args := range [][]string{
		{"-g", "write(a)"}, {"-g", "write(a), halt"}, {"-g", "write(a), throw(x)"}, {"-g", "repeat, writeln(a), fail"}, {"--version"}, {},
		{model}, {"--emit", model}, {writeFile(t, "m.fzn", "var 1..2: x :: output_var;\nsolve satisfy;\n")},
	} {
		var errOut strings.Builder
		assert.Equal(t, 2, run(append([]string{"gprolog"}, args...), strings.NewReader("X = 1.\nX = 2.\nX = 3.\n"), fullDisk{}, &errOut), args)
		assert.Equal(t, 1, strings.Count(errOut.String(), "no space left"), "%v: %s", args, errOut.String())
	}
}

func TestFileThatIsNeverClosedIsNotLostInSilence(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	for _, end := range []string{"true", "halt", "fail", "throw(x)"} {
		o := gprolog("", "-g", "open('/dev/full', write, S), write(S, a), "+end)
		assert.Equal(t, 2, o.code, end)
		assert.Contains(t, o.errOut, "no space left", end)
	}
}

func TestFileThatLoadsItself(t *testing.T) {
	assert.Equal(t, outcome{out: "once"}, gprolog("", "-t", "halt", writeFile(t, "self.pl", ":- consult(self).\n:- write(once).\n")))
	assert.Contains(t, gprolog("", "-t", "halt", writeFile(t, "self.pl", ":- include(self).\n")).errOut, "recursive source")
}

func TestModelThatIsTooDeep(t *testing.T) {
	for _, model := range []string{
		"? domain(X, 0, 1) and X" + strings.Repeat(" + X", 50_000) + " = 0.\n",
		"object a(X) := X" + strings.Repeat(" + X", 30_000) + ".\n? domain(X, 0, 1) and a(X)" + strings.Repeat(" + X", 30_000) + " = 0.\n",
		"? domain(X, 0, 1) and foldl(A from 0, I in [1 .. 60000], A + X) = 0.\n",
	} {
		o := gprolog("", "--schema", "static", writeFile(t, "m.rcp", model))
		assert.Equal(t, 2, o.code)
		assert.Contains(t, o.errOut[:min(len(o.errOut), 300)], "nested more than 50000 deep")
	}
}
