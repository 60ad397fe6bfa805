% ISO 8.2 to 8.5, 8.8, 8.9 and 8.17: terms, the database and flags. A case named swi_ differs from ISO on purpose.

passing(Test, Names) :-
    findall(Name, ( member(Name-X, [var-_, atom-a, nil-[], int-(-3), big-99999999999999999999, float-2.0, compound-(-a), list-[_]]), call(Test, X) ), Names).

:- dynamic stock/2, scratch/1.
stock(nut, 4).
stock(bolt, N) :- stock(nut, N), N.
fixed(1).

% filled(+Items, :Goal) runs Goal with a clause of scratch/1 for each item.
filled(Items, Goal) :- retractall(scratch(_)), forall(member(X, Items), assertz(scratch(X))), Goal.

case(unify, X-Y, f(X, b, X) = f(a, Y, _), seq([a-b])).
case(unify_fails, x, ( 1 = 1.0 ; f(a) = f(a, b) ; f(X, X) = f(1, 2) ; f(a) = g(a) ), false).
case(occurs_check, X, unify_with_occurs_check(f(X, a), f(g(Y), Y)), seq([g(a)])).
case(occurs_check_fails, x, ( unify_with_occurs_check(X, [X]) ; unify_with_occurs_check(f(X, Y), f(g(Y), g(X))) ), false).
case(not_unifiable, X, ( f(X, 1) \= f(a, 2), 1 \= 1.0, \+ X \= a ), seq([_])).
case(subsumes, X, ( subsumes_term(f(X, _), f(a, b)), subsumes_term(f(_, _), f(Z, Z)) ), seq([_])).
case(subsumes_fails, x, ( subsumes_term(f(Z, Z), f(_, _)) ; subsumes_term(a, _) ; subsumes_term(X, f(X)) ), false).
case(type_tests, Test-Names, ( member(Test, [var, nonvar, atom, number, integer, float, atomic, compound, callable, ground]), passing(Test, Names) ),
    seq([var-[var], nonvar-[atom, nil, int, big, float, compound, list], atom-[atom, nil], number-[int, big, float], integer-[int, big], float-[float],
         atomic-[atom, nil, int, big, float], compound-[compound, list], callable-[atom, nil, compound, list], ground-[atom, nil, int, big, float, compound]])).
case(acyclic, x, ( acyclic_term(f(X, X)), Y = f(Y), \+ acyclic_term(Y) ), true).
case(term_order, x, ( _ @< 1.0, 1.0 @< 1, 1 @< a, a @< b, b @< a(a), z(a) @< a(a, a), f(a, z) @< f(b, a), a @=< a, b @> a, a @>= a ), true).
case(swi_numbers_are_ordered_by_value, x, 1 @< 2.0, true).
case(identity, x, ( f(X) == f(X), f(X) \== f(_), 1 \== 1.0 ), true).
case(compare, [A, B, C], ( compare(A, 1, 2), compare(B, f(a), f(a)), compare(C, b, a) ), seq([[<, =, >]])).
case(compare_no_atom, x, compare(1, a, b), error(type_error(atom, 1))).
case(compare_no_order, x, compare(>=, a, b), error(domain_error(order, >=))).
case(sort, L, sort([b, 1, f(a), b, 1.0, X, X], L), seq([[_, 1.0, 1, b, f(a)]])).
case(sort_partial, x, sort([a|_], _), error(instantiation_error)).
case(sort_no_list, x, sort([a|b], _), error(type_error(list, [a|b]))).
case(keysort_is_stable, L, keysort([b-2, a-9, b-1, a-9], L), seq([[a-9, a-9, b-2, b-1]])).
case(keysort_partial, x, keysort([a-1|_], _), error(instantiation_error)).
case(keysort_unbound_pair, x, keysort([_], _), error(instantiation_error)).
case(keysort_no_pair, x, keysort([a+1], _), error(type_error(pair, a+1))).
case(keysort_no_list, x, keysort(a, _), error(type_error(list, a))).

case(functor_takes_apart, [A/B, C/D], ( functor(f(x, y), A, B), functor(2.5, C, D) ), seq([[f/2, 2.5/0]])).
case(functor_builds, [A, B], ( functor(A, f, 2), functor(B, 7, 0) ), seq([[f(_, _), 7]])).
case(swi_functor_of_a_list, N, functor([a], N, 2), seq(['[|]'])).
case(functor_unbound_name, x, functor(_, _, 1), error(instantiation_error)).
case(functor_unbound_arity, x, functor(_, f, _), error(instantiation_error)).
case(functor_no_integer, x, functor(_, f, a), error(type_error(integer, a))).
case(functor_compound_name, x, functor(_, f(a), 1), error(type_error(atomic, f(a)))).
case(functor_number_name, x, functor(_, 7, 1), error(type_error(_, 7))).
case(functor_negative, x, functor(_, f, -1), error(domain_error(not_less_than_zero, -1))).
case(functor_too_wide, x, ( current_prolog_flag(max_arity, Most), N is Most + 1, functor(_, f, N) ), error(representation_error(max_arity))).
case(arg, X, ( member(N, [0, 1, 2, 3]), arg(N, f(a, b), X) ), seq([a, b])).
case(swi_arg_enumerates, N-X, arg(N, f(a, b), X), seq([1-a, 2-b])).
case(arg_unbound, x, arg(1, _, _), error(instantiation_error)).
case(arg_no_integer, x, arg(a, f(a), _), error(type_error(integer, a))).
case(arg_no_compound, x, arg(1, a, _), error(type_error(compound, a))).
case(arg_negative, x, arg(-1, f(a), _), error(domain_error(not_less_than_zero, -1))).
case(univ, [A, B, C, D], ( f(a, b) =.. A, 7 =.. B, C =.. [g, 1], D =.. [2.5] ), seq([[[f, a, b], [7], g(1), 2.5]])).
case(univ_partial, x, _ =.. [f|_], error(instantiation_error)).
case(univ_unbound_name, x, _ =.. [_, a], error(instantiation_error)).
case(univ_no_list, x, _ =.. [f|a], error(type_error(list, _))).
case(univ_number_name, x, _ =.. [7, a], error(type_error(atom, 7))).
case(univ_compound_name, x, _ =.. [f(a)], error(type_error(_, f(a)))).
case(univ_empty, x, _ =.. [], error(domain_error(non_empty_list, []))).
case(copy_term, X-C, copy_term(f(X, _, X, a), C), seq([_-f(A, _, A, a)])).
case(term_variables, X-Y-L, term_variables(f(Y, g(X, Y)), L), seq([A-B-[B, A]])).

case(clause, N-B, clause(stock(_, N), B), seq([4-true, M-( stock(nut, M), call(M) )])).
case(clause_of_nothing, x, clause(no_such, _), false).
case(swi_clause_shows_static_code, X, clause(fixed(X), true), seq([1])).
case(clause_unbound, x, clause(_, true), error(instantiation_error)).
case(clause_number, x, clause(7, _), error(type_error(callable, 7))).
case(clause_number_body, x, clause(stock(_, _), 7), error(type_error(callable, 7))).
case(clause_built_in, x, clause(atom(_), _), error(permission_error(access, private_procedure, atom/1))).
case(current_predicate, N, current_predicate(stock/N), seq([2])).
case(current_predicate_fails, x, ( current_predicate(no_such/_) ; current_predicate(atom/1) ), false).
case(current_predicate_no_indicator, x, current_predicate(stock), error(type_error(predicate_indicator, stock))).
case(current_predicate_bad_arity, x, current_predicate(stock/a), error(type_error(_, _))).
case(assert_at_both_ends, X, filled([1], ( asserta(scratch(0)), assertz(scratch(2)), scratch(X) )), seq([0, 1, 2])).
case(a_call_does_not_see_later_clauses, X, filled([1, 2], ( scratch(X), assertz(scratch(3)) )), seq([1, 2])).
case(a_call_still_sees_retracted_clauses, X, filled([1, 2], ( scratch(X), retractall(scratch(_)) )), seq([1, 2])).
case(assert_errors, E, ( member(Assert, [asserta, assertz]), member(C, [_, ( _ :- true ), 7, ( scratch(1) :- 7 ), atom(a)]), catch(call(Assert, C), error(E, _), true) ),
    seq([instantiation_error, instantiation_error, type_error(callable, 7), type_error(callable, 7), permission_error(modify, static_procedure, atom/1),
         instantiation_error, instantiation_error, type_error(callable, 7), type_error(callable, 7), permission_error(modify, static_procedure, atom/1)])).
case(assert_static, x, assertz(fixed(2)), error(permission_error(modify, static_procedure, fixed/1))).
case(retract, X-L, filled([1, 2], ( retract(scratch(X)), findall(Y, scratch(Y), L) )), seq([1-[2], 2-[]])).
case(retract_a_rule, B, filled([], ( assertz(( scratch(1) :- a, b )), \+ retract(scratch(1)), retract(( scratch(_) :- B )) )), seq([( a, b )])).
case(retract_unbound, x, retract(( _ :- true )), error(instantiation_error)).
case(retract_number, x, retract(( 7 :- _ )), error(type_error(callable, 7))).
case(retract_static, x, retract(fixed(_)), error(permission_error(_, _, fixed/1))).
case(retractall, X, filled([f(1), 2, f(3)], ( retractall(scratch(f(_))), scratch(X) )), seq([2])).
case(retractall_creates, x, ( retractall(brand_new(_)), \+ brand_new(_) ), true).
case(retractall_unbound, x, retractall(_), error(instantiation_error)).
case(retractall_number, x, retractall(7), error(type_error(callable, 7))).
case(retractall_built_in, x, retractall(atom(_)), error(permission_error(modify, static_procedure, atom/1))).
case(abolish, x, ( assertz(doomed(1)), abolish(doomed/1), abolish(never/3), \+ catch(doomed(_), error(existence_error(_, _), _), fail) ), true).
case(abolish_errors, E, ( member(I, [_, f/_, _/1, f, 7/1, f/a, f/(-1), atom/1]), catch(abolish(I), error(E, _), true) ),
    seq([instantiation_error, instantiation_error, instantiation_error, type_error(predicate_indicator, f), type_error(atom, 7), type_error(integer, a),
         domain_error(not_less_than_zero, -1), permission_error(modify, static_procedure, atom/1)])).

case(flags, V, ( member(F, [bounded, integer_rounding_function, char_conversion, debug, unknown]), current_prolog_flag(F, V) ),
    seq([false, toward_zero, false, false, error])).
case(swi_double_quotes, V, current_prolog_flag(double_quotes, V), seq([string])).
case(flag_unknown, x, setup_call_cleanup(set_prolog_flag(unknown, fail), \+ no_such, set_prolog_flag(unknown, error)), true).
case(swi_flags_are_open, V, ( \+ current_prolog_flag(mine, _), set_prolog_flag(mine, 1), current_prolog_flag(mine, V) ), seq([1])).
case(flags_that_would_do_nothing, F, ( member(F, [occurs_check, char_conversion]), catch(set_prolog_flag(F, true), error(domain_error(flag_value, _), _), fail) ), seq([])).
case(current_flag_no_atom, x, current_prolog_flag(7, _), error(type_error(atom, 7))).
case(set_flag_errors, E, ( member(F-V, [_-true, debug-_, 7-true, unknown-shrug, bounded-true]), catch(set_prolog_flag(F, V), error(E, _), true) ),
    seq([instantiation_error, instantiation_error, type_error(atom, 7), domain_error(flag_value, unknown+shrug), permission_error(modify, flag, bounded)])).
