:- module('$reflection', [context_module/1, current_predicate/2, predicate_property/2]).

:- meta_predicate context_module(:), current_predicate(?, :), predicate_property(:, ?).

context_module(Module:Module).

current_predicate(Name, Module:Head) :-
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Module:Name/Arity), functor(Head, Name, Arity).

predicate_property(Module:Head, Property) :-
    ( nonvar(Module), nonvar(Head) -> true ; current_predicate(_, Module:Head) ),
    callable(Head),
    ( '$predicate_properties'(Module:Head, Properties) -> true ; Properties = [] ),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).
