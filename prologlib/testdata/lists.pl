% library(lists), library(apply), library(yall) and library(pairs).

add(X, Y, Z) :- Z is X + Y.
small(X) :- X < 3.

case(append_splits, A-B, append(A, B, [1, 2]), seq([[]-[1, 2], [1]-[2], [1, 2]-[]])).
case(append_lists, L, append([[1], [], [2, 3]], L), seq([[1, 2, 3]])).
case(last_member_leaves_no_choice, x, member(b, [a, b]), det).
case(memberchk_unifies, X, memberchk(b-X, [a-1, 2.0, b-2, b-3]), seq([2])).
case(memberchk_extends, L, ( L = [a|_], memberchk(b, L) ), seq([[a, b|_]])).
case(memberchk_needs_a_list, x, memberchk(a, [b|c]), error(type_error(list, c))).
case(nth_by_index, A-B, ( nth0(1, [a, b], A), nth1(1, [a, b], B), \+ nth1(0, [a], _), \+ nth0(1, [a], _) ), seq([b-a])).
case(nth_enumerates, I-X, nth1(I, [a, b], X), seq([1-a, 2-b])).
case(nth_extends, L, nth1(3, L, x), seq([[_, _, x|_]])).
case(nth_needs_an_integer, x, nth1(a, [a], _), error(type_error(integer, a))).
case(nth_takes_and_inserts, X-R-L, ( nth0(1, [a, b, c], X, R), nth1(2, L, x, [a, b]) ), seq([b-[a, c]-[a, x, b]])).
case(select, X-R, select(X, [a, b], R), seq([a-[b], b-[a]])).
case(select_and_replace, A-B, ( selectchk(a, [a, b, a], A), selectchk(a, [a, b, a], x, B) ), seq([[b, a]-[x, b, a]])).
case(permutation, P, permutation([1, 2, 3], P), seq([[1,2,3], [1,3,2], [2,1,3], [2,3,1], [3,1,2], [3,2,1]])).
case(shapes, [A,B,C,D], ( reverse([1, 2], A), flatten([a, [[b], []], c], B), last([1, 2], C), delete([a, b, a], a, D) ), seq([[[2, 1], [a, b, c], 2, [b]]])).
case(numbers, [L,S,T,A,B], ( numlist(1, 3, L), sum_list(L, S), sumlist(L, T), max_list(L, A), min_list(L, B) ), seq([[[1, 2, 3], 6, 6, 3, 1]])).
case(extremes, [A,B,C], ( max_member(A, [1, a, 2]), min_member(B, [b, a]), max_member(@>=, C, [2, 1, 3]) ), seq([[a, a, 1]])).
case(clumped, L, clumped([a, a, b, a], L), seq([[a-2, b-1, a-1]])).
case(sets, [A,B,C,D], ( list_to_set([b, a, b], A), union([a, b], [b, c], B), intersection([a, b], [b], C), subtract([a, b], [b], D) ),
    seq([[[b, a], [a, b, c], [b], [a]]])).
case(list_tests, x, ( subset([a], [b, a]), is_set([a, b]), \+ is_set([a, a]), nextto(a, b, [a, b]), prefix([a], [a, b]), proper_length([a], 1) ), true).
case(maplist, L, maplist(add, [1, 2], [10, 20], L), seq([[11, 22]])).
case(filters, [A,B,C-D], ( include(small, [1, 5], A), exclude(small, [1, 5], B), partition(small, [1, 5], C, D) ), seq([[[1], [5], [1]-[5]]])).
case(partition_by_order, [L,E,G], partition([X, O]>>compare(O, X, 2), [1, 2, 3], L, E, G), seq([[[1], [2], [3]]])).
case(convlist, L, convlist([X, Y]>>( integer(X), Y is X * 2 ), [1, a, 2], L), seq([[2, 4]])).
case(folds, A-B, ( foldl(add, [1, 2], 0, A), foldl([P, Q, R, S, V0, V]>>(V is V0 + P * Q * R * S), [1], [2], [3], [4], 1, B) ), seq([3-25])).
case(scans, A-B, ( scanl(add, [1, 2], 0, A), scanl([X, Y, V0, V]>>(V is V0 + X * Y), [1, 2], [3, 4], 0, B) ), seq([[0, 1, 3]-[0, 3, 11]])).
case(lambda_is_copied, Z, maplist([X]>>(Z = X), [1, 2]), seq([_])).
case(lambda_shares, Z, maplist({Z}/[X]>>(Z = X), [1, 1]), seq([1])).
case(lambda_passes_extra_arguments, N, call([X]>>succ(X), 1, N), seq([2])).
case(lambda_without_parameters, Z-Y, call({Z}/(Z-Y = 1-2)), seq([1-_])).
case(lambda_needs_its_arguments, x, call([_, _]>>true, 1), error(domain_error(lambda_parameters, _))).
case(pairs, [P,K,V], ( pairs_keys_values(P, [a], [1]), pairs_keys(P, K), pairs_values(P, V) ), seq([[[a-1], [a], [1]]])).
case(grouping, G, group_pairs_by_key([a-1, a-2, b-3], G), seq([[a-[1, 2], b-[3]]])).
case(keying, P-T, ( map_list_to_pairs(atom_length, [ab, c], P), transpose_pairs([a-2, b-1], T) ), seq([[2-ab, 1-c]-[1-b, 2-a]])).
