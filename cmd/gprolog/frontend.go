package main

import "gprolog/internal/toplevel"

// frontEnd runs the files of a language other than Prolog.
type frontEnd struct {
	// extension, with its dot, marks the files that are this front end's.
	extension string
	// run returns the exit code.
	run func(config toplevel.Config) int
}
