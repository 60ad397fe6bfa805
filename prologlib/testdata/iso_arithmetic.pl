% ISO 8.6, 8.7 and 9: arithmetic. A case named swi_ differs from ISO on purpose.

value(Expressions, X) :- member(E, Expressions), catch(X is E, error(X, _), true).

% Millionths, since the last digit of these functions is the platform's.
roughly(Expressions, X) :- member(E, Expressions), X is round(E * 1000000).

case(is_unifies, x, ( 3 is 1 + 2, \+ 3.0 is 1 + 2, \+ a is 1 ), true).
case(is_errors, X, value([_, 1 + _, a, f(1), 1 + a], X),
    seq([instantiation_error, instantiation_error, type_error(evaluable, a/0), type_error(evaluable, f/1), type_error(evaluable, a/0)])).
case(comparisons, Op-Holds, ( member(Op, [=:=, =\=, <, =<, >, >=]), findall(Y, ( member(Y, [1, 2.0, 1 + 2]), call(Op, 2, Y) ), Holds) ),
    seq([(=:=)-[2.0], (=\=)-[1, 1 + 2], (<)-[1 + 2], (=<)-[2.0, 1 + 2], (>)-[1], (>=)-[1, 2.0]])).
case(comparison_errors, Es, setof(E, Op^X^C^( member(Op, [=:=, =\=, <, =<, >, >=]), member(X, [_, a]), catch(call(Op, 1, X), error(E, C), true) ), Es),
    seq([[instantiation_error, type_error(evaluable, a/0)]])).
case(sums_and_products, X, value([2 + 3, 2 + 0.5, 2 - 5, 2 * -4, 0.5 * 4, -(2), +(2), -(-0.5)], X), seq([5, 2.5, -3, -8, 2.0, -2, 2, 0.5])).
case(integers_do_not_overflow, X, value([9223372036854775807 + 1, -(-9223372036854775808), -9223372036854775808 // -1], X),
    seq([9223372036854775808, 9223372036854775808, 9223372036854775808])).
case(division, X, value([7 / 2, 6.0 / 2, 7 // 2, -7 // 2, -7 div 2, -7 rem 2, -7 mod 2, 7 mod -2], X), seq([3.5, 3.0, 3, -3, -4, -1, 1, -1])).
case(swi_exact_division, X, value([6 / 2], X), seq([3])).
case(division_by_zero, Xs, setof(X, value([1 / 0, 1.0 / 0, 1 // 0, 1 div 0, 1 rem 0, 1 mod 0], X), Xs), seq([[evaluation_error(zero_divisor)]])).
case(integers_only, Xs, setof(X, value([2.5 // 1, 1 div 2.5, 2.5 rem 1, 1 mod 2.5, 2.5 >> 1, 1 << 2.5, 2.5 /\ 1, 1 \/ 2.5, xor(2.5, 1), \ 2.5], X), Xs),
    seq([[type_error(integer, 2.5)]])).
case(abs_and_sign, X, value([abs(-2), abs(-2.5), sign(-2), sign(0), sign(2.5)], X), seq([2, 2.5, -1, 0, 1.0])).
case(rounding, X, value([floor(-2.5), ceiling(-2.5), truncate(-2.5), round(2.5), round(-2.4), floor(1.0e20)], X), seq([-3, -2, -2, 3, -2, 100000000000000000000])).
case(swi_rounding, X, value([round(-2.5), floor(3)], X), seq([-3, 3])).
case(parts, X, value([float(3), float_integer_part(-2.5), float_fractional_part(-2.5)], X), seq([3.0, -2.0, -0.5])).
case(extremes, X, value([max(2, 3), min(2, 3), max(2.5, 2), min(2.5, 2), max(-0.0, 0.0), min(0.0, -0.0)], X), seq([3, 2, 2.5, 2, 0.0, -0.0])).
case(powers, X, value([2 ^ 10, 0 ^ 0, -1 ^ -3, 2.0 ^ -1, 4 ** 0.5, 2.0 ** 3], X), seq([1024, 1, -1, 0.5, 2.0, 8.0])).
case(swi_powers_of_integers, X, value([2 ** 3, 2 ** -1, 2 ^ -1], X), seq([8, 0.5, 0.5])).
case(power_errors, X, value([0 ^ -1, -8 ** 0.5], X), seq([evaluation_error(zero_divisor), evaluation_error(undefined)])).
case(functions, X, roughly([pi, sin(pi / 6), cos(pi), tan(pi / 4), asin(1), acos(1), atan(1), atan2(1, -1), atan(-1, 0), exp(1), log(10), sqrt(2)], X),
    seq([3141593, 500000, -1000000, 1000000, 1570796, 0, 785398, 2356194, -1570796, 2718282, 2302585, 1414214])).
case(undefined, Xs, setof(X, value([sqrt(-1), log(-1), asin(2), acos(-2), 0 / 0.0], X), Xs), seq([[evaluation_error(undefined)]])).
case(logarithm_of_zero, x, _ is log(0), error(evaluation_error(_))).
case(overflow, Xs, setof(X, value([1.0e308 * 10, 1.0e308 + 1.0e308, exp(1000), 10.0 ** 400, float(10 ^ 400)], X), Xs), seq([[evaluation_error(float_overflow)]])).
case(bits, X, value([20 >> 2, -20 >> 2, 5 << 2, 12 /\ 10, 12 \/ 10, xor(12, 10), \ 12], X), seq([5, -5, 20, 8, 14, 6, -13])).
