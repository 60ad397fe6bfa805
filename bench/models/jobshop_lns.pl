% Large neighbourhood search on a job shop, until it reaches a makespan:
%
%     gprolog bench/models/jobshop_lns.pl -g 'reach(ft10, 930)'
%     gprolog bench/models/jobshop_lns.pl -g 'reach(la21, 1066)'

:- ensure_loaded('../../examples/search/jobshop').

% Fails if a minute is not enough. The search is not told the target.
reach(Name, Target) :-
    shop(Name, Machines, Schedule, Makespan),
    improvement(Machines, Schedule, Makespan, Round),
    search(( first(Schedule) -> iteration(time(60), Round) )),
    Makespan =< Target, !,
    search_statistics(nodes, Nodes), search_statistics(time, Seconds),
    format("~w: makespan ~d after ~d nodes and ~1f s~n", [Name, Makespan, Nodes, Seconds]).
