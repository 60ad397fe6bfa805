% format/2,3, writef/2 and messages.

:- multifile user:message_hook/3, prolog:message//1.
user:message_hook(greeting(_), Kind, Lines) :- write(Kind), nl, current_output(Out), print_message_lines(Out, '> ', Lines).
prolog:message(greeting(Name)) --> ['Hello, ~w'-[Name], nl, bye].

portray(secret(_)) :- write(hidden).

case(terms, x, format("~w ~q ~a ~p ~k ~i~s~~", ['a b', 'a b', c, secret(1), 1 + 2, skipped, `ok`]), output("a b 'a b' c hidden +(1,2) ok~")).
case(one_argument, x, format("~w", hello), output("hello")).
case(integers, x, format("~d ~2d ~D ~2D ~8r ~16R ~I", [-5, 5, 1234567, 1234567, 8, 255, 1000000]), output("-5 0.05 1,234,567 12,345.67 10 FF 1_000_000")).
case(floats, x, format("~2f ~0f ~1f ~e ~g ~2f ~20f", [1, 2.5, 0.25, 1.5, 1.5, 1r3, 0.1]), output("1.00 2 0.2 1.500000e+00 1.5 0.33 0.10000000000000000555")).
case(characters, x, format("~c~3c~*c~2n~N", [65, 66, 2, 67]), output("ABBBCC\n\n")).
case(goal_and_options, x, format("~@ ~W", [write(a), 'B', [quoted(true)]]), output("a 'B'")).
case(columns, x, format("~w~t~6|~t~w~6+~t~w~t~7+|", [a, b, c]), output("a          b   c   |")).
case(fill_character, x, format("~`-t~5|~n~`0t~d~4|", [42]), output("-----\n0042")).
case(column_overflow, x, format("abcdef~3|x~4+y"), output("abcdefx   y")).
case(column_counts_earlier_output, x, ( write(abc), format("~t~w~6|", [d]) ), output("abc  d")).
case(sinks, A-S-C, ( format(atom(A), "~w", [a]), format(string(S), "b", []), format(codes(C, [end]), "c", []) ), seq([a-"b"-[99, end]])).
case(too_few, x, format(atom(_), "~w ~w", [a]), error(format('not enough arguments'))).
case(too_many, x, format(atom(_), "~w", [a, b]), error(format('too many arguments'))).
case(not_an_integer, x, format("~d", [1.0]), error(format_argument_type(d, 1.0))).
case(not_text, x, format("~a", [f(x)]), error(format_argument_type(a, f(x)))).
case(unknown_directive, x, format("~z", [a]), error(existence_error(format_character, z))).
case(writef, x, writef("%w %d %s\\n%3l|%3r|%3c|%r\\65", ['a b', 'a b', `s`, a, b, c, ab, 2]), output("a b 'a b' s\na  |  b| c |ababA")).
case(swritef, S, swritef(S, '%w%w', [a]), seq(["a%w"])).
case(message_hooks, x, print_message(warning, greeting(you)), output("warning\n> Hello, you\n> bye\n")).
