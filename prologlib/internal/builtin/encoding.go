package builtin

import (
	"gprolog/internal/charset"
	"gprolog/prologlib/internal/syntax"
)

// sourceText is a text that is being loaded.
type sourceText struct {
	*syntax.Source
	saved *charset.Text // nil for our own libraries, which are UTF-8
}

func newSourceText(raw []byte, builtIn bool) sourceText {
	if builtIn {
		return sourceText{Source: syntax.NewSource(raw)}
	}
	saved := charset.NewText(string(raw))
	if saved.Decoded != string(raw) {
		raw = []byte(saved.Decoded)
	}
	return sourceText{syntax.NewSource(raw), saved}
}

func encodingArg(m *Machine, t Term) charset.Encoding {
	e, ok := charset.Named(m.AtomArg(t).Text())
	if !ok {
		panic(m.DomainError("encoding", t))
	}
	return e
}

// declareEncoding is the directive encoding/1.
func (s *System) declareEncoding(m *Machine, a []Term) bool {
	e, text := encodingArg(m, a[0]), s.requireLoading("encoding").reading
	if text.saved != nil {
		text.saved.Declare(text.Offset(), e)
		text.Replace([]byte(text.saved.Decoded))
	}
	return true
}
