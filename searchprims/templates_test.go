package searchprims_test

import (
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"gprolog/fdcore"
	. "gprolog/searchprims"
)

const sixQueens = "2 4 6 1 3 5; 3 6 2 5 1 4; 4 1 5 2 6 3; 5 3 1 6 4 2"

func TestTemplates(t *testing.T) {
	runExamples(t, map[string]example{
		"tie breaking": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 1)
			return Label{v, Ties{Smallest(Min), Largest(Position)}, Enumerate(FirstLeft), 0}, v, "0 0; 1 0; 0 1; 1 1"
		},
		"splits interleave": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(1, 4), s.NewVar(1, 3)}
			return Limit{Solutions, 4, Label{v, Largest(Size), Below(Mean), 0}}, v, "1 1; 1 2; 2 1; 2 2"
		},
		"complete finishes a variable": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := []fdcore.Var{s.NewVar(1, 4), s.NewVar(1, 3)}
			return Limit{Solutions, 4, Label{v, Largest(Size), Complete{Below(Mean)}, 0}}, v, "1 1; 1 2; 1 3; 2 1"
		},
		"one discrepancy": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 3, 0, 1)
			return Limit{Discrepancies, 1, Label{Vars: v}}, v, "0 0 0; 0 0 1; 0 1 0; 1 0 0"
		},
		"discrepancies add up over a sequence": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 3)
			return Limit{Discrepancies, 2, Seq{Label{Vars: v[:1]}, Label{Vars: v, Split: Enumerate(FirstLeft)}}}, v, "0 0; 0 1; 0 2; 1 0; 1 1; 2 0"
		},
		"once in a sequence": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 3, 0, 1)
			return Seq{Label{Vars: v[:1]}, Once{Label{Vars: v[1:2], Split: Assign(Highest)}}, Label{Vars: v}}, v, "0 1 0; 0 1 1; 1 1 0; 1 1 1"
		},
		"assign once": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 5)
			return Once{Limit{Failures, 0, Label{Vars: v}}}, v, "1 3 5 2 4"
		},
		"sequential portfolio": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 4)
			return FirstOf{Limit{Failures, 0, Label{Vars: v}}, Label{Vars: v, Split: Assign(Highest)}}, v, "3 1 4 2; 2 4 1 3"
		},
		"a portfolio repeats no answer": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, 1, 4)
			return FirstOf{Limit{Solutions, 2, Label{Vars: x}}, Label{Vars: x, Split: Assign(Highest)}, Label{Vars: x}}, x, "1; 2; 4; 3"
		},
		"a portfolio passes a step that fails": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			x := newVars(s, 1, 1, 2)
			return FirstOf{(&host{t: t, store: s}).step(), Label{Vars: x}}, x, "1; 2"
		},
		"restarts prove failure": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := pigeons(s, 6)
			return Restart{Measure: Failures, First: 1, Factor: 1.5, Strategy: Label{v, Largest(Random), Assign(RandomValue), 0}}, v, ""
		},
		"parallel portfolio": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := queens(s, 4)
			must(s.SetMax(v[0], 2))
			return Race{Label{Vars: v, Split: Assign(Highest)}, Label{v, Smallest(Size), Below(Mean), 0}}, v, "2 4 1 3"
		},
		"primitives are searches": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 1, 4)
			return Limit{Solutions, 3, Seq{FirstBranch{frag(2, nil, FirstRight, 0, v)}, lab(nil, nil, 0, v)}}, v, "3 3; 3 4; 4 3"
		},
	})
}

func TestEachEntryHasItsOwnBudget(t *testing.T) {
	runExamples(t, map[string]example{
		"an inner budget is renewed": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 9)
			each := func(vars []fdcore.Var) Strategy {
				return Limit{Nodes, 2, Label{Vars: vars, Split: Enumerate(FirstLeft)}}
			}
			return Seq{each(v[:1]), each(v[1:])}, v, "0 0; 0 1; 1 0; 1 1"
		},
		"the outer budget is not": func(s *fdcore.Store) (Strategy, []fdcore.Var, string) {
			v := newVars(s, 2, 0, 9)
			each := func(vars []fdcore.Var) Strategy {
				return Limit{Nodes, 2, Label{Vars: vars, Split: Enumerate(FirstLeft)}}
			}
			return Limit{Nodes, 5, Seq{each(v[:1]), each(v[1:])}}, v, "0 0; 0 1; 1 0"
		},
	})
}

func TestTimeBudgetsNest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := fdcore.NewStore()
		v := newVars(s, 2, 0, 99)
		// Each answer of a part takes it two seconds, and each takes the caller an hour.
		slow := func(seconds int, vars []fdcore.Var) Strategy {
			work := Visit(func(*fdcore.Store) error { time.Sleep(2 * time.Second); return nil })
			return Limit{Time, int64(time.Duration(seconds) * time.Second), Seq{Label{Vars: vars}, work}}
		}
		for seconds, want := range map[time.Duration][][]int64{20: {{0, 0}, {1, 0}, {2, 0}}, 7: {{0, 0}, {1, 0}}} {
			search := Start(s, Limit{Time, int64(seconds * time.Second), Seq{slow(5, v[:1]), slow(1, v[1:])}}, Options{})
			assert.Equal(t, want, collect(t, search, func() []int64 { time.Sleep(time.Hour); return values(s, v) }))
			assert.Equal(t, Outcome{StoppedBy: Time}, search.Outcome())
		}
	})
}

func TestOutcomeTellsNoSolutionFromGivingUp(t *testing.T) {
	s := fdcore.NewStore()
	label := Label{Vars: pigeons(s, 5)} // its tree has 24 failures and 46 nodes
	for i, c := range []struct {
		strategy Strategy
		want     Measure
	}{
		{label, 0}, {Once{label}, 0}, {Limit{Failures, 23, label}, 0}, {Limit{Failures, 22, label}, Failures},
		{Limit{Nodes, 46, label}, 0}, {Limit{Nodes, 45, label}, Nodes}, {Limit{Time, 0, label}, Time},
		{Limit{Solutions, 0, label}, Solutions}, {FirstBranch{label}, Discrepancies},
		{Seq{Once{lab(nil, nil, 1, label.Vars)}, label}, Solutions},
		{FirstOf{FirstBranch{label}, label}, 0}, {FirstOf{FirstBranch{label}, Limit{Nodes, 3, label}}, Nodes},
		{Race{Limit{Nodes, 3, label}, label}, 0}, {Race{Limit{Nodes, 3, label}, Limit{Nodes, 4, label}}, Nodes},
		{Limit{Nodes, 9, Race{label, Copying{label}}}, Nodes}, {Sample{Largest(Impact), FirstBranch{label}, label}, 0},
		{Limit{Nodes, 9, Restart{Failures, 1, 1, true, false, 0, label}}, Nodes}, {Limit{Nodes, 9, IterativeLDS{label}}, Nodes},
		{Iterate{Each: label}, 0}, {Iterate{Until: []Budget{{Rounds, 3}}, Each: FirstBranch{label}}, Rounds},
		{Iterate{Until: []Budget{{Rounds, 9}, {Stall, 3}}, Each: FirstBranch{label}}, Stall},
		{Iterate{Until: []Budget{{Nodes, 50}}, Each: FirstBranch{label}}, Nodes},
	} {
		search := Start(s, c.strategy, Options{})
		assert.Empty(t, collect(t, search, search.Stats), "case %d", i)
		assert.Equal(t, Outcome{Exhausted: c.want == 0, StoppedBy: c.want}, search.Outcome(), "case %d", i)
	}
}

func TestRestartSchedules(t *testing.T) {
	for _, c := range []struct {
		restart Restart
		want    []int
	}{
		{Restart{Measure: Solutions, First: 2, Factor: 1.5}, []int{2, 3, 4, 6, 10}},
		{Restart{Measure: Solutions, First: 1, Luby: true}, []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8}},
		{Restart{Measure: Solutions, First: 2, Luby: true, Max: 5}, []int{2, 2, 4, 2, 2, 4, 5}},
	} {
		s := fdcore.NewStore()
		c.restart.Strategy = Label{Vars: newVars(s, 1, 1, 50)}
		search, perRun := Start(s, c.restart, Options{}), make([]int, 50)
		for _, stats := range collect(t, search, search.Stats) {
			perRun[stats.Restarts]++
		}
		assert.Equal(t, c.want, perRun[:len(c.want)])
	}
}

func TestNogoodsSpareRestartsTheWork(t *testing.T) {
	s := fdcore.NewStore()
	search := Start(s, Restart{Failures, 5, 1, false, false, 0, Label{Vars: pigeons(s, 7)}}, Options{})
	assert.Empty(t, collect(t, search, search.Stats))
	assert.Equal(t, uint64(720), search.Stats().Failures, "as many as with no restart")
	assert.Greater(t, search.Stats().Restarts, uint64(100))
}

func TestNogoodsDescribeThemselves(t *testing.T) {
	s := fdcore.NewStore()
	v := newVars(s, 2, 0, 1)
	search := Start(s, FirstOf{Once{Label{Vars: v}}, Seq{}}, Options{})
	mustFind(t, search)
	mustFind(t, search)
	isZero := func(x fdcore.Var) fdcore.Form { return fdcore.Call("in", x.Form(), fdcore.SetOf(0).Form()) }
	var forms []fdcore.Form
	for p := range s.Attached(v[0]) {
		forms = append(forms, s.Propagator(p).Describe(s))
	}
	assert.Equal(t, []fdcore.Form{fdcore.Call(`#\`, fdcore.Call(`#/\`, isZero(v[0]), isZero(v[1])))}, forms)
}

// hardCore has two free variables before four that cannot all differ.
func hardCore(s *fdcore.Store) []fdcore.Var { return append(newVars(s, 2, 1, 3), pigeons(s, 4)...) }

func TestSampleWarmsScores(t *testing.T) {
	for _, selection := range []Selection{Largest(Impact), Largest(Activity), Largest(Afc)} {
		s := fdcore.NewStore()
		v := hardCore(s)
		mustFind(t, Start(s, Sample{selection, Limit{Nodes, 30, Label{Vars: v}}, Label{Vars: v, Select: selection, N: 1}}, Options{}))
		assert.GreaterOrEqual(t, slices.IndexFunc(v, s.Fixed), 2)
	}
}

func TestLearntValues(t *testing.T) {
	for pivot, want := range map[Pivot]int64{MostImpact: 2, MostActivity: 2, LeastImpact: 1, LeastActivity: 1} {
		s := fdcore.NewStore()
		x := newVars(s, 1, 1, 3)
		implies(s, x[0], 2, s.NewVar(0, 9), 0, 0)
		probe := Label{Vars: x, Split: Enumerate(FirstLeft)}
		mustFind(t, Start(s, Sample{Largest(Impact), probe, Label{Vars: x, Split: Assign(pivot)}}, Options{}))
		assert.Equal(t, want, s.Min(x[0]))
	}
}

func TestBackdoorTakesTheBestRanked(t *testing.T) {
	s := fdcore.NewStore()
	v := append(hardCore(s), fdcore.Const(1))
	mustFind(t, Start(s, Backdoor{Smallest(SizeOverAfc), 0.6, v, Limit{Nodes, 20, Label{Vars: v}},
		func(backdoor, remaining []fdcore.Var) (Strategy, error) {
			assert.Equal(t, v[2:6], backdoor)
			assert.Equal(t, []fdcore.Var{v[0], v[1], v[6]}, remaining)
			return Seq{}, nil
		}}, Options{}))
}

func TestRaceStopsItsMembers(t *testing.T) {
	s := fdcore.NewStore()
	x, endless := newVars(s, 1, 1, 2), Label{Vars: pigeons(s, 30)}
	assert.Equal(t, [][]int64{{1}, {2}}, solutions(t, s, Race{endless, Label{Vars: x}, Race{endless, endless}}, x))

	interrupt := errors.New("interrupt")
	s.Poll = func() error { return interrupt }
	_, err := Start(s, Race{endless, endless}, Options{}).Next()
	require.ErrorIs(t, err, interrupt)
	assert.Positive(t, s.Stats.Propagations)
}
