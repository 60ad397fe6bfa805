% labW finds every leaf first, and gives the one with the least left to search first.

main :-
    domain([X,Y], 0, 1), post_implication(X, #=, 1, V1, #>, 1),
    domain([V1,V2], 0, 3), post_implication(Y, #=, 0, V2, #>, 0),
    forall(labW(unassignedLeftVar, smallestSearchTree, 2, [X,Y,V1,V2]),
           ( fd_size(V1, A), fd_size(V2, B), Left is A * B, format("X = ~w, Y = ~w: ~w candidates~n", [X, Y, Left]) )).
