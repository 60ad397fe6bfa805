package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gprolog/internal/charset"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	variableToken
	integerToken
	quotedToken
	symbolToken
)

type token struct {
	kind tokenKind
	text string
	Pos
}

func (t token) describe() string {
	if t.kind == endToken {
		return "the end of the text"
	}
	return "`" + t.text + "`"
}

// is reports whether t is the given symbol or word.
func (t token) is(text string) bool { return t.text == text && t.kind != quotedToken }

var (
	longSymbols = []string{":=", "..", "++", "=<", "<=", ">="}
	// foreignSymbols are what other languages write, with this one's spelling.
	foreignSymbols = [][2]string{
		{`#\=`, "#"}, {"#=", "="}, {"!=", "#"}, {`\=`, "#"}, {"<>", "#"}, {"==", "="}, {"=>", "implies"}, {"->", "implies"},
		{"&&", "and"}, {"||", "or"}, {"//", "/"},
	}
)

type lexer struct {
	rest     string
	at       Pos
	warnings *Errors
}

func (l *lexer) take(n int) string {
	text := l.rest[:n]
	for _, r := range text {
		if l.at.Column++; r == '\n' {
			l.at.Line, l.at.Column = l.at.Line+1, 1
		}
	}
	l.rest = l.rest[n:]
	return text
}

func (l *lexer) takeWhile(accept func(rune) bool) string {
	return l.take(len(l.rest) - len(strings.TrimLeftFunc(l.rest, accept)))
}

func (l *lexer) skipLayout() {
	for {
		switch l.takeWhile(charset.IsSpace); {
		case strings.HasPrefix(l.rest, "%"), l.at.Line == 1 && l.at.Column == 1 && strings.HasPrefix(l.rest, "#!"):
			l.takeWhile(func(r rune) bool { return r != '\n' })
		case strings.HasPrefix(l.rest, "/*"):
			length := strings.Index(l.rest[2:], "*/")
			if length < 0 {
				panic(l.at.syntaxError("this comment never ends"))
			}
			if charset.RanOn(l.rest[2 : 2+length]) {
				l.warnings.Add(l.at.Errorf("warning", "is this comment unclosed? It holds a /*, and hides all that lies between"))
			}
			l.take(length + 4)
		default:
			return
		}
	}
}

func (p Pos) syntaxError(format string, args ...any) *Error {
	return p.Errorf("syntax error", format, args...)
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isWordPart(r rune) bool { return r == '_' || isDigit(r) || isLetter(r) || unicode.IsMark(r) }
func isLetter(r rune) bool   { return unicode.IsLetter(r) && !charset.IsLigature(r) }

// refuseLookalike stops at a character from a PDF, if one is next.
func (l *lexer) refuseLookalike() {
	r, _ := utf8.DecodeRuneInString(l.rest)
	if advice, ok := charset.Lookalike(r); ok {
		panic(l.at.syntaxError("%s", advice))
	}
}

func (l *lexer) next() token {
	l.skipLayout()
	l.refuseLookalike()
	at := l.at
	switch r, _ := utf8.DecodeRuneInString(l.rest); {
	case l.rest == "":
		return token{endToken, "", at}
	case isDigit(r):
		digits := l.takeWhile(isDigit)
		if len(l.rest) > 1 && l.rest[0] == '.' && isDigit(rune(l.rest[1])) {
			panic(at.syntaxError("numbers are integers"))
		}
		return token{integerToken, digits, at}
	case r == '_' || unicode.IsUpper(r):
		return token{variableToken, l.takeWhile(isWordPart), at}
	case isLetter(r):
		return token{wordToken, l.takeWhile(isWordPart), at}
	case r == '"' || r == '\'':
		length := strings.IndexAny(l.rest[1:], string(r)+"\n")
		if length < 0 || l.rest[1+length] == '\n' {
			line, _, _ := strings.Cut(l.rest, "\n")
			l.take(max(strings.LastIndexFunc(line, charset.IsQuote), 0))
			l.refuseLookalike()
			panic(at.syntaxError("this quotation never ends"))
		}
		return token{quotedToken, l.take(length + 2)[1 : length+1], at}
	default:
		return token{symbolToken, l.symbol(r), at}
	}
}

func (l *lexer) symbol(first rune) string {
	for _, pair := range foreignSymbols {
		if strings.HasPrefix(l.rest, pair[0]) {
			panic(l.at.syntaxError("write `%s` for `%s`", pair[1], pair[0]))
		}
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(l.rest, symbol) {
			return l.take(len(symbol))
		}
	}
	if !strings.ContainsRune("()[]{},.:?+-*/=#<>", first) {
		panic(l.at.syntaxError("unexpected character %q", first))
	}
	return l.take(1)
}
