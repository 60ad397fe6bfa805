% Evaluation, with the examples of the ISO standard.

values(Expressions, Values) :- maplist([E, V]>>(V is E), Expressions, Values).

case(basics, V, values([7 + 35, 0 - (3 + 11), 1.5 * 2, -(3 - 11), abs(-3), sign(-2.5), min(2, 3.0), max(1, 1.0)], V),
    seq([[42, -14, 3.0, 8, 3, -1.0, 2, 1.0]])).
case(division, V, values([4 / 2, 7 / 2, -7 // 2, -7 div 2, 7 mod -2, -7 rem 2, 10 ** 20 / 10 ** 18], V), seq([[2, 3.5, -3, -4, -1, -1, 100]])).
case(powers, V, values([5 ** 3, 2 ** -1, 0 ^ 0, 2 ^ 100, -1 ^ -3, 5.0 ** 3, 2.5 ** 0, powm(2, 100, 7)], V),
    seq([[125, 0.5, 1, 1267650600228229401496703205376, -1, 125.0, 1, 2]])).
case(nearest_floats, V, values([10 ** 0.3, 1.1 ** 100, -1.1 ** 7, 10.0 ** -5, exp(1), exp(-20.5), log(10), log(1.0000001), log10(1000), log10(2)], V),
    seq([[1.9952623149688795, 13780.61233982238, -1.9487171000000012, 1.0e-5, 2.718281828459045, 1.2501528663867426e-9,
          2.302585092994046, 9.999999505838704e-8, 3.0, 0.3010299956639812]])).
case(rounding, V, values([floor(-0.4), ceiling(-0.5), round(7.5), round(-0.6), truncate(-2.5), integer(2.5), truncate(1.0e20)], V),
    seq([[-1, 0, 8, -1, -2, 3, 100000000000000000000]])).
case(float_parts, V, values([float_integer_part(-2.5), float_fractional_part(-2.5), float_integer_part(3), float(7)], V), seq([[-2.0, -0.5, 3, 7.0]])).
case(bits, V, values([16 >> 2, -16 >> 2, 1 << 70, 10 /\ 12, 10 \/ 12, 10 xor 12, \ 10, msb(1000), popcount(255)], V),
    seq([[4, -4, 1180591620717411303424, 8, 14, 6, -11, 9, 8]])).
case(rationals, V, values([1 rdiv 3 + 1r6, rationalize(0.25), numerator(2r4), gcd(12, -18), lcm(4, 6)], V), seq([[1r2, 1r4, 1, 6, 12]])).
case(characters, V, values([[a], "a", [0'b]], V), seq([[97, 97, 98]])).
case(unbound_operand, x, _ is 77 + _, error(instantiation_error)).
case(unknown_function, x, _ is foo + 77, error(type_error(evaluable, foo/0))).
case(integer_expected, x, _ is 7.5 mod 2, error(type_error(integer, 7.5))).
case(division_by_zero, x, _ is 1 / 0, error(evaluation_error(zero_divisor))).
case(modulus_zero, x, _ is 7 mod 0, error(evaluation_error(zero_divisor))).
case(root_of_a_negative, x, _ is sqrt(-1.0), error(evaluation_error(undefined))).
case(float_overflow, x, _ is 1.0e308 * 10, error(evaluation_error(float_overflow))).
case(comparison, x, ( 1.0 =:= 1, 3 * 2 =:= 7 - 1, 0 =\= 1, 1 < 1.5, 2 ** 100 > 2 ** 99, 1 =< 1, \+ 1 >= 2 ), true).
case(succ_both_ways, X-Y, ( succ(3, X), succ(Y, 3), \+ succ(_, 0) ), seq([4-2])).
case(plus_all_ways, [X,Y,Z], ( plus(1, 2, X), plus(1, Y, 3), plus(Z, 2, 3) ), seq([[3, 2, 1]])).
case(succ_or_zero, X-Y, ( succ_or_zero(3, X), succ_or_zero(0, Y) ), seq([2-0])).
case(divmod, Q-R, divmod(-7, 2, Q, R), seq([-4-1])).
case(roots, R-M, ( member(N-I, [2-17, 3-(-28), 5-0, 9-3]), nth_integer_root_and_remainder(N, I, R, M) ), seq([4-1, -3-(-1), 0-0, 1-2])).
case(large_root, R-M, ( I is 10 ** 60 - 1, nth_integer_root_and_remainder(2, I, R, M) ),
    seq([999999999999999999999999999999-1999999999999999999999999999998])).
case(between_enumerates, X, between(1, 3, X), seq([1, 2, 3])).
case(between_checks_types, x, between(1, a, _), error(type_error(integer, a))).
