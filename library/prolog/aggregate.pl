:- module(aggregate, [aggregate_all/3]).

:- meta_predicate aggregate_all(?, 0, -).

aggregate_all(Spec, _, _) :- var(Spec), !, instantiation_error(Spec).
aggregate_all(count, Goal, Count) :- !, aggregate_all(sum(1), Goal, Count).
aggregate_all(sum(Expr), Goal, Sum) :- !,
    State = total(0),
    (   call(Goal), arg(1, State, Before), After is Before + Expr, nb_setarg(1, State, After), fail
    ;   arg(1, State, Sum)
    ).
aggregate_all(Spec, Goal, Result) :- findall(Spec, Goal, Instances), summary(Spec, Instances, Result).

% summary(+Spec, +Instances, -Result) sums up the instances of Spec.
summary(count, Instances, Count) :- !, length(Instances, Count).
summary(sum(_), Instances, Sum) :- !, maplist(arg(1), Instances, Values), sum_list(Values, Sum).
summary(bag(_), Instances, Bag) :- !, maplist(arg(1), Instances, Bag).
summary(set(_), Instances, Set) :- !, maplist(arg(1), Instances, Bag), sort(Bag, Set).
summary(max(_), Instances, Max) :- !, best(Instances, >, max(Max)).
summary(min(_), Instances, Min) :- !, best(Instances, <, min(Min)).
summary(max(_, _), Instances, Max) :- !, best(Instances, >, Max).
summary(min(_, _), Instances, Min) :- !, best(Instances, <, Min).
summary(Spec, Instances, Result) :-
    must_be(compound, Spec), Spec =.. [Name|Parts],
    foldl(part_summary(Instances), Parts, Results, 1, _), Result =.. [Name|Results].

part_summary(Instances, Part, Result, N, Next) :-
    must_be(callable, Part), Next is N + 1, maplist(arg(N), Instances, Column), summary(Part, Column, Result).

% best(+Instances, +Order, -Best) compares values, or terms where they have none. The first of equals wins.
best(Instances, Order, Best) :- maplist(valued, Instances, [First|Rest]), foldl(better(Order), Rest, First, Best).

valued(Instance, Valued) :-
    Instance =.. [Name, Expr|Witness],
    catch(Value is Expr, error(type_error(_, _), _), Value = Expr),
    Valued =.. [Name, Value|Witness].

better(Order, New, Old, Best) :-
    arg(1, New, A), arg(1, Old, B),
    ( ( number(A), number(B) -> call(Order, A, B) ; compare(Order, A, B) ) -> Best = New ; Best = Old ).
