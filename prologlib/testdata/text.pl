% Atoms, strings and characters, with the examples of the ISO standard.

case(atom_length, A-B, ( atom_length('enchanted évening', A), atom_length('', B) ), seq([17-0])).
case(atom_length_needs_an_atom, x, atom_length(_, 4), error(instantiation_error)).
case(atom_length_needs_an_integer, x, atom_length(atom, '4'), error(type_error(integer, '4'))).
case(atom_concat_joins, A-B, ( atom_concat(hello, ' world', A), atom_concat(B, ' world', 'small world') ), seq(['hello world'-small])).
case(atom_concat_splits, A-B, atom_concat(A, B, hi), seq([''-hi, h-i, hi-''])).
case(atom_concat_needs_more, x, atom_concat(small, _, _), error(instantiation_error)).
case(sub_atom_by_place, A-B, ( sub_atom(abracadabra, 0, 5, _, A), sub_atom(abracadabra, 3, _, 3, B) ), seq([abrac-acada])).
case(sub_atom_searches, B-A, sub_atom(abracadabra, B, 2, A, ab), seq([0-9, 7-2])).
case(sub_atom_enumerates, S, sub_atom(ab, _, _, _, S), seq(['', a, ab, '', b, ''])).
case(atom_chars_both_ways, L-A, ( atom_chars(iso, L), atom_chars(A, ['1', '2']) ), seq([[i, s, o]-'12'])).
case(atom_chars_of_a_partial_list, X, atom_chars('North', ['N'|X]), seq([[o, r, t, h]])).
case(atom_chars_needs_more, x, atom_chars(_, [a|_]), error(instantiation_error)).
case(atom_chars_needs_characters, x, atom_chars(_, [a, f(b)]), error(type_error(character, f(b)))).
case(atom_codes_takes_any_text, A, ( atom_codes(abc, [a, b, c]), atom_codes(A, "abc") ), seq([abc])).
case(char_code, C-A, ( char_code(a, C), char_code(A, 0'c) ), seq([97-c])).
case(char_code_needs_more, x, char_code(_, _), error(instantiation_error)).
case(number_codes_reads, N, ( member(T, [`33`, ` -25`, `3.3E+01`, `0xf`, `0'a`]), number_codes(N, T) ), seq([33, -25, 33.0, 15, 97])).
case(number_chars_writes, L, number_chars(33.0, L), seq([['3', '3', '.', '0']])).
case(number_chars_refuses_layout_after, x, number_chars(_, ['3', ' ']), error(syntax_error(_))).
case(atom_number, N, ( member(A, ['0x1A', foo, '1e2', '- 1']), atom_number(A, N) ), seq([26, 100.0])).
case(name, X-Y, ( name(X, `12`), name(Y, `a1`) ), seq([12-a1])).
case(join, A, atomic_list_concat([a, "b", 1.5], -, A), seq(['a-b-1.5'])).
case(split, L, atomic_list_concat(L, ', ', 'a, b, '), seq([[a, b, '']])).
case(join_needs_atomics, x, atomic_list_concat([a, f(x)], _), error(type_error(_, f(x)))).
case(split_string, L,
    ( member(T/S/P, ["/a//b"/"/"/"", "//a//b//"/"/"/"/", "a, b"/","/" ", " a b "/""/" ", ""/","/"", "a, b,  c"/", "/" "]), split_string(T, S, P, L) ),
    seq([["", "a", "", "b"], ["a", "b"], ["a", "b"], ["a b"], [""], ["a", "", "b", "", "c"]])).
case(string_conversions, [A,B,C,D,E], ( string_chars(A, [a]), string_codes(12, B), string_to_atom("c", C), number_string(D, "42"), atom_string([e], E) ),
    seq([["a", [49, 50], c, 42, "e"]])).
case(string_parts, [A,B,C,D], ( string_concat(a, 1, A), sub_string("hello", 1, 3, _, B), string_code(1, "a", C), string_upper("é", D) ),
    seq([["a1", "ell", 97, "É"]])).
case(string_lines, S-L, ( string_lines(S, ["a", "b"]), string_lines("a\n\nb", L) ), seq(["a\nb\n"-["a", "", "b"]])).
case(text_concat_keeps_the_kind, X, ( member(A+B, [a+b, a+"b", `a`+`b`]), text_concat(A, B, X) ), seq([ab, "ab", `ab`])).
case(normalize_space, A, normalize_space(atom(A), "  a \n b "), seq(['a b'])).
case(ignoring_case, S, sub_atom_icasechk('HELLO', S, ell), seq([1])).
case(old_names, A-S, ( concat_atom([a, b], -, A), sformat(S, "~w!", [a]) ), seq(['a-b'-"a!"])).
case(term_to_atom_writes, A, term_to_atom(f('$VAR'(1), "s", 'a b', 1 + 2), A), seq(['f(\'$VAR\'(1),"s",\'a b\',1+2)'])).
case(term_to_atom_keeps_sharing, T, ( term_to_atom(f(X, _, X), A), term_to_atom(T, A) ), seq([f(Y, _, Y)])).
case(atom_to_term, T-B, atom_to_term('p(X, Y, X)', T, B), seq([p(X, Y, X)-['X' = X, 'Y' = Y]])).
case(classes, T, ( member(T, [alpha, alnum, csym, digit, space, upper, lower, punct, graph]), char_type('_', T) ), seq([csym, punct, graph])).
case(digit_weights, W-C-X, ( char_type('7', digit(W)), char_type(C, digit(5)), code_type(0'F, xdigit(X)) ), seq([7-'5'-15])).
case(cases, [A,B,C,D], ( char_type(A, to_lower('A')), char_type(B, to_upper(a)), char_type('A', upper(C)), code_type(0'a, lower(D)) ), seq([[a, 'A', a, 65]])).
case(class_enumerates, C, limit(3, char_type(C, upper)), seq(['A', 'B', 'C'])).
case(unknown_class, x, char_type(a, foo), error(type_error(char_type, foo))).
case(old_classes, L-U, ( is_digit(0'1), \+ is_alpha(0'+), upcase_atom(a, U), downcase_atom('A', L) ), seq([a-'A'])).
