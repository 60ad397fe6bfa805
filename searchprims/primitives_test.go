package searchprims_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

// The figures are those of the TOY(FD) paper on search primitives.

func lab(selection Selection, split Splitting, n int, vars []fdcore.Var) Label {
	return Label{vars, selection, Complete{split}, n}
}

func frag(pieces uint64, selection Selection, order Order, n int, vars []fdcore.Var) Label {
	return Label{vars, selection, Fragments{Pieces: pieces, Order: order}, n}
}

func implies(s *fdcore.Store, x fdcore.Var, v int64, y fdcore.Var, lo, hi int64) {
	holds := fdcore.Lit{Var: s.NewBool()}
	must(s.MemberReif(x, fdcore.SetOf(v), fdcore.Reif{Lit: holds}))
	must(s.MemberReif(y, fdcore.Set{{Lo: lo, Hi: hi}}, fdcore.Reif{Lit: holds, OneWay: true}))
}

func figure3(s *fdcore.Store) []fdcore.Var {
	v := append(newVars(s, 2, 0, 1), newVars(s, 2, 0, 3)...)
	implies(s, v[0], 1, v[2], 2, 3)
	implies(s, v[1], 0, v[3], 1, 3)
	return v
}

func holes(s *fdcore.Store) []fdcore.Var {
	return varOf(s, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 13, 14, 15, 16)
}

func ascending(s *fdcore.Store) []fdcore.Var {
	v := newVars(s, 2, 1, 9)
	must(s.Compare(v[0], fdcore.Lt, v[1]))
	return v
}

// example is a strategy, the variables to show, and their domains at each answer, apart by "; ".
type example func(s *fdcore.Store) (Strategy, []fdcore.Var, string)

func runExamples(t *testing.T, examples map[string]example) {
	for name, build := range examples {
		t.Run(name, func(t *testing.T) {
			s := fdcore.NewStore()
			strategy, vars, want := build(s)
			assert.Equal(t, want, strings.Join(leaves(t, s, strategy, vars), "; "))
		})
	}
}

func TestLab(t *testing.T) {
	runExamples(t, map[string]example{
		"figure 1": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := slices.Concat(varOf(s, 0, 1, 2, 3, 4), varOf(s, 0, 2, 4), varOf(s, 0, 1, 3, 4))
			mostRuns := VarFunc(func(s *fdcore.Store, vars []fdcore.Var, candidates []int) (int, error) {
				most := slices.MaxFunc(candidates, func(a, b int) int { return len(s.Domain(vars[a])) - len(s.Domain(vars[b])) })
				return slices.Index(candidates, most), nil
			})
			lastRun := SplitFunc(func(s *fdcore.Store, x fdcore.Var) (fdcore.Range, error) {
				runs := s.Domain(x)
				return fdcore.Range{Lo: runs[len(runs)-1].Lo, Hi: runs[len(runs)-1].Lo}, nil
			})
			return Limit{Solutions, 5, lab(mostRuns, lastRun, 2, v)}, v, "[0..4] 4 3; [0..4] 4 4; [0..4] 4 0; [0..4] 4 1; [0..4] 2 3"
		},
		"figure 2": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 4)
			return lab(nil, nil, 0, v), v, "2 4 1 3; 3 1 4 2"
		},
		"figure 2, one branch": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 4)
			return FirstBranch{lab(nil, nil, 0, v)}, v, ""
		},
		"one branch succeeds once": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 5)
			return FirstBranch{lab(nil, nil, 0, v)}, v, "1 3 5 2 4"
		},
		"propagated variables are free": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 4, 0, 1)
			must(s.Compare(v[0], fdcore.Ne, v[1]))
			return lab(nil, nil, 2, v), v, "0 1 0 [0..1]; 0 1 1 [0..1]; 1 0 0 [0..1]; 1 0 1 [0..1]"
		},
		"N beyond the list": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := varOf(s, 1, 2)
			return lab(nil, nil, 5, []fdcore.Var{fdcore.Const(7), x[0], x[0]}), x, "1; 2"
		},
		"empty list": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			return lab(nil, nil, 0, nil), varOf(s, 1, 2), "[1..2]"
		},
		"a criterion may search": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 1)
			nested := VarFunc(func(s *fdcore.Store, vars []fdcore.Var, _ []int) (int, error) {
				defer s.Undo(s.Mark())
				_, err := Start(s, Label{Vars: append(newVars(s, 2, 0, 1), vars...)}, Options{}).Next()
				return 0, err
			})
			return lab(nested, Assign(Highest), 0, v), v, "1 1; 1 0; 0 1; 0 0"
		},
	})
}

func TestFrag(t *testing.T) {
	runExamples(t, map[string]example{
		"partition": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := holes(s)
			return frag(3, nil, FirstLeft, 0, x), x, "[0..4]; [5..8 10]; [11 13..16]"
		},
		"runs": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := holes(s)
			return frag(0, nil, FirstRight, 0, x), x, "[13..16]; [10..11]; [0..8]"
		},
		"one run": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := varOf(s, 1, 2, 3)
			return frag(0, nil, FirstLeft, 0, x), x, "[1..3]"
		},
		"middle": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, 1, 10)
			return frag(5, nil, FirstMiddle, 0, x), x, "[5..6]; [3..4]; [7..8]; [1..2]; [9..10]"
		},
		"later pieces take the remainder": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, 1, 14)
			return frag(4, nil, FirstLeft, 0, x), x, "[1..3]; [4..6]; [7..10]; [11..14]"
		},
		"more pieces than values": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := varOf(s, 1, 2, 3)
			return frag(9, nil, FirstLeft, 0, x), x, "1; 2; 3"
		},
		"a repeated variable is cut once": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := varOf(s, 1, 2, 3, 4)
			return frag(2, nil, FirstLeft, 0, append(x, x...)), x, "[1..2]; [3..4]"
		},
		"N counts variables": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 3, 1, 4)
			return frag(2, Largest(Position), FirstLeft, 2, v), v, "[1..4] [1..2] [1..2]; [1..4] [3..4] [1..2]; [1..4] [1..2] [3..4]; [1..4] [3..4] [3..4]"
		},
		"one branch": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := ascending(s)
			return FirstBranch{frag(2, nil, FirstRight, 0, v)}, v, "[5..8] [8..9]"
		},
		"user piece": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := holes(s)
			last := func(_ *fdcore.Store, _ fdcore.Var, pieces []fdcore.Range) (int, error) { return len(pieces) - 1, nil }
			return Label{Vars: x, Split: Fragments{Choose: last}}, x, "[13..16]; [10..11]; [0..8]"
		},
	})
}

func TestRanked(t *testing.T) {
	runExamples(t, map[string]example{
		"figure 3": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := figure3(s)
			return Ranked{SmallestProduct(v), lab(nil, nil, 2, v)}, v, "1 0 [2..3] [1..3]; 1 1 [2..3] [0..3]; 0 0 [0..3] [1..3]; 0 1 [0..3] [0..3]"
		},
		"largest": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := figure3(s)
			return Ranked{LargestProduct(v), lab(nil, nil, 2, v)}, v[:2], "0 1; 0 0; 1 1; 1 0"
		},
		"ties keep tree order": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := figure3(s)[:2]
			return Ranked{SmallestProduct(v), lab(nil, nil, 0, v)}, v, "0 0; 0 1; 1 0; 1 1"
		},
		"figure 5": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := append(newVars(s, 2, 1, 2), newVars(s, 3, 0, 5)...)
			must(s.Compare(v[2], fdcore.Lt, v[0]) && s.Compare(v[3], fdcore.Lt, v[1]) && s.Compare(v[4], fdcore.Lt, v[1]))
			mostFixed := RankFunc(func(s *fdcore.Store) (*big.Float, error) { return big.NewFloat(-float64(s.NumFixed())), nil })
			return Ranked{mostFixed, lab(nil, nil, 2, v)}, v[:2], "1 1; 2 1; 1 2; 2 2"
		},
		"huge products compare exactly": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := slices.Concat(newVars(s, 1, 0, 1), newVars(s, 1, 0, 1<<61), newVars(s, 300, 1, 300))
			must(s.Compare(v[1], fdcore.Ge, v[0]))
			return Ranked{SmallestProduct(v), lab(nil, nil, 1, v)}, v[:1], "1; 0"
		},
		"fragments": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := ascending(s)
			return Ranked{SmallestProduct(v), frag(3, nil, FirstLeft, 1, v)}, v, "[6..8] [7..9]; [1..2] [2..9]; [3..5] [4..9]"
		},
	})
}

func TestOptimum(t *testing.T) {
	runExamples(t, map[string]example{
		"minimum": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(0, 9), s.NewVar(0, 4), s.NewVar(fdcore.Inf, fdcore.Sup)}
			must(linear(s, []int64{1, 1}, v[:2], fdcore.Ge, 7) && linear(s, []int64{3, 2, -1}, v, fdcore.Eq, 0))
			return Best{Objective{Var: v[2]}, lab(nil, Assign(Highest), 0, v[:2])}, v, "3 4 17"
		},
		"first of equal optima": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := append(newVars(s, 2, 0, 3), s.NewVar(0, 4))
			must(linear(s, []int64{1, 1, -1}, v, fdcore.Eq, 0))
			return Best{Objective{Var: v[2], Maximize: true}, lab(nil, nil, 0, v[:2])}, v, "1 3 4"
		},
		"skips open objectives": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(0, 2), s.NewVar(0, 5)}
			implies(s, v[0], 2, v[1], 4, 4)
			return Best{Objective{Var: v[1], IfOpen: SkipOpen}, lab(nil, nil, 0, v[:1])}, v, "2 4"
		},
		"fragments with a fixed objective": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 8)
			must(s.Apply(fdcore.Quotient, v[0], fdcore.Const(3), v[1]))
			return Best{Objective{v[1], true, SkipOpen}, frag(3, nil, FirstLeft, 0, v[:1])}, v, "[6..8] 2"
		},
		"fragments by bound": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(0, 8), s.NewVar(0, 20)}
			must(linear(s, []int64{1, 1}, v, fdcore.Eq, 20))
			return Best{Objective{Var: v[1], IfOpen: RankByBound}, frag(3, nil, FirstLeft, 0, v[:1])}, v, "[6..8] [12..14]"
		},
		"max then min": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(-1, 1), s.NewVar(2, 4), varOf(s, 1, 2, 4, 5)[0]}
			must(linear(s, []int64{1, 1, -1}, v, fdcore.Eq, 0))
			return Ordered{[]Objective{{Var: v[2], Maximize: true}, {Var: v[0]}}, Label{Vars: v[:2]}}, v[:2], "1 4; 0 4; 1 3; -1 3; 0 2; -1 2"
		},
		"ties in a static order": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 1)
			return Ordered{[]Objective{{Var: v[1], Maximize: true}}, Label{Vars: v}}, v, "0 1; 1 1; 0 0; 1 0"
		},
		"no creeping through a wide range": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, -fdcore.Limit, fdcore.Limit)
			return Limit{Solutions, 2, Ordered{[]Objective{{Var: x[0], Maximize: true}}, Label{Vars: x}}}, x, "4611686018427387904; 4611686018427387903"
		},
		"a bound ends an enumeration": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, 5, 1<<60)
			return Best{Objective{Var: x[0]}, Label{Vars: x, Split: Enumerate(FirstLeft)}}, x, "5"
		},
	})
}

func TestOnlyOpenLeaves(t *testing.T) {
	s := fdcore.NewStore()
	search := Start(s, Best{Objective{Var: s.NewVar(0, 5), IfOpen: SkipOpen}, Label{Vars: varOf(s, 1, 2)}}, Options{})
	found, err := search.Next()
	require.NoError(t, err)
	assert.False(t, found)
	assert.Equal(t, uint64(2), search.Stats().OpenLeaves)
}

func TestCommittedPartsLeaveNothing(t *testing.T) {
	s := fdcore.NewStore()
	v := newVars(s, 2, 0, 3)
	for _, strategy := range []Strategy{FirstBranch{Label{Vars: v}}, Best{Objective{Var: v[0]}, Label{Vars: v}}} {
		mark := s.Mark()
		search := Start(s, strategy, Options{})
		mustFind(t, search)
		assert.False(t, search.More())
		s.Undo(mark)
	}
}
