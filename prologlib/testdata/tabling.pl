% Tabling. The random cases compare with closures that are worked out without tables.

:- table fib/2, left/2, right/2, double/2, ping/2, pong/2, even/1, odd/1, counted/1, risky/1, guarded/1, open_ended/1, expr//1.
:- table shortest(_, _, min), halves(_, _, min), best(_, max), earliest(first), latest(last), route(_, _, lattice(shorter/3)).
:- dynamic edge/3, armed/0.

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is (X + Y) mod 1000000007.

left(X, Y) :- left(X, Z), edge(Z, Y, _).
left(X, Y) :- edge(X, Y, _).

right(X, Y) :- edge(X, Z, _), ( Y = Z ; right(Z, Y) ).

double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y, _).

ping(X, Y) :- through(X, Z), ( Y = Z ; pong(Z, Y) ).
pong(X, Y) :- ping(X, Y).
through(X, Y) :- ( pong(X, Y) ; edge(X, Y, _) ).

shortest(X, Y, C) :- edge(X, Z, A), ( Y = Z, C = A ; shortest(Z, Y, B), C is A + B ).

halves(X, Y, C) :- ( halves(X, Z, A), halves(Z, Y, B), C is A + B ; edge(X, Y, C) ).

even(0).
even(N) :- odd(M), M < 20000, N is M + 1.
odd(N) :- even(M), N is M + 1.

counted(X) :- flag(runs, N, N + 1), member(X, [a, b, a]).

risky(1).
risky(N) :- risky(M), M < 3, ( M =:= 2, armed -> throw(boom) ; N is M + 1 ).

guarded(X) :- catch(risky(X), boom, X = caught).

open_ended(f(_)).
open_ended(f(_)).
open_ended(f(a)).

best(K, V) :- member(K-V, [a-1, b-5, a-3, a-2]).
earliest(X) :- member(X, [2, 1, 3]).
latest(X) :- member(X, [2, 3, 1]).

route(X, Y, [X, Y]) :- edge(X, Y, _).
route(X, Y, Path) :- route(X, Z, Start), edge(Z, Y, _), append(Start, [Y], Path).
shorter(A, B, C) :- length(A, M), length(B, N), ( M =< N -> C = A ; C = B ).

expr(V) --> expr(A), [-], [B], { V is A - B }.
expr(V) --> [V].

late(1).
late(X) :- late(X).
:- table late/1.

graph(Edges) :- abolish_all_tables, retractall(edge(_, _, _)), forall(member(e(X, Y, C), Edges), assertz(edge(X, Y, C))).

random_graph(Edges) :-
    set_random(seed(1)), between(1, 150, _), random_between(3, 12, N),
    findall(e(X, Y, C), ( between(1, N, _), maplist(random_between(1, 6), [X, Y, C]) ), Edges), graph(Edges).

% distances(-Triples) extends the cheapest walks by an edge until nothing changes.
distances(Triples) :- extend([], Triples).

extend(Known, Triples) :-
    findall((X-Y)-C, ( edge(X, Y, C) ; member((X-Z)-A, Known), edge(Z, Y, B), C is A + B ), Walks),
    msort(Walks, Sorted), sort(1, @<, Sorted, Next), ( Next == Known -> Triples = Known ; extend(Next, Triples) ).

answers(Template, Goal, Sorted) :- findall(Template, Goal, Answers), msort(Answers, Sorted).

case(deep_recursion, F, fib(20000, F), seq([988094463])).
case(closures, Name-Edges,
    ( random_graph(Edges), distances(Triples), pairs_keys(Triples, Pairs), member(Name, [left, right, double, ping]),
      \+ ( answers(X-Y, ( between(1, 6, X), call(Name, X, Y) ), Pairs), answers(X-Y, call(Name, X, Y), Pairs) ) ),
    seq([])).
case(shortest_paths, Name-Edges,
    ( random_graph(Edges), distances(Triples), member(Name, [shortest, halves]),
      \+ ( answers((X-Y)-C, ( between(1, 6, X), call(Name, X, Y, C) ), Triples), answers((X-Y)-C, call(Name, X, Y, C), Triples) ) ),
    seq([])).
case(mutual_recursion_takes_linear_work, N,
    ( statistics(inferences, Before), aggregate_all(count, even(_), N), statistics(inferences, After), After - Before < 100 * N ), seq([10001])).
case(clauses_run_once, L-N, ( answers(X, counted(X), L), once(counted(_)), flag(runs, N, 0) ), seq([[a, b]-1])).
case(abolishing_runs_them_again, N, ( once(counted(_)), abolish_all_tables, flag(runs, _, 0), once(counted(_)), flag(runs, N, 0) ), seq([1])).
case(exception_leaves_no_half_table, B-L,
    ( abolish_all_tables, assertz(armed), catch(risky(_), B, true), retract(armed), answers(X, risky(X), L) ), seq([boom-[1, 2, 3]])).
case(exception_caught_inside_a_table, G-L,
    ( abolish_all_tables, assertz(armed), answers(X, guarded(X), G), retract(armed), answers(X, risky(X), L) ), seq([[caught]-[1, 2, 3]])).
case(answers_are_variants, N, aggregate_all(count, open_ended(_), N), seq([2])).
case(max_mode, K-V, best(K, V), set([a-3, b-5])).
case(first_and_last_modes, A-B, ( earliest(A), latest(B) ), seq([2-1])).
case(lattice_mode, P, ( graph([e(a, b, 1), e(b, c, 1), e(c, a, 1), e(c, d, 1), e(b, d, 1)]), route(a, d, P) ), seq([[a, b, d]])).
case(left_recursive_grammar, V, phrase(expr(V), [9, -, 3, -, 2]), seq([4])).
case(declared_after_its_clauses, X, late(X), seq([1])).
case(constraints_are_refused, x, ( dif(X, a), counted(X) ), error(type_error(free_of_attvar, _))).
case(unknown_mode, x, table(p(_, most)), error(domain_error(tabled_mode, most))).
