package gprolog_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"gprolog"
	"gprolog/fdcore"
	"gprolog/internal/fdtest"
	"gprolog/searchprims"
)

func TestSandbox(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"a.pl": "secret.", "a.rcp": "? 1 = 1."} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	var out strings.Builder
	p := gprolog.New(nil, &out, gprolog.Sandbox(), gprolog.Errors(&out))
	for _, goal := range []string{
		"open('a.pl', read, _)", "open(b, write, _)", "open('a.pl', append, _, [])", "see('a.pl')", "tell(b)",
		"consult(a)", "[a]", "ensure_loaded(a)", "use_module(a)", "use_module(a, [])",
		"exists_file('a.pl')", "exists_directory('.')", "delete_file('a.pl')", "delete_directory(b)", "make_directory(b)",
		"rename_file('a.pl', b)", "size_file('a.pl', _)", "time_file('a.pl', _)", "absolute_file_name(a, _)",
		"access_file('a.pl', read)", "directory_files('.', _)", "expand_file_name('*', _)", "getenv('PATH', _)",
		"tmp_file_stream(text, _, _)", "read_file_to_string('a.pl', _, [])", "read_file_to_terms('a.pl', _, [])",
		"csv_read_file('a.pl', _)", "csv_write_file(b, [row(1)])", "rcp_load('a.rcp', _)", "'$rcp_error'(at('a.pl', 1, 1), text)",
		"search_tree(true, 'b.html')", "open('a.pl', read, _, [encoding(utf8)])",
	} {
		assert.Equal(t, "sandboxed", written(t, p, "catch("+goal+", error(permission_error(access, X, _), _), true)"), goal)
	}
	require.ErrorContains(t, p.Exec(":- include(a)."), "sandboxed")
	require.Error(t, p.QuerySolution("use_module(library('../a'))").Err())
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, entries, 2)

	require.NoError(t, p.Exec(":- use_module(library(clpr)). :- {X = 1 + 2}, Y #= 2 * 2, print(X-Y)."))
	assert.Equal(t, "3.0-4", out.String())
	assert.NoError(t, gprolog.New(nil, nil).QuerySolution("consult(a), secret").Err())
}

func TestTheExamplesPropagator(t *testing.T) {
	fdtest.Check(t, fdtest.Case{
		StaysLocal: true,
		Domains:    fdtest.Repeat(2, -2, 3),
		Holds:      func(v []int64) bool { return max(v[0]-v[1], v[1]-v[0]) >= 2 },
		Post: func(s *fdcore.Store, xs []fdcore.Var) bool {
			return postApart(s, [][]fdcore.Var{xs[:1], xs[1:], {fdcore.Const(2)}})
		},
	})
}

func TestARegisteredConstraintIsLikeAnyOther(t *testing.T) {
	p := gprolog.New(nil, nil)
	p.RegisterConstraint("apart", 3, postApart)
	const posted = "[A,B] ins 1..3, apart(A, B, 2), "
	assert.Equal(t, "[[1,3],[3,1]]", written(t, p, posted+"copy_term([A,B], L), findall(L, label(L), X)"))
	assert.Equal(t, "apart(A,B,2)", written(t, p, posted+"copy_term([A,B], L, Gs), last(Gs, X), numbervars(L, 0, _)"))
	assert.Equal(t, "integer", written(t, p, "catch(apart([a], _, 1), error(type_error(X, _), _), true)"))
	require.ErrorContains(t, p.QuerySolution("apart([], _, 1)").Err(), "two variables")
	assert.Equal(t, "3", written(t, p, posted+"A = 1, X = B"))
}

func TestARegisteredConstraintHidesALibrarys(t *testing.T) {
	p := gprolog.New(nil, nil)
	p.RegisterConstraint("transpose", 2, func(s *fdcore.Store, args [][]fdcore.Var) bool { return s.Compare(args[0][0], fdcore.Lt, args[1][0]) })
	assert.Equal(t, "2", written(t, p, "chain([1,2], #<), X in 1..2, transpose(1, X)"))
}

type panicking struct{ apart }

func (p panicking) Propagate(s *fdcore.Store) fdcore.Status {
	if s.Fixed(p.x) {
		panic("a fault")
	}
	return fdcore.Fixpoint
}

func TestAPanicInAPropagatorIsAnError(t *testing.T) {
	p := gprolog.New(nil, nil)
	p.RegisterConstraint("faulty", 1, func(s *fdcore.Store, args [][]fdcore.Var) bool {
		s.Subscribe(s.Add(panicking{apart{x: args[0][0]}}, fdcore.CostConstant), fdcore.OnFix, args[0]...)
		return true
	})
	// The second error shows that the first left the propagator alive.
	assert.Equal(t, "[caught,caught]", written(t, p,
		"A in 1..2, faulty(A), findall(R, (member(G, [A = 1, label([A])]), catch((G, R = ran), error(system_error(_), _), R = caught)), X)"))
}

func TestRegisteredCriteria(t *testing.T) {
	p := gprolog.New(nil, nil)
	p.RegisterCriterion("last", gprolog.Criterion{
		Select: searchprims.VarFunc(func(_ *fdcore.Store, _ []fdcore.Var, candidates []int) (int, error) { return len(candidates) - 1, nil }),
		Split:  searchprims.Assign(searchprims.Highest),
		Piece:  func(_ *fdcore.Store, _ fdcore.Var, pieces []fdcore.Range) (int, error) { return len(pieces) - 1, nil },
		Rank:   searchprims.RankFunc(func(s *fdcore.Store) (*big.Float, error) { return big.NewFloat(-float64(s.Stats.Nodes)), nil }),
	})
	for search, want := range map[string]string{
		"lab(last, last, 0, L)":                "[[1,1],[0,1],[1,0],[0,0]]",
		"search(int_search(L, last, last))":    "[[1,1],[0,1],[1,0],[0,0]]",
		"frag(partition(2), last, last, 0, L)": "[[1,1],[0,1],[1,0],[0,0]]",
		"labW(unassignedLeftVar, last, 0, L)":  "[[1,1],[1,0],[0,1],[0,0]]",
	} {
		assert.Equal(t, want, written(t, p, "L = [_,_], L ins 0..1, findall(L, "+search+", X)"), search)
	}
}

// .ci/run also runs this under the race detector.
func TestInterpretersRunConcurrently(t *testing.T) {
	var all sync.WaitGroup
	for n := 3; n < 7; n++ {
		all.Go(func() {
			var out strings.Builder
			p := gprolog.New(nil, &out)
			p.RegisterConstraint("apart", 3, postApart)
			err := p.Exec(`
				:- use_module(library(clpr)). :- op(200, xfy, of). :- table size/1.
				size(?).
				pair(A) --> [A of _].
				:- size(N), length(L, N), L ins 1..N, all_distinct(L), L = [A,B|_], apart(A, B, 1),
				   aggregate_all(count, search(int_search(L, min_dom_size, bisect_low)), C),
				   {R = 2 * N}, phrase(pair(C), [Of]), Of = Count of _, format("~w ~0f", [Count, R]).`, n)
			assert.Equal(t, fmt.Sprint(new(big.Int).MulRange(1, int64(n)), " ", 2*n), out.String(), err)
			assert.NoError(t, err)
		})
	}
	all.Wait()
}
