% Which strategy places 24 queens with the least search?

main :-
    sweep(queens(24, Qs), strategy(Qs),
          [limit(fails(2000)), seed(1), columns([rank, strategy, outcome, nodes, failures])]).

strategy(Qs, int_search(Qs, Selection, Splitting)) :-
    member(Selection, [input_order, min_dom_size, min_dom_size_weighted_degree]),
    member(Splitting, [assign_lb, assign_median, bisect_low]).
strategy(Qs, random_restarts-restart_luby(10, 1000, fails, int_search(Qs, min_dom_size, assign_random))).
strategy(Qs, discrepancies-tree_search(first_fail(Qs), trailing, lds)).
strategy(Qs, halves_first-seq_search([
    fragB(partition(2), unassignedLeftVar, firstRight, 6, Qs), lab(smallestDomainVar, smallestVal, 0, Qs)])).

queens(N, Qs) :-
    length(Qs, N), Qs ins 1..N, numlist(1, N, Columns),
    maplist(diagonals, Qs, Columns, Ups, Downs),
    maplist(all_different, [Qs, Ups, Downs]).

diagonals(Q, Column, Up, Down) :- Up #= Q + Column, Down #= Q - Column.
