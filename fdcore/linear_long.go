package fdcore

// A sum visits all its open terms in each run, so labeling a very long one
// would take quadratic time. A tree of short sums prunes the same bounds.
const (
	longestSum = 1 << 12
	subtotalOf = 1 << 6
)

// shorten replaces stretches of a long sum with variables that equal them.
func (s *Store) shorten(l *linear) bool {
	for before := 0; len(l.terms) > longestSum && len(l.terms) != before; {
		before = len(l.terms)
		var shorter []term
		for rest := l.terms; len(rest) > 0; {
			n := min(subtotalOf, len(rest))
			part := linear{terms: rest[:n:n], rel: Eq}
			if rest = rest[n:]; n == 1 || !part.fits(s) {
				shorter = append(shorter, part.terms...)
				continue
			}
			// The subtotal leaves out a common factor, so that rounding stays as strong as it was.
			factor := part.terms[0].coef
			part.divideOut()
			subtotal := s.NewVar(Inf, Sup)
			shorter = append(shorter, term{factor / part.terms[0].coef, subtotal.id})
			if part.terms = append(part.terms, term{-1, subtotal.id}); !s.postLinear(part) {
				return false
			}
		}
		l.terms = shorter
	}
	return true
}
