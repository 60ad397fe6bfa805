% Sets of terms, up to variants, that backtracking leaves alone: hash tables of nb_set(Buckets, Size).
:- module(nb_set, [add_nb_set/2, add_nb_set/3, empty_nb_set/1, gen_nb_set/2, nb_set_to_list/2, size_nb_set/2]).

empty_nb_set(Set) :- ( var(Set) -> buckets(8, Buckets), Set = nb_set(Buckets, 0) ; size_nb_set(Set, 0) ).

buckets(N, Buckets) :- findall([], between(1, N, _), Empty), Buckets =.. [buckets|Empty].

size_nb_set(nb_set(_, Size), Size).

add_nb_set(Term, Set) :- add_nb_set(Term, Set, _).

add_nb_set(Term, Set, New) :-
    Set = nb_set(Buckets, Size), bucket(Buckets, Term, Index, Items),
    (   member(Item, Items), Item =@= Term -> New = false
    ;   New = true, '$nb_push'(Index, Buckets, Term),
        Larger is Size + 1, nb_setarg(2, Set, Larger),
        ( functor(Buckets, _, Larger) -> grow(Set) ; true )
    ).

bucket(Buckets, Term, Index, Items) :-
    variant_hash(Term, Hash), functor(Buckets, _, N), Index is Hash mod N + 1, arg(Index, Buckets, Items).

grow(Set) :-
    Set = nb_set(Old, Size), N is 4 * Size, buckets(N, Empty), nb_setarg(1, Set, Empty), arg(1, Set, Buckets),
    items(Old, Items), maplist(rehash(Buckets), Items).

rehash(Buckets, Item) :- bucket(Buckets, Item, Index, _), '$nb_push'(Index, Buckets, Item).

items(Buckets, Items) :- Buckets =.. [_|Lists], append(Lists, Items).

nb_set_to_list(nb_set(Buckets, _), List) :- items(Buckets, Items), sort(Items, List).

gen_nb_set(Set, Term) :- nb_set_to_list(Set, List), member(Term, List).
