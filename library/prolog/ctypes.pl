:- module(ctypes, [
    char_type/2, code_type/2, is_alnum/1, is_alpha/1, is_csym/1, is_csymf/1, is_digit/1, is_graph/1, is_lower/1,
    is_punct/1, is_space/1, is_upper/1, is_white/1, to_lower/2, to_upper/2
]).

is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, alpha).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_punct(Code) :- code_type(Code, punct).
is_space(Code) :- code_type(Code, space).
is_upper(Code) :- code_type(Code, upper).
is_white(Code) :- code_type(Code, white).

to_lower(Code, Lower) :- code_type(Lower, to_lower(Code)).
to_upper(Code, Upper) :- code_type(Upper, to_upper(Code)).
