package global

// The variables, in order, are one of a relation's rows.

import (
	"slices"

	"gprolog/fdcore"
)

// Table posts that xs is a row of the relation. It is domain consistent, also
// when a variable is repeated.
func Table(s *fdcore.Store, xs []fdcore.Var, relation *Relation) bool {
	return TableReif(s, xs, relation, fdcore.Reif{Lit: fdcore.True()})
}

// TableReif ties Table to a literal. The literal is false as soon as no row is
// possible. The negation prunes once a single variable is open.
func TableReif(s *fdcore.Store, xs []fdcore.Var, relation *Relation, r fdcore.Reif) bool {
	if !s.SetBounds(r.Lit.Var, 0, 1) {
		return false
	}
	if relation.numRows == 0 || len(xs) != len(relation.columns) {
		return s.SetTrue(r.Lit.Not())
	}
	p := newTable(s, xs, relation, r)
	id := s.Add(p, fdcore.CostLinear)
	s.Subscribe(id, fdcore.OnFix, r.Lit.Var)
	for i := range p.places {
		s.Subscribe(id, fdcore.OnDomain, p.places[i].x)
		if relation.numRows > 64*fewWords {
			s.WatchFix(id, p.places[i].x, i)
		}
	}
	return true
}

// table is the compact-table algorithm: it keeps the set of possible rows as bits.
type table struct {
	vars     []fdcore.Var
	relation *Relation
	reif     fdcore.Reif
	enforced fdcore.Cell // 1 once the domains have been cut down to the rows
	changed  fdcore.Cell // which place has dropped rows since values were last dropped

	places []place
	rows   rowSet

	lost, kept []blockBits
	survivors  []fdcore.Range
}

func newTable(s *fdcore.Store, xs []fdcore.Var, relation *Relation, r fdcore.Reif) *table {
	p := &table{vars: slices.Clone(xs), relation: relation, reif: r, enforced: s.NewCells(1, 0), changed: s.NewCells(1, noPlace)}
	rows := fullBitset(relation.numRows)
	for i, x := range xs {
		c := &relation.columns[i]
		twin := slices.IndexFunc(p.places, func(q place) bool { return q.x.Index() == x.Index() })
		if twin < 0 || x.Index() == 0 {
			p.places = append(p.places, newPlace(s, x, c))
			continue
		}
		// A repeated variable needs no place of its own once the rows agree.
		first := &p.places[twin]
		for row, v := range c.cells {
			if v-x.Offset() != first.cells[row]-first.x.Offset() {
				rows.remove(int32(row))
			}
		}
	}
	p.rows = newRowSet(s, rows)
	return p
}

const (
	noPlace       = -1
	severalPlaces = -2
)

// fewWords is how few words of rows make a table cheap, and likely to prune much.
const fewWords = 4

// Notify drops rows as soon as a variable is fixed. If few are left, the table
// runs at once, ahead of the larger ones.
func (p *table) Notify(s *fdcore.Store, tag int) fdcore.Status {
	if s.Cell(p.enforced) == 0 || s.Cell(p.places[tag].size) == 1 {
		return fdcore.Fixpoint
	}
	if p.dropRowsOf(s, tag); len(p.rows.openWords(s)) > fewWords {
		return fdcore.Fixpoint
	}
	return p.Propagate(s)
}

func (p *table) Propagate(s *fdcore.Store) fdcore.Status {
	if s.Cell(p.enforced) == 0 {
		return p.propagateReified(s)
	}
	p.dropRows(s)
	switch changed := s.Cell(p.changed); {
	case p.rows.empty(s):
		return fdcore.Failed
	case changed == noPlace:
		return fdcore.Fixpoint
	default:
		return p.dropValues(s, int(changed))
	}
}

// dropRows catches up with the domains.
func (p *table) dropRows(s *fdcore.Store) {
	for i := range p.places {
		if p.places[i].behind(s) {
			p.dropRowsOf(s, i)
		}
	}
}

func (p *table) dropRowsOf(s *fdcore.Store, i int) {
	if !p.catchUp(s, &p.places[i]) {
		return
	}
	if changed := s.Cell(p.changed); changed == noPlace {
		s.SetCell(p.changed, int64(i))
	} else if changed != int64(i) {
		s.SetCell(p.changed, severalPlaces)
	}
}

// dropValues removes the values that no row has. The place that alone has
// changed, if there is one, cannot have any.
func (p *table) dropValues(s *fdcore.Store, skip int) fdcore.Status {
	s.SetCell(p.changed, noPlace)
	open := 0
	for i := range p.places {
		q := &p.places[i]
		if s.Cell(q.size) == 1 {
			continue
		}
		if i != skip && !p.keepSupported(s, q) {
			return fdcore.Failed
		}
		if s.Cell(q.size) != 1 {
			open++
		}
	}
	if open <= 1 {
		return fdcore.Entailed
	}
	return fdcore.Fixpoint
}

func (p *table) propagateReified(s *fdcore.Store) fdcore.Status {
	lit := p.reif.Lit
	if s.IsFalse(lit) && p.reif.OneWay {
		return fdcore.Entailed
	}
	if p.dropRows(s); p.rows.empty(s) {
		return fdcore.Entailed.If(s.SetTrue(lit.Not()))
	}
	if s.IsTrue(lit) {
		return p.enforce(s)
	}
	var open *place
	for i := range p.places {
		if q := &p.places[i]; !s.Fixed(q.x) {
			if open != nil {
				return fdcore.Fixpoint
			}
			open = q
		}
	}
	switch {
	case open == nil:
		return fdcore.Entailed.If(p.reif.OneWay || s.SetTrue(lit))
	case s.IsFalse(lit):
		return fdcore.Entailed.If(p.removeSupported(s, open))
	}
	return fdcore.Fixpoint
}

func (p *table) enforce(s *fdcore.Store) fdcore.Status {
	s.SetCell(p.enforced, 1)
	for i := range p.places {
		q := &p.places[i]
		if !s.Restrict(q.x, q.values) {
			return fdcore.Failed
		}
		s.SetCell(q.size, int64(s.Size(q.x)))
	}
	return p.dropValues(s, noPlace)
}

// Describe lists only the rows that are still possible.
func (p *table) Describe(s *fdcore.Store) fdcore.Form {
	var rows []int32
	for w, word := range p.rows.bits(s) {
		for ; word != 0; word &= word - 1 {
			rows = append(rows, int32(w)<<6|lowest(word))
		}
	}
	goal := fdcore.Call("tuples_in", list(varList(p.vars)), fdcore.List(rows, p.relation.row))
	switch lit := p.reif.Lit; {
	case s.IsTrue(lit):
		return goal
	case p.reif.OneWay:
		return fdcore.Call("#==>", lit.Form(), goal)
	case s.IsFalse(lit):
		return fdcore.Call(`#\`, goal)
	default:
		return fdcore.Call("#<==>", goal, lit.Form())
	}
}

func (p *table) Clone() fdcore.Propagator { return p.clone() }

func (p *table) clone() *table {
	places := slices.Clone(p.places)
	for i := range places {
		q := &places[i]
		q.order, q.residues = slices.Clone(q.order), slices.Clone(q.residues)
	}
	return &table{vars: p.vars, relation: p.relation, reif: p.reif, enforced: p.enforced, changed: p.changed, places: places, rows: p.rows.clone()}
}
