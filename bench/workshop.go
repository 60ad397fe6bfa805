package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// workshop is a temporary folder for the programs that the benchmark builds.
type workshop struct{ dir string }

func newWorkshop() (*workshop, error) {
	dir, err := os.MkdirTemp("", "gprolog-bench")
	if err != nil {
		return nil, err
	}
	w := &workshop{dir}
	// As the README installs it. Otherwise Go's net package brings in the C library, if there is a C compiler.
	if err := os.Setenv("CGO_ENABLED", "0"); err != nil {
		return nil, err
	}
	return w, build("go", "build", "-o", w.path("gprolog"), "./cmd/gprolog")
}

func (w *workshop) path(name string) string { return filepath.Join(w.dir, name) }

func build(args ...string) error {
	if output, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w %.200s", args[0], err, output)
	}
	return nil
}

func findSWI() error {
	_, err := exec.LookPath("swipl")
	return err
}

// gprolog runs our binary with statistics.
func (w *workshop) gprolog(args ...string) command {
	return command{args: append([]string{w.path("gprolog"), "--stats"}, args...)}
}

// solve runs a goal on one of the benchmark's models.
func (w *workshop) solve(file, goal string) command { return w.gprolog("-g", goal, model(file)) }

func swipl(file, goal string) command {
	return command{args: []string{"swipl", "-q", "-g", goal, "-t", "halt", file}}
}

func model(file string) string { return filepath.Join("bench", "models", file) }
