package toplevel

import (
	"os"

	xterm "golang.org/x/term"

	"gprolog/internal/machine"
	"gprolog/internal/term"
)

// answerQueries runs the query loop, which is written in Prolog.
func (s *session) answerQueries() error {
	keyboard, isFile := s.In.(*os.File)
	interactive := isFile && xterm.IsTerminal(int(keyboard.Fd()))
	if interactive && !s.Quiet {
		s.note("%s", s.Banner)
	}
	s.prolog.Host().Core().Define("$read_key", 1, machine.Core, func(m *machine.Machine, a []term.Term) bool {
		key, err := readKey(keyboard)
		m.Check(err)
		return m.Unify(a[0], term.Char(key))
	})
	return s.solve("'$toplevel'(?)", interactive)
}

// readKey waits for one key, with no echo and no need for Enter.
func readKey(keyboard *os.File) (key rune, err error) {
	cooked, err := xterm.MakeRaw(int(keyboard.Fd()))
	if err != nil {
		return 0, err
	}
	var buffer [1]byte
	_, err = keyboard.Read(buffer[:])
	if restoreErr := xterm.Restore(int(keyboard.Fd()), cooked); err == nil {
		err = restoreErr
	}
	return rune(buffer[0]), err
}
