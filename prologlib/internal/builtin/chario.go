package builtin

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/ichiban/prolog/engine"

	"gprolog/internal/machine"
	"gprolog/internal/term"
)

func (s *System) defineCharIO() {
	for name, predicate := range map[string]engine.Predicate2{
		"get_char": engine.GetChar, "peek_char": engine.PeekChar, "get_byte": engine.GetByte, "peek_byte": engine.PeekByte,
		"put_char": engine.PutChar, "put_byte": engine.PutByte,
	} {
		s.withStream(name, 1, machine.Core, strings.HasPrefix(name, "put"), func(st *stream, a []Term) bool {
			return s.callEngine(adapt2(predicate), s.streamTerm(st), a[0])
		})
	}
	for name, predicate := range map[string]engine.Predicate2{"get_code": engine.GetChar, "peek_code": engine.PeekChar} {
		s.withStream(name, 1, machine.Core, false, func(st *stream, a []Term) bool {
			if code := s.Deref(a[0]); !code.IsVar() && s.IntArg(code) < -1 {
				panic(s.RepresentationError("in_character_code"))
			}
			char := s.NewVar()
			s.callEngine(adapt2(predicate), s.streamTerm(st), char)
			if r, ok := asChar(s.Deref(char)); ok {
				return s.Unify(a[0], term.Int(int64(r)))
			}
			return s.Unify(a[0], term.Int(-1))
		})
	}
	s.withStream("put_code", 1, machine.Core, true, func(st *stream, a []Term) bool {
		return s.emit(st, []byte(string(codeArg(s.Machine, a[0]))))
	})
	s.withStream("nl", 0, machine.Core, true, func(st *stream, _ []Term) bool { return s.emit(st, []byte{'\n'}) })
	s.withStream("tab", 1, machine.Library, true, func(st *stream, a []Term) bool {
		return s.emit(st, s.repeated([]byte{' '}, int(s.IntArg(s.Arith.Eval(a[0])))))
	})
	s.withStream("at_end_of_stream", 0, machine.Core, false, func(st *stream, _ []Term) bool {
		var err error
		if st.binary {
			if _, err = st.ReadByte(); err == nil {
				s.checkIO(st, st.UnreadByte())
			}
		} else if _, _, err = st.ReadRune(); err == nil {
			s.checkIO(st, st.UnreadRune())
		}
		return err != nil
	})
	s.Define("read_string", 5, machine.Library, s.readString)
	s.Register("char_conversion", 2, adapt2(engine.CharConversion), s.System).Class = machine.Core
	s.Register("current_char_conversion", 2, adapt2(engine.CurrentCharConversion), s.System).Class = machine.Core
}

func (s *System) repeated(text []byte, times int) []byte {
	if times > s.Limit {
		panic(term.OutOfMemory{})
	}
	return bytes.Repeat(text, max(times, 0))
}

// readString is read_string(Stream, Separators, Padding, Separator, String).
func (s *System) readString(m *Machine, a []Term) bool {
	st, separators := s.directedStream(a[0], false), textArg(m, a[1])
	s.requireText(st)
	var text strings.Builder
	for {
		r, _, err := st.ReadRune()
		if errors.Is(err, io.EOF) {
			r = -1
		} else if s.checkIO(st, err); !strings.ContainsRune(separators, r) {
			text.WriteRune(r)
			continue
		}
		return m.Unify(a[3], term.Int(int64(r))) && m.Unify(a[4], m.NewString(strings.Trim(text.String(), textArg(m, a[2]))))
	}
}
