package prologlib

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"github.com/ichiban/prolog"

	"gprolog/internal/term"
	"gprolog/prologlib/internal/builtin"
)

type (
	// Scanner is a type that converts a term itself.
	Scanner = prolog.Scanner
	// TermString takes any term, as writeq/1 spells it.
	TermString = prolog.TermString
)

// Scan copies the current answer into a map from variable names, or into the
// fields of a struct that have those names or the tag `prolog:"Name"`. A value
// may be an integer, a *big.Int, a float, a string, a slice, a Scanner or any.
func (sols *Solutions) Scan(dest any) error {
	if sols.answer == nil {
		return errors.New("there is no answer to scan")
	}
	s, target := sols.interpreter.system, reflect.ValueOf(dest)
	for target.Kind() == reflect.Pointer {
		target = target.Elem()
	}
	isMap := target.Kind() == reflect.Map && target.Type().Key() == reflect.TypeFor[string]() && !target.IsNil()
	if !isMap && (target.Kind() != reflect.Struct || !target.CanSet()) {
		return fmt.Errorf("cannot scan into %T: it must be a map with string keys or point to a struct", dest)
	}
	return sols.interpreter.run(sols.ctx, func() {
		for n, value := range s.Slice(s.Load(sols.answer)) {
			name := sols.names[n]
			place := fieldFor(target, name)
			if isMap {
				place = reflect.New(target.Type().Elem()).Elem()
			}
			if !place.IsValid() {
				continue
			}
			if err := assign(s, place, value); err != nil {
				s.Check(fmt.Errorf("scanning %s: %w", name, err))
			}
			if isMap {
				target.SetMapIndex(reflect.ValueOf(name), place)
			}
		}
	})
}

func fieldFor(target reflect.Value, name string) reflect.Value {
	for i := 0; target.Kind() == reflect.Struct && i < target.NumField(); i++ {
		if field := target.Type().Field(i); field.IsExported() && cmp.Or(field.Tag.Get("prolog"), field.Name) == name {
			return target.Field(i)
		}
	}
	return reflect.Value{}
}

func assign(s *builtin.System, place reflect.Value, t term.Term) error {
	switch dest := place.Addr().Interface().(type) {
	case *TermString:
		*dest = TermString(s.Quoted(t))
		return nil
	case Scanner:
		return dest.Scan(&s.VM, s.Converter().ToEngine(t), nil)
	}
	kind := s.Kind(t)
	n, isInt := s.Int64(t)
	_, tail := s.SkipList(t)
	switch {
	case place.Kind() == reflect.Interface && place.NumMethod() == 0:
		return assignAny(s, place, t)
	case place.CanInt() && isInt && !place.OverflowInt(n):
		place.SetInt(n)
	case place.CanUint() && isInt && n >= 0 && !place.OverflowUint(uint64(n)):
		place.SetUint(uint64(n))
	case place.Type() == reflect.TypeFor[*big.Int]() && kind.IsInteger():
		place.Set(reflect.ValueOf(s.Big(t)))
	case place.CanFloat() && kind.IsNumber():
		place.SetFloat(s.Arith.ToFloat(t))
	case place.Kind() == reflect.String && (kind == term.KindAtom || kind == term.KindString || tail == term.Nil):
		place.SetString(s.TextOf(t))
	case place.Kind() == reflect.Slice && tail == term.Nil && s.Acyclic(t):
		items := s.Slice(t)
		place.Set(reflect.MakeSlice(place.Type(), len(items), len(items)))
		for i, item := range items {
			if err := assign(s, place.Index(i), item); err != nil {
				return err
			}
		}
	default:
		return fmt.Errorf("cannot convert %s to %s", s.Quoted(t), place.Type())
	}
	return nil
}

// assignAny picks the Go type that suits the term. A variable is nil.
func assignAny(s *builtin.System, place reflect.Value, t term.Term) error {
	natural := reflect.TypeFor[[]any]()
	switch _, fits := s.Int64(t); {
	case t.IsVar():
		place.SetZero()
		return nil
	case fits:
		natural = reflect.TypeFor[int]()
	case s.Kind(t).IsInteger():
		natural = reflect.TypeFor[*big.Int]()
	case s.Kind(t).IsNumber():
		natural = reflect.TypeFor[float64]()
	case t.IsAtomic() && t != term.Nil:
		natural = reflect.TypeFor[string]()
	}
	value := reflect.New(natural).Elem()
	err := assign(s, value, t)
	place.Set(value)
	return err
}
