package global

import "gprolog/fdcore"

// profile adds up blocks of time that each have a height, as time-tabling does
// with the parts of tasks that are certain.
type profile struct {
	parts        []part
	byFrom, byTo []entry
	steps        []step
}

// part takes up from to just before to. It may be empty.
type part struct{ from, to, height int64 }

// step gives the height until the next step. There is one at each end of each part.
type step struct{ at, height int64 }

func newProfile(n int) profile {
	return profile{make([]part, n), newEntries(n), newEntries(n), make([]step, 0, 2*n)}
}

func (t *part) empty() bool            { return t.from >= t.to || t.height == 0 }
func (t *part) covers(time int64) bool { return t.from <= time && time < t.to }

// build makes the steps from the parts, and returns the greatest height. If that
// passes Limit it returns Sup, and the steps are of no use.
func (f *profile) build() (peak int64) {
	parts, byFrom, byTo := f.parts, f.byFrom, f.byTo
	for k := range byFrom {
		byFrom[k].key, byTo[k].key = parts[byFrom[k].item].from, parts[byTo[k].item].to
	}
	sortEntries(byFrom)
	sortEntries(byTo)
	steps := f.steps[:0]
	for height := int64(0); len(byTo) > 0; {
		e, sign := byTo[0], int64(-1)
		if len(byFrom) > 0 && byFrom[0].key < e.key {
			e, sign, byFrom = byFrom[0], 1, byFrom[1:]
		} else {
			byTo = byTo[1:]
		}
		t := &parts[e.item]
		if t.empty() {
			continue
		}
		if height += sign * t.height; uint64(height) > uint64(fdcore.Limit) {
			return fdcore.Sup
		}
		if n := len(steps); n > 0 && steps[n-1].at == e.key {
			steps = steps[:n-1]
		}
		steps, peak = append(steps, step{e.key, height}), max(peak, height)
	}
	f.steps = steps
	return peak
}

// stepAfter returns the first step that is later than time.
func (f *profile) stepAfter(time int64) int {
	steps := f.steps
	return firstAbove(len(steps), time, func(k int) int64 { return steps[k].at })
}

// earliestStart returns the first start from est on at which the task of part
// i, of a positive length, stays within capacity.
func (f *profile) earliestStart(i int, est, length, capacity int64) int64 {
	t, steps, end := &f.parts[i], f.steps, plus(est, length)
	for k := max(0, f.stepAfter(est)-1); k+1 < len(steps) && steps[k].at < end; k++ {
		if steps[k].height > capacity-t.height && !t.covers(steps[k].at) {
			est = steps[k+1].at
			end = plus(est, length)
		}
	}
	return est
}

// latestEnd is earliestStart with time running backwards.
func (f *profile) latestEnd(i int, lct, length, capacity int64) int64 {
	t, steps, start := &f.parts[i], f.steps, plus(lct, -length)
	for k := min(len(steps)-1, f.stepAfter(lct-1)) - 1; k >= 0 && steps[k+1].at > start; k-- {
		if steps[k].height > capacity-t.height && !t.covers(steps[k].at) {
			lct = steps[k].at
			start = plus(lct, -length)
		}
	}
	return lct
}

// peakWithin returns the greatest height over a part that is not empty in time.
func (f *profile) peakWithin(t *part) (peak int64) {
	for k := max(0, f.stepAfter(t.from)-1); k < len(f.steps) && f.steps[k].at < t.to; k++ {
		peak = max(peak, f.steps[k].height)
	}
	return peak
}

// areaBelow returns the area of the profile up to a height, or Sup if it is too great.
func (f *profile) areaBelow(height int64) (area int64) {
	for k := 1; k < len(f.steps); k++ {
		area = plus(area, times(min(height, f.steps[k-1].height), plus(f.steps[k].at, -f.steps[k-1].at)))
	}
	return area
}
