% A dense linear program: maximise C*X subject to A*X =< B and X >= 0.
% lp(Size) prints the optimum for Size variables and Size constraints.
% It runs unchanged on SWI-Prolog.
:- use_module(library(clpr)).

lp(Size) :-
    length(Xs, Size), maplist(not_negative, Xs),
    rows(Size, Xs, 1, Seed),
    weighted_sum(Xs, Profit, Seed, _),
    {Optimum = Profit}, maximize(Optimum),
    format("~4f~n", [Optimum]).

not_negative(X) :- {X >= 0}.

rows(0, _, Seed, Seed) :- !.
rows(N, Xs, Seed0, Seed) :-
    weighted_sum(Xs, Sum, Seed0, Seed1), draw(5000, 9999, Limit, Seed1, Seed2),
    {Sum =< Limit},
    Left is N - 1, rows(Left, Xs, Seed2, Seed).

weighted_sum(Xs, Sum, Seed0, Seed) :- foldl(add_term, Xs, 0-Seed0, Sum-Seed).

add_term(X, Sum-Seed0, (Sum + Weight*X)-Seed) :- draw(1, 99, Weight, Seed0, Seed).

% A generator of its own gives every system the same program.
draw(Low, High, Value, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Value is Low + Seed mod (High - Low + 1).
