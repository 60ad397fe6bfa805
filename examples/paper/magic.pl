% A magic sequence: item I, from 0, says how often I occurs in it.

magic(N, Items) :-
    Top is N - 1, length(Items, N), domain(Items, 0, Top), numlist(0, Top, Values),
    maplist(occurs(Items), Values, Items),
    sum(Items, #=, N), scalar_product(Values, Items, #=, N).

occurs(Items, Value, Count) :- count(Value, Items, #=, Count).

% From length 9 on, every solution ends in 1,0,0,0.
narrow(basic, _).
narrow(improved, Items) :-
    labB(unassignedRightVar, smallestVal, 3, Items), labB(unassignedRightVar, largestVal, 1, Items).

main :-
    forall(member(Search, [basic, improved]),
           ( magic(12, Items), narrow(Search, Items), once(labeling([ff], Items)), format("~w: ~w~n", [Search, Items]) )).
