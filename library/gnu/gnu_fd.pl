% The fd_ predicates that are not written in Go.
:- module(gnu_fd, [
    fd_has_extra_cstr/1, fd_has_vector/1, fd_maximize/2, fd_minimize/2, fd_not_prime/1, fd_prime/1, fd_relationc/2,
    fd_set_vector_max/1, fd_tell/1, fd_use_vector/1, fd_vector_max/1, generic_var/1, non_fd_var/1, non_generic_var/1,
    '$gnu_fd_dom'/2
]).

:- meta_predicate fd_maximize(0, ?), fd_minimize(0, ?).

non_fd_var(X) :- \+ fd_var(X).
generic_var(X) :- var(X).
non_generic_var(X) :- nonvar(X).

'$gnu_fd_dom'(X, Values) :- runs(X, Runs), findall(V, ( member([Low, High], Runs), between(Low, High, V) ), Values).

runs(X, Runs) :- fd_min(X, _), get_dom(X, Runs).

% No domain is ever cut short here, so the size of a vector matters only to the primes.
fd_has_vector(X) :- runs(X, [_, _|_]).
fd_has_extra_cstr(X) :- fd_min(X, _), fail.
fd_use_vector(X) :- fd_min(X, _).

fd_vector_max(Max) :- g_read('$vector_max', Set), ( Set == 0 -> Max = 127 ; Max = Set ).

fd_set_vector_max(N) :-
    ( integer(N) -> true ; must_be(integer, N) ),
    ( N < 0 -> domain_error(not_less_than_zero, N) ; Max is N \/ 63, g_assign('$vector_max', Max) ).

fd_prime(X) :- last_candidate(X, Last), findall(N, ( between(2, Last, N), prime(N) ), Values), fd_domain(X, Values).
fd_not_prime(X) :- last_candidate(X, Last), findall(N, ( between(0, Last, N), \+ prime(N) ), Values), fd_domain(X, Values).

last_candidate(X, Last) :- fd_vector_max(Max), fd_domain([X], 0, Max), fd_max(X, Last).

prime(N) :- N > 1, Root is truncate(sqrt(N)), \+ ( between(2, Root, Divisor), N mod Divisor =:= 0 ).

fd_relationc(Columns, Vars) :- transpose(Columns, Rows), fd_relation(Rows, Vars).

fd_minimize(Goal, X) :- '$tree_call'(fd_minimize(X)), optimum(Goal, X, fd_min, #<).
fd_maximize(Goal, X) :- '$tree_call'(fd_maximize(X)), optimum(Goal, X, fd_max, #>).

% Goal runs afresh for each better value, and once more to give the answers that have the best.
optimum(Goal, X, Bound, Better) :-
    fd_max_integer(Max), fd_domain([X], 0, Max),
    findall(Value, ( call(Goal) -> call(Bound, X, Value), '$search_objective'(Value) ), [First]),
    improved(Goal, X, Bound, Better, First, Best),
    X = Best, call(Goal).

improved(Goal, X, Bound, Better, SoFar, Best) :-
    (   findall(Value, ( call(Better, X, SoFar), call(Goal) -> call(Bound, X, Value), '$search_objective'(Value) ), [Next])
    ->  improved(Goal, X, Bound, Better, Next, Best)
    ;   Best = SoFar
    ).

fd_tell(Constraint) :-
    must_be(callable, Constraint), functor(Constraint, Name, Arity),
    Why = 'constraints compiled from .fd files are not supported; state it with the built-in constraints',
    throw(error(existence_error(fd_constraint, Name/Arity), context(fd_tell/1, Why))).
