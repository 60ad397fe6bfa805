% Langford's problem: place two copies of each of 1..N with K places between the copies of K.
% Places lists where each second copy goes, and then each first copy.

langford(N, Places) :-
    length(Seconds, N), length(Firsts, N), append(Seconds, Firsts, Places),
    Top is 2 * N, domain(Places, 1, Top), numlist(1, N, Ks),
    maplist(spaced, Ks, Firsts, Seconds), all_different(Places).

spaced(K, First, Second) :- Gap is K + 1, scalar_product([1,-1], [Second,First], #=, Gap).

% Four of the largest numbers go first, in the order that spreads them least.
narrow(basic, _, _).
narrow(improved, N, Places) :-
    once(append(_, [A,B,_,_,E,F], Places)), Pieces is (N - 1) // 4,
    fragB(partition(Pieces), unassignedRightVar, firstLeft, 0, [A,B,E,F]),
    labW(unassignedRightVar, userBound(spread), 0, [A,B,E,F]).

spread([A,_,_,F], Rank) :- Rank is F - A.

main :-
    forall(member(Search, [basic, improved]),
           ( langford(15, Places), once(( narrow(Search, 15, Places), labeling([ff], Places) )), format("~w: ~w~n", [Search, Places]) )).
