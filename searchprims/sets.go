package searchprims

import "gprolog/fdcore"

// SetVar is a set of integers, given as its possible elements in ascending order.
type SetVar []Element

// Element is in its set if In is 1, and not if In is 0.
type Element struct {
	Value int64
	In    fdcore.Var
}

// SetSplit decides the lowest open element of a set, or the Highest. It first
// includes it, or with Exclude first leaves it out.
type SetSplit struct{ Highest, Exclude bool }

// SetLabel is Label for sets. The scores take a set's open elements as its
// domain, and add up their degrees, impacts and activities. The candidates of
// a VarFunc are indices into Sets.
type SetLabel struct {
	Sets   []SetVar
	Select Selection
	// Split has the splits to draw from. It defaults to the zero SetSplit.
	Split []SetSplit
	// Complete decides the whole of a set before it selects another.
	Complete bool
}

// setChooser is the selection of the Label of all the sets' Booleans.
type setChooser struct {
	SetLabel
	label    *labeler
	owner    []int        // for each Boolean, its set
	standIns []fdcore.Var // one for each set, as a Selection expects
	open     []int
}

func (l SetLabel) compile(p *plan) cursor {
	c := &setChooser{SetLabel: l, standIns: make([]fdcore.Var, len(l.Sets))}
	if c.Select == nil {
		c.Select = Smallest(Position)
	}
	if len(c.Split) == 0 {
		c.Split = []SetSplit{{}}
	}
	var booleans []fdcore.Var
	for i, set := range l.Sets {
		for j, element := range set {
			p.require(j == 0 || set[j-1].Value < element.Value, "SetVar", "is not in ascending order")
			booleans, c.owner = append(booleans, element.In), append(c.owner, i)
		}
	}
	c.label = Label{Vars: booleans, Select: c}.compile(p).(*labeler)
	return c.label
}

func (c *setChooser) check(p *plan) bool { return c.Select.check(p) }

// rate also points the Label's rule at the value that the drawn split tries first.
func (c *setChooser) rate(r *run, _ []fdcore.Var, candidates []int, keys []key) {
	set, split, chosen := c.chooseSet(r, candidates), c.Split[0], -1
	if len(c.Split) > 1 {
		split = c.Split[r.rand().IntN(len(c.Split))]
	}
	for i, at := range candidates {
		if c.owner[at] == set && (chosen < 0 || split.Highest) {
			chosen = i
		}
	}
	clear(keys)
	keys[chosen].value, c.label.rule.pivot = 1, Highest
	if split.Exclude {
		c.label.rule.pivot = Lowest
	}
}

func (c *setChooser) chooseSet(r *run, candidates []int) int {
	c.open = c.open[:0]
	for _, at := range candidates {
		set := c.owner[at]
		if c.Complete && c.label.chosen > 0 && set == c.owner[c.label.current] {
			return set
		}
		if len(c.open) == 0 || c.open[len(c.open)-1] != set {
			c.open = append(c.open, set)
		}
	}
	r.sets = c.Sets
	best := r.narrow(c.Select, c.standIns, c.open)
	r.sets = nil
	return best[0]
}

// score describes a set that has an open element.
func (set SetVar) score(r *run, score Score) key {
	var size, degree, failures uint64
	var lowest, second, penultimate, highest int64
	var learnt float64
	for _, element := range set {
		if r.store.Fixed(element.In) {
			continue
		}
		if size++; size == 1 {
			lowest, highest = element.Value, element.Value
		}
		if size <= 2 {
			second = element.Value
		}
		penultimate, highest = highest, element.Value
		switch score {
		case Impact:
			learnt += r.learning.of(element.In).impact
		case Activity:
			learnt += r.learning.of(element.In).narrowed / r.learning.weight
		case Degree, Afc, SizeOverDegree, SizeOverAfc:
			propagators, failed := r.store.Degree(element.In)
			degree, failures = degree+propagators, failures+failed
		}
	}
	switch score {
	case Size:
		return unsignedKey(size)
	case Min:
		return signedKey(lowest)
	case Max:
		return signedKey(highest)
	case MinRegret:
		return unsignedKey(uint64(second - lowest))
	case MaxRegret:
		return unsignedKey(uint64(highest - penultimate))
	case Impact, Activity:
		return key{value: learnt}
	}
	return score.ofDegree(size, degree, failures)
}
