% library(error), library(option), library(random) and library(main).

:- use_module(library(main)).

:- multifile error:has_type/2.
error:has_type(colour, X) :- memberchk(X, [red, green]).

refusal(Type-X, Error) :- catch(( must_be(Type, X), Error = none ), error(Error, _), true).

outcomes(X, Goal, Set) :- set_random(seed(1)), findall(X, ( between(1, 300, _), Goal ), All), sort(All, Set).

case(must_be, L,
    maplist(refusal, [integer-1, integer-_, positive_integer-0, list-[a|_], list(integer)-[a], oneof([a])-b, var-a, colour-red, colour-blue, foo-1], L),
    seq([[none, instantiation_error, type_error(positive_integer, 0), instantiation_error, type_error(integer, a), type_error(oneof([a]), b),
          uninstantiation_error(a), none, type_error(colour, blue), existence_error(type, foo)]])).
case(is_of_type, x, ( is_of_type(between(1, inf), 3), is_of_type(chars, [a]), \+ is_of_type(boolean, 1) ), true).
case(raising, x, permission_error(a, b, c), error(permission_error(a, b, c))).
case(option_forms, X-Y-Z, ( option(a(X), [a = 1]), option(b(Y), [b(2), b(3)], 0), option(c(Z), [], 0) ), seq([1-2-0])).
case(first_option_counts, x, option(a(1), [a(2), a(1)]), false).
case(select_option, X-R, select_option(a(X), [b(1), a(2)], R), seq([2-[b(1)]])).
case(merge_options, M, merge_options([a(1), c(1)], [a(2), b(3)], M), seq([[a(1), b(3), c(1)]])).
case(random_between, S, outcomes(X, random_between(1, 3, X), S), seq([[1, 2, 3]])).
case(random_excludes_the_top, S, outcomes(X, random(1, 3, X), S), seq([[1, 2]])).
case(random_member, S, ( outcomes(X, random_member(X, [a, b]), S), \+ random_member(_, []) ), seq([[a, b]])).
case(random_select, S, outcomes(X-R, random_select(X, [a, b], R), S), seq([[a-[b], b-[a]]])).
case(random_permutation, x, ( outcomes(P, random_permutation([1, 2, 3], P), S), findall(P, permutation([1, 2, 3], P), S) ), true).
case(randset, S, outcomes(X, randset(2, 3, X), S), seq([[[1, 2], [1, 3], [2, 3]]])).
case(random_state_repeats, x, ( getrand(S), random(X), setrand(S), random(Y), X == Y, 0 < X, X < 1 ), true).
case(argv_options, P-O, argv_options([a, '--max-size=3', '--no-x', '-vq', --, '--b'], P, O), seq([[a, '-vq', '--b']-[max_size(3), x(false)]])).
