% N queens, one in each column. Qs lists their rows.
:- module(queens, [queens/2, main/0]).

queens(N, Qs) :-
    length(Qs, N), domain(Qs, 1, N), numlist(1, N, Columns),
    maplist(diagonals, Qs, Columns, Ups, Downs),
    all_different(Qs), all_different(Ups), all_different(Downs).

diagonals(Row, Column, Up, Down) :- Up #= Row + Column, Down #= Row - Column.

% Deal the queens into three hands, and give each hand a third of the rows.
narrow(basic, _).
narrow(improved, Qs) :-
    deal(Qs, First, Second, Third),
    fragB(partition(3), unassignedLeftVar, firstRight, 0, First),
    fragB(partition(3), unassignedLeftVar, firstMiddle, 0, Second),
    fragB(partition(3), unassignedLeftVar, firstLeft, 0, Third).

deal([], [], [], []).
deal([Q|Qs], [Q|As], Bs, Cs) :- deal(Qs, Bs, Cs, As).

main :-
    forall(member(Search, [basic, improved]),
           ( queens(15, Qs), narrow(Search, Qs), once(labeling([ff], Qs)), format("~w: ~w~n", [Search, Qs]) )).
