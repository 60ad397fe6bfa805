% Four models that lean on other propagators than those of table3.pl. ../gecode/added.cpp has their twins.
%   gprolog -g "bench(sudoku,1)" added.pl
:- use_module(library(clpfd)).
:- ensure_loaded('../../examples/search/jobshop_data').

% Order each pair of operations on a machine, busiest machine first, then fix the makespan.
bench(jobshop, Name) :-
    jobshop(Name, _, Jobs), append(Jobs, All), pairs_values(All, Durations), sum_list(Durations, Horizon),
    Makespan in 0..Horizon,
    foldl(job(Horizon, Makespan), Jobs, Operations, []),
    keysort(Operations, Sorted), group_pairs_by_key(Sorted, Groups), pairs_values(Groups, Machines),
    map_list_to_pairs(idleness, Machines, Keyed), keysort(Keyed, Ranked), pairs_values(Ranked, Busiest),
    foldl(machine, Busiest, Orders, [Makespan]),
    labeling([min(Makespan)], Orders), !,
    write(Makespan), nl.

% Count the solutions of a pseudo-random network of ternary tables.
bench(tables, N) :-
    length(Vars, N), Vars ins 0..9, Last is 5 * N // 2, numlist(1, Last, Ks), maplist(table(Vars, N), Ks),
    aggregate_all(count, labeling([ff], Vars), Count),
    write(Count), nl.

% Social golfers in 5 groups of 3: no two players meet twice. One reified equality for each pair and week.
bench(golfers, Weeks) :-
    length(Schedule, Weeks), maplist(week, Schedule), transpose(Schedule, Players), meet_once(Players),
    append(Schedule, Vars), labeling([ff], Vars), !,
    write(Vars), nl.

% Fill a 25 by 25 sudoku of which a pseudo-random 45% is given.
bench(sudoku, Seed) :-
    numlist(0, 624, Places), maplist(cell(Seed), Places, Cells),
    numlist(0, 24, Ks), maplist(units(Cells), Ks),
    labeling([ff], Cells), !,
    write(Cells), nl.

% A number from 0 to 9999 that looks random.
mix(A, B, Number) :- X is (A * 7919 + B * 104729 + 12345) mod 1000003, Number is (X * X * 31 + X * 17) mod 1000003 mod 10000.

job(Horizon, Makespan, Steps, Operations, Rest) :- foldl(step(Horizon), Steps, 0-Operations, End-Rest), End #=< Makespan.

step(Horizon, Machine-Duration, Ready-[Machine-(Start-Duration)|Rest], (Start + Duration)-Rest) :-
    Start in 0..Horizon, Ready #=< Start.

idleness(Operations, Key) :- pairs_values(Operations, Durations), sum_list(Durations, Load), Key is -Load.

machine(Operations, Orders, Rest) :-
    pairs_keys_values(Operations, Starts, Durations), serialized(Starts, Durations), orders(Operations, Orders, Rest).

orders([], Rest, Rest).
orders([First|Others], Orders, Rest) :- foldl(order(First), Others, Orders, Later), orders(Others, Later, Rest).

order(S-D, T-E, [Swapped|Rest], Rest) :- S + D #=< T #<==> #\ Swapped, T + E #=< S #<==> Swapped.

table(Vars, N, K) :-
    mix(K, 1, R1), mix(K, 2, R2), mix(K, 3, R3),
    I is R1 mod N, J is (I + 1 + R2 mod (N // 2 - 1)) mod N, L is (J + 1 + R3 mod (N // 2 - 1)) mod N,
    nth0(I, Vars, X), nth0(J, Vars, Y), nth0(L, Vars, Z),
    findall([A,B,C], ( between(0, 999, Row), mix(K, Row + 4, R), R < 4100, A is Row // 100, B is Row // 10 mod 10, C is Row mod 10 ), Rows),
    tuples_in([[X,Y,Z]], Rows).

week(Groups) :- length(Groups, 15), Groups ins 1..5, maplist(of_three(Groups), [1,2,3,4,5]).

of_three(Groups, Group) :- maplist(same(Group), Groups, Members), sum(Members, #=, 3).

meet_once([]).
meet_once([Player|Others]) :- maplist(meet_once(Player), Others), meet_once(Others).

meet_once(Player, Other) :- maplist(same, Player, Other, Meetings), sum(Meetings, #=<, 1).

same(X, Y, B) :- X #= Y #<==> B.

cell(Seed, Place, Cell) :-
    mix(Seed, Place, R), Row is Place // 25,
    ( R < 4500 -> Cell is (5 * Row + Row // 5 + Place) mod 25 + 1 ; Cell in 1..25 ).

units(Cells, K) :- numlist(0, 24, Is), maplist(unit(Cells, K, Is), [row, column, box]).

unit(Cells, K, Is, Kind) :- maplist(unit_cell(Cells, Kind, K), Is, Unit), all_distinct(Unit).

unit_cell(Cells, Kind, K, I, Cell) :- place(Kind, K, I, Place), nth0(Place, Cells, Cell).

place(row, K, I, Place) :- Place is 25 * K + I.
place(column, K, I, Place) :- Place is 25 * I + K.
place(box, K, I, Place) :- Place is 25 * (K // 5 * 5 + I // 5) + K mod 5 * 5 + I mod 5.
