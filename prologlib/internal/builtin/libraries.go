package builtin

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"gprolog/internal/machine"
	"gprolog/internal/term"
	"gprolog/prologlib/internal/syntax"
)

// libraries finds the Prolog source that is loaded on first use. Each file is
// a module whose exports go into the system module, where a program's own
// definitions hide them.
type libraries struct {
	roots []fs.FS
	index map[Term]string // the library that exports each functor; nil until needed
}

var functorLibrary = term.Functor("library", 1)

// AddLibraries makes the files of root libraries. Later ones win over earlier ones.
func (s *System) AddLibraries(root fs.FS) { s.roots, s.index = append(s.roots, root), nil }

func (s *System) libraryText(name string) ([]byte, bool) {
	for _, root := range slices.Backward(s.roots) {
		if text, err := fs.ReadFile(root, name+".pl"); err == nil {
			return text, true
		}
	}
	return nil, false
}

func (s *System) libraryIndex() map[Term]string {
	if s.index != nil {
		return s.index
	}
	s.index = map[Term]string{}
	parser, top := s.Parser(), len(s.Cells)
	for _, root := range s.roots {
		s.Check(fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || path == bootFile {
				return err
			}
			text, err := fs.ReadFile(root, path)
			s.Check(err)
			header, err := parser.Read(syntax.NewSource(text), false)
			if err != nil {
				return fmt.Errorf("library %s: %w", path, err)
			}
			for export := range s.Items(s.Arg(s.Arg(header.Term, 0), 1)) {
				if !s.Is(export, functorOp) {
					s.index[indicatorArg(s.Machine, export)] = strings.TrimSuffix(path, ".pl")
				}
			}
			return nil
		}))
	}
	s.Cells = s.Cells[:top]
	return s.index
}

func (s *System) autoload(functor Term) {
	if name, ok := s.libraryIndex()[functor]; ok {
		s.loadLibrary(name)
	}
}

// loadLibrary returns a library's module, or nil if there is no such library.
func (s *System) loadLibrary(name string) *machine.Module {
	key := "library(" + name + ")"
	if module, ok := s.loaded[key]; ok {
		return module
	}
	text, ok := s.libraryText(name)
	if !ok {
		return nil
	}
	return s.load(source{name: key, shown: key, text: text, module: s.System, strict: true, builtIn: true})
}

func (s *System) useLibrary(spec Term, into *machine.Module, imports Term) {
	module := s.loadLibrary(s.pathOf(s.Arg(spec, 0)))
	if module == nil {
		panic(s.ExistenceError("source_sink", spec))
	}
	s.importFrom(module, into, imports, false)
}
