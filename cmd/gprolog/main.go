// Command gprolog is a Prolog system with a native constraint solver.
package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/spf13/pflag"

	"gprolog/internal/arith"
	"gprolog/internal/toplevel"
)

const (
	version = "0.1.0"
	usage   = `Usage: gprolog [flags] [FILE...] [-- ARG...]
       gprolog [flags] MODEL.rcp
       gprolog [FlatZinc flags] MODEL.fzn
       gprolog --install-minizinc [DIR]

Consults the files and opens the toplevel. With -g it runs the goal and exits:
0 on success, 1 on failure, 2 on an error or when a file had errors.

Flags:
`
)

func main() {
	// Reading, writing and comparing a term that nests a million deep takes more than Go's default.
	debug.SetMaxStack(min(math.MaxInt, 1<<32))
	os.Exit(run(os.Args, os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, in io.Reader, out, errOut io.Writer) int {
	if isFlatZinc(args) {
		return runFlatZinc(args, out, errOut)
	}
	config := toplevel.Config{In: in, Out: out, Err: errOut, Banner: "gprolog " + version + ". End a query with a full stop; halt. leaves."}
	flags := pflag.NewFlagSet("gprolog", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.StringArrayVarP(&config.Goals, "goal", "g", nil, "run `GOAL` after loading; may be repeated")
	flags.StringVarP(&config.Toplevel, "toplevel", "t", "", "run `GOAL` in place of the toplevel, as in -t halt")
	flags.BoolVarP(&config.Quiet, "quiet", "q", false, "print no banner")
	dialect := flags.String("dialect", "swi", "speak the dialect `NAME`: swi, or gnu for GNU Prolog's")
	flags.Uint64Var(&config.Seed, "seed", arith.DefaultSeed, "seed the random generator with `N`")
	flags.BoolVar(&config.Stats, "stats", false, "print nodes, failures, propagations and time to standard error")
	rules2cp := addRules2CP(flags)
	showVersion := flags.Bool("version", false, "print the version")
	showHelp := flags.BoolP("help", "h", false, "print this help")

	say := func(w io.Writer, code int, text string) int {
		if _, err := fmt.Fprint(w, text); err != nil {
			return toplevel.ExitError
		}
		return code
	}
	switch err := flags.Parse(args[1:]); {
	case err != nil:
		return say(errOut, toplevel.ExitError, fmt.Sprintf("gprolog: %v\nTry gprolog --help.\n", err))
	case *showHelp:
		return say(out, toplevel.ExitSuccess, usage+flags.FlagUsages())
	case *showVersion:
		return say(out, toplevel.ExitSuccess, "gprolog "+version+"\n")
	case *dialect != "swi" && *dialect != "gnu":
		return say(errOut, toplevel.ExitError, fmt.Sprintf("gprolog: unknown dialect %q: use swi or gnu\n", *dialect))
	}
	if filepath.Ext(flags.Arg(0)) == rules2cp.extension {
		config.Files, config.Argv = flags.Args(), args[:1]
		return rules2cp.run(config)
	}
	config.GNU = *dialect == "gnu"
	n := countFiles(flags.Args(), flags.ArgsLenAtDash())
	config.Files, config.Argv = flags.Args()[:n], slices.Concat(args[:1], flags.Args()[n:])
	return toplevel.Run(config)
}

// countFiles tells files from the program's own arguments, as SWI-Prolog does.
// Those start after --, or at the first later word that has no Prolog extension.
func countFiles(words []string, dashAt int) int {
	for i, word := range words {
		if i == dashAt || i > 0 && !slices.Contains([]string{".pl", ".prolog", ".pro"}, filepath.Ext(word)) {
			return i
		}
	}
	return len(words)
}
