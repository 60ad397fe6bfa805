% library(ordsets), library(assoc), library(rbtrees), library(heaps) and library(nb_set).

:- use_module(library(heaps)).

random_set(Set) :- findall(X, ( between(1, 6, X), maybe ), Set).

% change(+Step, +Tree0-Pairs0, -Tree-Pairs) does the same to a tree and to a sorted list, and fails if they part.
change(Step, Tree0-Pairs0, Tree-Pairs) :-
    random_between(1, 60, Key),
    (   selectchk(Key-Value, Pairs0, Rest), maybe(0.8) -> del_assoc(Key, Tree0, Value, Tree), Pairs = Rest
    ;   put_assoc(Key, Tree0, Step, Tree), sort(1, @<, [Key-Step|Pairs0], Pairs)
    ),
    is_assoc(Tree), assoc_to_list(Tree, Pairs).

case(ordsets_agree_with_lists, A-B,
    ( set_random(seed(1)), between(1, 200, _), random_set(A), random_set(B),
      intersection(A, B, Both), subtract(A, B, OnlyA), subtract(B, A, OnlyB), append(A, B, All), sort(All, Union), subtract(Union, Both, Odd),
      \+ ( ord_union(A, B, Union, OnlyB), ord_union([A, B], Union), ord_intersection(A, B, Both), ord_intersection([A, B], Both),
           ord_subtract(A, B, OnlyA), ord_symdiff(A, B, Odd),
           ( ord_subset(A, B) -> OnlyA == [] ; OnlyA \== [] ), ( ord_disjoint(A, B) -> Both == [] ; Both \== [] ) ) ),
    seq([])).
case(ordset_elements, A-B-C, ( ord_add_element([a, c], b, A), ord_del_element(A, a, B), ord_selectchk(c, B, C) ), seq([[a, b, c]-[b, c]-[b]])).
case(ordset_membership_binds_nothing, x, ( ord_memberchk(b, [a, b]), \+ ord_memberchk(_, [a]), \+ is_ordset([b, a]) ), true).
case(trees_stay_balanced, x, ( set_random(seed(1)), numlist(1, 1500, Steps), foldl(change, Steps, t-[], _) ), true).
case(built_trees_are_balanced, N, ( between(0, 40, N), findall(K-K, between(1, N, K), Pairs), list_to_assoc(Pairs, T), \+ is_assoc(T) ), seq([])).
case(tree_shape, T, list_to_assoc([b-2, a-1], T), seq([t(b, 2, <, t(a, 1, -, t, t), t)])).
case(repeated_key, x, list_to_assoc([a-1, a-2], _), error(domain_error(unique_key_pairs, _))).
case(lookup, V, ( list_to_assoc([a-1, b-2], T), get_assoc(a, T, V), \+ get_assoc(c, T, _) ), seq([1])).
case(lookup_needs_a_tree, x, get_assoc(a, _, _), error(instantiation_error)).
case(enumeration, K-V, ( list_to_assoc([b-2, a-1], T0), map_assoc(succ, T0, T), gen_assoc(K, T, V) ), seq([a-2, b-3])).
case(ends, A-B-Ks, ( list_to_assoc([a-1, b-2, c-3], T0), del_min_assoc(T0, A, _, T1), del_max_assoc(T1, B, _, T), assoc_to_keys(T, Ks) ), seq([a-c-[b]])).
case(red_black_interface, V-L,
    ( list_to_rbtree([b-2], T0), rb_insert_new(T0, a, 1, T1), \+ rb_insert_new(T1, a, 9, _), rb_apply(T1, b, succ, T2), rb_lookup(b, V, T2),
      rb_delete(T2, a, T), rb_visit(T, L) ),
    seq([3-[b-3]])).
case(heap_sorts, L-N, ( list_to_heap([3-c, 1-a, 4-d], H0), add_to_heap(H0, 2, b, H), heap_to_list(H, L), heap_size(H, N) ), seq([[1-a, 2-b, 3-c, 4-d]-4])).
case(heap_deletion, P-K, ( list_to_heap([3-c, 1-a, 2-b], H0), delete_from_heap(H0, _, b, H1), get_from_heap(H1, 1, a, H), min_of_heap(H, P, K) ), seq([3-c])).
case(set_survives_backtracking, L, ( empty_nb_set(S), forall(member(X, [b, f(a), b]), add_nb_set(X, S)), nb_set_to_list(S, L) ), seq([[b, f(a)]])).
