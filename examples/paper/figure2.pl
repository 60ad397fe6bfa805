% labB follows one branch and never backtracks. On four queens that branch fails.
:- use_module(queens, [queens/2]).

main :-
    queens(4, Qs),
    findall(Qs, lab(unassignedLeftVar, smallestVal, 0, Qs), All), format("lab:  ~w~n", [All]),
    findall(Qs, labB(unassignedLeftVar, smallestVal, 0, Qs), First), format("labB: ~w~n", [First]).
