package builtin

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"

	"github.com/ichiban/prolog/engine"

	"gprolog/internal/term"
)

func (s *System) openFile(name, mode, result, options Term) bool {
	if name = s.Deref(name); !name.IsAtom() && s.Kind(name) != term.KindString {
		panic(s.DomainError("source_sink", name))
	}
	s.RequireHost(name)
	path, how := atomicArg(s.Machine, name), s.AtomArg(mode).Text()
	unboundArg(s.Machine, result)
	var alias Term
	var inputOptions []Term
	binary := false
	eachOption(s.Machine, options, "stream_option", func(option string, value Term) bool {
		switch option {
		case "alias":
			if alias = s.AtomArg(value); s.aliases[alias] != nil {
				panic(s.PermissionError("open", "source_sink", s.Apply("alias", alias)))
			}
		case "type", "eof_action", "reposition":
			binary = binary || value == term.Atom("binary")
			inputOptions = append(inputOptions, s.Apply(option, value))
		}
		return true
	})
	var st *stream
	if how == "read" {
		opened := s.NewVar()
		s.callEngine(adapt4(engine.Open), term.Atom(path), mode, opened, s.List(inputOptions...))
		st = s.streamArg(opened)
	} else {
		st = s.openForWriting(path, mode, binary)
	}
	if st.fileName, st.mode, st.binary = path, how, binary; alias != 0 {
		s.aliases[alias] = st
	}
	return s.Unify(result, s.streamTerm(st))
}

// openForWriting does not use ichiban's open, which neither truncates nor buffers.
func (s *System) openForWriting(path string, mode Term, binary bool) *stream {
	flag, ok := map[string]int{"write": os.O_TRUNC, "append": os.O_APPEND, "update": 0}[s.AtomArg(mode).Text()]
	if !ok {
		panic(s.DomainError("io_mode", mode))
	}
	file, err := os.OpenFile(path, flag|os.O_WRONLY|os.O_CREATE, 0o666)
	s.checkFile(path, err)
	st := s.addOutput(&sink{w: file}, binary)
	st.file = file
	return st
}

func (s *System) checkFile(path string, err error) {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		panic(s.ExistenceError("source_sink", term.Atom(path)))
	case err != nil:
		panic(s.PermissionError("open", "source_sink", term.Atom(path)))
	}
}

func (s *System) closeStream(t, options Term) bool {
	st, force := s.streamArg(t), false
	eachOption(s.Machine, options, "close_option", func(option string, value Term) bool {
		force = s.BoolArg(value)
		return option == "force"
	})
	if st == s.stdin || st == s.stdout || st == s.stderr {
		return true
	}
	err := st.Close()
	if st.file != nil {
		err = errors.Join(st.out.Flush(), st.file.Close())
	}
	delete(s.open, st.id)
	maps.DeleteFunc(s.aliases, func(_ Term, other *stream) bool { return other == st })
	if s.input == st {
		s.input = s.stdin
	}
	if s.output == st {
		s.output = s.stdout
	}
	if !force {
		s.checkIO(st, err)
	}
	return true
}

func (s *System) setStreamPosition(m *Machine, a []Term) bool {
	st := s.streamArg(a[0])
	file, ok := st.file.(io.Seeker)
	if st.peekedEnd = false; !ok {
		return s.callEngine(adapt2(engine.SetStreamPosition), s.streamTerm(st), a[1])
	}
	s.checkIO(st, st.out.Flush())
	at, err := file.Seek(m.IntArg(a[1]), io.SeekStart)
	s.checkIO(st, err)
	st.out.bytesWritten = at
	return true
}
