package searchprims_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

const propertyTrials = 2000

// world is a random model, with a generator of strategies for it.
type world struct {
	*rand.Rand
	host
	vars      []fdcore.Var
	callbacks bool
}

func newWorld(t *testing.T, seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0)), host: host{t: t, store: fdcore.NewStore()}}
	s := w.store
	w.callbacks = w.IntN(2) == 0
	for range 3 + w.IntN(2) {
		w.vars = append(w.vars, varOf(s, -1-w.Int64N(3), w.Int64N(3)-1, w.Int64N(4), 1+w.Int64N(2))...)
	}
	for range w.IntN(5) {
		mark := s.Mark()
		if !w.constraint()() || !s.Propagate() {
			s.Undo(mark)
		}
	}
	for range w.IntN(2) * (1 + w.IntN(3)) {
		if x := oneOf(w, w.vars...); !s.Fixed(x) {
			w.freeze(x, []func() bool{w.constraint(), func() bool { return true }, w.constraint()}[:1+w.IntN(3)]...)
		}
	}
	return w
}

func oneOf[T any](w *world, options ...T) T { return options[w.IntN(len(options))] }

func (w *world) constraint() func() bool {
	vars := []fdcore.Var{oneOf(w, w.vars...), oneOf(w, w.vars...), oneOf(w, w.vars...)}
	coefs := []int64{1, oneOf[int64](w, -2, -1, 1), w.Int64N(3) - 1}
	rel, c := oneOf(w, fdcore.Ne, fdcore.Ne, fdcore.Ne, fdcore.Le, fdcore.Ge, fdcore.Eq), w.Int64N(3)-1
	return func() bool { return linear(w.store, coefs, vars, rel, c) }
}

func (w *world) selection(depth int) Selection {
	switch kind := w.IntN(8); {
	case depth > 0 && kind == 0:
		return Ties{w.selection(depth - 1), w.selection(depth - 1)}
	case depth > 0 && kind == 1:
		return Sum{w.selection(depth - 1), Weighted{w.selection(depth - 1), w.NormFloat64()}}
	case w.callbacks && kind == 2:
		return VarFunc(func(_ *fdcore.Store, _ []fdcore.Var, candidates []int) (int, error) {
			return w.IntN(len(candidates)), nil
		})
	case kind == 3:
		return oneOf[Selection](w, Smallest(Position), Largest(Position), Smallest(Size))
	}
	score := w.IntN(int(Activity) + 1)
	return oneOf[Selection](w, Smallest(score), Largest(score))
}

func (w *world) fragments() Fragments {
	f := Fragments{Pieces: w.Uint64N(4), Order: Order(w.IntN(int(FirstRandom) + 1))}
	if w.callbacks && w.IntN(4) == 0 {
		f.Choose = func(_ *fdcore.Store, _ fdcore.Var, pieces []fdcore.Range) (int, error) {
			return w.IntN(len(pieces)), nil
		}
	}
	return f
}

// splitting returns one that goes on until its variables are fixed.
func (w *world) splitting(depth int) Splitting {
	switch kind := w.IntN(10); {
	case depth > 0 && kind == 0:
		return AnyOf{w.splitting(depth - 1), w.splitting(depth - 1)}
	case depth > 0 && kind == 1:
		return Complete{oneOf[Splitting](w, w.splitting(depth-1), w.fragments())}
	case w.callbacks && kind == 2:
		return SplitFunc(func(s *fdcore.Store, x fdcore.Var) (fdcore.Range, error) {
			return fdcore.Range{Lo: s.Next(x, s.Min(x)), Hi: fdcore.Sup}, nil
		})
	case kind == 3:
		return Enumerate(w.IntN(int(FirstRandom) + 1))
	case kind == 4:
		return nil
	}
	pivot := w.IntN(int(MostActivity) + 1)
	return oneOf[Splitting](w, Assign(pivot), Exclude(pivot), Below(pivot), Above(pivot), Away(pivot))
}

func (w *world) someVars() []fdcore.Var {
	return []fdcore.Var{oneOf(w, w.vars...), oneOf(w, w.vars...), oneOf(w, w.vars...)}[:w.IntN(4)]
}

// covering returns a strategy whose leaves share out the solutions. If total,
// they also fix every variable.
func (w *world) covering(depth int, total bool) Strategy {
	if depth == 0 {
		return w.label(total)
	}
	inner := func() Strategy { return w.covering(w.IntN(depth), total) }
	switch w.IntN(17) {
	case 0, 1, 2:
		return Seq{w.covering(w.IntN(depth), false), inner()}
	case 3:
		ranks := []Rank{SmallestProduct(w.vars), LargestProduct(w.vars)}
		if w.callbacks {
			ranks = append(ranks, RankFunc(func(*fdcore.Store) (*big.Float, error) { return big.NewFloat(w.Float64()), nil }))
		}
		return Ranked{oneOf(w, ranks...), inner()}
	case 4, 5:
		return Restart{oneOf(w, Failures, Nodes, Solutions), 1 + w.Int64N(3), oneOf(w, 1, 1.5), w.IntN(2) == 0, w.IntN(4) == 0, w.Int64N(3), inner()}
	case 6:
		return IterativeLDS{inner()}
	case 7:
		return BreadthFirst{inner()}
	case 8:
		return Copying{inner()}
	case 9:
		return Race{inner(), inner()}
	case 10:
		if w.callbacks || len(w.frozen) > 0 { // answers that come through goals cannot be excluded
			return FirstOf{inner(), inner()}
		}
		return FirstOf{w.cut(inner()), w.cut(inner()), inner()}
	case 11:
		if total {
			return Ordered{[]Objective{w.objective(), w.objective()}[:w.IntN(3)], inner()}
		}
		return Limit{oneOf(w, Failures, Nodes, Solutions, Time, Discrepancies), 1 << 62, inner()}
	case 14, 15, 16:
		return w.parallel(inner())
	case 12:
		return Sample{w.selection(1), Limit{Nodes, 5, inner()}, inner()}
	}
	then := inner()
	if !w.callbacks {
		return then
	}
	return oneOf[Strategy](w,
		Lazy(func(*fdcore.Store) (Strategy, error) { return then, nil }),
		Backdoor{w.selection(1), w.Float64(), w.vars, w.cut(w.label(true)), func(backdoor, _ []fdcore.Var) (Strategy, error) {
			return Seq{Label{Vars: backdoor}, then}, nil
		}})
}

func (w *world) label(total bool) Strategy {
	if total {
		return Label{w.vars, w.selection(2), w.splitting(2), 0}
	}
	if x, v := oneOf(w, w.vars...), w.Int64N(3)-1; w.callbacks && w.IntN(3) == 0 {
		return w.step(func() bool { return w.store.SetMax(x, v) }, func() bool { return w.store.SetMin(x, v+1) })
	}
	return Label{w.someVars(), w.selection(2), oneOf(w, w.splitting(2), Splitting(w.fragments())), w.IntN(3)}
}

func (w *world) cut(strategy Strategy) Strategy {
	return Limit{oneOf(w, Failures, Nodes, Solutions, Discrepancies), w.Int64N(6), strategy}
}

func (w *world) objective() Objective {
	return Objective{Var: oneOf(w, w.vars...), Maximize: w.IntN(2) == 0}
}

// answers returns the values of the variables, and then the tags, of each answer.
func (w *world) answers(t *testing.T, strategy Strategy) ([][]int64, Outcome) {
	t.Helper()
	options := Options{Rand: rand.New(rand.NewPCG(w.Uint64(), 0))}
	w.chooseWorkers(&options)
	if len(w.frozen) > 0 || w.IntN(2) == 0 {
		options.Waker = &w.host
	}
	before := w.store.Mark()
	search := Start(w.store, strategy, options)
	rows := collect(t, search, func() []int64 {
		// The caller may do as it likes with an answer.
		defer w.store.Undo(w.store.Mark())
		row := append(values(w.store, w.vars), w.tags()...)
		w.store.Fix(w.store.NewVar(0, 1), 1)
		return row
	})
	require.Empty(t, w.stack)
	require.Equal(t, before, w.store.Mark())
	return rows, search.Outcome()
}

// plain finds the answers by recursion, with no code of the package.
func (w *world) plain(vars []fdcore.Var) (rows [][]int64) {
	s := w.store
	if len(vars) == 0 {
		return [][]int64{append(values(s, w.vars), w.tags()...)}
	}
	var ways []func() bool
	for v := s.Min(vars[0]); v != fdcore.Sup; v = s.Next(vars[0], v) {
		ways = append(ways, func() bool { return s.Fix(vars[0], v) })
	}
	goal := w.open(ways...)
	for ok, _ := goal.Next(); ok; ok, _ = goal.Next() {
		rows = append(rows, w.plain(vars[1:])...)
	}
	return rows
}

func sorted(rows [][]int64) [][]int64 { return slices.SortedFunc(slices.Values(rows), slices.Compare) }

func forWorlds(t *testing.T, check func(t *testing.T, w *world, want [][]int64)) {
	for seed := range uint64(propertyTrials) {
		ok := t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := newWorld(t, seed)
			check(t, w, sorted(w.plain(w.vars)))
		})
		if !ok {
			return
		}
	}
}

func TestCompleteStrategiesGiveEachSolutionOnce(t *testing.T) {
	forWorlds(t, func(t *testing.T, w *world, want [][]int64) {
		strategy := w.covering(1+w.IntN(6), true)
		got, outcome := w.answers(t, strategy)
		require.Equal(t, want, sorted(got), "%#v", strategy)
		require.Equal(t, Outcome{Exhausted: true}, outcome, "%#v", strategy)
	})
}

func TestCutStrategiesSayWhenTheyLoseSolutions(t *testing.T) {
	forWorlds(t, func(t *testing.T, w *world, want [][]int64) {
		cut := oneOf[Strategy](w, w.cut(w.covering(w.IntN(4), true)), Seq{w.cut(w.covering(w.IntN(3), false)), w.covering(w.IntN(3), true)},
			Seq{w.covering(w.IntN(3), false), w.cut(w.covering(w.IntN(3), true))})
		strategy := oneOf[Strategy](w, cut, FirstOf{cut, w.covering(1, true)}, Race{cut, cut}, IterativeLDS{cut}, Copying{cut},
			Restart{Nodes, 2, 1.2, false, false, 0, cut}, BreadthFirst{cut}, Ordered{[]Objective{w.objective()}, cut})
		got, outcome := w.answers(t, strategy)
		got = sorted(got)
		require.Len(t, slices.CompactFunc(slices.Clone(got), slices.Equal), len(got), "%#v", strategy)
		requireAmong(t, want, got)
		require.NotEqual(t, Outcome{}, outcome)
		if outcome.Exhausted {
			require.Equal(t, want, got, "%#v", strategy)
		}
	})
}

func TestOptimisersAgreeWithSorting(t *testing.T) {
	forWorlds(t, func(t *testing.T, w *world, want [][]int64) {
		o, inner := w.objective(), w.covering(w.IntN(5), true)
		costs := func(rows [][]int64) (costs []int64) {
			for _, row := range rows {
				costs = append(costs, row[slices.Index(w.vars, o.Var)]*map[bool]int64{false: 1, true: -1}[o.Maximize])
			}
			return costs
		}
		all := slices.Sorted(slices.Values(costs(want)))
		got, _ := w.answers(t, Ordered{[]Objective{o}, inner})
		require.Equal(t, all, costs(got), "%#v", inner)

		lns := Iterate{First: Once{w.label(true)}, Each: Seq{Relax{RandomVars(w.vars), 0.1, true}, Once{Improve{o, Label{Vars: w.vars}}}}}
		strategy := oneOf[Strategy](w, Best{o, inner}, Last{Improve{o, inner}}, Last{lns}, Best{o, FirstOf{w.cut(inner), w.label(true)}},
			Last{Restart{Nodes, 2, 1, true, false, 0, Improve{o, inner}}})
		got, outcome := w.answers(t, strategy)
		requireAmong(t, want, got)
		require.Equal(t, append([]int64(nil), all[:min(1, len(all))]...), costs(got), "%#v", strategy)
		require.True(t, outcome.Exhausted, "%#v", strategy)
	})
}

func requireAmong(t *testing.T, solutions, got [][]int64) {
	t.Helper()
	for _, row := range got {
		if _, found := slices.BinarySearchFunc(solutions, row, slices.Compare); !found {
			require.Failf(t, "wrong answer", "%v", row)
		}
	}
}
