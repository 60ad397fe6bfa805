package gprolog_test

import (
	"math"
	"math/big"
	"testing"
	"time"

	"github.com/ichiban/prolog/engine"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"gprolog"
	"gprolog/fdcore"
)

type HTTPRoute struct {
	Path   string
	Next   *HTTPRoute
	hidden int
}

type tagged struct {
	_    struct{} `prolog:"edge"`
	A, B gprolog.Atom
}

func written(t *testing.T, p *gprolog.Interpreter, query string, args ...any) string {
	t.Helper()
	var answer struct{ X gprolog.TermString }
	require.NoError(t, p.QuerySolution(query, args...).Scan(&answer))
	return string(answer.X)
}

func TestGoValuesBecomeTerms(t *testing.T) {
	p, v := gprolog.New(nil, nil), engine.NewVariable()
	for want, value := range map[string]any{
		`'a b'`:                            gprolog.Atom("a b"),
		`"a b"`:                            "a b",
		`1r3`:                              big.NewRat(1, 3),
		`18446744073709551615`:             uint64(math.MaxUint64),
		`edge(a,b)`:                        tagged{A: "a", B: "b"},
		`http_route("/",http_route("",A))`: &HTTPRoute{"/", &HTTPRoute{}, 1},
		`[a-[1],b-[]]`:                     map[gprolog.Atom][]int{"b": nil, "a": {1}},
		`f(A,B,A,g)`:                       gprolog.Compound{Name: "f", Args: []any{v, nil, v, gprolog.Compound{Name: "g"}}},
		`1..3\/5`:                          fdcore.Set{{Lo: 5, Hi: 5}, {Lo: 1, Hi: 3}},
		`1..0`:                             fdcore.Set{},
	} {
		assert.Equal(t, want, written(t, p, "X = ?, numbervars(X, 0, _)", value))
	}

	loop := &HTTPRoute{}
	loop.Next = loop
	for want, value := range map[string]any{"cyclic": loop, "time.Time": time.Now(), "chan int": make(chan int), "struct { A int }": struct{ A int }{}} {
		assert.ErrorContains(t, p.QuerySolution("X = ?", value).Err(), want)
	}
}

func scanned[T any](t *testing.T, query string) T {
	t.Helper()
	var answer struct{ X T }
	require.NoError(t, gprolog.New(nil, nil).QuerySolution(query).Scan(&answer))
	return answer.X
}

func refusal[T any](query string) error {
	var answer struct{ X T }
	return gprolog.New(nil, nil).QuerySolution(query).Scan(&answer)
}

func TestTermsBecomeGoValues(t *testing.T) {
	assert.Equal(t, HTTPRoute{Path: "a", Next: &HTTPRoute{Path: "b"}}, scanned[HTTPRoute](t, `X = r(a, r("b", _))`))
	assert.Equal(t, map[string][2]bool{"a": {true, false}}, scanned[map[string][2]bool](t, `X = [a-[true,false]]`))
	assert.Equal(t, big.NewRat(2, 3), scanned[*big.Rat](t, `X is 2 rdiv 3`))
	assert.Equal(t, uint64(math.MaxUint64), scanned[uint64](t, `X is 2**64 - 1`))
	assert.Equal(t, engine.NewAtom("a"), scanned[engine.Atom](t, `X = a`))
	assert.Equal(t, []any{"a", gprolog.Compound{Name: "-", Args: []any{gprolog.Atom("b"), []any{"c", 1}}}}, scanned[any](t, `X = [a, b-["c",1]]`))

	require.ErrorContains(t, refusal[engine.Atom](`X = 97`), "cannot convert 97")
	require.ErrorContains(t, refusal[tagged](`X = edge(a)`), "cannot convert edge(a)")
	require.ErrorContains(t, refusal[map[string]int](`X = [a-1, a-2]`), "the key a is repeated")
	require.ErrorContains(t, refusal[map[any]int](`X = [[a]-1]`), "no key of")
	require.ErrorContains(t, refusal[HTTPRoute](`X = r(a, X)`), "cyclic")
	require.ErrorContains(t, refusal[fdcore.Set](`X = foo`), "clpfd_domain")
}

func TestDomainsAreScanned(t *testing.T) {
	assert.Equal(t,
		[]fdcore.Set{{{Lo: 1, Hi: 1}, {Lo: 3, Hi: 4}}, {{Lo: 2, Hi: 2}, {Lo: 4, Hi: 5}}, {{Lo: 7, Hi: 7}}, {{Lo: fdcore.Inf, Hi: fdcore.Sup}}, {{Lo: 0, Hi: fdcore.Sup}}},
		scanned[[]fdcore.Set](t, `A in 1..4, A #\= 2, B #= A + 1, X = [A, B, 7, _, 0..sup]`))
}

func TestAScannedCompoundCanBePassedBack(t *testing.T) {
	const text = `f(a,"a",[A,B|A],1r2,1.5,1180591620717411303424)`
	value := scanned[gprolog.Compound](t, "X = "+text)
	assert.Equal(t, text, written(t, gprolog.New(nil, nil), "X = ?, numbervars(X, 0, _)", value))
}

func TestAssert(t *testing.T) {
	p, v := gprolog.New(nil, nil), engine.NewVariable()
	rule := gprolog.Compound{Name: ":-", Args: []any{
		gprolog.Compound{Name: "source", Args: []any{v}}, gprolog.Compound{Name: "edge", Args: []any{v, nil}},
	}}
	require.NoError(t, p.Assert(tagged{A: "a", B: "b"}, rule))
	require.NoError(t, p.Exec("edge(b, c)."))
	require.NoError(t, p.Assert(tagged{A: "c'). halt. %", B: "d"}))
	require.Error(t, p.Assert(tagged{A: "lost", B: "d"}, make(chan int)))
	require.ErrorContains(t, p.Assert(3), "callable")
	assert.Equal(t, `[a,b,'c\'). halt. %']`, written(t, p, "findall(A, source(A), X)"))
}

func TestAssertBetweenAnswers(t *testing.T) {
	p := gprolog.New(nil, nil)
	solutions, err := p.Query(`X in 1..3, label([X])`)
	require.NoError(t, err)
	for solutions.Next() {
		var answer struct{ X int }
		require.NoError(t, solutions.Scan(&answer))
		require.NoError(t, p.Assert(gprolog.Compound{Name: "seen", Args: []any{answer.X}}))
	}
	require.NoError(t, solutions.Err())
	assert.Equal(t, "[1,2,3]", written(t, p, "findall(A, seen(A), X)"))
}
