package wire

import (
	"encoding"
	"encoding/binary"
	"math"
	"reflect"

	"gprolog/fdcore"
)

// Marshal writes a value. The error is a *LocalError if a part of it cannot travel.
func (c *Codec) Marshal(value any) ([]byte, error) {
	w := writer{Codec: c}
	w.value(reflect.ValueOf(value), 0)
	return w.data, w.err
}

type writer struct {
	*Codec
	data     []byte
	pointers map[any]uint64
	err      error
}

func (w *writer) uint(v uint64) { w.data = binary.AppendUvarint(w.data, v) }
func (w *writer) int(v int64)   { w.data = binary.AppendVarint(w.data, v) }

func (w *writer) bytes(data []byte) {
	w.uint(uint64(len(data)))
	w.data = append(w.data, data...)
}

func (w *writer) refuse(what string) { w.err = &LocalError{what} }

func (w *writer) value(v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case w.err != nil:
	case depth > maxDepth:
		w.refuse("a strategy that nests so deep")
	case v.CanInt():
		w.int(v.Int())
	case v.CanUint():
		w.uint(v.Uint())
	case kind == reflect.Bool && v.Bool():
		w.uint(1)
	case kind == reflect.Bool:
		w.uint(0)
	case kind == reflect.Float64:
		w.uint(math.Float64bits(v.Float()))
	case kind == reflect.String:
		w.bytes([]byte(v.String()))
	case v.Type() == reflect.TypeFor[[]byte]():
		w.bytes(v.Bytes())
	case kind == reflect.Slice:
		w.uint(uint64(v.Len()))
		for i := range v.Len() {
			w.value(v.Index(i), depth+1)
		}
	case kind == reflect.Struct:
		w.structure(v, depth+1)
	case kind == reflect.Interface:
		w.choice(v, depth+1)
	case kind == reflect.Pointer:
		w.pointer(v, depth+1)
	case kind != reflect.Func || !v.IsNil():
		w.refuse("a " + v.Type().String())
	}
}

func (w *writer) structure(v reflect.Value, depth int) {
	if v.Type() == reflect.TypeFor[fdcore.Var]() {
		x, _ := reflect.TypeAssert[fdcore.Var](v)
		w.uint(uint64(x.Index()))
		w.int(x.Offset())
		return
	}
	for i := range v.NumField() {
		if !v.Field(i).CanInterface() {
			w.refuse("a " + v.Type().String())
		}
		w.value(v.Field(i), depth)
	}
}

func (w *writer) choice(v reflect.Value, depth int) {
	if v.IsNil() {
		w.uint(0)
		return
	}
	place, known := w.places[v.Elem().Type()]
	if !known {
		w.refuse("a " + v.Elem().Type().String())
	}
	w.uint(uint64(place) + 1)
	w.value(v.Elem(), depth)
}

// pointer numbers a value after its contents, so that the reader can make no cycle.
func (w *writer) pointer(v reflect.Value, depth int) {
	if v.IsNil() {
		w.uint(0)
		return
	}
	if number, seen := w.pointers[v.Interface()]; seen {
		w.uint(number + 2)
		return
	}
	w.uint(1)
	if own, ok := v.Interface().(encoding.BinaryMarshaler); ok {
		var data []byte
		data, w.err = own.MarshalBinary()
		w.bytes(data)
	} else {
		w.value(v.Elem(), depth)
	}
	if w.pointers == nil {
		w.pointers = map[any]uint64{}
	}
	w.pointers[v.Interface()] = uint64(len(w.pointers))
}
