package charset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	singleQuotes = "‘’‚‛´′ʼ"
	doubleQuotes = "“”„‟″«»"
	dashes       = "‐‑‒–—―−"
	invisibles   = "\u00AD\u200B\u200C\u200D\u200E\u200F\u2060"
)

// IsSpace is unicode.IsSpace, which has the non-breaking spaces, and two
// leftovers: the mark of a file that was appended to another, and DOS's end of file.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\x1A' }

// IsLigature reports whether r is one of the joined Latin letters, such as ﬁ.
func IsLigature(r rune) bool { return 'ﬀ' <= r && r <= 'ﬆ' }

// IsQuote reports whether r is a typographic quote.
func IsQuote(r rune) bool { return strings.ContainsRune(singleQuotes+doubleQuotes, r) }

// Lookalike says what to type instead, if r is a character that a PDF or a word processor puts in place of ASCII.
func Lookalike(r rune) (advice string, ok bool) {
	var kind, plain string
	switch {
	case r < utf8.RuneSelf:
		return "", false
	case strings.ContainsRune(invisibles, r):
		return fmt.Sprintf("invisible character %U: delete it", r), true
	case strings.ContainsRune(singleQuotes, r):
		kind, plain = "quote", "'"
	case strings.ContainsRune(doubleQuotes, r):
		kind, plain = "quote", `"`
	case strings.ContainsRune(dashes, r):
		kind, plain = "dash", "-"
	case IsLigature(r):
		kind, plain = "ligature", []string{"ff", "fi", "fl", "ffi", "ffl", "st", "st"}[r-'ﬀ']
	default:
		kind, plain = "symbol", map[rune]string{
			'…': "..", '∗': "*", '×': "*", '⁄': "/", 'ˆ': "^", '˜': "~", '∼': "~", '∣': "|", '≤': "=<", '≥': ">=", '→': "->",
		}[r]
	}
	if plain == "" {
		return "", false
	}
	return fmt.Sprintf("typographic %s %c (%U): type %s in its place", kind, r, r, plain), true
}

// RanOn reports whether the inside of a block comment suggests that it was left open, and ran on to the end
// of the next comment: a later line ends in a full stop, and after that comes a /*.
func RanOn(inside string) bool {
	before, _ := strings.CutSuffix(inside[:strings.LastIndex(inside, "/*")+1], "/")
	_, later, _ := strings.Cut(before, "\n")
	if last, _ := utf8.DecodeLastRuneInString(later); !IsSpace(last) {
		return false
	}
	for line := range strings.Lines(later) {
		if code, _, _ := strings.Cut(line, "%"); strings.HasSuffix(strings.TrimSpace(code), ".") {
			return true
		}
	}
	return false
}
