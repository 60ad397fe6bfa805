package global

// No two rectangles overlap.

import (
	"slices"

	"gprolog/fdcore"
)

// Rectangle has a corner at X, Y, and reaches to X + Width, Y + Height.
type Rectangle struct{ X, Width, Y, Height fdcore.Var }

// Disjoint2 posts that no two rectangles overlap. Sizes that are not positive
// count as in SWI-Prolog: such a rectangle cannot lie inside another, nor along
// its lower or left edge. It narrows bounds pair by pair, and by time-tabling and
// wasted space along each axis.
func Disjoint2(s *fdcore.Store, rectangles []Rectangle) bool {
	if len(rectangles) < 2 {
		return true
	}
	boxes := make([]box, len(rectangles))
	var vars []fdcore.Var
	for i, r := range rectangles {
		boxes[i] = box{{r.X, r.Width}, {r.Y, r.Height}}
		vars = append(vars, r.X, r.Width, r.Y, r.Height)
	}
	p := &disjoint2{boxes: boxes, vars: vars, seen: s.NewCells(2*len(vars), fdcore.Sup)}
	s.Subscribe(s.AddOrderer(p.Clone().(*disjoint2), fdcore.CostLinear), fdcore.OnBounds, vars...)
	for axis := range 2 {
		s.Subscribe(s.Add(newShadow(boxes, axis), fdcore.CostHigh), fdcore.OnBounds, vars...)
	}
	return true
}

// box is a rectangle's extent along each axis.
type box [2]extent

type extent struct{ at, size fdcore.Var }

// reach is what the bounds say of an extent.
type reach struct{ latestStart, earliestEnd int64 }

type disjoint2 struct {
	boxes []box
	vars  []fdcore.Var // four for each box
	seen  fdcore.Cell  // the bounds of vars at the start of the last run

	reaches [][2]reach
	changed []bool
}

func (p *disjoint2) Propagate(s *fdcore.Store) fdcore.Status {
	status := fdcore.Entailed
	clear(p.changed)
	for k, x := range p.vars {
		lo, hi := s.Bounds(x)
		if cell := p.seen + fdcore.Cell(2*k); lo != s.Cell(cell) || hi != s.Cell(cell+1) {
			s.SetCell(cell, lo)
			s.SetCell(cell+1, hi)
			p.changed[k/4] = true
		}
		if lo != hi {
			status = fdcore.Recheck
		}
	}
	p.measure(s)
	for i, changed := range p.changed {
		for j := 0; changed && j < len(p.boxes); j++ {
			if (j > i || !p.changed[j]) && !p.separate(s, i, j) {
				return fdcore.Failed
			}
		}
	}
	return status
}

func (p *disjoint2) measure(s *fdcore.Store) {
	for i := range p.boxes {
		for axis, e := range &p.boxes[i] {
			p.reaches[i][axis] = reach{s.Max(e.at), plus(s.Min(e.at), s.Min(e.size))}
		}
	}
}

// ways counts the ways, of four, in which one box can end before the other
// starts. It stops at two, and returns the last that it found.
func (p *disjoint2) ways(i, j int) (count int, first, second *extent) {
	a, b := &p.reaches[i], &p.reaches[j]
	for axis := 0; axis < 2 && count < 2; axis++ {
		if a[axis].earliestEnd <= b[axis].latestStart {
			count, first, second = count+1, &p.boxes[i][axis], &p.boxes[j][axis]
		}
		if b[axis].earliestEnd <= a[axis].latestStart {
			count, first, second = count+1, &p.boxes[j][axis], &p.boxes[i][axis]
		}
	}
	return count, first, second
}

func (p *disjoint2) separate(s *fdcore.Store, i, j int) bool {
	count, first, second := p.ways(i, j)
	if count != 1 {
		return count > 1
	}
	if !keepBefore(s, first.at, first.size, second.at) {
		return false
	}
	// A flat box can end before the other starts, and yet start within it.
	if s.Min(first.size) > 0 || !allFixed(s, p.vars[4*i:][:4]) || !allFixed(s, p.vars[4*j:][:4]) {
		return true
	}
	start := s.Min(first.at)
	return start < s.Min(second.at) || start >= plus(s.Min(second.at), s.Min(second.size))
}

func (p *disjoint2) Orders(s *fdcore.Store, state func(x, y fdcore.Var, slack int64)) {
	p.measure(s)
	for i := range p.boxes {
		for j := range i {
			if count, first, second := p.ways(i, j); count == 1 {
				state(first.at, second.at, -s.Min(first.size))
			}
		}
	}
}

func (p *disjoint2) Describe(*fdcore.Store) fdcore.Form {
	var rectangles []fdcore.Form
	for vars := range slices.Chunk(p.vars, 4) {
		rectangles = append(rectangles, fdcore.Call("r", varList(vars).Args...))
	}
	return fdcore.Call("disjoint2", list(rectangles...))
}

func (p *disjoint2) Clone() fdcore.Propagator {
	return &disjoint2{p.boxes, p.vars, p.seen, make([][2]reach, len(p.boxes)), make([]bool, len(p.boxes))}
}
