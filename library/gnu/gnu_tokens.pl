% Reading a token, an atom or a number at a time, and reading from text.
:- module(gnu_tokens, [
    read_atom/1, read_atom/2, read_from_atom/2, read_integer/1, read_integer/2,
    read_number/1, read_number/2, read_term_from_chars/3, read_term_from_codes/3, read_token/1, read_token/2,
    read_token_from_atom/2, read_token_from_chars/2, read_token_from_codes/2
]).

% Characters that were read past the end of a token, which the next token starts with.
:- dynamic(ahead/2).

read_from_atom(Atom, Term) :- read_term_from_atom(Atom, Term, []).
read_term_from_chars(Chars, Term, Options) :- atom_chars(Atom, Chars), read_term_from_atom(Atom, Term, Options).
read_term_from_codes(Codes, Term, Options) :- atom_codes(Atom, Codes), read_term_from_atom(Atom, Term, Options).

read_token_from_atom(Atom, Token) :- atom_chars(Atom, Chars), read_token_from_chars(Chars, Token).
read_token_from_codes(Codes, Token) :- atom_codes(Atom, Codes), read_token_from_atom(Atom, Token).
read_token_from_chars(Chars, Token) :- must_be(chars, Chars), token(Read, Chars-none, _), Token = Read.

read_token(Token) :- current_input(In), read_token(In, Token).
read_atom(Atom) :- current_input(In), read_atom(In, Atom).
read_integer(N) :- current_input(In), read_integer(In, N).
read_number(N) :- current_input(In), read_number(In, N).

read_token(In, Token) :-
    ( nonvar(In), retract(ahead(In, Chars)) -> true ; Chars = [] ),
    token(Read, Chars-In, Left-_),
    ( Left == [] -> true ; assertz(ahead(In, Left)) ),
    Token = Read.

read_atom(In, Atom) :- read_token(In, Token), ( atom(Token) -> Atom = Token ; syntax_error(atom_expected) ).

read_integer(In, N) :- read_number(In, Read), ( integer(Read) -> N = Read ; syntax_error(integer_expected) ).

read_number(In, N) :-
    read_token(In, First),
    ( First == (-) -> Sign = -1, read_token(In, Token) ; Sign = 1, Token = First ),
    ( number(Token) -> N is Sign * Token ; syntax_error(number_expected) ).

% The grammar's state is Chars-Stream: the characters come first, and then the stream, unless it is none.
peek(Char, Chars-In, Chars-In) :- ( Chars = [Next|_] -> true ; In == none -> Next = end_of_file ; peek_char(In, Next) ), Char = Next.
next(Char, Chars-In, Rest-In) :- ( Chars = [Next|Rest] -> true ; Rest = [], ( In == none -> Next = end_of_file ; get_char(In, Next) ) ), Char = Next.
back(Char, Chars-In, [Char|Chars]-In).

% take(Class, Char) consumes a character only if it is of the class.
take(Class, Char) --> peek(Char), { class(Class, Char) }, next(_).

run(Class, [Char|Chars]) --> take(Class, Char), !, run(Class, Chars).
run(_, []) --> same.

same(State, State).

class(is(Char), Char).
class(of(Set), Char) :- Char \== end_of_file, once(sub_atom(Set, _, 1, _, Char)).
class(layout, Char) :- Char @=< ' '.
class(digit, Char) :- class(of('0123456789'), Char).
class(symbol, Char) :- class(of('+-*/\\^<>=~:.?@#&$'), Char).
class(small, Char) :- Char \== end_of_file, Char @>= a, Char @=< z.
class(capital, Char) :- ( Char == '_' -> true ; Char @>= 'A', Char @=< 'Z' ).
class(word, Char) :- once(( class(small, Char) ; class(capital, Char) ; class(digit, Char) )).
class(in_line, Char) :- Char \== '\n', Char \== end_of_file.

token(Token) --> run(layout, _), next(Char), token(Char, Token).

token(end_of_file, punct(end_of_file)) --> !.
token('%', Token) --> !, run(in_line, _), token(Token).
token(/, Token) --> take(is(*), _), !, comment, token(Token).
token('.', punct(full_stop)) --> peek(Char), { Char == end_of_file ; Char == '%' ; class(layout, Char) }, !.
token('\'', Atom) --> !, quoted('\'', Atom).
token('"', string(Atom)) --> !, quoted('"', Atom).
token('`', back_quotes(Atom)) --> !, quoted('`', Atom).
token(Char, Token) -->
    (   { class(digit, Char) } -> numeral(Char, Chars), { number_chars(Token, [Char|Chars]) }
    ;   { class(small, Char) } -> run(word, Chars), { atom_chars(Token, [Char|Chars]) }
    ;   { class(capital, Char) } -> run(word, Chars), { atom_chars(Name, [Char|Chars]), Token = var(Name) }
    ;   { class(symbol, Char) } -> run(symbol, Chars), { atom_chars(Token, [Char|Chars]) }
    ;   { class(of('()[]{}|'), Char) -> Token = punct(Char) ; class(of('!,;'), Char) -> Token = Char ; Token = extended(Char) }
    ).

comment -->
    next(Char),
    ( { Char == end_of_file } -> { syntax_error(end_of_file) } ; { Char == (*) }, take(is(/), _) -> same ; comment ).

% The system's reader undoes the escapes, once the text is in single quotes.
quoted(Quote, Atom) --> inside(Quote, Chars), { atom_chars(Text, ['\''|Chars]), term_to_atom(Atom, Text) }.

inside(Quote, Chars) -->
    next(Char),
    (   { Char == end_of_file } -> { syntax_error(end_of_file) }
    ;   { Char == (\) } -> escape(Escape), { append([\|Escape], Rest, Chars) }, inside(Quote, Rest)
    ;   ( { Char \== Quote } -> same ; take(is(Quote), _) )
    ->  { Char == '\'' -> Chars = [Char, Char|Rest] ; Chars = [Char|Rest] }, inside(Quote, Rest)
    ;   { Chars = ['\''] }
    ).

escape([First|Chars]) -->
    next(First),
    (   { class(of(x01234567), First) } -> run(word, Digits), next(Last), { append(Digits, [Last], Chars) }
    ;   { First == end_of_file -> syntax_error(end_of_file) ; Chars = [] }
    ).

numeral('0', ['\''|Chars]) --> take(is('\''), _), !,
    (   take(is(\), _) -> escape(Escape), { Chars = [\|Escape] }
    ;   take(is('\''), Quote) -> next(Again), { Chars = [Quote, Again] }
    ;   take(in_line, Char) -> { Chars = [Char] }
    ;   { syntax_error(illegal_number) }
    ).
numeral('0', [Base|Digits]) --> take(of(box), Base), !, run(word, Digits).
numeral(_, Chars) --> run(digit, Whole), fraction(Fraction), { append(Whole, Fraction, Chars) }.

fraction(Chars) --> take(is('.'), Dot), !,
    (   take(digit, First) -> run(digit, Digits), exponent(Exponent), { append([Dot, First|Digits], Exponent, Chars) }
    ;   back(Dot), { Chars = [] }
    ).
fraction([]) --> same.

exponent(Chars) --> take(of(eE), E), !,
    (   take(of('+-0123456789'), First) -> run(digit, Digits), { Chars = [E, First|Digits] }
    ;   back(E), { Chars = [] }
    ).
exponent([]) --> same.
