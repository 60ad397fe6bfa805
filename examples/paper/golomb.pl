% A shortest Golomb ruler: N marks, no two pairs of them the same distance apart.

golomb(N, Marks) :-
    length(Marks, N), Top is 2^(N-1) - 1, domain(Marks, 0, Top), Marks = [0|_],
    phrase(gaps(Marks, Top), Gaps), all_different(Gaps),
    Gaps = [First|_], last(Gaps, Last), First #< Last.

gaps([], _) --> [].
gaps([Mark|Marks], Top) --> gaps_from(Marks, Mark, 1, Top), gaps(Marks, Top).

% A gap that spans K steps holds K different distances.
gaps_from([], _, _, _) --> [].
gaps_from([To|Marks], From, K, Top) --> [Gap],
    { Least is K * (K + 1) // 2, Gap in Least..Top, Gap #= To - From, Next is K + 1 },
    gaps_from(Marks, From, Next, Top).

% The improved search optimises inside the first fragment that has a ruler, so it proves no optimum.
narrow(basic, _).
narrow(improved, Marks) :-
    fragW(partition(3), unassignedRightVar, smallestSearchTree, 2, Marks),
    fragW(partition(12), unassignedLeftVar, largestSearchTree, 2, Marks).

main :-
    forall(member(Search, [basic, improved]),
           ( golomb(9, Marks), last(Marks, Length),
             once(( narrow(Search, Marks), labO(toMinimize(Length), unassignedLeftVar, smallestVal, 0, Marks) )),
             format("~w: ~w~n", [Search, Marks]) )).
