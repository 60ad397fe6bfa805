:- module('$control', [
    (@)/2, abort/0, call_cleanup/3, catch_with_backtrace/3, setup_call_catcher_cleanup/4, with_mutex/2
]).

:- meta_predicate
    call_cleanup(0, ?, 0), catch_with_backtrace(0, ?, 0), setup_call_catcher_cleanup(0, 0, ?, 0), with_mutex(+, 0).

@(Goal, Module) :- call(Module:Goal).

abort :- throw('$aborted').

catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

% There is one thread.
with_mutex(_, Goal) :- once(Goal).

call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    State = ended(!),
    setup_call_cleanup(Setup, noting_end(Goal, State), ( arg(1, State, Catcher) -> call(Cleanup) ; true )).

noting_end(Goal, State) :-
    (   '$level'(Before), catch(Goal, Ball, ( nb_setarg(1, State, exception(Ball)), throw(Ball) )), '$level'(After),
        ( After == Before -> !, nb_setarg(1, State, exit) ; true )
    ;   nb_setarg(1, State, fail), fail
    ).
