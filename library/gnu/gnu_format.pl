% GNU Prolog's format/3, which also takes the conversions of C's printf, and the output to text.
:- module(gnu_format, [
    display/2, display_to_atom/2, display_to_chars/2, display_to_codes/2,
    format_to_atom/3, print_to_atom/2, print_to_chars/2, print_to_codes/2,
    write_canonical_to_atom/2, write_canonical_to_chars/2, write_canonical_to_codes/2,
    write_term_to_atom/3, write_term_to_chars/3, write_term_to_codes/3,
    write_to_atom/2, writeq_to_atom/2, writeq_to_chars/2, writeq_to_codes/2,
    '$gnu_format'/3
]).

'$gnu_format'(Sink, Template, Args) :- compound(Sink), !, with_output_to(Sink, formatted(Template, Args)).
'$gnu_format'(Out, Template, Args) :-
    ( is_list(Args) -> true ; must_be(list, Args) ),
    template_chars(Template, Chars), emit(Chars, Out, Args).

template_chars(Template, Chars) :- ( ground(Template) -> true ; instantiation_error(Template) ), format(chars(Chars), "~s", [Template]).

emit([], _, _).
emit([Char|Chars0], Out, Args0) :-
    (   Char == (~)
    ->  count(Chars0, Chars1, Args0, Args1, N), letter(Chars1, Letter, Chars2), tilde(Letter, N, Out, Chars2, Chars, Args1, Args)
    ;   Char == '%' -> percent(Chars0, Chars, Out, Args0, Args)
    ;   format(Out, "~a", [Char]), Chars = Chars0, Args = Args0
    ),
    emit(Chars, Out, Args).

letter(Chars, Letter, Rest) :- ( Chars = [Letter|Rest] -> true ; domain_error(format_control_sequence, '') ).

argument(Args, Arg, Rest) :- ( Args = [Arg|Rest] -> true ; domain_error(non_empty_list, []) ).

% N is -1 where there is no number.
count([*|Chars], Chars, Args0, Args, N) :- !, argument(Args0, Arg, Args), N is Arg, must_be(integer, N).
count(Chars0, Chars, Args, Args, N) :- span(Chars0, '0123456789', Digits, Chars), ( Digits == [] -> N = -1 ; number_chars(N, Digits) ).

span([Char|Chars], Set, [Char|Taken], Rest) :- sub_atom(Set, _, 1, _, Char), !, span(Chars, Set, Taken, Rest).
span(Chars, _, [], Chars).

tilde(?, _, _, Chars0, Chars, Args0, Args) :- !,
    argument(Args0, Template, Args), template_chars(Template, Inner), append(Inner, Chars0, Chars).
tilde(Letter, N, Out, Chars, Chars, Args0, Args) :-
    (   sub_atom('~nN', _, 1, _, Letter) -> Args = Args0, common(Out, N, Letter, [])
    ;   sub_atom('acdDeEfgGikpqrRsSw', _, 1, _, Letter) -> argument(Args0, Arg, Args), directive(Letter, N, Out, Arg)
    ;   domain_error(format_control_sequence, Letter)
    ).

directive(Letter, N, Out, Arg) :-
    (   Letter == a -> must_be(atom, Arg), padded(Out, N, -1, Arg)
    ;   sub_atom(sS, _, 1, _, Letter) -> format(atom(Text), "~s", [Arg]), padded(Out, N, N, Text)
    ;   sub_atom(eEfgG, _, 1, _, Letter) -> printf(Out, '', N, Letter, Arg)
    ;   sub_atom(rR, _, 1, _, Letter) -> Value is Arg, ( N < 0 -> Radix = 8 ; Radix = N ), common(Out, Radix, Letter, [Value])
    ;   sub_atom(dD, _, 1, _, Letter) -> Value is Arg, common(Out, N, Letter, [Value])
    ;   common(Out, N, Letter, [Arg])
    ).

% A directive that means the same in both dialects.
common(Out, N, Letter, Args) :-
    ( N < 0 -> atom_concat(~, Letter, Template) ; atomic_list_concat([~, N, Letter], Template) ),
    format(Out, Template, Args).

padded(Out, Width, Most, Atom) :- layout([-], Width, Layout), printf(Out, Layout, Most, s, Atom).

layout(Flags, Width, Layout) :- ( Width < 0 -> Parts = Flags ; append(Flags, [Width], Parts) ), atomic_list_concat(Parts, Layout).

printf(Out, Layout, Precision, Conversion, Arg) :- '$printf'(Layout, Precision, Conversion, Arg, Text), format(Out, "~s", [Text]).

percent(['%'|Chars], Chars, Out, Args, Args) :- !, format(Out, "%", []).
percent(Chars0, Chars, Out, Args0, Args) :-
    span(Chars0, '-+ #0', Flags, Chars1), count(Chars1, Chars2, Args0, Args1, Width),
    (   Chars2 = ['.'|Chars3] -> count(Chars3, Chars4, Args1, Args2, Digits), Precision is max(Digits, 0)
    ;   Chars4 = Chars2, Args2 = Args1, Precision = -1
    ),
    span(Chars4, hlL, _, Chars5), argument(Args2, Arg, Args), letter(Chars5, Conversion, Chars),
    layout(Flags, Width, Layout), printf(Out, Layout, Precision, Conversion, Arg).

display(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true)]).

formatted(Template, Args) :- current_output(Out), '$gnu_format'(Out, Template, Args).

display_to_atom(Text, Term) :- with_output_to(atom(Text), write_term(Term, [ignore_ops(true)])).
display_to_chars(Text, Term) :- with_output_to(chars(Text), write_term(Term, [ignore_ops(true)])).
display_to_codes(Text, Term) :- with_output_to(codes(Text), write_term(Term, [ignore_ops(true)])).
format_to_atom(Text, Template, Args) :- with_output_to(atom(Text), formatted(Template, Args)).
print_to_atom(Text, Term) :- with_output_to(atom(Text), print(Term)).
print_to_chars(Text, Term) :- with_output_to(chars(Text), print(Term)).
print_to_codes(Text, Term) :- with_output_to(codes(Text), print(Term)).
write_canonical_to_atom(Text, Term) :- with_output_to(atom(Text), write_canonical(Term)).
write_canonical_to_chars(Text, Term) :- with_output_to(chars(Text), write_canonical(Term)).
write_canonical_to_codes(Text, Term) :- with_output_to(codes(Text), write_canonical(Term)).
write_term_to_atom(Text, Term, Options) :- with_output_to(atom(Text), write_term(Term, Options)).
write_term_to_chars(Text, Term, Options) :- with_output_to(chars(Text), write_term(Term, Options)).
write_term_to_codes(Text, Term, Options) :- with_output_to(codes(Text), write_term(Term, Options)).
write_to_atom(Text, Term) :- with_output_to(atom(Text), write(Term)).
writeq_to_atom(Text, Term) :- with_output_to(atom(Text), writeq(Term)).
writeq_to_chars(Text, Term) :- with_output_to(chars(Text), writeq(Term)).
writeq_to_codes(Text, Term) :- with_output_to(codes(Text), writeq(Term)).
