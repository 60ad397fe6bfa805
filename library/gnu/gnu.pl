% The predicates whose names mean something else in the other libraries. Programs
% look in this module first. It is read at every start, so the rest is elsewhere.
:- module(gnu, []).

format(Template, Args) :- current_output(Stream), '$gnu_format'(Stream, Template, Args).
format(Stream, Template, Args) :- '$gnu_format'(Stream, Template, Args).
format_to_chars(Chars, Template, Args) :- '$gnu_format'(chars(Chars), Template, Args).
format_to_codes(Codes, Template, Args) :- '$gnu_format'(codes(Codes), Template, Args).

display(Term) :- write_term(Term, [ignore_ops(true)]).
write_to_chars(Chars, Term) :- with_output_to(chars(Chars), write(Term)).
write_to_codes(Codes, Term) :- with_output_to(codes(Codes), write(Term)).
read_from_chars(Chars, Term) :- read_term_from_chars(Chars, Term, []).
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).

statistics(Key, Value) :- '$gnu_statistics'(Key, Value).

fd_size(X, Size) :- fd_min(X, _), system:fd_size(X, Size).
fd_dom(X, Values) :- '$gnu_fd_dom'(X, Values).

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :- ( X == Unwanted -> Kept = Rest ; Kept = [X|Rest] ), delete(Xs, Unwanted, Rest).

random(Low, High, X) :- '$gnu_random'(Low, High, X).
