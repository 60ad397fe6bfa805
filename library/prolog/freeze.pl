:- module(freeze, [freeze/2, frozen/2]).

:- meta_predicate freeze(?, 0).

freeze(Var, Goal) :-
    (   nonvar(Var) -> call(Goal)
    ;   get_attr(Var, freeze, Earlier) -> put_attr(Var, freeze, (Earlier, Goal))
    ;   put_attr(Var, freeze, Goal)
    ).

attr_unify_hook(Goal, Other) :-
    (   nonvar(Other) -> call(Goal)
    ;   get_attr(Other, freeze, Earlier) -> put_attr(Other, freeze, (Earlier, Goal))
    ;   put_attr(Other, freeze, Goal)
    ).

attribute_goals(Var) --> { get_attr(Var, freeze, Goal) }, frozen_goals(Goal, Var).

frozen_goals((A, B), Var) --> !, frozen_goals(A, Var), frozen_goals(B, Var).
frozen_goals(Goal, Var) --> [freeze(Var, Goal)].

frozen(Term, Goal) :-
    term_attvars(Term, Vars), copy_term(Vars, Copies, Goals),
    Copies = Vars, conjunction(Goals, Goal).

conjunction([], true).
conjunction([First|Rest], Goal) :- ( Rest == [] -> Goal = First ; Goal = (First, Others), conjunction(Rest, Others) ).
