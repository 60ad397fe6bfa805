% Count the solutions of 11 queens, with a value order that may be written in Prolog.
:- ensure_loaded(table3).

bench(ValueOrder) :-
    model(queens, 11, Qs),
    aggregate_all(count, lab(smallestDomainVar, ValueOrder, 0, Qs), Count),
    write(Count), nl.

lowest([[Low,_]|_], Low).
