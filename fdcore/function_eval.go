package fdcore

import (
	"math/big"
	"math/bits"
)

// Function is an integer function that may lack a value for some arguments.
type Function uint8

// The functions. Those from Msb on ignore their second argument.
const (
	Quotient      Function = iota // rounds towards zero
	FloorQuotient                 // rounds down
	ExactQuotient                 // has a value only if nothing remains
	Remainder                     // takes the sign of the dividend
	Modulo                        // takes the sign of the divisor
	Power                         // of a negative exponent only for the bases 1 and -1
	BitAnd
	BitOr
	BitXor
	ShiftLeft
	ShiftRight
	Msb      // of a positive number
	Lsb      // of a positive number
	PopCount // of a number that is not negative
)

// String returns the function's name in CLP(FD).
func (f Function) String() string {
	return [...]string{"//", "div", "/", "rem", "mod", "^", `/\`, `\/`, "xor", "<<", ">>", "msb", "lsb", "popcount"}[f]
}

func (f Function) divides() bool { return f <= Modulo }

// Eval returns f(x, y) for arguments within ±Limit, saturating at Inf and Sup,
// or false if there is no value.
func (f Function) Eval(x, y int64) (int64, bool) {
	if f.divides() && y == 0 {
		return 0, false
	}
	switch f {
	case Quotient:
		return x / y, true
	case FloorQuotient:
		return floorDiv(x, y), true
	case ExactQuotient:
		return x / y, x%y == 0
	case Remainder:
		return x % y, true
	case Modulo:
		r := x % y
		if r != 0 && (r < 0) != (y < 0) {
			r += y
		}
		return r, true
	case Power:
		return satPow(x, abs(y)), y >= 0 || abs(x) == 1
	case BitAnd:
		return max(x&y, Inf), true
	case BitOr:
		return x | y, true
	case BitXor:
		return max(x^y, Inf), true
	case ShiftLeft:
		return shift(x, y), true
	case ShiftRight:
		return shift(x, -y), true
	case Msb:
		return int64(bits.Len64(uint64(x)) - 1), x > 0
	case Lsb:
		return int64(bits.TrailingZeros64(uint64(x))), x > 0
	default:
		return int64(bits.OnesCount64(uint64(x))), x >= 0
	}
}

func shift(x, left int64) int64 {
	if left < 0 {
		return x >> -left
	}
	return satMul(x, satPow(2, left))
}

// satPow saturates at Inf and Sup. The exponent is not negative.
func satPow(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = satMul(result, base)
		}
		base = satMul(base, base)
	}
	return result
}

// mostResultBits bounds the size of a power or a shift.
const mostResultBits = 1 << 26

// EvalBig returns f(x, y), or nil if there is no value. A result too large to
// compute is an *OverflowError.
func (f Function) EvalBig(x, y *big.Int) (*big.Int, error) {
	z := new(big.Int)
	switch {
	case f.divides():
		return f.divideBig(x, y), nil
	case f == Power:
		return powerBig(x, y)
	case f == BitAnd:
		return z.And(x, y), nil
	case f == BitOr:
		return z.Or(x, y), nil
	case f == BitXor:
		return z.Xor(x, y), nil
	case f == ShiftLeft:
		return shiftBig(x, y)
	case f == ShiftRight:
		return shiftBig(x, z.Neg(y))
	case x.Sign() < 0 || x.Sign() == 0 && f != PopCount:
		return nil, nil
	case f == Msb:
		return z.SetInt64(int64(x.BitLen() - 1)), nil
	case f == Lsb:
		return z.SetUint64(uint64(x.TrailingZeroBits())), nil
	}
	ones := 0
	for _, word := range x.Bits() {
		ones += bits.OnesCount(uint(word))
	}
	return z.SetInt64(int64(ones)), nil
}

func (f Function) divideBig(x, y *big.Int) *big.Int {
	if y.Sign() == 0 {
		return nil
	}
	q, r := new(big.Int).QuoRem(x, y, new(big.Int))
	if (f == FloorQuotient || f == Modulo) && r.Sign()*y.Sign() < 0 {
		q.Sub(q, big.NewInt(1))
		r.Add(r, y)
	}
	switch {
	case f == Remainder || f == Modulo:
		return r
	case f == ExactQuotient && r.Sign() != 0:
		return nil
	}
	return q
}

func powerBig(x, y *big.Int) (*big.Int, error) {
	switch {
	case x.BitLen() == 1:
		return new(big.Int).Exp(x, big.NewInt(int64(y.Bit(0))), nil), nil
	case y.Sign() < 0:
		return nil, nil
	case x.Sign() != 0 && (!y.IsInt64() || satMul(int64(x.BitLen()-1), y.Int64()) > mostResultBits):
		return nil, &OverflowError{}
	}
	return new(big.Int).Exp(x, y, nil), nil
}

func shiftBig(x, left *big.Int) (*big.Int, error) {
	huge := left.CmpAbs(big.NewInt(mostResultBits+int64(x.BitLen()))) > 0
	switch {
	case huge && (left.Sign() < 0 || x.Sign() == 0):
		return big.NewInt(int64(min(x.Sign(), 0))), nil
	case huge:
		return nil, &OverflowError{}
	case left.Sign() < 0:
		return new(big.Int).Rsh(x, uint(-left.Int64())), nil
	}
	return new(big.Int).Lsh(x, uint(left.Int64())), nil
}
