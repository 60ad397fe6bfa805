package charset

import (
	"strings"
	"unicode/utf8"
)

// Decode returns the contents of a file as UTF-8, with no byte-order mark and with "\n" for each line end.
// Text that is so already is not copied.
func Decode(raw string) string { return NewText(raw).Decoded }

// Text is the contents of a file that may declare its encoding on the way.
type Text struct {
	// Decoded is as Decode gives it.
	Decoded string

	raw      string // what Decoded[from:] came from
	from     int
	encoding Encoding
	detected bool
}

// NewText decodes the contents of a file.
func NewText(raw string) *Text {
	encoding, mark, detected := detect(raw)
	return &Text{Decoded: encoding.decodeAll(raw[mark:]), raw: raw[mark:], encoding: encoding, detected: detected}
}

// Declare decodes again from an offset in Decoded, which must not come before that of an earlier call.
// A byte-order mark outweighs it: an editor that converts a file leaves the declaration as it was.
func (t *Text) Declare(offset int, e Encoding) {
	if t.detected || e == t.encoding {
		return
	}
	for t.from < offset {
		r, size := t.encoding.next(t.raw)
		t.raw, t.from = t.raw[size:], t.from+utf8.RuneLen(r)
	}
	t.Decoded, t.encoding = t.Decoded[:t.from]+e.decodeAll(t.raw), e
}

func (e Encoding) decodeAll(raw string) string {
	if e.isUTF8() && utf8.ValidString(raw) && strings.IndexByte(raw, '\r') < 0 {
		return raw
	}
	var text strings.Builder
	text.Grow(len(raw) / max(e.width, 1))
	for raw != "" {
		size := 0
		for e.width == 0 && size < len(raw) && raw[size] < utf8.RuneSelf && raw[size] != '\r' {
			size++
		}
		if size > 0 {
			text.WriteString(raw[:size])
		} else {
			var r rune
			r, size = e.next(raw)
			text.WriteRune(r)
		}
		raw = raw[size:]
	}
	return text.String()
}

// next returns the first character of raw, or '\n' for any line end, and its size.
func (e Encoding) next(raw string) (rune, int) {
	first := func(raw string) (rune, int) { return e.decode([]byte(raw[:min(len(raw), utf8.UTFMax)])) }
	r, size := first(raw)
	if r != '\r' {
		return r, size
	}
	if size < len(raw) {
		if following, more := first(raw[size:]); following == '\n' {
			size += more
		}
	}
	return '\n', size
}
