package global

import (
	"cmp"
	"slices"
)

// entry is an item in a list that is sorted by key.
type entry struct {
	key  int64
	item int32
}

func newEntries(n int) []entry {
	entries := make([]entry, n)
	for i := range entries {
		entries[i].item = int32(i)
	}
	return entries
}

// sortEntries is quickest on a list that is almost sorted, as one from the last
// run is, and takes O(n log n) on any other.
func sortEntries(entries []entry) {
	movesLeft := 8*len(entries) + 64
	for i := 1; i < len(entries); i++ {
		e := entries[i]
		if entries[i-1].key <= e.key {
			continue
		}
		at := i
		for ; at > 0 && entries[at-1].key > e.key; at-- {
			entries[at] = entries[at-1]
		}
		entries[at] = e
		if movesLeft -= i - at; movesLeft < 0 {
			slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
			return
		}
	}
}

// firstAbove returns the first of n ascending keys that is above v, or n.
func firstAbove(n int, v int64, key func(int) int64) int {
	lo := 0
	for lo < n {
		if mid := (lo + n) >> 1; key(mid) <= v {
			lo = mid + 1
		} else {
			n = mid
		}
	}
	return lo
}
