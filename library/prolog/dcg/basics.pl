% Grammar rules over codes. Those for numbers and atoms also generate text from a bound argument.
:- module(dcg_basics, [
    alpha_to_lower//1, atom//1, blank//0, blanks//0, blanks_to_nl//0, digit//1, digits//1, eol//0, eos//0, float//1,
    integer//1, nonblank//1, nonblanks//1, number//1, prolog_var_name//1, remainder//1, string//1, string_without//2,
    white//0, whites//0, xdigit//1, xdigits//1, xinteger//1
]).

eos([], []).
remainder(Rest, Rest, []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

string_without(Ends, Codes) --> { string(Ends) -> string_codes(Ends, Stops) ; Stops = Ends }, up_to(Stops, Codes).

up_to(Stops, Codes) --> ( [Code], { \+ memberchk(Code, Stops) } -> { Codes = [Code|Rest] }, up_to(Stops, Rest) ; { Codes = [] } ).

typed(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

% longest(+Type, ?Codes)// takes all the codes of the type that come next.
longest(Type, Codes) --> ( { Codes = [Code|Rest] }, typed(Type, Code) -> longest(Type, Rest) ; { Codes = [] } ).

blank --> typed(space, _).
blanks --> longest(space, _).
white --> typed(white, _).
whites --> longest(white, _).
nonblank(Code) --> typed(graph, Code).
nonblanks(Codes) --> longest(graph, Codes).
digit(Code) --> [Code], { code_type(Code, digit) }.
digits(Codes) --> longest(digit, Codes).

blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

alpha_to_lower(Lower) --> [Code], { nonvar(Code) -> code_type(Code, alpha), to_lower(Code, Lower) ; Code = Lower }.

prolog_var_name(Name) -->
    typed(prolog_var_start, First), longest(prolog_identifier_continue, Rest), { atom_codes(Name, [First|Rest]) }.

atom(Atom) --> { nonvar(Atom) }, formatted("~w", Atom).

formatted(Template, Value, Codes, Tail) :- format(codes(Codes, Tail), Template, [Value]).

integer(N) --> ( { integer(N) } -> formatted("~d", N) ; signed_digits(Codes), { number_codes(N, Codes) } ).

float(X) --> ( { float(X) } -> formatted("~w", X) ; number(X), { float(X) } ).

number(N) -->
    (   { number(N) } -> formatted("~w", N)
    ;   signed_digits(Whole),
        ( ".", digits([D|Ds]) -> { Fraction = [0'., D|Ds] } ; { Fraction = [] } ),
        ( ( "e" ; "E" ), signed_digits(Power) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
        { append([Whole, Fraction, Exponent], Codes), number_codes(N, Codes) }
    ).

signed_digits(Codes) --> ( "-" -> { Codes = [0'-, D|Ds] } ; ( "+" -> [] ; [] ), { Codes = [D|Ds] } ), digits([D|Ds]).

xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

xdigits(Weights) --> ( xdigit(Weight) -> { Weights = [Weight|Rest] }, xdigits(Rest) ; { Weights = [] } ).

xinteger(N) --> ( { integer(N) } -> formatted("~16r", N) ; xdigit(First), xdigits(Rest), { foldl(shift_in, Rest, First, N) } ).

shift_in(Weight, Before, After) :- After is Before * 16 + Weight.
