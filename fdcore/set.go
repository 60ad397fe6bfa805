package fdcore

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Limit is the largest magnitude of a value that a variable can take.
	Limit int64 = 1 << 62
	// Sup stands for a missing upper bound.
	Sup int64 = math.MaxInt64
	// Inf stands for a missing lower bound.
	Inf = -Sup
	// InfiniteSize is the size of a domain that lacks a bound.
	InfiniteSize uint64 = math.MaxUint64
)

// Range is the integers from Lo to Hi, both included.
type Range struct{ Lo, Hi int64 }

func (r Range) size() uint64 { return uint64(r.Hi-r.Lo) + 1 }

// Set is a set of integers as ascending ranges, none empty and no two touching.
type Set []Range

// NewSet returns the union of ranges. It reuses the slice.
func NewSet(ranges ...Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := Set(ranges[:0])
	for _, r := range ranges {
		if r.Lo <= r.Hi {
			set = set.extend(r)
		}
	}
	return set
}

// SetOf returns the set of the given values.
func SetOf(values ...int64) Set {
	ranges := make([]Range, len(values))
	for i, v := range values {
		ranges[i] = Range{v, v}
	}
	return NewSet(ranges...)
}

// extend adds a range that starts no lower than the last one.
func (set Set) extend(r Range) Set {
	if n := len(set); n > 0 && r.Lo-1 <= set[n-1].Hi {
		set[n-1].Hi = max(set[n-1].Hi, r.Hi)
		return set
	}
	return append(set, r)
}

// Contains reports whether v is in the set.
func (set Set) Contains(v int64) bool {
	i := firstReaching(set, v)
	return i < len(set) && set[i].Lo <= v
}

// Size counts the values, or returns InfiniteSize.
func (set Set) Size() uint64 {
	var n uint64
	for _, r := range set {
		if r.Lo == Inf || r.Hi == Sup {
			return InfiniteSize
		}
		n += r.size()
	}
	return n
}

// Complement returns the integers that are not in the set.
func (set Set) Complement() Set {
	var gaps Set
	from := Inf
	for _, r := range set {
		if r.Lo > from {
			gaps = append(gaps, Range{from, r.Lo - 1})
		}
		if r.Hi == Sup {
			return gaps
		}
		from = r.Hi + 1
	}
	return append(gaps, Range{from, Sup})
}

// Union returns the values that are in either set.
func (set Set) Union(other Set) Set { return NewSet(slices.Concat(set, other)...) }

// Intersect returns the values that are in both sets.
func (set Set) Intersect(other Set) Set {
	return set.Complement().Union(other.Complement()).Complement()
}

// firstReaching returns the index of the first range that ends at or after v.
func firstReaching(ranges []Range, v int64) int {
	lo, hi := 0, len(ranges)
	for lo < hi {
		if mid := (lo + hi) / 2; ranges[mid].Hi < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}
