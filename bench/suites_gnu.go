package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// gnuExamples is where Debian's gprolog-doc keeps GNU Prolog's example programs.
const gnuExamples = "/usr/share/doc/gprolog-doc/examples"

// These programs print their own timings, and GNU Prolog prints a failed directive among the answers.
var noAnswer = regexp.MustCompile(`(?m)time *: *\d+|^.*(msec|lips).*$|warning: .*directive failed`)

func withoutTimings(output string) string {
	return strings.Join(strings.Fields(noAnswer.ReplaceAllString(output, "")), " ") + "."
}

func (w *workshop) gnuDialect(folder, program string, args ...string) command {
	return w.gprolog(append([]string{"--dialect=gnu", "-g", "true", filepath.Join(gnuExamples, folder, program+".pl")}, args...)...)
}

func (w *workshop) examplesFD() suite {
	s := suite{name: "gnu", title: "GNU Prolog's ExamplesFD, against its native code", peer: "GNU Prolog"}
	var programs []string
	for _, work := range []string{"bqueens 22", "bpigeon 10 9", "qg5 13", "bramsey 16"} {
		program, input, _ := strings.Cut(work, " ")
		ours, theirs := w.gnuDialect("ExamplesFD", program), command{args: []string{w.path(program)}, input: input + "\n"}
		ours.input, programs = theirs.input, append(programs, program)
		s.rows = append(s.rows, row{name: work, ours: ours, theirs: theirs, answer: withoutTimings})
	}
	s.prepare = func() (err error) {
		for _, program := range programs {
			err = errors.Join(err, build("gplc", "--no-top-level", "-o", w.path(program), filepath.Join(gnuExamples, "ExamplesFD", program+".pl")))
		}
		return err
	}
	return s
}

// swiHook is the one file of ExamplesPl that each system supplies for itself.
const swiHook = `get_count(Count) :- current_prolog_flag(argv, Words), last(Words, Word), atom_number(Word, Count).
get_cpu_time(Time) :- statistics(runtime, [Time, _]).
:- initialization(q).
`

// examplesPl leaves out tak_gvar, which needs GNU Prolog's global variables.
func (w *workshop) examplesPl() suite {
	s := suite{name: "examples", title: "GNU Prolog's ExamplesPl, against SWI-Prolog", peer: "SWI-Prolog"}
	s.prepare = func() error {
		return errors.Join(findSWI(), os.CopyFS(w.path("swi"), os.DirFS(filepath.Join(gnuExamples, "ExamplesPl"))),
			os.WriteFile(w.path("swi/hook.pl"), []byte(swiHook), 0o600))
	}
	// Each count keeps SWI-Prolog busy for about half a second.
	for _, work := range []string{
		"boyer 20", "browse 15", "cal 30", "chat_parser 80", "crypt 1000", "ham 20", "meta_qsort 1200", "nand 300", "nrev 20", "poly_10 200",
		"qsort 15000", "queens 6", "queensn 5", "query 15000", "reducer 250", "sdda 30000", "sendmore 70", "tak 25", "zebra 350",
	} {
		program, count, _ := strings.Cut(work, " ")
		theirs := command{args: []string{"swipl", "--traditional", "-g", "true", "-t", "halt", w.path("swi/" + program + ".pl"), count}}
		s.rows = append(s.rows, row{
			name: fmt.Sprintf("%s × %s", program, count), ours: w.gnuDialect("ExamplesPl", program, count), theirs: theirs,
			answer: func(output string) string { return variableName.ReplaceAllString(withoutTimings(output), "_") },
		})
	}
	return s
}

var variableName = regexp.MustCompile(`_G?\d+`)
