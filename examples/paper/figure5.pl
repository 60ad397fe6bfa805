% A rank written in Prolog: the leaf that fixes the most variables comes first.

myBound(Vars, Rank) :- include(integer, Vars, Fixed), length(Fixed, N), Rank is -N.

main :-
    domain([X,Y], 1, 2), domain([A,B,C], 0, 5), A #< X, B #< Y, C #< Y,
    Vars = [X,Y,A,B,C],
    forall(labW(unassignedLeftVar, userBound, 2, Vars), ( maplist(fd_dom, Vars, Domains), writeln(Domains) )).
