package prologlib_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ichiban/prolog/engine"
	"github.com/stretchr/testify/require"

	"gprolog/prologlib"
)

// fuzzed returns an interpreter with little memory, whose survives/1 lets any outcome pass but a fault in the system.
func fuzzed(f *testing.F, program string) *prologlib.Interpreter {
	p := prologlib.NewWithErrors(nil, nil, nil)
	require.NoError(f, p.Exec(`:- set_prolog_flag(stack_limit, 8_000_000).
		survives(Goal) :- catch(Goal, error(Formal, _), ( Formal = system_error(_) -> throw(Formal) ; true )).`+"\n"+program))
	return p
}

// Each byte of choices picks an argument.
func FuzzFormat(f *testing.F) {
	f.Add("~w ~a~t~20|~q~n~2f ~e~30+~s~c~*c", []byte{0, 1, 2, 3, 4, 5, 6, 7, 6})
	f.Add("~`-t~D~t~8+~2d ~8r ~16R ~3I~i~~~N~p~k~g~W~@", []byte{8, 9, 7, 8, 9, 0, 1, 2, 10, 2, 11, 12})
	p := fuzzed(f, `argument(Byte, X) :- I is Byte mod 20, nth0(I, [a, "é\n", f(_, 'A'), 1r3, 1.5, [104, 105], 0'x, 3, -123456789012345678901234567890, -7,
			1.0Inf, [quoted(true)], true, _, 0, 0xD800, 1.0e308, [a|_], 9223372036854775807, 0x110000], X).
		formats(Template, Bytes) :- maplist(argument, Bytes, Args), survives(format(string(_), Template, Args)).`)
	f.Fuzz(func(t *testing.T, template string, choices []byte) {
		picks := make([]int, len(choices))
		for i, choice := range choices {
			picks[i] = int(choice)
		}
		require.NoError(t, p.QuerySolution("formats(?, ?)", template, picks).Err())
	})
}

// Any file gives rows or an error, and rows that were read are written so that they read back the same.
func FuzzCSV(f *testing.F) {
	f.Add([]byte("\xEF\xBB\xBFa,1,2.5\r\n\"b,\"\"c\n\", x ,\n\n"), false)
	f.Add([]byte("sep=;\r\xE9; \"a\" ;\x96 5\n“x;0'a;1e9\n\"open"), true)
	p := fuzzed(f, `reads(File, Strip) :- survives(csv_read_file(File, _, [strip(Strip)])),
			Options = [convert(false), match_arity(false)], survives(csv_read_file(File, Rows, Options)),
			(   var(Rows) -> true
			;   csv_write_file(File, [row(x, y)|Rows]), csv_read_file(File, [_|Again], Options), assertion(Again == Rows)
			).`)
	path := filepath.Join(f.TempDir(), "fuzzed.csv")
	f.Fuzz(func(t *testing.T, saved []byte, strip bool) {
		require.NoError(t, os.WriteFile(path, saved, 0o600))
		require.NoError(t, p.QuerySolution("reads(?, ?)", engine.NewAtom(path), strip).Err())
	})
}
