package global

// subsetSums stands for the sums of the subsets of some positive sizes.
type subsetSums struct {
	sizes   []entry // largest first
	without int     // the one to leave out, or len(sizes)
	total   int64
}

func (z *subsetSums) size(i int) int64 {
	if i >= z.without {
		i++
	}
	return z.sizes[i].key
}

// misses reports true only if no sum is in lo..hi.
func (z *subsetSums) misses(lo, hi int64) bool {
	if hi < 0 || lo > z.total {
		return true
	}
	_, _, found := z.gapAround(lo, hi)
	return found
}

// gapAround looks for two sums on either side of lo..hi with none between them.
// It is Shaw's test, which takes linear time and may overlook a gap: the lower
// sum is of the largest and the smallest sizes, the upper of a run between them.
func (z *subsetSums) gapAround(lo, hi int64) (below, above int64, found bool) {
	if lo <= 0 || hi >= z.total {
		return 0, 0, false
	}
	next := len(z.sizes) - 1 // the sizes after it make up small
	if z.without < len(z.sizes) {
		next--
	}
	var large, small int64
	for ; small+z.size(next) < lo; next-- {
		small += z.size(next)
	}
	above = z.size(next)
	for taken := 1; above <= hi; taken++ {
		if large += z.size(taken - 1); large >= lo {
			return 0, 0, false
		}
		next++
		small, above = small-z.size(next), above+z.size(next)
		for large+small >= lo {
			next++
			small, above = small-z.size(next), above+z.size(next)-z.size(next-taken-1)
		}
	}
	return large + small, above, true
}
