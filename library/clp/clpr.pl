% Constraints over the reals, with floats as results. The exports that have no clauses here are written in Go.
:- module(clpr, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, bb_inf/5, dump/3,
    (#==)/2, float_search/4, '$when_one_is_bound'/2
]).

:- '$real_library'(clpr).

% An objective that is not linear is tried again each time that one of its variables is bound.
'$when_one_is_bound'(Vars, Goal) :- maplist(once_bound(_Done, Goal), Vars).

once_bound(Done, Goal, Var) :- freeze(Var, ( Done == true -> true ; Done = true, call(Goal) )).
