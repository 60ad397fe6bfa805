:- module(error, [
    domain_error/2, existence_error/2, existence_error/3, instantiation_error/1, is_of_type/2, must_be/2,
    permission_error/3, representation_error/1, resource_error/1, syntax_error/1, type_error/2, uninstantiation_error/1
]).

:- multifile has_type/2.

domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Place) :- throw(error(existence_error(Kind, Culprit, Place), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

must_be(Type, X) :- ( is_of_type(Type, X) -> true ; complain(Type, X) ).

complain(var, X) :- !, uninstantiation_error(X).
complain(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
complain(Type, X) :- item_type(Type, Item), '$skip_list'(_, X, Tail), ( var(Tail) ; Tail == [] ), !,
    ( var(Tail) -> instantiation_error(X) ; maplist(must_be(Item), X) ).
complain(Type, X) :- memberchk(Type, [proper_list, list_or_partial_list]), !, type_error(list, X).
complain(Type, X) :- type_error(Type, X).

item_type(list, any).
item_type(proper_list, any).
item_type(list(Type), Type).
item_type(chars, char).
item_type(codes, code).

is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(any, _) :- !.
is_of_type(acyclic, X) :- !, acyclic_term(X).
is_of_type(atom, X) :- !, atom(X).
is_of_type(atomic, X) :- !, atomic(X).
is_of_type(callable, X) :- !, callable(X).
is_of_type(compound, X) :- !, compound(X).
is_of_type(float, X) :- !, float(X).
is_of_type(ground, X) :- !, ground(X).
is_of_type(integer, X) :- !, integer(X).
is_of_type(nonvar, X) :- !, nonvar(X).
is_of_type(number, X) :- !, number(X).
is_of_type(rational, X) :- !, rational(X).
is_of_type(string, X) :- !, string(X).
is_of_type(var, X) :- !, var(X).
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(negative_integer, X) :- !, integer(X), X < 0.
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(bool, X) :- !, is_of_type(boolean, X).
is_of_type(char, X) :- !, atom(X), atom_length(X, 1).
is_of_type(code, X) :- !, is_of_type(between(0, 0x10ffff), X).
is_of_type(chars, X) :- !, is_of_type(list(char), X).
is_of_type(codes, X) :- !, is_of_type(list(code), X).
is_of_type(text, X) :- !, once(( atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X) )).
is_of_type(pair, X) :- !, nonvar(X), X = _-_.
is_of_type(list, X) :- !, is_list(X).
is_of_type(proper_list, X) :- !, is_list(X).
is_of_type(list(Type), X) :- !, is_list(X), maplist(is_of_type(Type), X).
is_of_type(list_or_partial_list, X) :- !, '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
is_of_type(oneof(Choices), X) :- !, nonvar(X), \+ \+ memberchk(X, Choices).
is_of_type(between(Low, High), X) :- !,
    ( integer(Low), integer(High) -> integer(X) ; number(X) ), X >= Low, ( High == infinite -> true ; X =< High ).
is_of_type(constant, X) :- !, atomic(X).
is_of_type(symbol, X) :- !, atom(X).
is_of_type(cyclic, X) :- !, cyclic_term(X).
is_of_type(stream, X) :- !, is_stream(X).
is_of_type(Type, X) :- \+ \+ clause(has_type(Type, _), _), !, has_type(Type, X).
is_of_type(Type, _) :- existence_error(type, Type).
