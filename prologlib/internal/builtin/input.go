package builtin

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/ichiban/prolog/engine"

	"gprolog/internal/charset"
	"gprolog/prologlib/internal/syntax"
)

// input is the reading side of a stream. ichiban's own knows only UTF-8, and drops any other byte.
type input struct {
	*charset.Reader
	eofAction       string
	past, peekedEnd bool
	// isQuick says that a look at the next character never waits.
	isQuick bool

	lent, recalling bool // see lender
}

var (
	errPastEnd   = errors.New("past end of stream")
	errRecalling = errors.New("nothing was peeked at")
)

// addInput takes a binary stream's bytes for characters.
func (s *System) addInput(r *charset.Reader, binary bool) *stream {
	st := &stream{in: &input{Reader: r, eofAction: "eof_code"}, mode: "read", binary: binary}
	if st.Stream = engine.NewInputTextStream(lender{st}); binary {
		st.Stream = engine.NewInputBinaryStream(lender{st})
	}
	return s.addStream(st)
}

// lender feeds ichiban's stream so slowly that it never holds more than a character that was peeked at.
type lender struct{ *stream }

func (l lender) Read(p []byte) (int, error) {
	if l.in.recalling {
		return 0, errRecalling
	}
	l.in.lent = false
	r, err := l.read(false)
	switch l.in.lent = err == nil; {
	case err != nil:
		return 0, err
	case l.binary:
		p[0] = byte(r)
		return 1, nil
	}
	return utf8.EncodeRune(p, r), nil
}

// recall takes back the character that a foreign predicate peeked at, if it did.
func (st *stream) recall() {
	if !st.in.lent {
		return
	}
	var err error
	if st.in.recalling = true; st.binary {
		_, err = st.ReadByte()
	} else {
		_, _, err = st.ReadRune()
	}
	if st.in.lent, st.in.recalling = false, false; err == nil {
		_ = st.in.UnreadRune() // it cannot fail
	}
}

// runeFeed reads a stream that a foreign predicate opened.
type runeFeed struct{ *engine.Stream }

func (f runeFeed) Read(p []byte) (int, error) {
	r, _, err := f.ReadRune()
	if err != nil {
		return 0, err
	}
	return utf8.EncodeRune(p, r), nil
}

// ReadRune follows the stream's eof_action.
func (in *input) ReadRune() (r rune, size int, err error) {
	switch {
	case in.peekedEnd:
		err = io.EOF
	case in.past && in.eofAction == "error":
		return 0, 0, errPastEnd
	default:
		r, size, err = in.Reader.ReadRune()
	}
	in.peekedEnd, in.past = false, err != nil && errors.Is(err, io.EOF)
	return r, size, err
}

// unreadEnd makes an end that was just read count as peeked at.
func (in *input) unreadEnd() { in.peekedEnd, in.past = true, false }

// read returns the next character, or byte of a binary stream.
func (st *stream) read(peek bool) (rune, error) {
	st.recall()
	wasPast := st.in.past
	r, _, err := st.in.ReadRune()
	switch {
	case peek && err == nil:
		err = st.in.UnreadRune()
	case peek && st.in.past && !wasPast:
		st.in.unreadEnd()
	}
	return r, err
}

func (st *stream) position() syntax.Position {
	st.recall()
	line, column := st.in.Position()
	return syntax.Position{Line: line, Column: column}
}

// foldingLineEnds makes CRLF and CR read as a newline, until the result is called.
func (in *input) foldingLineEnds() (restore func()) {
	in.FoldLineEnds = true
	return func() { in.FoldLineEnds = false }
}

// endOfStream is the value of the property end_of_stream.
func (st *stream) endOfStream() string {
	if st.in.past {
		return "past"
	}
	if st.in.isQuick {
		_, _ = st.read(true) // an error comes again at the next read
	}
	if st.in.peekedEnd {
		return "at"
	}
	return "not"
}
