% ISO 7.8, 8.10 and 8.15: control, all solutions and logic. A case named swi_ differs from ISO on purpose.

size(small).
size(large).
first_size(X) :- size(X), !.
passes_cut(Cut, X) :- size(X), Cut.
owns(ann, cat). owns(bob, dog). owns(ann, ant). owns(bob, dog).

case(true, x, true, det).
case(fail, x, ( fail ; false ), false).
case(call, X, call(size(X)), seq([small, large])).
case(call_keeps_a_cut_inside, X, ( size(X), call(!) ), seq([small, large])).
case(call_cuts_its_own_goal, X, call(( size(X), ! )), seq([small])).
case(call_sees_a_cut_bound_before, X, ( Cut = !, call(( size(X), Cut )) ), seq([small])).
case(call_hides_a_cut_bound_after, X, call(( Cut = !, size(X), Cut )), seq([small, large])).
case(variable_goal_is_a_call, X, passes_cut(!, X), seq([small, large])).
case(call_unbound, x, call(_), error(instantiation_error)).
case(call_number, x, call(7), error(type_error(callable, 7))).
case(call_checks_the_whole_body, x, call(( fail, 7 )), error(type_error(callable, ( fail, 7 )))).
case(call_checks_before_it_runs, x, catch(call(( write(a), 7 )), _, true), output("")).
case(call_finds_a_variable_late, x, catch(call(( write(a), _ )), error(instantiation_error, _), true), output("a")).
case(unknown_procedure, x, no_such(1), error(existence_error(procedure, no_such/1))).
case(call_n, L, ( call(atom_length, abc, A), call(functor(f(a)), B, C), call(sub_atom, abc, 1, 1, _, D), L = [A, B, C, D] ), seq([[3, f, 1, b]])).
case(call_8, X, call(call, call, call, call, call, =, X, 1), seq([1])).
case(call_builds_control, X, ( call(;, X = 1, X = 2) ; call(;(fail -> true), X = 3) ), seq([1, 2, 3])).
case(call_n_unbound, x, call(_, a), error(instantiation_error)).
case(call_n_number, x, call(7, a), error(type_error(callable, 7))).
case(cut_in_a_clause, X, first_size(X), seq([small])).
case(cut_passes_a_disjunction, X, ( size(X), ( ! ; true ) ), seq([small])).
case(cut_spares_what_follows, X-Y, ( size(X), !, size(Y) ), seq([small-small, small-large])).
case(cut_then_fail, x, ( !, fail ; true ), false).
case(conjunction, X-Y, ( size(X), size(Y), X \== Y ), seq([small-large, large-small])).
case(disjunction, X, ( X = 1 ; fail ; X = 2 ), seq([1, 2])).
case(if_then, X-Y, ( size(X) -> size(Y) ), seq([small-small, small-large])).
case(if_then_fails, x, ( fail -> true ), false).
case(if_then_else, X, ( fail -> X = no ; size(X) ), seq([small, large])).
case(else_is_not_tried_after_then, x, ( true -> fail ; true ), false).
case(cut_in_a_condition_is_local, X, ( size(X), ( !, fail -> true ; true ) ), seq([small, large])).
case(cut_in_a_branch_is_not, X, ( size(X), ( true -> ! ; true ) ), seq([small])).
case(catch_is_transparent, X, catch(size(X), _, fail), seq([small, large])).
case(catch_undoes_bindings, X-Y, catch(( X = 1, throw(ball(X)) ), ball(Y), true), seq([_-1])).
case(catch_takes_the_nearest_that_fits, X, catch(catch(throw(b), a, X = inner), b, X = outer), seq([outer])).
case(catch_is_over_after_exit, X, catch(( catch(true, _, X = inner), throw(b) ), b, X = outer), seq([outer])).
case(catch_is_back_on_redo, X, ( catch(( X = 1 ; throw(b) ), b, X = 2) ), seq([1, 2])).
case(catch_catches_its_own_goal, E, catch(7, error(E, _), true), seq([type_error(callable, 7)])).
case(recovery_is_a_call, X, ( size(X), catch(throw(b), b, !) ), seq([small, large])).
case(throw_copies, x, ( catch(throw(f(X)), f(Y), true), X \== Y ), true).
case(throw_unbound, x, throw(_), error(instantiation_error)).
case(not, x, ( \+ size(huge), \+ ( !, fail ), \+ \+ X = 1, var(X) ), true).
case(not_fails, x, \+ size(_), false).
case(not_unbound, x, \+ _, error(instantiation_error)).
case(not_number, x, \+ 7, error(type_error(callable, _))).
case(once, X, once(size(X)), seq([small])).
case(once_keeps_a_cut_inside, X, ( size(X), once(!) ), seq([small, large])).
case(once_unbound, x, once(_), error(instantiation_error)).
case(once_number, x, once(7), error(type_error(callable, 7))).
case(repeat, x, limit(3, repeat), seq([x, x, x])).
case(halt_unbound, x, halt(_), error(instantiation_error)).
case(halt_atom, x, halt(now), error(type_error(integer, now))).

case(findall, L, findall(X-_, size(X), L), seq([[small-_, large-_]])).
case(findall_of_nothing, L, findall(_, fail, L), seq([[]])).
case(findall_keeps_the_order, x, findall(X, size(X), [large, small]), false).
case(findall_unbound, x, findall(_, _, _), error(instantiation_error)).
case(findall_number, x, findall(_, 7, _), error(type_error(callable, 7))).
case(findall_no_list, x, findall(X, size(X), [a|b]), error(type_error(list, [a|b]))).
case(bagof_groups, P-L, bagof(A, owns(P, A), L), seq([ann-[cat, ant], bob-[dog, dog]])).
case(bagof_hides, L, bagof(A, P^owns(P, A), L), seq([[cat, dog, ant, dog]])).
case(bagof_of_nothing, x, bagof(_, fail, _), false).
case(bagof_keeps_free_variables, Y-Z-L, bagof(X, ( X = Y ; X = Z ), L), seq([A-B-[A, B]])).
case(bagof_groups_variants, W-L, bagof(X, ( X = 1, functor(W, f, 1) ; X = 2, functor(W, f, 1) ), L), seq([f(_)-[1, 2]])).
case(bagof_unbound, x, bagof(_, _^_, _), error(instantiation_error)).
case(bagof_number, x, bagof(_, 7, _), error(type_error(callable, 7))).
case(bagof_no_list, x, bagof(X, size(X), a), error(type_error(list, a))).
case(setof_sorts, P-L, setof(A, owns(P, A), L), seq([ann-[ant, cat], bob-[dog]])).
case(setof_nests, S, setof(P-L, setof(A, owns(P, A), L), S), seq([[ann-[ant, cat], bob-[dog]]])).
case(setof_of_nothing, x, setof(_, fail, _), false).
case(setof_unbound, x, setof(_, _, _), error(instantiation_error)).
case(setof_number, x, setof(X, X^7, _), error(type_error(callable, 7))).
case(setof_no_list, x, setof(X, size(X), [_|a]), error(type_error(list, _))).
