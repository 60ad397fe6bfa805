% dif/2 and when/2. Each variable holds a list of waiting(Done, Job). A job that
% waits on two variables runs once: the first to wake it binds Done.
:- module(when, [dif/2, when/2]).

:- meta_predicate when(+, 0).

dif(X, Y) :-
    (   unifiable(X, Y, Equations)
    ->  Equations = [Var = Value|_], as_dif(Equations, Job), wait_for_equation(Var, Value, waiting(_, Job))
    ;   true
    ).

as_dif([Var = Value|More], Goal) :-
    (   More \== [] -> sides(More, [Var], Vars, [Value], Values), Left =.. [f|Vars], Right =.. [f|Values], Goal = dif(Left, Right)
    ;   var(Value), Value @< Var -> Goal = dif(Value, Var)
    ;   Goal = dif(Var, Value)
    ).

sides([], Vars, Vars, Values, Values).
sides([Var = Value|Equations], Vars0, Vars, Values0, Values) :- sides(Equations, [Var|Vars0], Vars, [Value|Values0], Values).

% Two terms cannot become identical before this one of their equations holds.
wait_for_equation(Var, Value, Waiting) :- wait(Waiting, Var), ( var(Value) -> wait(Waiting, Value) ; true ).

wait(Waiting, Var) :-
    ( get_attr(Var, when, Earlier) -> true ; Earlier = [] ),
    put_attr(Var, when, [Waiting|Earlier]).

when(Condition, Goal) :- check_condition(Condition), await(Condition, Goal).

check_condition(Condition) :-
    (   var(Condition) -> instantiation_error(Condition)
    ;   ( Condition = (A, B) ; Condition = (A ; B) ) -> check_condition(A), check_condition(B)
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) ) -> true
    ;   domain_error(when_condition, Condition)
    ).

await(Condition, Goal) :-
    unmet(Condition, Left, Triggers, []),
    ( Left == true -> call(Goal) ; maplist(wait(waiting(_, when(Left, Goal))), Triggers) ).

% unmet(+Condition, -Left)// lists variables of which one must be bound before Left can hold.
unmet(nonvar(X), Left) --> ( { var(X) } -> [X], { Left = nonvar(X) } ; { Left = true } ).
unmet(ground(X), Left) --> ( { nonground(X, Var) } -> [Var], { Left = ground(X) } ; { Left = true } ).
unmet(?=(X, Y), Left) -->
    (   { unifiable(X, Y, [Equation|Equations]) }
    ->  { Left = ?=(X, Y), term_variables([Equation|Equations], Vars) }, items(Vars)
    ;   { Left = true }
    ).
unmet((A, B), Left) --> unmet(A, LeftA), ( { LeftA == true } -> unmet(B, Left) ; { Left = (LeftA, B) } ).
unmet((A ; B), Left) -->
    unmet(A, LeftA), unmet(B, LeftB), { ( LeftA == true ; LeftB == true ) -> Left = true ; Left = (LeftA ; LeftB) }.

items(Items, List, Tail) :- append(Items, Tail, List).

attr_unify_hook(Waiting, _) :- wake(Waiting).

% The oldest job runs first.
wake([]).
wake([waiting(Done, Job)|Earlier]) :- wake(Earlier), ( var(Done) -> Done = true, resume(Job) ; true ).

resume(dif(X, Y)) :- dif(X, Y).
resume(when(Condition, Goal)) :- await(Condition, Goal).

attribute_goals(Var) --> { get_attr(Var, when, Waiting) }, waiting_goals(Waiting).

waiting_goals([]) --> [].
waiting_goals([waiting(Done, Job)|Earlier]) -->
    waiting_goals(Earlier),
    ( { var(Done), Done = true, residual(Job, Goal) } -> [Goal] ; [] ).

residual(dif(X, Y), Goal) :- unifiable(X, Y, Equations), as_dif(Equations, Goal).
residual(when(Condition, Goal), when(Condition, Goal)).
