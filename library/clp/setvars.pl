% Set variables over Booleans. One is a term set([Element-In, ...]) in ascending
% order, which set_search reads too. A list or a domain stands for a constant set.
:- module('$setvars', [
    set_var/2, set_var/3, set_value/2, set_bounds/3, set_in/2, set_in/3, set_card/2, set_eq/2, set_subset/2,
    set_disjoint/2, set_union/3, set_intersect/3, set_diff/3
]).

set_var(Set, Universe) :- set_var(Set, [], Universe).

set_var(Set, Lower, Upper) :-
    ( var(Set) -> members(Upper, Members), pairs_keys(Members, Elements), new_set(Elements, Set) ; true ),
    set_subset(Lower, Set), set_subset(Set, Upper).

% The global variable lists the sets for set_search_all.
new_set(Elements, Set) :-
    maplist(undecided, Elements, Members), Set = set(Members),
    ( nb_current('$set_variables', Older) -> true ; Older = [] ),
    b_setval('$set_variables', [Set|Older]).

undecided(Element, Element-In) :- In in 0..1.

members(Set, _) :- var(Set), !, instantiation_error(Set).
members(set(Members), Members) :- !.
members(Set, Members) :-
    (   ( Set = [] ; Set = [_|_] ) -> must_be(list(integer), Set), sort(Set, Elements)
    ;   ( Set = _.._ ; Set = _ \/ _ ) -> fdset_to_list(Set, Elements)
    ;   type_error(set_variable, Set)
    ),
    maplist(included, Elements, Members).

included(Element, Element-1).

set_bounds(Set, Lower, Upper) :-
    members(Set, Members),
    include(decided(1), Members, Certain), pairs_keys(Certain, Lower),
    exclude(decided(0), Members, Possible), pairs_keys(Possible, Upper).

decided(Value, _-In) :- In == Value.

set_value(Set, Elements) :-
    set_bounds(Set, Lower, Upper), ( Lower == Upper -> Elements = Lower ; instantiation_error(Set) ).

set_in(X, Set) :- set_in(X, Set, 1).

set_in(X, Set, Truth) :-
    members(Set, Members), Truth in 0..1,
    (   nonvar(X) -> must_be(integer, X), ( memberchk(X-In, Members) -> Truth = In ; Truth = 0 )
    ;   pairs_keys(Members, Elements), list_to_fdset(Elements, Universe),
        Truth #==> X in Universe, maplist(agrees(X, Truth), Members)
    ).

agrees(X, Truth, Element-In) :- X #= Element #==> Truth #= In.

set_card(Set, Size) :- members(Set, Members), pairs_values(Members, Ins), sum(Ins, #=, Size).

set_eq(A, B) :- elementwise(=, A, B).
set_subset(A, B) :- elementwise(#=<, A, B).
set_disjoint(A, B) :- elementwise(not_both, A, B).

set_union(A, B, Union) :- elementwise(either, A, B, Union).
set_intersect(A, B, Common) :- elementwise(both, A, B, Common).
set_diff(A, B, Rest) :- elementwise(only_first, A, B, Rest).

not_both(X, Y) :- X + Y #=< 1.
either(X, Y, Z) :- Z #<==> X #\/ Y.
both(X, Y, Z) :- Z #<==> X #/\ Y.
only_first(X, Y, Z) :- Z #<==> X #/\ #\ Y.

elementwise(Relation, A, B) :- aligned([A, B], _, [Xs, Ys]), maplist(Relation, Xs, Ys).

elementwise(Relation, A, B, Result) :-
    ( var(Result) -> aligned([A, B], Elements, _), new_set(Elements, Result) ; true ),
    aligned([A, B, Result], _, [Xs, Ys, Zs]), maplist(Relation, Xs, Ys, Zs).

% aligned(+Sets, -Elements, -Rows): each row has a set's Boolean for every element that any of them may have.
aligned(Sets, Elements, Rows) :-
    maplist(members, Sets, Lists), append(Lists, All), pairs_keys(All, Keys), sort(Keys, Elements),
    maplist(row(Elements), Lists, Rows).

row([], _, []).
row([Element|Elements], Members, [In|Ins]) :-
    ( Members = [Element-Own|Rest] -> In = Own ; In = 0, Rest = Members ), row(Elements, Rest, Ins).
