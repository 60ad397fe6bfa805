package searchprims_test

import (
	"slices"

	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

// host stands in for Prolog. It runs goals that have several alternatives, and
// checks that the search uses them last in, first out.
type host struct {
	t      require.TestingT
	store  *fdcore.Store
	frozen []frozen
	stack  []*choice
}

// frozen is a goal that waits for x to be fixed. Its cell holds the alternative taken, from 1.
type frozen struct {
	x     fdcore.Var
	taken fdcore.Cell
	ways  []func() bool
}

func (h *host) freeze(x fdcore.Var, ways ...func() bool) {
	h.frozen = append(h.frozen, frozen{x, h.store.NewCells(1, 0), ways})
}

// tags tells apart the answers that differ only in the alternatives that goals took.
func (h *host) tags() (tags []int64) {
	for _, f := range h.frozen {
		tags = append(tags, h.store.Cell(f.taken))
	}
	return tags
}

func (h *host) Idle() bool {
	return !slices.ContainsFunc(h.frozen, func(f frozen) bool { return h.store.Cell(f.taken) == 0 })
}

func (h *host) due() int {
	return slices.IndexFunc(h.frozen, func(f frozen) bool { return h.store.Fixed(f.x) && h.store.Cell(f.taken) == 0 })
}

func (h *host) Wake() Alternatives {
	if h.due() < 0 {
		return nil
	}
	return h.open(func() bool { return true })
}

// step returns a Step whose alternatives are the ways that succeed.
func (h *host) step(ways ...func() bool) Step {
	return func(s *fdcore.Store) Alternatives {
		require.Same(h.t, h.store, s)
		return h.open(ways...)
	}
}

func (h *host) open(ways ...func() bool) Alternatives {
	c := &choice{host: h, ways: ways, mark: h.store.Mark(), alive: h.store.NewCells(1, 1)}
	c.inside = h.store.Mark()
	h.stack = append(h.stack, c)
	return c
}

type choice struct {
	*host
	ways         []func() bool
	mark, inside fdcore.Mark
	alive        fdcore.Cell // gone, so that reading it panics, if the store was undone too far
	given        int
}

func (c *choice) Next() (bool, error) {
	c.rewind()
	c.given++
	skip := c.given - 1
	if c.run(c.ways, &skip, func(int) {}) {
		return true, nil
	}
	c.Close()
	return false, nil
}

// run takes each way and then the goals that are due, passing over skip successes.
func (c *choice) run(ways []func() bool, skip *int, note func(int)) bool {
	mark := c.store.Mark()
	for i, way := range ways {
		note(i)
		if way() && c.store.Propagate() {
			if at := c.due(); at >= 0 {
				f := c.frozen[at]
				if c.run(f.ways, skip, func(i int) { c.store.SetCell(f.taken, int64(i+1)) }) {
					return true
				}
			} else if *skip--; *skip < 0 {
				return true
			}
		}
		c.store.Undo(mark)
	}
	return false
}

func (c *choice) rewind() {
	if c.stack[len(c.stack)-1] != c || c.store.Cell(c.alive) != 1 {
		require.Fail(c.t, "alternatives were used out of order")
	}
	c.store.Undo(c.inside)
}

func (c *choice) Close() {
	c.rewind()
	c.store.Undo(c.mark)
	c.stack = c.stack[:len(c.stack)-1]
}
