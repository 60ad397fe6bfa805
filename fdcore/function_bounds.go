package fdcore

import (
	"math/bits"
	"sort"
)

// definedness tells whether f is known to have a value for all the arguments
// that are left, or for none.
func (f Function) definedness(s *Store, x, y Var) (always, never bool) {
	if s.Fixed(x) && s.Fixed(y) {
		_, ok := f.Eval(s.Min(x), s.Min(y))
		return ok, !ok
	}
	switch {
	case f.divides():
		return f != ExactQuotient && !s.Contains(y, 0), s.Fixed(y) && s.Min(y) == 0
	case f == Power:
		return s.Min(y) >= 0, false
	case f >= Msb:
		return s.Min(x) > 0, s.Max(x) < 0
	}
	return true, false
}

// image bounds the values of f over two ranges.
func (f Function) image(x, y Range) Range {
	switch f {
	case Quotient, FloorQuotient, ExactQuotient:
		return noRange.hull(f.quotients(x, y.positive())).hull(f.quotients(x.negated(), y.negated().positive()))
	case Remainder:
		most := satAdd(magnitudes(y).Hi, -1)
		return Range{max(min(x.Lo, 0), -most), min(max(x.Hi, 0), most)}
	case Modulo:
		r := Range{min(satAdd(y.Lo, 1), 0), max(satAdd(y.Hi, -1), 0)}
		if x.Lo >= 0 {
			r.Hi = min(r.Hi, x.Hi)
		}
		return r
	case Power:
		return powers(x, y)
	case BitAnd, BitOr, BitXor:
		return f.bitwiseImage(x, y)
	case ShiftRight:
		return ShiftLeft.image(x, y.negated())
	case ShiftLeft:
		return Range{min(shiftBound(x.Lo, y.Lo), shiftBound(x.Lo, y.Hi)), max(shiftBound(x.Hi, y.Lo), shiftBound(x.Hi, y.Hi))}
	}
	if x.Hi == Sup {
		return Range{0, Sup}
	}
	return Range{0, int64(bits.Len64(uint64(x.Hi)))}
}

func shiftBound(bound, left int64) int64 {
	if isInfinite(bound) {
		return bound
	}
	return shift(bound, left)
}

// quotients bounds x / y for y in a positive range.
func (f Function) quotients(x, y Range) Range {
	if y.Lo > y.Hi {
		return noRange
	}
	quotient := func(a, b int64) int64 {
		switch {
		case isInfinite(a):
			return a
		case f == FloorQuotient:
			return floorDiv(a, b)
		}
		return a / b
	}
	return Range{min(quotient(x.Lo, y.Lo), quotient(x.Lo, y.Hi)), max(quotient(x.Hi, y.Lo), quotient(x.Hi, y.Hi))}
}

func powers(x, y Range) Range {
	size := magnitudes(x)
	most := max(1, satPow(size.Hi, max(y.Hi, 0)))
	switch {
	case y.Lo == y.Hi && y.Lo > 0 && y.Lo%2 == 0:
		return Range{satPow(size.Lo, y.Lo), satPow(size.Hi, y.Lo)}
	case y.Lo == y.Hi && y.Lo > 0:
		return Range{satPow(x.Lo, y.Lo), satPow(x.Hi, y.Lo)}
	case x.Lo > 0:
		return Range{satPow(x.Lo, max(y.Lo, 0)), most}
	case x.Lo == 0:
		return Range{0, most}
	}
	return Range{-most, most}
}

func (f Function) bitwiseImage(x, y Range) Range {
	// Every bit above the highest one in use is a copy of the sign.
	full := int64(uint64(1)<<bits.Len64(uint64(max(magnitudes(x).Hi, magnitudes(y).Hi))) - 1)
	switch {
	case f == BitAnd && x.Lo >= 0 && y.Lo >= 0:
		return Range{0, min(x.Hi, y.Hi)}
	case f == BitAnd && x.Lo >= 0:
		return Range{0, x.Hi}
	case f == BitAnd && y.Lo >= 0:
		return Range{0, y.Hi}
	case x.Lo >= 0 && y.Lo >= 0:
		return Range{0, full}
	}
	return Range{satAdd(-full, -1), full}
}

// narrow reasons on the bounds of z = f(x, y).
func (f Function) narrow(s *Store, x, y, z Var) bool {
	if f.divides() && !s.Remove(y, 0) || !s.narrowTo(z, f.image(s.span(x), s.span(y))) {
		return false
	}
	switch f {
	case Quotient, FloorQuotient, ExactQuotient:
		return f.narrowQuotient(s, x, y, z)
	case Remainder, Modulo:
		return f.narrowRemainder(s, x, y, z)
	case Power:
		return narrowPower(s, x, y, z)
	case Msb, Lsb:
		return s.SetMin(x, 1)
	case PopCount:
		return s.SetMin(x, 0)
	}
	return true
}

// narrowQuotient uses x = z × y + a remainder that is smaller than y.
func (f Function) narrowQuotient(s *Store, x, y, z Var) bool {
	dividend, divisor, quotient := s.span(x), s.span(y), s.span(z)
	var rest Range
	switch f {
	case Quotient:
		rest = Remainder.image(dividend, divisor)
		if exact := quotient.times(divisor); exact.Lo > 0 {
			rest.Lo = 0
		} else if exact.Hi < 0 {
			rest.Hi = 0
		}
	case FloorQuotient:
		rest = Modulo.image(dividend, divisor)
	}
	exact := quotient.times(divisor)
	if !s.SetBounds(x, satAdd(rest.Lo, min(exact.Lo, Sup-1)), satAdd(rest.Hi, max(exact.Hi, Inf+1))) {
		return false
	}
	// Rounding down can raise the quotient's magnitude by one.
	least := magnitudes(quotient).Lo
	if f == FloorQuotient && quotient.Hi < 0 {
		least--
	}
	if most := magnitudes(s.span(x)).Hi; least > 0 && most != Sup {
		return s.SetBounds(y, -(most / least), most/least)
	}
	return true
}

func (f Function) narrowRemainder(s *Store, x, y, z Var) bool {
	rest := s.span(z)
	// The remainder is smaller than the divisor, and shows the sign of one operand.
	if least := magnitudes(rest).Lo; !s.RemoveRange(y, -least, least) {
		return false
	}
	signed := x
	if f == Modulo {
		signed = y
	}
	if rest.Lo > 0 && !s.SetMin(signed, rest.Lo) || rest.Hi < 0 && !s.SetMax(signed, rest.Hi) {
		return false
	}
	if !s.Fixed(y) {
		return true
	}
	if f == Remainder && s.Min(x) < 0 && s.Max(x) > 0 {
		return true
	}
	// Move each bound of x to the nearest value that is congruent to one in rest.
	period := abs(s.Min(y))
	if lo := s.Min(x); lo != Inf && !s.SetMin(x, satAdd(lo, stepsInto(lo, rest, period))) {
		return false
	}
	hi := s.Max(x)
	return hi == Sup || s.SetMax(x, satAdd(hi, -stepsInto(-hi, rest.negated(), period)))
}

// stepsInto returns how far v must rise to be congruent to a value of r.
func stepsInto(v int64, r Range, period int64) int64 {
	past, _ := Modulo.Eval(v%period-r.Lo, period)
	if past <= r.Hi-r.Lo {
		return 0
	}
	return period - past
}

func narrowPower(s *Store, x, y, z Var) bool {
	base, exponent, result := magnitudes(s.span(x)), s.span(y), s.span(z)
	if !s.Contains(x, 1) && !s.Contains(x, -1) && !s.SetMin(y, 0) {
		return false
	}
	size := magnitudes(result)
	if size.Lo > 1 && !s.SetMin(y, 1) {
		return false
	}
	if base.Lo > 1 && size.Hi != Sup {
		most := sort.Search(64, func(e int) bool { return satPow(base.Lo, int64(e)) > size.Hi }) - 1
		if !s.SetMax(y, int64(most)) {
			return false
		}
	}
	if exponent.Lo < 1 {
		return true
	}
	n := exponent.Lo
	if n == exponent.Hi && n%2 == 1 {
		return s.SetBounds(x, -floorRoot(-result.Lo, n), floorRoot(result.Hi, n))
	}
	most := floorRoot(size.Hi, n)
	if !s.SetBounds(x, -most, most) {
		return false
	}
	if n != exponent.Hi || size.Lo == 0 {
		return true
	}
	tooSmall := floorRoot(size.Lo-1, n)
	return s.RemoveRange(x, -tooSmall, tooSmall)
}

// floorRoot returns the greatest r with r^n ≤ v. A negative v needs an odd n.
func floorRoot(v, n int64) int64 {
	switch {
	case isInfinite(v) || n == 1:
		return v
	case v < 0:
		return -floorRoot(-v-1, n) - 1
	}
	var root int64
	for bit := int64(1) << (int64(bits.Len64(uint64(v))) / n); bit > 0; bit >>= 1 {
		if satPow(root|bit, n) <= v {
			root |= bit
		}
	}
	return root
}
