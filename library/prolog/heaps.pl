% Priority queues as pairing heaps: heap(Tree, Size), where Tree is nil or t(Key, Priority, Subtrees).
:- module(heaps, [
    add_to_heap/4, delete_from_heap/4, empty_heap/1, get_from_heap/4, heap_size/2, heap_to_list/2, is_heap/1,
    list_to_heap/2, merge_heaps/3, min_of_heap/3, min_of_heap/5, singleton_heap/3
]).

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

heap_size(heap(_, Size), Size).

is_heap(Heap) :- nonvar(Heap), Heap = heap(Tree, Size), integer(Size), ( Tree == nil -> Size =:= 0 ; compound(Tree), Tree = t(_, _, _) ).

add_to_heap(Heap0, Priority, Key, Heap) :- singleton_heap(One, Priority, Key), merge_heaps(Heap0, One, Heap).

merge_heaps(heap(A, M), heap(B, N), heap(Tree, Size)) :- link(A, B, Tree), Size is M + N.

link(A, B, Tree) :-
    (   A == nil -> Tree = B
    ;   B == nil -> Tree = A
    ;   A = t(KeyA, PriorityA, UnderA), B = t(KeyB, PriorityB, UnderB),
        ( PriorityA @< PriorityB -> Tree = t(KeyA, PriorityA, [B|UnderA]) ; Tree = t(KeyB, PriorityB, [A|UnderB]) )
    ).

get_from_heap(heap(t(Key, Priority, Under), Size0), Priority, Key, heap(Tree, Size)) :- link_pairs(Under, Tree), Size is Size0 - 1.

link_pairs([], nil).
link_pairs([A|Trees], Tree) :- ( Trees = [B|Rest] -> link(A, B, Pair), link_pairs(Rest, Others), link(Pair, Others, Tree) ; Tree = A ).

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :- get_from_heap(Heap, Priority1, Key1, Rest), min_of_heap(Rest, Priority2, Key2).

delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Rest),
    (   Least-First = Priority-Key -> Heap = Rest
    ;   delete_from_heap(Rest, Priority, Key, Without), add_to_heap(Without, Least, First, Heap)
    ).

list_to_heap(Pairs, Heap) :- must_be(list, Pairs), empty_heap(Empty), foldl(add_pair, Pairs, Empty, Heap).

add_pair(Priority-Key, Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap).

heap_to_list(Heap, Pairs) :-
    ( get_from_heap(Heap, Priority, Key, Rest) -> Pairs = [Priority-Key|More], heap_to_list(Rest, More) ; Pairs = [] ).
