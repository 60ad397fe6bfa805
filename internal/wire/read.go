package wire

import (
	"encoding"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"

	"gprolog/fdcore"
)

// ErrMalformed is in every error that bad data causes.
var ErrMalformed = errors.New("malformed data")

// Unmarshal reads all of data into the zero value that into points to. Every
// variable in it must be one of s, which may be nil if it has none.
func (c *Codec) Unmarshal(data []byte, s *fdcore.Store, into any) error {
	r := c.newReader(data, s)
	r.value(reflect.ValueOf(into).Elem(), 0)
	return r.finish()
}

type reader struct {
	*Codec
	data  []byte
	store *fdcore.Store
	// elements is how many more the slices may have between them. Each takes a
	// byte or more, so a false length cannot make the reader allocate much.
	elements uint64
	pointers []reflect.Value
	err      error
}

func (c *Codec) newReader(data []byte, s *fdcore.Store) *reader {
	return &reader{Codec: c, data: data, store: s, elements: uint64(len(data))}
}

func (r *reader) finish() error {
	r.require(len(r.data) == 0, "it goes on after its end")
	return r.err
}

func (r *reader) require(ok bool, problem string) bool {
	if !ok && r.err == nil {
		r.err = fmt.Errorf("%w: %s", ErrMalformed, problem)
	}
	return r.err == nil
}

func (r *reader) uint() uint64 {
	v, n := binary.Uvarint(r.data)
	if !r.require(n > 0, "it ends too soon") {
		return 0
	}
	r.data = r.data[n:]
	return v
}

func (r *reader) int() int64 {
	v := r.uint()
	return int64(v>>1) ^ -int64(v&1)
}

func (r *reader) length() int {
	n := r.uint()
	if !r.require(n <= min(r.elements, uint64(len(r.data))), "a length is too great") {
		return 0
	}
	r.elements -= n
	return int(n)
}

func (r *reader) bytes() []byte {
	n := r.length()
	data := r.data[:n:n]
	r.data = r.data[n:]
	return data
}

func (r *reader) value(v reflect.Value, depth int) {
	const outOfRange = "a number is out of range"
	switch kind := v.Kind(); {
	case !r.require(depth <= maxDepth, "it nests too deep"):
	case v.CanInt():
		n := r.int()
		r.require(!v.OverflowInt(n), outOfRange)
		v.SetInt(n)
	case v.CanUint():
		n := r.uint()
		r.require(!v.OverflowUint(n), outOfRange)
		v.SetUint(n)
	case kind == reflect.Bool:
		n := r.uint()
		r.require(n <= 1, outOfRange)
		v.SetBool(n == 1)
	case kind == reflect.Float64:
		v.SetFloat(math.Float64frombits(r.uint()))
	case kind == reflect.String:
		v.SetString(string(r.bytes()))
	case v.Type() == reflect.TypeFor[[]byte]():
		v.SetBytes(r.bytes())
	case kind == reflect.Slice:
		r.slice(v, depth+1)
	case v.Type() == reflect.TypeFor[fdcore.Var]():
		x, _ := reflect.TypeAssert[*fdcore.Var](v.Addr())
		*x = r.variable()
	case kind == reflect.Struct:
		for i := range v.NumField() {
			r.value(v.Field(i), depth+1)
		}
	case kind == reflect.Interface:
		r.choice(v, depth+1)
	case kind == reflect.Pointer:
		r.pointer(v, depth+1)
	}
}

func (r *reader) slice(v reflect.Value, depth int) {
	n := r.length()
	v.Grow(n)
	v.SetLen(n)
	for i := 0; i < n && r.err == nil; i++ {
		r.value(v.Index(i), depth)
	}
	if v.Type() == reflect.TypeFor[fdcore.Set]() {
		set, _ := reflect.TypeAssert[fdcore.Set](v)
		r.require(wellFormed(set), "a set is out of order")
	}
}

func wellFormed(set fdcore.Set) bool {
	for i, run := range set {
		if run.Lo > run.Hi || run.Lo < fdcore.Inf || i > 0 && (run.Lo <= set[i-1].Hi || run.Lo-1 == set[i-1].Hi) {
			return false
		}
	}
	return true
}

func (r *reader) variable() (x fdcore.Var) {
	index, offset := r.uint(), r.int()
	if !r.require(r.store != nil && index < uint64(r.store.NumVars()), "a variable does not exist") {
		return x
	}
	x, ok := r.store.View(r.store.VarAt(int(index)), offset)
	r.require(ok, "a variable's offset is out of range")
	return x
}

func (r *reader) choice(v reflect.Value, depth int) {
	place := r.uint()
	if place == 0 || !r.require(place <= uint64(len(r.catalogue)) && r.catalogue[place-1].Implements(v.Type()), "a part is of the wrong kind") {
		return
	}
	held := reflect.New(r.catalogue[place-1]).Elem()
	r.value(held, depth)
	v.Set(held)
}

func (r *reader) pointer(v reflect.Value, depth int) {
	switch number := r.uint(); {
	case number == 0:
		// A type with its own bytes is a table, which no constraint can lack.
		r.require(!v.Type().Implements(reflect.TypeFor[encoding.BinaryUnmarshaler]()), "a table is missing")
	case number == 1:
		v.Set(reflect.New(v.Type().Elem()))
		if own, ok := v.Interface().(encoding.BinaryUnmarshaler); !ok {
			r.value(v.Elem(), depth)
		} else if err := own.UnmarshalBinary(r.bytes()); err != nil {
			r.require(false, err.Error())
		}
		r.pointers = append(r.pointers, v)
	case r.require(number-2 < uint64(len(r.pointers)) && r.pointers[number-2].Type() == v.Type(), "a reference leads nowhere"):
		v.Set(r.pointers[number-2])
	}
}
