% ISO 8.16: atoms and numbers as text. A case named swi_ differs from ISO on purpose.

% outcome(+Goals, -Error) gives each goal's error in turn, or none if it succeeds.
outcome(Goals, Error) :- member(Goal, Goals), catch(( once(Goal), Error = none ), error(Error, _), true).

case(atom_length, N, ( member(A, ['', 'two words', été]), atom_length(A, N) ), seq([0, 9, 3])).
case(atom_length_errors, E, outcome([atom_length(_, 1), atom_length(f(a), _), atom_length(a, b), atom_length(a, -1)], E),
    seq([instantiation_error, type_error(text, f(a)), type_error(integer, b), domain_error(not_less_than_zero, -1)])).
case(swi_numbers_are_text, [A, B, C, D], ( atom_length(2.5, A), atom_chars(12, B), atom_concat(a, 1, C), sub_atom(123, 1, 1, _, D) ), seq([[3, ['1', '2'], a1, '2']])).
case(atom_concat, [A, B, C], ( atom_concat(sun, set, A), atom_concat(B, set, sunset), atom_concat(sun, C, sunset) ), seq([[sunset, sun, set]])).
case(atom_concat_splits, A+B, atom_concat(A, B, ét), seq([''+ét, é+t, ét+''])).
case(atom_concat_fails, x, ( atom_concat(a, b, ba) ; atom_concat(b, _, ab) ), false).
case(atom_concat_errors, E, outcome([atom_concat(_, a, _), atom_concat(a, _, _), atom_concat(f(a), b, _), atom_concat(_, _, f(a)), atom_concat(a, b, f(a))], E),
    seq([instantiation_error, instantiation_error, type_error(atom, f(a)), type_error(atom, f(a)), type_error(atom, f(a))])).
case(sub_atom_by_place, [A, B, C], ( sub_atom(solver, 0, 3, _, A), sub_atom(solver, _, 2, 0, B), sub_atom(solver, 1, _, 1, C) ), seq([[sol, er, olve]])).
case(sub_atom_searches, B-A, sub_atom(banana, B, _, A, ana), seq([1-2, 3-0])).
case(sub_atom_enumerates, S, sub_atom(ab, _, _, _, S), seq(['', a, ab, '', b, ''])).
case(sub_atom_beyond_the_end, x, ( sub_atom(ab, 3, _, _, _) ; sub_atom(ab, _, 3, _, _) ; sub_atom(ab, _, _, 3, _) ; sub_atom(ab, 1, 1, 1, _) ), false).
case(sub_atom_errors, E, outcome([sub_atom(_, _, _, _, a), sub_atom(f(a), _, _, _, _), sub_atom(a, _, _, _, f(a)), sub_atom(a, b, _, _, _),
    sub_atom(a, 5, c, _, _), sub_atom(a, _, _, -1, _)], E),
    seq([instantiation_error, type_error(atom, f(a)), type_error(atom, f(a)), type_error(integer, b), type_error(integer, c), domain_error(not_less_than_zero, -1)])).
case(atom_chars, [A, B, C, D], ( atom_chars([], A), atom_chars(B, [o, k]), atom_chars(yes, [y|C]), atom_chars(D, ['1']) ), seq([[['[', ']'], ok, [e, s], '1']])).
case(atom_chars_errors, E, outcome([atom_chars(_, [a|_]), atom_chars(_, [_]), atom_chars(f(a), _), atom_chars(_, ab), atom_chars(a, [a|b]), atom_chars(_, [ab])], E),
    seq([instantiation_error, instantiation_error, type_error(atom, f(a)), type_error(list, ab), type_error(list, [a|b]), type_error(character, ab)])).
case(atom_codes, A-B, ( atom_codes(é, A), atom_codes(B, [0'o, 0'k]) ), seq([[233]-ok])).
case(atom_codes_errors, E, outcome([atom_codes(_, _), atom_codes(f(a), _), atom_codes(_, 12), atom_codes(_, [-1])], E),
    seq([instantiation_error, type_error(atom, f(a)), type_error(list, 12), representation_error(character_code)])).
case(swi_any_text_will_do, [A, B, C], ( atom_codes(A, [o, k]), atom_chars(B, [0'o]), atom_codes(C, "s") ), seq([[ok, o, s]])).
case(char_code, A-B, ( char_code(a, A), char_code(B, 0x20AC) ), seq([97-'€'])).
case(char_code_errors, E, outcome([char_code(_, _), char_code(ab, _), char_code(a, b), char_code(_, -1), char_code(_, 99999999999999999999)], E),
    seq([instantiation_error, type_error(character, ab), type_error(integer, b), representation_error(character_code), representation_error(character_code)])).
case(number_chars_writes, L, ( member(N, [-12, 2.5]), number_chars(N, L) ), seq([[-, '1', '2'], ['2', '.', '5']])).
case(number_chars_reads, N, ( member(A, ['\n 7', '-7', '0x1f', '0b11', '0o17', '0\'a', '2.5E2', '007']), atom_chars(A, L), number_chars(N, L) ),
    seq([7, -7, 31, 3, 15, 97, 250.0, 7])).
case(number_chars_compares_values, x, number_chars(7, ['0', '7']), true).
case(number_chars_refuses, A, ( member(A, ['', a, '7 ', '7.', '- 7', '--7', '0x', '7a']), atom_chars(A, L), catch(number_chars(_, L), error(syntax_error(_), _), fail) ), seq([])).
case(swi_no_comment_before_a_number, x, number_codes(_, `/**/7`), error(syntax_error(_))).
case(a_name_with_a_space_is_no_number, X, name(X, ` 7`), seq([' 7'])).
case(number_chars_errors, E, outcome([number_chars(_, ['1'|_]), number_chars(_, [_]), number_chars(a, _), number_chars(_, '1'), number_chars(_, ['12'])], E),
    seq([instantiation_error, instantiation_error, type_error(number, a), type_error(list, '1'), type_error(character, '12')])).
case(number_codes, A-B, ( number_codes(42, A), number_codes(B, ` -1.5`) ), seq([[0'4, 0'2]-(-1.5)])).
case(number_codes_errors, E, outcome([number_codes(_, _), number_codes(a, _), number_codes(1, 1), number_codes(_, [-1]), number_codes(_, `x`)], E),
    seq([instantiation_error, type_error(number, a), type_error(list, 1), representation_error(character_code), syntax_error(illegal_number)])).
