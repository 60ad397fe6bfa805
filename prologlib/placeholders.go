package prologlib

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"github.com/ichiban/prolog/engine"

	"gprolog/internal/term"
	"gprolog/prologlib/internal/builtin"
	"gprolog/prologlib/internal/syntax"
)

// placeholders hands out the Go values that stand for each ? of a text.
type placeholders struct {
	system *builtin.System
	args   []any
}

// source returns nil if there are no values, so that ? is then an ordinary atom.
func (p *placeholders) source() func() term.Term {
	if len(p.args) == 0 {
		return nil
	}
	return func() term.Term {
		if len(p.args) == 0 {
			p.system.Check(errors.New("not enough arguments for placeholders"))
		}
		arg := p.args[0]
		p.args = p.args[1:]
		return p.termOf(arg)
	}
}

func (p *placeholders) checkUsed() {
	if len(p.args) > 0 {
		p.system.Check(fmt.Errorf("too many arguments for placeholders: %v", p.args))
	}
}

func (p *placeholders) termOf(arg any) term.Term {
	s := p.system
	switch arg := arg.(type) {
	case engine.Term:
		return s.Converter().FromEngine(arg, nil)
	case *big.Int:
		return s.NewBig(arg)
	}
	switch v := reflect.ValueOf(arg); {
	case v.CanInt():
		return s.NewInt(v.Int())
	case v.CanUint():
		return s.NewBig(new(big.Int).SetUint64(v.Uint()))
	case v.CanFloat():
		return s.NewFloat(v.Float())
	case v.Kind() == reflect.Bool:
		return term.Bool(v.Bool())
	case v.Kind() == reflect.String:
		return syntax.Text(&s.Heap, v.String(), s.Parser().DoubleQuotes)
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		items := make([]term.Term, v.Len())
		for i := range items {
			items[i] = p.termOf(v.Index(i).Interface())
		}
		return s.List(items...)
	}
	s.Check(fmt.Errorf("cannot make a term of %v", arg))
	return 0
}
