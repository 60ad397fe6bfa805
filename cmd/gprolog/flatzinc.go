package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"gprolog/internal/flatzinc"
	"gprolog/internal/toplevel"
)

const (
	installFlag   = "install-minizinc"
	flatZincUsage = `Usage: gprolog [flags] MODEL.fzn
       gprolog --install-minizinc [DIR]

Solves a FlatZinc model, or makes gprolog a solver that minizinc can run.

Flags:
`
	// Nearly all that loading allocates stays in use, so collecting often would gain nothing.
	flatZincGCPercent = 200
)

// isFlatZinc reports whether the arguments, which start with the program's
// name, are for runFlatZinc. What follows -- or a Prolog file is a Prolog program's own.
func isFlatZinc(args []string) bool {
	for _, arg := range args[1:] {
		switch {
		case arg == "--" || filepath.Ext(arg) == ".pl":
			return false
		case filepath.Ext(arg) == ".fzn" || arg == "--"+installFlag || strings.HasPrefix(arg, "--"+installFlag+"="):
			return true
		}
	}
	return false
}

// runFlatZinc has flags of its own, because FlatZinc's letters mean other things to Prolog.
func runFlatZinc(args []string, out, errOut io.Writer) int {
	if err := flatZincCommand(args[1:], flatzinc.Options{Out: out, Log: errOut}); err != nil {
		_, _ = fmt.Fprintf(errOut, "gprolog: %v\n", err) // nowhere is left to report a failure
		return toplevel.ExitError
	}
	return toplevel.ExitSuccess
}

func flatZincCommand(args []string, options flatzinc.Options) error {
	const noDir = "~/.minizinc/solvers"
	flags := pflag.NewFlagSet("gprolog", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.BoolVarP(&options.All, "all-solutions", "a", false, "print every solution, or every improving one")
	flags.Uint64VarP(&options.Solutions, "num-solutions", "n", 0, "stop after `N` solutions; 0 means all")
	flags.BoolVarP(&options.Intermediate, "intermediate", "i", false, "print every improving solution")
	flags.BoolVarP(&options.Free, "free-search", "f", false, "let the solver choose the search")
	flags.BoolVarP(&options.Statistics, "statistics", "s", false, "print statistics")
	limit := flags.Uint64P("time-limit", "t", 0, "stop after `MS` milliseconds; 0 means never")
	flags.FuncP("random-seed", "r", "seed the random generator with `N`", seedParser(&options.Seed))
	flags.UintP("parallel", "p", 1, "allow `N` threads; the search uses one")
	flags.BoolVarP(&options.Verbose, "verbose", "v", false, "log progress to standard error")
	dir := flags.String(installFlag, "", "write the solver's configuration and library to `DIR`")
	flags.Lookup(installFlag).NoOptDefVal = noDir
	showHelp := flags.BoolP("help", "h", false, "print this help")

	switch err := flags.Parse(args); {
	case err != nil:
		return err
	case *showHelp:
		_, err = fmt.Fprint(options.Out, flatZincUsage, flags.FlagUsages())
		return err
	case *dir == noDir && flags.NArg() == 1:
		return installMiniZinc(flags.Arg(0), options.Out)
	case *dir == noDir && flags.NArg() == 0:
		return installMiniZinc("", options.Out)
	case flags.Changed(installFlag) && flags.NArg() == 0:
		return installMiniZinc(*dir, options.Out)
	case flags.Changed(installFlag):
		return errors.New("--" + installFlag + " takes one folder")
	case flags.NArg() != 1:
		return fmt.Errorf("expected one FlatZinc file, found %d", flags.NArg())
	}
	options.All = options.All || flags.Changed("num-solutions") && options.Solutions == 0
	return solveFlatZinc(flags.Arg(0), *limit, options)
}

// seedParser takes signed and unsigned seeds, since MiniZinc passes on either.
func seedParser(seed *uint64) func(string) error {
	return func(text string) (err error) {
		digits, negative := strings.CutPrefix(text, "-")
		if *seed, err = strconv.ParseUint(digits, 10, 64); err != nil {
			return errors.New("not a 64-bit integer")
		}
		if negative {
			*seed = -*seed
		}
		return nil
	}
}

func solveFlatZinc(path string, milliseconds uint64, options flatzinc.Options) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if milliseconds > 0 && milliseconds < uint64(math.MaxInt64/time.Millisecond) {
		ctx, stop = context.WithTimeout(ctx, time.Duration(milliseconds)*time.Millisecond)
		defer stop()
	}
	defer debug.SetGCPercent(debug.SetGCPercent(flatZincGCPercent))
	return flatzinc.Run(ctx, path, options)
}

// installMiniZinc takes an empty dir to mean the user's solver folder.
func installMiniZinc(dir string, out io.Writer) error {
	if dir == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return err
		}
		dir = filepath.Join(home, ".minizinc", "solvers")
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	path, err := flatzinc.Install(dir, executable, version)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(out, "Wrote", path)
	return err
}
