% Three ways to search for the most valuable load. To see them side by side:
%   gprolog --tree cargo.html -g "compare_searches([A,B,C], Value)" cargo.pl

cargo([A,B,C], Value) :-
    [A,B,C] ins 0..6, 4*A + 5*B + 7*C #=< 23, Value #= 7*A + 11*B + 14*C.

narrow(plain, _).
narrow(ranked, Load) :- fragW(partition(3), unassignedLeftVar, largestSearchTree, 1, Load).
narrow(greedy, Load) :- fragB(partition(2), unassignedRightVar, firstRight, 1, Load).

compare_searches(Load, Value) :-
    cargo(Load, Value),
    forall(member(Name, [plain, ranked, greedy]),
           ( search_scenario(Name),
             once(( narrow(Name, Load), labO(toMaximize(Value), unassignedLeftVar, largestVal, 0, Load) )),
             format("~w: ~w is worth ~w~n", [Name, Load, Value]) )).

main :- compare_searches(_, _).
