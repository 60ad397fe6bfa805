% The job shop by large neighbourhood search: keep the order of most tasks on
% their machines, and look for a shorter schedule among the rest.

:- ensure_loaded(jobshop_data).

main :-
    shop(ft06, Machines, Schedule, Makespan),
    improvement(Machines, Schedule, Makespan, Round),
    search(( first(Schedule) -> last(iteration(stall(1000), Round)) )),
    search_outcome(Outcome),
    format("ft06: makespan ~d, search ~w~n", [Makespan, Outcome]).

% One round. The share that relax/1 keeps adapts, down to nothing, which gives the proof.
improvement(Machines, Schedule, Makespan,
    ( relax(task_order(Machines)) -> first(tree_search(Schedule, trailing, branch_and_bound(minimize(Makespan)), fails(200))) )).

% shop(+Name, -Machines, -Schedule, -Makespan): Machines has each machine's tasks
% as Start-Duration. Schedule orders them, and then starts each as early as it can.
shop(Name, Machines, Schedule, Makespan) :-
    jobshop(Name, _, Jobs),
    aggregate_all(sum(Duration), ( member(Job, Jobs), member(_-Duration, Job) ), Horizon),
    Makespan in 0..Horizon,
    maplist(job(Makespan), Jobs, JobTasks), append(JobTasks, Tasks),
    pairs_keys(Tasks, Used), sort(Used, Numbers),
    maplist(machine(Tasks), Numbers, Machines, MachineStarts),
    append(MachineStarts, Starts),
    Schedule = seq_search([order_tasks(Machines), int_search(Starts, min_lb, assign_lb), naive([Makespan])]).

job(Makespan, Operations, Tasks) :- foldl(operation, Operations, Tasks, 0, End), End #=< Makespan.

operation(Machine-Duration, Machine-(Start-Duration), Ready, Start + Duration) :- Start #>= Ready.

machine(Tasks, Number, Own, Starts) :-
    convlist(on(Number), Tasks, Own),
    pairs_keys_values(Own, Starts, Durations),
    serialized(Starts, Durations).

on(Number, Number-Task, Task).
