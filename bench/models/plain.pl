% Plain Prolog, with no constraint.

bench(nrev) :- numlist(1, 30, List), forall(between(1, 40000, _), nrev(List, _)), nrev(List, Reversed), write(Reversed), nl.
bench(tak) :- tak(27, 18, 9, Value), write(Value), nl.
bench(count) :- count(0, 20000000, N), write(N), nl.
bench(permutations) :- numlist(1, 10, List), findall(x, queens(List, [], _), All), length(All, N), write(N), nl.

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), join(Rest, [X], Reversed).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

tak(X, Y, Z, Value) :- X =< Y, !, Value = Z.
tak(X, Y, Z, Value) :-
    X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
    tak(X1, Y, Z, A), tak(Y1, Z, X, B), tak(Z1, X, Y, C), tak(A, B, C, Value).

count(I, Top, N) :- ( I < Top -> Next is I + 1, count(Next, Top, N) ; N = I ).

queens([], Qs, Qs).
queens(Free, Placed, Qs) :- pick(Q, Free, Rest), \+ attacks(Placed, Q, 1), queens(Rest, [Q|Placed], Qs).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

attacks([P|_], Q, D) :- abs(P - Q) =:= D.
attacks([_|Ps], Q, D) :- E is D + 1, attacks(Ps, Q, E).
