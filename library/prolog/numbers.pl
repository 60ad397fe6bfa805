:- module('$numbers', [
    current_arithmetic_function/1, divmod/4, nth_integer_root_and_remainder/4, plus/3, rational/3, succ_or_zero/2
]).

plus(X, Y, Sum) :-
    (   var(Sum) -> Sum is X + Y
    ;   var(Y) -> Y is Sum - X
    ;   var(X) -> X is Sum - Y
    ;   Sum =:= X + Y
    ).

% succ_or_zero(+N, -Before): Before is N - 1, or 0 if N is.
succ_or_zero(N, Before) :- must_be(nonneg, N), Before is max(N - 1, 0).

divmod(Dividend, Divisor, Quotient, Remainder) :- Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor.

rational(X, Numerator, Denominator) :- rational(X), Numerator is numerator(X), Denominator is denominator(X).
