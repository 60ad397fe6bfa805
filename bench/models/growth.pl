% Jobs whose time and memory should grow as their size does, or whose memory should not grow at all.
bench(Job, N) :- job(Job, N), write(done), nl.

job(variables, N) :- path(N, Xs), label(Xs).
job(first_fail, N) :- path(N, Xs), labeling([ff], Xs).
job(sum, N) :- length(Xs, N), Xs ins 0..1, Half is N // 2, sum(Xs, #=, Half), label(Xs).
job(asserted, N) :- forall(fact(N, Fact), assertz(Fact)), use_facts(N).
job(consulted, N) :-
    tmp_file(facts, File),
    setup_call_cleanup(open(File, write, Out),
                       ( format(Out, ":- dynamic(row/3).~n", []), forall(fact(N, Fact), format(Out, "~q.~n", [Fact])) ),
                       close(Out)),
    call_cleanup(consult(File), delete_file(File)),
    use_facts(N).
job(tuples, N) :-
    findall([I, J, K], ( between(1, N, I), J is I * 7919 mod N, K is I mod 1000 ), Rows),
    tuples_in([[A, B, C]], Rows), C #< 500, B #> 10, label([C, B, A]).
job(tabled, N) :- aggregate_all(count, upto(N, _), N).
job(rounds, N) :-
    [X, Y] ins 0..1000,
    forall(between(1, N, I), ( K is I mod 900, Z #= X + Y, X #> K, Y #\= K, Z #< 1000 )).

% A path whose neighbours differ.
path(N, Xs) :- length(Xs, N), Xs ins 1..5, Xs = [X|Rest], foldl(differ, Rest, X, _).

differ(Y, X, Y) :- X #\= Y.

:- dynamic(row/3).

fact(N, row(I, J, f(I))) :- between(1, N, I), J is N - I.

% Look each one up by either key, and then retract them from the last on.
use_facts(N) :-
    forall(between(1, N, I), ( row(I, J, _), row(_, J, _) )),
    forall(between(1, N, I), ( Last is N + 1 - I, retract(row(Last, _, _)) )).

:- table upto/2.

upto(_, 1).
upto(N, J) :- upto(N, I), I < N, J is I + 1.
