% These run under a maximum stack for Go that one goroutine would pass.
:- include('helpers.inc').
:- use_module(library(clpq)).
:- dynamic(p/1).

deep(Context, Innermost, Term) :- nest(100000, Context, Innermost, Term).

survives(T) :- term_string(T, S), term_string(U, S), T == U, assertz(p(T)), p(V), retract(p(_)), V = U.

runs(Body) :- call(Body), assertz((p(1) :- Body)), call_cleanup(once(p(1)), retractall(p(_))).

case(left, X, ( deep(H^(H + 1), 0, T), survives(T), X is T ), seq([100000])).
case(right, X, ( deep(H^(1 - H), 0, T), survives(T), X is T ), seq([0])).
case(lists, _, ( deep(H^[H], a, T), survives(T) ), true).
case(many_registers, _, ( deep(H^f(H, g(a)), a, T), assertz((p(T) :- true, true)), p(T), retractall(p(_)) ), true).
case(conjunction, _, ( deep(H^(H, true), true, T), runs(T) ), true).
case(conditions, _, ( deep(H^(H -> true), true, T), runs(T) ), true).
case(cut_in_huge_clause, X,
     ( nest(10000, H^(fail ; H), (member(Y, [1, 2]), !), T), assertz((p(Y) :- T)), assertz(p(3)), findall(Z, p(Z), X), retractall(p(_)) ),
     seq([[1]])).
case(shared_parts, _, ( nest(100, H^f(H, H), a, T), assertz((p(T) :- true, true)), p(U), U == T, retractall(p(_)) ), true).
case(constraint, Y, ( deep(H^(X - H), X, T), Y #= T, X = 3 ), seq([3])).
case(negated_sums, X, ( X #= 7 - (1 + (Y - (-(2 - Y)))), Y = 5 ), seq([4])).
case(formula, X, ( deep(H^(#\ H), X #= 4, T), call(T) ), seq([4])).
case(domain, X, ( deep(H^(\ H), 4, T), X in T ), seq([4])).
case(big_in_domain, _, ( deep(H^(H \/ 1), 5..sup, T), X is 2**70, X in T ), true).
case(reals, Y, ( deep(H^(H + X), 0, T), {Y = T}, X = 2 ), seq([200000])).
case(residual, N, ( findall(V, ( between(1, 100000, I), V is 2*I ), Vs), domain_valArray([X], Vs), copy_term(X, Y, [G]), G, fd_size(Y, N) ),
     seq([100000])).
