package global

// Following the successors from any node visits every node once and comes back.

import (
	"slices"

	"gprolog/fdcore"
)

// Circuit posts that next, the successors of the nodes 1 to n, form one cycle.
// It has the strength of AllDistinct, keeps any path from closing early, and
// keeps the graph strongly connected.
func Circuit(s *fdcore.Store, next []fdcore.Var) bool {
	n := len(next)
	if ok := fitsGraph(s, n) && boundAll(s, next, 1, int64(n)); !ok || n <= 1 {
		return ok
	}
	p := &circuit{
		next: slices.Clone(next), order: make([]int32, n),
		otherEnd: s.NewCells(n, 0), length: s.NewCells(n, 1),
	}
	for i, x := range next {
		s.SetCell(p.otherEnd+fdcore.Cell(i), int64(i))
		if !s.Remove(x, int64(i+1)) {
			return false
		}
	}
	if !s.Implied(func() bool { return AllDistinct(s, next) }) {
		return false
	}
	id := s.Add(p, fdcore.CostHigh)
	s.Subscribe(id, fdcore.OnDomain, next...)
	for i, x := range next {
		s.WatchFix(id, x, i)
	}
	return true
}

type circuit struct {
	next []fdcore.Var
	// The fixed successors form paths. Each end of one knows the other, and its
	// first node knows how many nodes it has.
	otherEnd, length fdcore.Cell

	order             []int32 // in which the search reached each node, from 1
	visits            int32
	previous, current int32 // the first orders of the root's last two subtrees
	exits             int   // the arcs from the current subtree to the previous one
	exitFrom          fdcore.Var
	exitTo            int64
}

// Notify joins two paths.
func (p *circuit) Notify(s *fdcore.Store, tag int) fdcore.Status {
	to := fdcore.Cell(s.Min(p.next[tag]) - 1)
	first, last := fdcore.Cell(s.Cell(p.otherEnd+fdcore.Cell(tag))), fdcore.Cell(s.Cell(p.otherEnd+to))
	length := s.Cell(p.length + first)
	if first == to {
		return fdcore.Entailed.If(length == int64(len(p.next)))
	}
	length += s.Cell(p.length + to)
	s.SetCell(p.otherEnd+first, int64(last))
	s.SetCell(p.otherEnd+last, int64(first))
	s.SetCell(p.length+first, length)
	return fdcore.Fixpoint.If(length >= int64(len(p.next)) || s.Remove(p.next[last], int64(first+1)))
}

// Propagate searches depth first from an open node. No arc leads from one of
// the root's subtrees to a later one, so a circuit goes from the root through
// all of them in turn, the last one first.
func (p *circuit) Propagate(s *fdcore.Store) fdcore.Status {
	root := slices.IndexFunc(p.next, func(x fdcore.Var) bool { return !s.Fixed(x) })
	if root < 0 {
		return fdcore.Entailed
	}
	clear(p.order)
	p.order[root], p.visits, p.current = 1, 1, 1
	x := p.next[root]
	for to := s.Min(x); to != fdcore.Sup && int(p.visits) < len(p.next); to = s.Next(x, to) {
		if p.order[to-1] != 0 {
			continue
		}
		p.previous, p.current, p.exits = p.current, p.visits+1, 0
		if p.visit(s, to-1) == none || p.exits == 1 && !s.Fix(p.exitFrom, p.exitTo) {
			return fdcore.Failed
		}
	}
	if int(p.visits) < len(p.next) {
		return fdcore.Failed
	}
	for to := s.Min(x); p.previous > 1 && to != fdcore.Sup; to = s.Next(x, to) {
		if p.order[to-1] < p.current && !s.Remove(x, to) {
			return fdcore.Failed
		}
	}
	return fdcore.Recheck
}

// visit returns the earliest order that one arc out of the node's subtree
// reaches, or none if there is no way out.
func (p *circuit) visit(s *fdcore.Store, node int64) int32 {
	p.visits++
	p.order[node] = p.visits
	x, low := p.next[node], p.visits
	for from := s.Min(x); from != fdcore.Sup; from = s.Next(x, from+63) {
		for rest := s.Window(x, from); rest != 0; rest &= rest - 1 {
			to := from + int64(lowest(rest))
			order := p.order[to-1]
			switch {
			case order >= p.current:
			case order == 0:
				if order = p.visit(s, to-1); order == none {
					return none
				}
			case order >= p.previous:
				p.exits, p.exitFrom, p.exitTo = p.exits+1, x, to
			case s.Remove(x, to):
				continue
			default:
				return none
			}
			low = min(low, order)
		}
	}
	if low == p.order[node] {
		return none
	}
	return low
}

func (p *circuit) Describe(*fdcore.Store) fdcore.Form { return fdcore.Call("circuit", varList(p.next)) }

func (p *circuit) Clone() fdcore.Propagator {
	return &circuit{next: p.next, otherEnd: p.otherEnd, length: p.length, order: make([]int32, len(p.next))}
}
