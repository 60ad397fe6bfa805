% The values of a compiled Rules2CP model. An int is an integer. A variable is #(X), and stays so
% once X is fixed. Any other number that the solver holds is ?(X), or arithmetic over these. A
% record is record(Identity, [Field-Value, ...]), where [] is no identity.
%
% rcp_variable/2, rcp_field/3, rcp_variables/2 and rcp_range/4 are written in Go.
:- module(rules2cp_values, [
    rcp_constant/2, rcp_index/2, rcp_items/2, rcp_number/2, rcp_divisor/3, rcp_truth/2, rcp_holds/1,
    rcp_append/3, rcp_reverse/2, rcp_nth/4, rcp_element/4, rcp_min/3, rcp_max/3, rcp_size/3, rcp_error/2, rcp_misplaced/3
]).

:- meta_predicate rcp_constant(1, ?).

% An object without parameters is computed once.
rcp_constant(Module:Name, Value) :-
    '$rcp_slot'('$constant'(Name), Slot), ( var(Slot) -> call(Module:Name, Slot) ; true ), Value = Slot.

% rcp_index(+Value, -Index) gives what tells an argument of an object from others.
rcp_index(Value, Index) :-
    (   Value = record([], Fields) -> keysort(Fields, Sorted), maplist(field_index, Sorted, Indices), Index = {Indices}
    ;   Value = record(Identity, _) -> Index = Identity
    ;   is_list(Value) -> maplist(rcp_index, Value, Index)
    ;   Index = Value
    ).

field_index(Field-Value, Field-Index) :- rcp_index(Value, Index).

% rcp_items(+Value, -Xs) gives the solver the numbers of a value, and the variables of its records.
rcp_items(Value, Xs) :- items(Value, Xs, []).

items([], Xs, Xs) :- !.
items([Value|Values], Xs, Tail) :- !, items(Value, Xs, Rest), items(Values, Rest, Tail).
items(#(X), [X|Xs], Xs) :- !.
items(record(_, Fields), Xs, Tail) :- !, rcp_variables(Fields, Variables), items(Variables, Xs, Tail).
items(Number, [X|Xs], Xs) :- X #= Number.

rcp_number(Term, Number) :- ( has_integer_value(Term) -> Number is Term ; Number = Term ).

has_integer_value(Term) :-
    (   integer(Term) -> true
    ;   Term =.. [Operator, A, B]
    ->  has_integer_value(B), has_integer_value(A), \+ ( memberchk(Operator, [//, mod]), B =:= 0 )
    ;   Term =.. [Operator, A], memberchk(Operator, [-, abs]), has_integer_value(A)
    ).

rcp_divisor(Term, At, Divisor) :- Divisor is Term, ( Divisor =:= 0 -> '$rcp_error'(At, 'division by zero') ; true ).

rcp_truth(Formula, Truth) :- B #<==> Formula, ( integer(B) -> Truth = B ; Truth = ?(B) ).

rcp_holds(Formula) :- 1 #<==> Formula.

% These two are out of reach of a program's own append/3 and reverse/2.
rcp_append(A, B, List) :- append(A, B, List).
rcp_reverse(List, Reversed) :- reverse(List, Reversed).

rcp_nth(Index, List, At, Item) :-
    (   Index >= 1, nth1(Index, List, Item) -> true
    ;   length(List, Length), format(atom(Text), "there is no item ~w in a list of ~w", [Index, Length]), '$rcp_error'(At, Text)
    ).

% An index that may be a variable gives no value outside the list, as a division by zero does.
rcp_element(Index, List, At, Item) :-
    length(List, Length),
    (   integer(Index), ( between(1, Length, Index) ; List = [First|_], ( is_list(First) ; First = record(_, _) ) )
    ->  rcp_nth(Index, List, At, Item)
    ;   Length =:= 0
    ->  Item = 0 // 0
    ;   Within #<==> Index #>= 1 #/\ Index #=< Length,
        rcp_items(List, Xs), element(Place, Xs, X),
        ( Within == 1 -> Place #= Index, Item = ?(X) ; Within #==> Place #= Index, Within #\/ Place #= 1, Item = ?(X) // ?(Within) )
    ).

rcp_min(Number, At, Min) :- held(Number, X), fd_inf(X, Min), finite(Min, At).
rcp_max(Number, At, Max) :- held(Number, X), fd_sup(X, Max), finite(Max, At).
rcp_size(Number, At, Size) :- held(Number, X), fd_size(X, Size), finite(Size, At).

held(Number, X) :- ( Number = #(X) -> true ; X #= Number ).

finite(Bound, At) :- ( integer(Bound) -> true ; '$rcp_error'(At, 'this has no finite domain yet; give it one with domain/3') ).

rcp_error(At, _) :- '$rcp_error'(At, 'the model reached error').

rcp_misplaced(Name, At, _) :-
    format(atom(Text), "~w cannot depend on a variable: take it out of the not, or, implies, equiv or argument around it", [Name]),
    '$rcp_error'(At, Text).
