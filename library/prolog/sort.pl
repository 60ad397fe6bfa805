:- module(sort, [predsort/3]).

:- meta_predicate predsort(3, +, -).

% predsort(:Compare, +List, -Sorted) keeps the first of the items that Compare calls equal.
predsort(Compare, List, Sorted) :- length(List, N), ( N =:= 0 -> Sorted = [] ; sort_first(N, Compare, List, [], Result), !, Sorted = Result ).

sort_first(N, Compare, List, Rest, Sorted) :-
    (   N =:= 1 -> List = [Item|Rest], Sorted = [Item]
    ;   Half is N >> 1, Others is N - Half,
        sort_first(Half, Compare, List, Middle, Xs), sort_first(Others, Compare, Middle, Rest, Ys),
        merge(Xs, Ys, Compare, Sorted)
    ).

merge(Xs, Ys, Compare, Merged) :-
    (   Xs == [] -> Merged = Ys
    ;   Ys == [] -> Merged = Xs
    ;   Xs = [X|MoreXs], Ys = [Y|MoreYs], call(Compare, Order, X, Y),
        (   Order = (<) -> !, Merged = [X|Rest], merge(MoreXs, Ys, Compare, Rest)
        ;   Order = (>) -> !, Merged = [Y|Rest], merge(Xs, MoreYs, Compare, Rest)
        ;   Order = (=) -> !, merge(Xs, MoreYs, Compare, Merged)
        )
    ).
