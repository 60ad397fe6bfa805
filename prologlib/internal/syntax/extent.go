package syntax

import "math"

// Extent returns how many bytes the first clause of text takes, with its full stop.
// If text ends before that, whole is false, and the length is 0 unless a clause or a comment has begun.
func (p *Parser) Extent(text []byte) (length int, whole bool) {
	p.source, p.problem, p.problemAt = NewSource(text), "", math.MaxInt
	for begun := false; ; begun = true {
		switch t := p.lex(); {
		case t.kind == tokenEnd:
			return t.end, true
		case t.kind == tokenEOF && (begun || p.problem != ""):
			return len(text), false
		case t.kind == tokenEOF:
			return 0, false
		}
	}
}
