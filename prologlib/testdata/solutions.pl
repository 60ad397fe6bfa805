% All-solutions predicates with the examples of the ISO standard, library(aggregate) and library(solution_sequences).

age(ann, 11).
age(pat, 8).
age(tom, 11).

case(findall_keeps_order, L, findall(X, ( X = 2 ; X = 1 ; X = 2 ), L), seq([[2, 1, 2]])).
case(findall_copies, L, findall(X + _, X = 1, L), seq([[1 + _]])).
case(findall_with_a_tail, L, findall(X, member(X, [1]), L, [end]), seq([[1, end]])).
case(findall_needs_a_goal, x, findall(_, _, _), error(instantiation_error)).
case(findall_of_a_number, x, findall(_, 4, _), error(type_error(callable, 4))).
case(bagof_fails_on_nothing, x, bagof(_, fail, _), false).
case(bagof_groups, Y-L, bagof(1, ( Y = 1 ; Y = 2 ), L), seq([1-[1], 2-[1]])).
case(bagof_shares_free_variables, Y-Z-S, bagof(X, ( X = Y ; X = Z ), S), seq([A-B-[A, B]])).
case(bagof_quantifies, S, bagof(X, Y^( X = 1, Y = 1 ; X = 2, Y = 2 ), S), seq([[1, 2]])).
case(bagof_needs_a_goal, x, bagof(_, _^_, _), error(instantiation_error)).
case(setof_sorts, S, setof(X, member(X, [2, 1, 2]), S), seq([[1, 2]])).
case(setof_nested, S, setof(A-Ns, setof(N, age(N, A), Ns), S), seq([[8-[pat], 11-[ann, tom]]])).
case(aggregate_all_kinds, R,
    ( member(Spec, [count, sum(A), max(A), min(A), max(A, N), min(A, N), bag(A), set(A), r(count, max(A))]), aggregate_all(Spec, age(N, A), R) ),
    seq([3, 30, 11, 8, max(11, ann), min(8, pat), [11, 8, 11], [8, 11], r(3, 11)])).
case(aggregate_all_of_nothing, C-S, ( aggregate_all(count, fail, C), aggregate_all(sum(_), fail, S), \+ aggregate_all(max(_), fail, _) ), seq([0-0])).
case(aggregate_all_discriminates, S, aggregate_all(sum(A), A, age(_, A), S), seq([19])).
case(aggregate_groups, A-C, aggregate(count, N^age(N, A), C), seq([8-1, 11-2])).
case(aggregate_discriminates, B, aggregate(bag(X), D, member(D-X, [2-a, 1-b, 2-a]), B), seq([[b, a]])).
case(unknown_aggregate, x, aggregate_all(foo, true, _), error(domain_error(aggregate_template, foo))).
case(foreach_shares_variables, L, ( length(L, 2), foreach(between(1, 2, I), nth1(I, L, I)) ), seq([[1, 2]])).
case(foreach_keeps_constraints, Y, ( foreach(member(X, [1, 2]), dif(X, Y)), between(1, 3, Y) ), seq([3])).
case(limit_and_offset, X, limit(2, offset(1, between(1, inf, X))), seq([2, 3])).
case(limit_zero, x, limit(0, true), false).
case(call_nth_counts, X-N, call_nth(member(X, [a, b]), N), seq([a-1, b-2])).
case(call_nth_selects, X, call_nth(member(X, [a, b, c]), 2), seq([b])).
case(distinct_witness, N, distinct(A, age(N, A)), seq([ann, pat])).
case(distinct_variants, X, distinct(X, member(X, [f(_), f(a), f(_)])), seq([f(_), f(a)])).
case(distinct_many, C, aggregate_all(count, distinct(Y, ( between(1, 3000, X), R is X mod 1000, Y = f(R) )), C), seq([1000])).
case(order_by, N, order_by([desc(A), desc(N)], age(N, A)), seq([tom, ann, pat])).
case(group_by, A-B, group_by(A, N, age(N, A), B), seq([8-[pat], 11-[ann, tom]])).
case(findnsols, L, findnsols(2, f(X), between(1, 5, X), L), seq([[f(1), f(2)], [f(3), f(4)], [f(5)]])).
