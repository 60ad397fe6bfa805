% Lists of options, each Name(Value) or Name = Value. The first of a name counts.
:- module(option, [merge_options/3, meta_options/3, option/2, option/3, select_option/3, select_option/4]).

:- meta_predicate meta_options(1, :, -).

option(Option, Options) :- select_option(Option, Options, _).
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

select_option(Option, Options, Rest) :- take(Option, Options, Found, Rest), Option = Found.

select_option(Option, Options, Rest, Default) :-
    ( take(Option, Options, Found, Others) -> Option = Found, Rest = Others ; arg(1, Option, Default), Rest = Options ).

take(Option, Options, Found, Rest) :-
    must_be(list, Options), functor(Option, Name, Arity), functor(Found, Name, Arity),
    select(Given, Options, Others), canonical(Given, Found), !, Rest = Others.

canonical(Given, Option) :- ( Given = (Name = Value) -> Plain =.. [Name, Value] ; Plain = Given ), Option = Plain.

merge_options(New, Old, Merged) :-
    append(New, Old, Given), maplist(canonical, Given, Options),
    map_list_to_pairs(name_of, Options, Pairs), sort(1, @<, Pairs, Firsts), pairs_values(Firsts, Merged).

name_of(Option, Name/Arity) :- functor(Option, Name, Arity).

meta_options(IsMeta, Module:Options, Qualified) :- maplist(qualified(IsMeta, Module), Options, Qualified).

qualified(IsMeta, Module, Given, Option) :-
    ( canonical(Given, Plain), Plain =.. [Name, Value], call(IsMeta, Name) -> Option =.. [Name, Module:Value] ; Option = Given ).
