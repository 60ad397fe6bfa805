:- module(aggregate, [aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2]).

:- meta_predicate aggregate(?, ^, -), aggregate(?, ?, ^, -), aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), foreach(0, 0).

aggregate(Spec, Goal, Result) :- must_be(callable, Spec), bagof(Spec, Goal, Instances), summary(Spec, Instances, Result).

aggregate(Spec, Discriminator, Goal, Result) :-
    must_be(callable, Spec), setof(Discriminator-Spec, Goal, Pairs), pairs_values(Pairs, Instances), summary(Spec, Instances, Result).

aggregate_all(Spec, Discriminator, Goal, Result) :-
    must_be(callable, Spec), findall(Discriminator-Spec, Goal, All), sort(All, Pairs),
    pairs_values(Pairs, Instances), summary(Spec, Instances, Result).

% The instances of Goal share those of its variables that Generator does not have.
foreach(Generator, Goal) :-
    term_variables(Generator, Own), term_variables(Own-Goal, All), append(Own, Shared, All),
    term_variables(Shared-Goal, InGoal), append(Shared, Varying, InGoal),
    findall(Varying, Generator, Rows), maplist(call_instance(Varying, Shared, Goal), Rows).

call_instance(Varying, Shared, Goal, Row) :- copy_term_nat(Varying-Shared-Goal, Row-Shared-Instance), call(Instance).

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
    ( compound(Spec) -> true ; domain_error(aggregate_template, Spec) ),
    Spec =.. [Name|Parts],
    foldl(part_summary(Instances), Parts, Results, 1, _), Result =.. [Name|Results].

part_summary(Instances, Part, Result, N, Next) :-
    must_be(callable, Part), Next is N + 1, maplist(arg(N), Instances, Column), summary(Part, Column, Result).

% best(+Instances, +Order, -Best) compares values, or terms where they have none. The first of equals wins.
best(Instances, Order, Best) :- maplist(valued, Instances, [First|Rest]), foldl(better(Order), Rest, First, Best).

valued(Instance, Valued) :-
    Instance =.. [Name, Expr|Witness],
    ( number(Expr) -> Value = Expr ; catch(Value is Expr, error(type_error(_, _), _), Value = Expr) ),
    Valued =.. [Name, Value|Witness].

better(Order, New, Old, Best) :-
    arg(1, New, A), arg(1, Old, B),
    ( ( number(A), number(B) -> call(Order, A, B) ; compare(Order, A, B) ) -> Best = New ; Best = Old ).
