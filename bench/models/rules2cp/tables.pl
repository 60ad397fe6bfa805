% Tables 3 and 4 of Martin, Martinez and Fages (2011), for this system. From the project's root:
%
%   gprolog -g table3 bench/models/rules2cp/tables.pl
%   gprolog -g 'table4(18, 22)' bench/models/rules2cp/tables.pl
%
% row3(Name) gives one row. table3 leaves out row3(j7_per0_0), which takes far longer than the rest.
%
% Times are seconds of wall clock, each the least of up to 20 runs that start within a second.
% Compiling includes loading the Prolog. Solving includes posting the constraints and, for an
% optimum, its proof.

:- use_module(korf_reference).

:- dynamic(examples/1).
:- prolog_load_context(directory, Here), atom_concat(Here, '/../../../examples/rules2cp/', Path), assertz(examples(Path)).

instance(Name, 'queens.rcp', Query) :-
    member(N, [8, 16, 32, 64, 96]), atom_concat(queens, N, Name), format(atom(Query), "queens(~w)", [N]).
instance(bridge, 'bridge.rcp', '').
instance(Name, 'openshop.rcp', Query) :-
    member(Name, [j6_per10_0, j6_per10_1, j7_per0_1, j7_per0_0]), format(atom(Query), "schedule(~w)", [Name]).

table3 :-
    format("| Model | Static: compile | solve | Dynamic: compile | solve | Dynamic / static solving | Optimum |~n"),
    format("| --- | --- | --- | --- | --- | --- | --- |~n"),
    forall(( instance(Name, _, _), Name \== j7_per0_0 ), row3(Name)).

row3(Name) :-
    once(instance(Name, File, Query)),
    measure(File, Query, static, CompileStatic, SolveStatic, Solution),
    measure(File, Query, dynamic, Compile, Solve, Other),
    Solution == Other,
    ( memberchk(objective = Optimum, Solution) -> true ; Optimum = '' ),
    Ratio is Solve / SolveStatic,
    format("| ~w | ~4f | ~4f | ~4f | ~4f | ~2f | ~w |~n", [Name, CompileStatic, SolveStatic, Compile, Solve, Ratio, Optimum]),
    flush_output.

table4(From, To) :-
    format("| N | Compile | Solve | Written in Prolog | Box |~n| --- | --- | --- | --- | --- |~n"),
    forall(between(From, To, N), row4(N)).

row4(N) :-
    format(atom(Query), "pack(~w)", [N]),
    measure('korf.rcp', Query, dynamic, Compile, Solve, Solution),
    least_time(korf(N, W, H), Reference),
    memberchk(box:width = W, Solution), memberchk(box:height = H, Solution),
    format("| ~w | ~4f | ~3f | ~3f | ~w x ~w |~n", [N, Compile, Solve, Reference, W, H]),
    flush_output.

measure(File, Query, Schema, Compile, Solve, Solution) :-
    examples(Directory), atom_concat(Directory, File, Path),
    least_time(rcp_load(Path, Model, [schema(Schema), query(Query)]), Compile),
    least_time(rcp_solve(Model, Solution), Solve).

least_time(Goal, Least) :-
    get_time(Start),
    findall(Seconds-Goal, run_until(Start, Goal, Seconds), Runs),
    keysort(Runs, [Least-Goal|_]).

run_until(Start, Goal, Seconds) :-
    between(1, 20, _),
    get_time(Before), ( Before - Start > 1 -> !, fail ; true ),
    once(Goal), get_time(After), Seconds is After - Before.
