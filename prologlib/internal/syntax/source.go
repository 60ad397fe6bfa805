package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

// Position is a place in a text. Both numbers count from 1.
type Position struct{ Line, Column int }

// Error is a syntax error.
type Error struct {
	Position
	// Reason is an atom's name, such as operator_expected.
	Reason string
	// Advice, if there is any, says what to type instead.
	Advice string
	// Skipped is the first and the last line of what was passed over, if that seems to be more than one clause.
	Skipped [2]int
}

func (e *Error) Error() string {
	return fmt.Sprintf("%d:%d: syntax error: %s", e.Line, e.Column, e.Reason)
}

// Source is a text that is being read. One that comes from a reader takes from
// it only as much as each term needs.
type Source struct {
	text    []byte
	at      int
	reader  io.RuneScanner
	err     error // of the reader
	longest int   // how many bytes to take from the reader, at most

	flatComments bool // since nesting left one open

	known   Position
	knownAt int
	reread  int // bytes, after errors
}

const eof rune = -1

// NewSource returns a source over text.
func NewSource(text []byte) *Source { return &Source{text: text, known: Position{1, 1}} }

// NewStreamSource returns a source over a reader that is at the given position.
func NewStreamSource(r io.RuneScanner, at Position) *Source { return &Source{reader: r, known: at} }

// Release gives a character that was looked at, but not used, back to the reader.
func (s *Source) Release() error {
	if s.reader != nil && s.at < len(s.text) && s.err == nil {
		return s.reader.UnreadRune()
	}
	if s.SawEnd() {
		return nil
	}
	return s.err
}

// SawEnd reports whether the reader has run out.
func (s *Source) SawEnd() bool { return errors.Is(s.err, io.EOF) }

// Offset returns how many bytes have been read.
func (s *Source) Offset() int { return s.at }

// Replace goes on in a text that starts with what has been read.
func (s *Source) Replace(text []byte) { s.text = text }

// positionOf takes offsets in order, and so is quick.
func (s *Source) positionOf(offset int) Position {
	s.known, s.knownAt = s.locate(offset), max(s.knownAt, offset)
	return s.known
}

// locate takes any offset from the last one of positionOf on.
func (s *Source) locate(offset int) Position {
	at, passed := s.known, s.text[min(s.knownAt, offset):offset]
	if lines := bytes.Count(passed, []byte{'\n'}); lines > 0 {
		at, passed = Position{at.Line + lines, 1}, passed[bytes.LastIndexByte(passed, '\n')+1:]
	}
	at.Column += utf8.RuneCount(passed)
	return at
}

// rewind moves to where reading goes on after an error. A stream cannot
// move, and a text only so often that reading it takes linear time.
func (s *Source) rewind(offset int) {
	if s.reread += max(s.at-offset, 0); s.reader == nil && s.reread <= 8*len(s.text)+1<<22 {
		s.at = offset
	}
}

// peek returns the character that starts ahead bytes on.
func (s *Source) peek(ahead int) rune {
	if i := s.at + ahead; i < len(s.text) && s.text[i] < utf8.RuneSelf {
		return rune(s.text[i])
	}
	r, _ := s.decode(s.at + ahead)
	return r
}

func (s *Source) decode(i int) (rune, int) {
	for i >= len(s.text) {
		if s.reader == nil || s.err != nil || len(s.text) > s.longest {
			return eof, 0
		}
		var r rune
		if r, _, s.err = s.reader.ReadRune(); s.err == nil {
			s.text = utf8.AppendRune(s.text, r)
		}
	}
	return utf8.DecodeRune(s.text[i:])
}

func (s *Source) next() rune {
	r, size := s.decode(s.at)
	s.at += size
	return r
}

// accept passes over the next character if it is the ASCII character c.
func (s *Source) accept(c rune) bool {
	if s.peek(0) != c {
		return false
	}
	s.at++
	return true
}

func (s *Source) skipWhile(is func(rune) bool) {
	for r := s.peek(0); r != eof && is(r); r = s.peek(0) {
		if r < utf8.RuneSelf {
			s.at++
		} else {
			s.next()
		}
	}
}
