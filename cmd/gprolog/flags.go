package main

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

// flagSet is the standard one with short names, and with flags that may follow
// files. The libraries that offer this import net, which links the C library.
type flagSet struct {
	*flag.FlagSet
	short map[string]string // by long name
	// words are the arguments that are no flags. Those from dashAt on came after --.
	words  []string
	dashAt int
}

func newFlagSet() *flagSet {
	f := &flagSet{FlagSet: flag.NewFlagSet("gprolog", flag.ContinueOnError), short: map[string]string{}, dashAt: -1}
	f.SetOutput(io.Discard)
	return f
}

// abbreviate gives flags their short names, by long name.
func (f *flagSet) abbreviate(short map[string]string) {
	f.short = short
	for long, letter := range short {
		f.Var(f.Lookup(long).Value, letter, "")
	}
}

func (f *flagSet) parse(args []string) error {
	for len(args) > 0 {
		if err := f.Parse(args); err != nil {
			return err
		}
		rest := f.Args()
		if used := len(args) - len(rest); used > 0 && args[used-1] == "--" {
			f.dashAt, f.words = len(f.words), append(f.words, rest...)
			return nil
		}
		n := min(1, len(rest))
		f.words, args = append(f.words, rest[:n]...), rest[n:]
	}
	return nil
}

// given reports whether the command line has the flag, under either name.
func (f *flagSet) given(long string) (found bool) {
	f.Visit(func(one *flag.Flag) { found = found || one.Name == long || one.Name == f.short[long] })
	return found
}

func (f *flagSet) usage() string {
	var text strings.Builder
	f.VisitAll(func(one *flag.Flag) {
		if one.Usage == "" {
			return
		}
		value, meaning := flag.UnquoteUsage(one)
		names := "    --" + one.Name
		if letter, ok := f.short[one.Name]; ok {
			names = "-" + letter + ", --" + one.Name
		}
		fmt.Fprintf(&text, "  %-28s %s\n", names+" "+value, meaning)
	})
	return text.String()
}
