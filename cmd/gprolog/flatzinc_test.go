package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func flatZinc(args ...string) (code int, out, errOut string) {
	var stdout, stderr strings.Builder
	code = runFlatZinc(append([]string{"gprolog"}, args...), &stdout, &stderr)
	return code, stdout.String(), stderr.String()
}

func writeModel(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestIsFlatZinc(t *testing.T) {
	for line, want := range map[string]bool{
		"": false, "a.pl": false, "-a -n 3 m.fzn": true, "--install-minizinc": true, "--install-minizinc=d": true,
		"a.pl m.fzn": false, "-g main -- m.fzn": false,
	} {
		require.Equal(t, want, isFlatZinc(strings.Fields("gprolog "+line)), line)
	}
}

func TestFlatZincFlags(t *testing.T) {
	path := writeModel(t, "m.fzn", "var 1..2: x :: output_var; solve satisfy;")
	const first, both = "x = 1;\n----------\n", "x = 1;\n----------\nx = 2;\n----------\n==========\n"
	for flags, want := range map[string]string{
		"": first, "-a": both, "-n 0": both, "-n 1 -i": first, "-f -a -p 1 -r -7 -t 600000": both,
		"-r 18446744073709551615 -t 18446744073709551615": first,
	} {
		code, out, errOut := flatZinc(append(strings.Fields(flags), path)...)
		require.Equal(t, []any{0, want, ""}, []any{code, out, errOut}, flags)
	}
	_, out, errOut := flatZinc("-v", "-s", path)
	require.Contains(t, out, "%%%mzn-stat: nodes=1\n")
	require.Contains(t, errOut, "read 1 variables and 0 constraints")
}

func TestFlatZincMisuse(t *testing.T) {
	for args, want := range map[string]string{
		"missing.fzn":            "missing.fzn",
		"a.fzn b.fzn":            "expected one FlatZinc file, found 2",
		"-n x a.fzn":             `invalid value "x"`,
		"-r 1.5 a.fzn":           "not a 64-bit integer",
		"-z a.fzn":               "not defined: -z",
		"--install-minizinc a b": "takes one folder",
	} {
		code, _, errOut := flatZinc(strings.Fields(args)...)
		require.Equal(t, 2, code)
		require.Contains(t, errOut, want)
	}
}

func TestInstallMiniZinc(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for dir, args := range map[string][]string{
		filepath.Join(home, ".minizinc", "solvers"): {"--install-minizinc"},
		filepath.Join(home, "a b"):                  {"--install-minizinc", filepath.Join(home, "a b")},
		filepath.Join(home, "c"):                    {"--install-minizinc=" + filepath.Join(home, "c")},
	} {
		for range 2 {
			code, _, errOut := flatZinc(args...)
			require.Zero(t, code, errOut)
		}
		text, err := os.ReadFile(filepath.Join(dir, "gprolog.msc"))
		require.NoError(t, err)
		var config struct{ ID, Executable, Mznlib string }
		require.NoError(t, json.Unmarshal(text, &config))
		require.Equal(t, "gprolog", config.ID)
		require.FileExists(t, config.Executable)
		require.FileExists(t, filepath.Join(config.Mznlib, "redefinitions.mzn"))
	}
}
