% The reader and the writer.

read_all(Texts, Terms) :- maplist([Text, Term]>>term_string(Term, Text), Texts, Terms).

case(digit_groups, L, read_all(["1_000", "1_000_000"], L), seq([[1000, 1000000]])).
case(exponent_without_a_point, L, read_all(["1e10", "1E2", "1.5e-3"], L), seq([[10000000000.0, 100.0, 0.0015]])).
case(radixes, L, read_all(["0b101", "0o17", "0xff", "36'z", "0'a", "0'\\n", "0'''"], L), seq([[5, 15, 255, 35, 97, 10, 39]])).
case(past_64_bits, x, ( term_string(N, "18446744073709551617"), N =:= 2 ** 64 + 1 ), true).
case(escapes, Cs, ( term_string(A, "'\\e\\s\\x41\\\\101\\\\u00e9a\\\nb'"), atom_codes(A, Cs) ), seq([[27, 32, 65, 65, 233, 97, 98]])).
case(back_quotes, T, term_string(T, "`ab`"), seq([[97, 98]])).
case(operator_as_an_operand, L, read_all(["a = <", "mod = m", "[-]", "f(+, *)"], L), seq([[=(a, <), =(mod, m), [(-)], f((+), (*))]])).
case(negation_as_an_operand, T, term_string(T, "x = \\+a"), seq([=(x, \+(a))])).
case(arguments_above_999, L, read_all(["f(a;b)", "f(a:-b)", "[a->b]"], L), seq([[f(;(a, b)), f(:-(a, b)), [->(a, b)]]])).
case(negative_numbers, L, read_all(["-1", "- 1", "-(1)", "a- -1", "a-1"], L), seq([[-1, -(1), -(1), -(a, -1), -(a, 1)]])).
case(associativity, L, read_all(["1-2-3", "2^3^4", "-a*b"], L), seq([[-(-(1, 2), 3), ^(2, ^(3, 4)), *(-(a), b)]])).
case(comments, T, term_string(T, "f( /* a */ b % c\n )"), seq([f(b)])).
case(curly_and_bar, L, read_all(["{a,b}", "[a|[b]]"], L), seq([[{}(','(a, b)), [a, b]]])).
case(errors, Text, ( member(Text, ["a = b = c", "f(a", "a b", "'\\z'", "[a|b|c]", "f(,)", "\"a"]), catch(term_string(_, Text), error(syntax_error(_), _), fail) ), seq([])).
case(quotes, x, writeq(['a b', [], {}, 'A', a1, '', ',', '|', +, 'a\nb', "s\"", é]), output("['a b',[],{},'A',a1,'',',','|',+,'a\\nb',\"s\\\"\",é]")).
case(operators, x, writeq([1-(2-3), 1-2-3, 1*(2+3), a= \+(b), (a:-b,c;d), a mod b, f((a,b)), -(-(a)), \+ (a,b), - (-)]),
    output("[1-(2-3),1-2-3,1*(2+3),a=(\\+b),(a:-b,c;d),a mod b,f((a,b)),- -a,\\+ (a,b),- (-)]")).
case(signs, x, writeq([-(1), -1, 1 - -1, -(1)^2, 2 * -1]), output("[- 1,-1,1- -1,(- 1)^2,2* -1]")).
case(numbers, x, ( X is inf, writeq([1.0, 1.0e10, 1.0e15, 1.0e-7, 0.1, -0.0, X, 1r3]) ), output("[1.0,10000000000.0,1.0e+15,1.0e-7,0.1,-0.0,1.0Inf,1r3]")).
case(numbered_variables, x, ( write('$VAR'(27)), write_term('$VAR'(1), [quoted(true)]) ), output("B1'$VAR'(1)")).
case(canonical, x, write_canonical(f(X, _, X, 1 + 2, [a], 'B')), output("f(A,_,A,+(1,2),[a],'B')")).
case(depth, x, write_term([a, b, c, d, e, f], [max_depth(4)]), output("[a,b,c|...]")).
case(spacing_and_stop, x, write_term(f(a, [1, 2]), [spacing(next_argument), fullstop(true), nl(true)]), output("f(a, [1, 2]).\n")).
case(variable_names, x, write_term(f(X), [variable_names(['Name' = X])]), output("f(Name)")).
case(what_is_written_reads_back, Text,
    ( set_random(seed(1)), length(Vars, 2), between(1, 6000, _), random_term(4, Vars, Term),
      member(Options, [[quoted(true)], [quoted(true), ignore_ops(true)], [quoted(true), spacing(next_argument)]]),
      format(string(Text), "~W", [Term, Options]),
      \+ catch(( term_string(Read, Text), Read =@= Term ), error(syntax_error(_), _), fail) ),
    seq([])).

random_term(Depth, Vars, Term) :-
    random_between(0, 9, Kind),
    (   ( Depth =:= 0 ; Kind < 2 )
    ->  Big is 10 ** 25, random_member(Term, [0, 1, -1, 1.5, -2.5, 1.0e100, Big, 1r3, "", "a\"b\n", []|Vars])
    ;   Kind < 4 -> random_name(Term)
    ;   ( Kind =:= 4 -> Name = '[|]', Arity = 2 ; random_name(Name), random_member(Arity, [1, 1, 2, 2, 3]) ),
        Less is Depth - 1, length(Args, Arity), maplist(random_term(Less, Vars), Args), Term =.. [Name|Args]
    ).

random_name(Name) :-
    random_member(Name, [a, 'B', 'a b', '', 'it''s', {}, !, ;, ',', '|', -, +, *, ^, **, =, :-, ->, \+, \, :, mod, is, dynamic, $, é, '/*', e, '\\\n']).
