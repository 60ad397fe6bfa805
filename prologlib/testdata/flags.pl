% Flags and operators, with the examples of the ISO standard.

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old), setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

case(defaults, B-Q-U, ( current_prolog_flag(bounded, B), current_prolog_flag(double_quotes, Q), current_prolog_flag(unknown, U) ), seq([false-string-error])).
case(flag_needs_a_name, x, set_prolog_flag(_, off), error(instantiation_error)).
case(flag_is_an_atom, x, current_prolog_flag(5, _), error(type_error(atom, 5))).
case(bad_value, x, set_prolog_flag(double_quotes, maybe), error(domain_error(_, _))).
case(read_only, x, set_prolog_flag(bounded, true), error(permission_error(modify, flag, bounded))).
case(own_flag, V, ( create_prolog_flag(mine, 1, []), create_prolog_flag(mine, 2, [keep(true)]), current_prolog_flag(mine, V) ), seq([1])).
case(double_quotes, T, ( member(V, [codes, chars, atom]), with_flag(double_quotes, V, term_to_atom(T, '"a"')) ), seq([[97], [a], a])).
case(unknown_fails, x, with_flag(unknown, fail, \+ no_such_thing), true).
case(prefer_rationals, X, with_flag(prefer_rationals, true, X is 1 / 3), seq([1r3])).
case(iso_division, X, with_flag(iso, true, X is 4 / 2), seq([2.0])).
case(current_op, P-T, current_op(P, T, -), set([200-fy, 500-yfx])).
case(op_comes_and_goes, T, ( op(30, xfy, ++), term_to_atom(T, 'a ++ b ++ c'), op(0, xfy, ++), \+ current_op(_, _, ++) ), seq([++(a, ++(b, c))])).
case(op_priority, x, op(1201, xfy, ++), error(domain_error(operator_priority, 1201))).
case(op_specifier, x, op(30, yfy, ++), error(domain_error(operator_specifier, yfy))).
case(op_on_the_comma, x, op(1000, xfy, ','), error(permission_error(modify, operator, ','))).
case(libraries_ignore_a_programs_operators, Q-R,
    setup_call_cleanup(op(0, yfx, mod), divmod(7, 2, Q, R), op(400, yfx, mod)), seq([3-1])).
case(harmless_directives, x, ( style_check(-singleton), garbage_collect, use_module(library(apply_macros)) ), true).
case(statistics, x, ( statistics(runtime, [T, _]), integer(T), statistics(cputime, C), float(C), statistics(inferences, I), I > 0 ), true).
