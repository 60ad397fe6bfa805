:- module(writef, [swritef/2, swritef/3, writef/1, writef/2]).

writef(Template) :- writef(Template, []).
writef(Template, Args) :- text_to_string(Template, Text), string_codes(Text, Codes), run(Codes, Args).

swritef(String, Template) :- swritef(String, Template, []).
swritef(String, Template, Args) :- with_output_to(string(String), writef(Template, Args)).

run([], _).
run([Code|Codes], Args) :-
    (   Code == 0'%, directive(Args, Left, Codes, Rest) -> run(Rest, Left)
    ;   Code == 0'\\, escape(Meant, Codes, Rest) -> put_code(Meant), run(Rest, Args)
    ;   put_code(Code), run(Codes, Args)
    ).

directive([X|Args], Args) --> "w", { write(X) }.
directive([X|Args], Args) --> ( "d" ; "q" ), { writeq(X) }.
directive([X|Args], Args) --> "p", { print(X) }.
directive([X|Args], Args) --> "s", { format("~s", [X]) }.
directive([X|Args], Args) --> "n", { put(X) }.
directive([X, Times|Args], Args) --> "r", { forall(between(1, Times, _), write(X)) }.
directive(Args, Args) --> "f", { ttyflush }.
directive([X|Args], Args) --> decimal(Width), [Side], { padding(Side, Template), format(Template, [X, Width]) }.

padding(Side, Template) :- code_type(Lower, to_lower(Side)), memberchk(Lower-Template, [0'l-"~|~w~t~*+", 0'r-"~|~t~w~*+", 0'c-"~|~t~w~t~*+"]).

escape(Meant) --> [Code], { memberchk(Code-Meant, [0'n-10, 0'l-10, 0'r-13, 0't-9, 0'%-0'%, 0'\\-0'\\]) }.
escape(Meant) --> decimal(Meant).

decimal(N) --> digit(First), ( digit(Second) -> ( digit(Third) -> { Digits = [Second, Third] } ; { Digits = [Second] } ) ; { Digits = [] } ),
    { number_codes(N, [First|Digits]) }.

digit(Code) --> [Code], { between(0'0, 0'9, Code) }.
