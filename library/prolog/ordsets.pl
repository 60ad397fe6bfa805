% Sets as lists in the standard order, without repeats.
:- module(ordsets, [
    is_ordset/1, list_to_ord_set/2, ord_add_element/3, ord_del_element/3, ord_disjoint/2, ord_empty/1,
    ord_intersect/2, ord_intersect/3, ord_intersection/2, ord_intersection/3, ord_intersection/4, ord_memberchk/2,
    ord_selectchk/3, ord_seteq/2, ord_subset/2, ord_subtract/3, ord_symdiff/3, ord_union/2, ord_union/3, ord_union/4
]).

is_ordset(Set) :- is_list(Set), sort(Set, Sorted), Sorted == Set.

list_to_ord_set(List, Set) :- sort(List, Set).

ord_empty([]).

ord_seteq(A, B) :- A == B.

ord_memberchk(X, [Item|Items]) :- ( X @> Item -> ord_memberchk(X, Items) ; X == Item ).

ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

ord_selectchk(X, Set, Rest) :-
    (   is_list(Set) -> ord_memberchk(X, Set), ord_del_element(Set, X, Rest)
    ;   \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
    ).

ord_union(Sets, Union) :- append(Sets, Items), sort(Items, Union).
ord_union(A, B, Union) :- merge(A, B, keep, keep, keep, Union).
ord_union(A, B, Union, New) :- ord_union(A, B, Union), ord_subtract(B, A, New).

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection(A, B, Common) :- merge(A, B, drop, keep, drop, Common).
ord_intersection(A, B, Common, OnlyInB) :- ord_intersection(A, B, Common), ord_subtract(B, A, OnlyInB).
ord_intersect(A, B, Common) :- ord_intersection(A, B, Common).

ord_subtract(A, B, Rest) :- merge(A, B, keep, drop, drop, Rest).
ord_symdiff(A, B, Difference) :- merge(A, B, keep, drop, keep, Difference).

ord_intersect([X|Xs], [Y|Ys]) :- ( X == Y -> true ; X @< Y -> ord_intersect(Xs, [Y|Ys]) ; ord_intersect([X|Xs], Ys) ).
ord_disjoint(A, B) :- \+ ord_intersect(A, B).

ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :- ( X == Y -> ord_subset(Xs, Ys) ; X @> Y, ord_subset([X|Xs], Ys) ).

% merge(+A, +B, +Left, +Both, +Right, -Set) keeps or drops the items that are only in A, in both, and only in B.
merge(A, B, Left, Both, Right, Set) :-
    (   A == [] -> ( Right == keep -> Set = B ; Set = [] )
    ;   B == [] -> ( Left == keep -> Set = A ; Set = [] )
    ;   nonvar(A), nonvar(B)
    ->  A = [X|Xs], B = [Y|Ys], compare(Order, X, Y),
        (   Order == (<) -> ( Left == keep -> Set = [X|Rest] ; Set = Rest ), merge(Xs, B, Left, Both, Right, Rest)
        ;   Order == (>) -> ( Right == keep -> Set = [Y|Rest] ; Set = Rest ), merge(A, Ys, Left, Both, Right, Rest)
        ;   ( Both == keep -> Set = [X|Rest] ; Set = Rest ), merge(Xs, Ys, Left, Both, Right, Rest)
        )
    ;   instantiation_error(A-B)
    ).
