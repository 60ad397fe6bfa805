% library(dcg/basics), library(dcg/high_order) and library(csv).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- use_module(library(csv)).

generated(Body, Text) :- phrase(Body, Codes), string_codes(Text, Codes).

case(integers, X, ( member(T, [`12`, `-3`, `+4`, `a`]), phrase(integer(X), T) ), seq([12, -3, 4])).
case(numbers, X-R, ( member(T, [`-1.5e3a`, `1.`, `2e`]), phrase(number(X), T, R) ), seq([-1500.0-`a`, 1-`.`, 2-`e`])).
case(float_is_no_integer, x, phrase(float(_), `1`), false).
case(hexadecimal, X, phrase(xinteger(X), `fF`), seq([255])).
case(generating, T, generated(( atom(a), integer(1), float(1.5), xinteger(255) ), T), seq(["a11.5ff"])).
case(layout, W-R, phrase(( blanks, nonblanks(W), whites, eol, remainder(R) ), ` \nab \nc`), seq([`ab`-`c`])).
case(shortest_string_first, S, phrase(( string(S), "," ), `a,b,`, _), seq([`a`, `a,b`])).
case(string_without, S, phrase(string_without(",;", S), `ab;c`, _), seq([`ab`])).
case(names, N-L, phrase(( prolog_var_name(N), blank, alpha_to_lower(L), eos ), `_Ab1 Q`), seq(['_Ab1'-0'q])).
case(sequence, L, phrase(sequence(`[`, integer, `,`, `]`, L), `[1,2]`), seq([[1, 2]])).
case(optional, X, ( member(T, [`1`, []]), phrase(optional(integer(X), { X = 0 }), T) ), seq([1, 0])).
case(csv_reads, R, phrase(csv(R), `a,1,2.5\r\n"b,""c", x ,\n`), seq([[row(a, 1, 2.5), row('b,"c', ' x ', '')]])).
case(csv_options, R, phrase(csv(R, [separator(0';), convert(false), functor(f), strip(true), match_arity(false)]), `a ; 1\nb`), seq([[f(a, '1'), f(b)]])).
case(csv_checks_arity, x, phrase(csv(_), `a,1\nb\n`), error(domain_error(row_arity(2), 1))).
case(csv_writes, T, generated(csv([row(a, 'b,c', 1, 'q"r')]), T), seq(["a,\"b,c\",1,\"q\"\"r\"\r\n"])).
