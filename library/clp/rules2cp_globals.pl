% The solver's global constraints, over the values of a compiled Rules2CP model.
:- module(rules2cp_globals, [rcp_constraint/2, rcp_reified/3]).

% rcp_constraint(+Constraint, +At) posts. Each argument becomes a list of variables and integers.
rcp_constraint(Constraint, At) :-
    (   fields(Constraint, Fields, Columns, Spread)
    ->  arg(1, Constraint, Records), maplist(column(Records), Fields, Columns), rcp_constraint(Spread, At)
    ;   Constraint = table(Value, Rows)
    ->  rcp_items(Value, Xs), same_lengths([Xs|Rows], At), tuples_in([Xs], Rows)
    ;   Constraint = automaton(Value, Start, Finals, Rows)
    ->  rcp_items(Value, Xs), same_lengths([[from, value, to]|Rows], At), maplist(arc, Rows, Arcs), maplist(sink, Finals, Sinks),
        automaton(Xs, [source(Start)|Sinks], Arcs)
    ;   Constraint =.. [Name|Args], maplist(rcp_items, Args, Lists), post(Name, Lists, At)
    ).

fields(serialized(_), [start, duration], [Ss, Ds], serialized(Ss, Ds)).
fields(cumulative(_, Limit), [start, duration, usage], [Ss, Ds, Us], cumulative(Ss, Ds, Us, Limit)).
fields(non_overlap(_), [x, y, width, height], [Xs, Ys, Ws, Hs], non_overlap(Xs, Ys, Ws, Hs)).

column(Records, Field, Values) :- maplist(field(Field), Records, Values).

field(Field, Record, Value) :- rcp_field(Record, Field, Value).

arc([From, Value, To], arc(From, Value, To)).

sink(State, sink(State)).

same_lengths([First|Others], At) :-
    (   member(Other, Others), \+ same_length(First, Other)
    ->  length(First, A), length(Other, B),
        format(atom(Text), "these lists must be equally long, and have ~w and ~w items", [A, B]), '$rcp_error'(At, Text)
    ;   true
    ).

post(domain, Lists, _) :- ( Lists = [Xs, [Low], [High]] -> Xs ins Low..High ; Lists = [Xs, Values], domain_valArray(Xs, Values) ).
post(all_different, [Xs], _) :- all_different(Xs).
post(all_distinct, [Xs], _) :- all_distinct(Xs).
post(all_different_except_0, [Xs], _) :- all_different_except_0(Xs).
post(circuit, [Xs], _) :- circuit(Xs).
post(inverse, [Xs, Ys], At) :- same_lengths([Xs, Ys], At), inverse(Xs, Ys).
post(lex_less, [Xs, Ys], At) :- same_lengths([Xs, Ys], At), lex_less(Xs, Ys).
post(lex_less_equal, [Xs, Ys], At) :- same_lengths([Xs, Ys], At), lex_chain([Xs, Ys]).
post(element, [[Index], Xs, [X]], _) :- element(Index, Xs, X).
post(nvalue, [[N], Xs], _) :- nvalue(N, Xs).
post(count, [[X], Xs, [N]], _) :- count(X, Xs, #=, N).
post(value_precede_chain, [Values, Xs], _) :- value_precede_chain(Values, Xs).
post(global_cardinality, [Xs, Values, Counts], At) :-
    same_lengths([Values, Counts], At),
    ( sort(Values, Set), same_length(Values, Set) -> true ; '$rcp_error'(At, 'the values to be counted must differ') ),
    maplist(pair, Values, Counts, Pairs), global_cardinality(Xs, Pairs).
post(bin_packing, [Loads, Bins, Sizes], At) :-
    same_lengths([Bins, Sizes], At), Sizes ins 0..sup, bin_packing(Loads, Bins, Sizes).
post(serialized, [Starts, Durations], At) :-
    same_lengths([Starts, Durations], At), Durations ins 0..sup,
    ( ground(Durations) -> serialized(Starts, Durations) ; maplist(pair, Starts, Durations, Tasks), apart(Tasks) ).
post(cumulative, [Starts, Durations, Usages, [Limit]], At) :-
    same_lengths([Starts, Durations, Usages], At), Durations ins 0..sup, Usages ins 0..sup, Limit #>= 0,
    maplist(task, Starts, Durations, Usages, Tasks), cumulative(Tasks, [limit(Limit)]).
post(non_overlap, [Xs, Ys, Widths, Heights], At) :-
    same_lengths([Xs, Ys, Widths, Heights], At),
    maplist(pair, Xs, Widths, Across), maplist(pair, Ys, Heights, Up), maplist(rectangle, Across, Up, Rectangles),
    disjoint2(Rectangles).

pair(A, B, A-B).

apart([]).
apart([Task|Tasks]) :- maplist(apart(Task), Tasks), apart(Tasks).

apart(S1-D1, S2-D2) :- S1 + D1 #=< S2 #\/ S2 + D2 #=< S1.

% The solver's tasks must take time, so one that takes none uses nothing for a moment.
task(Start, Duration, Usage, task(Start, Length, _, Need, _)) :-
    (   fd_inf(Duration, Least), Least > 0 -> Length = Duration, Need = Usage
    ;   Length #= max(Duration, 1), Need #= Usage * min(Duration, 1)
    ).

rectangle(X-Width, Y-Height, r(X, Width, Y, Height)).

% rcp_reified(+Constraint, +At, -Formula) gives a formula that holds exactly when the constraint does.
rcp_reified(domain(Value, Low, High), _, Formula) :- !, rcp_items(Value, Xs), foldl(member_of(Low..High), Xs, 1, Formula).
rcp_reified(domain(Value, Values), _, Formula) :- !,
    rcp_items(Value, Xs), foldl(add_value, Values, 1..0, Domain), foldl(member_of(Domain), Xs, 1, Formula).
% Any other is posted once it has to hold, and checked once its variables are fixed.
rcp_reified(Constraint, At, ?(Holds)) :-
    Holds in 0..1, term_variables(Constraint, Xs), Xs ins inf..sup,
    freeze(Holds, ( Holds == 1 -> rcp_constraint(Constraint, At) ; true )),
    check_when_fixed(Xs, Constraint, At, Holds).

member_of(Domain, X, Formula, Formula #/\ X in Domain).

add_value(Value, Domain, Domain \/ Value).

check_when_fixed([], Constraint, At, Holds) :- ( \+ rcp_constraint(Constraint, At) -> Holds = 0 ; Holds = 1 ).
check_when_fixed([X|Xs], Constraint, At, Holds) :- freeze(X, check_when_fixed(Xs, Constraint, At, Holds)).
