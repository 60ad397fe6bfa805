% Scenarios: each clause narrows the problem in its own way, and the next one
% takes over when what follows fails. The last narrows nothing, so no answer is lost.

scenario(1, [A,B,C]) :-
    fragB(partition(4), unassignedLeftVar, firstRandom, 0, [A]),
    labB(unassignedLeftVar, smallestVal, 0, [B,C]).
scenario(2, [A,B,C]) :-
    fragW(partition(4), unassignedLeftVar, smallestSearchTree, 0, [A]),
    labB(unassignedLeftVar, largestVal, 0, [B,C]).
scenario(3, _).

main :-
    Vars = [A,B,C], domain(Vars, 1, 8), all_different(Vars), A #< B, A + B + C #= 12,
    forall(between(1, 3, N),
           ( aggregate_all(count, ( scenario(N, Vars), lab(smallestDomainVar, smallestVal, 0, Vars) ), Count),
             format("scenario ~w: ~w found~n", [N, Count]) )).
