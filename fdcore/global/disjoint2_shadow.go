package global

import "gprolog/fdcore"

// shadow sees boxes along one axis as tasks on a resource, which is as large as
// the span that they can cover along the other. It takes each at its least size.
type shadow struct {
	boxes             []box
	axis              int
	lengths           []int64
	certain, possible profile
}

func newShadow(boxes []box, axis int) *shadow {
	n := len(boxes)
	return &shadow{boxes, axis, make([]int64, n), newProfile(n), newProfile(n)}
}

func (p *shadow) Propagate(s *fdcore.Store) fdcore.Status {
	capacity, area := p.load(s)
	if area == 0 || capacity > fdcore.Limit {
		return fdcore.Fixpoint
	}
	peak := p.certain.build()
	// Room that no box can reach is wasted, and the rest must hold them all.
	if peak > capacity || p.possible.build() != fdcore.Sup && p.possible.areaBelow(capacity) < area {
		return fdcore.Failed
	}
	for i, length := range p.lengths {
		x, window := p.boxes[i][p.axis].at, &p.possible.parts[i]
		if peak <= capacity-window.height || s.Fixed(x) {
			continue
		}
		if !s.SetMin(x, p.certain.earliestStart(i, window.from, length, capacity)) ||
			!s.SetMax(x, plus(p.certain.latestEnd(i, window.to, length, capacity), -length)) {
			return fdcore.Failed
		}
	}
	return fdcore.Recheck
}

// load reads the boxes that are sure to have an area, and adds it up.
func (p *shadow) load(s *fdcore.Store) (capacity, area int64) {
	bottom, top := fdcore.Sup, fdcore.Inf
	for i := range p.boxes {
		along, across := &p.boxes[i][p.axis], &p.boxes[i][1-p.axis]
		length, height := s.Min(along.size), s.Min(across.size)
		if length <= 0 || height <= 0 {
			p.certain.parts[i], p.possible.parts[i] = part{}, part{}
			continue
		}
		lo, hi := s.Bounds(along.at)
		p.lengths[i] = length
		p.certain.parts[i], p.possible.parts[i] = part{hi, plus(lo, length), height}, part{lo, plus(hi, length), height}
		bottom, top = min(bottom, s.Min(across.at)), max(top, plus(s.Max(across.at), height))
		area = plus(area, times(length, height))
	}
	return plus(top, -bottom), area
}

func (p *shadow) Describe(*fdcore.Store) fdcore.Form { return fdcore.Form{} }
func (p *shadow) Clone() fdcore.Propagator           { return newShadow(p.boxes, p.axis) }
