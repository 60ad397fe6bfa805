% Counters and bits in global variables. The variables themselves are written in Go.
:- module(gnu_globals, [
    g_dec/1, g_dec/2, g_dec/3, g_deco/2, g_inc/1, g_inc/2, g_inc/3, g_inco/2,
    g_reset_bit/2, g_set_bit/2, g_test_reset_bit/2, g_test_set_bit/2
]).

g_inc(Name) :- step(Name, 1, _, _).
g_inc(Name, New) :- step(Name, 1, _, New).
g_inc(Name, Old, New) :- step(Name, 1, Old, New).
g_inco(Name, Old) :- step(Name, 1, Old, _).

g_dec(Name) :- step(Name, -1, _, _).
g_dec(Name, New) :- step(Name, -1, _, New).
g_dec(Name, Old, New) :- step(Name, -1, Old, New).
g_deco(Name, Old) :- step(Name, -1, Old, _).

step(Name, By, Old, New) :- integer_in(Name, Old), Next is Old + By, g_assign(Name, Next), New = Next.

integer_in(Name, N) :- g_read(Name, Value), ( integer(Value) -> N = Value ; type_error(integer, Value) ).

g_set_bit(Name, Bit) :- mask(Bit, Mask), integer_in(Name, Old), New is Old \/ Mask, g_assign(Name, New).
g_reset_bit(Name, Bit) :- mask(Bit, Mask), integer_in(Name, Old), New is Old /\ \Mask, g_assign(Name, New).
g_test_set_bit(Name, Bit) :- mask(Bit, Mask), integer_in(Name, N), N /\ Mask =\= 0.
g_test_reset_bit(Name, Bit) :- \+ g_test_set_bit(Name, Bit).

% An integer of GNU Prolog has 61 bits.
mask(Bit, Mask) :- must_be(integer, Bit), ( Bit < 0 -> domain_error(not_less_than_zero, Bit) ; Mask is 1 << (Bit mod 61) ).
