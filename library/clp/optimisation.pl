:- module('$optimisation', [maximize/2, minimize/2]).

:- meta_predicate maximize(0, ?), minimize(0, ?).

minimize(Goal, Objective) :- '$tree_call'(minimize(Objective)), optimum(Goal, Objective, #<).
maximize(Goal, Objective) :- '$tree_call'(maximize(Objective)), optimum(Goal, Objective, #>).

% Branch and bound with restarts: Goal runs afresh for each better answer.
optimum(Goal, Objective, Better) :-
    Value #= Objective,
    first_answer(Goal, Value, true, First), best_answer(Goal, Value, Better, First, Goal-Value).

best_answer(Goal, Value, Better, SoFar, Best) :-
    SoFar = _-Bound,
    (   first_answer(Goal, Value, call(Better, Value, Bound), Improved)
    ->  best_answer(Goal, Value, Better, Improved, Best)
    ;   Best = SoFar
    ).

first_answer(Goal, Value, Condition, Answer) :-
    findall(Goal-Value, ( call(Condition), call(Goal) -> must_be(integer, Value), '$search_objective'(Value) ), [Answer]).
