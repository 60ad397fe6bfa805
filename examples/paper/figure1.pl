% Criteria written in Prolog: label two of three variables, the one with the
% most intervals first, and give it the start of its highest interval.

myVarOrder(Candidates, Index) :-
    findall(Key-I, ( nth0(I, Candidates, X), get_dom(X, Intervals), length(Intervals, N), Key is -N ), Keyed),
    keysort(Keyed, [_-Index|_]).

myValOrder(Intervals, Value) :- last(Intervals, [Value, _]).

main :-
    domain([X,Y,Z], 0, 4), Y #\= 1, Y #\= 3, Z #\= 2,
    forall(( lab(userVar, userVal, 2, [X,Y,Z]), Y =:= 4 ),
           ( fd_dom(X, Domain), format("X in ~w, Y = ~w, Z = ~w~n", [Domain, Y, Z]) )).
