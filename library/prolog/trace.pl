% The four-port tracer. While it is on, the machine sends each call of the program to '$trace_goal'/1.
:- module('$trace', [nodebug/0, notrace/0, trace/0, tracing/0, '$trace_goal'/1]).

% The machine's tracing is off while the goal at this depth is skipped.
:- dynamic skipping/1.

trace :- retractall(skipping(_)), '$set_tracing'(true).

notrace :- retractall(skipping(_)), '$set_tracing'(false).

nodebug :- notrace.

tracing :- ( '$tracing' -> true ; skipping(_) ).

% A goal that leaves no choice has no redo port, and so stays deterministic.
'$trace_goal'(Goal) :-
    ( nb_current('$trace_depth', Outer) -> true ; Outer = 0 ),
    Depth is Outer + 1, b_setval('$trace_depth', Depth),
    port('Call', Depth, Goal),
    (   '$level'(Before),
        catch('$untraced'(Goal), Ball, ( port('Exception', Depth, Goal), '$rethrow'(Ball) )),
        '$level'(After),
        (   After == Before
        ->  !, port('Exit', Depth, Goal)
        ;   ( port('Exit', Depth, Goal) ; port('Redo', Depth, Goal), fail )
        ),
        b_setval('$trace_depth', Outer)
    ;   port('Fail', Depth, Goal), fail
    ).

port(Port, Depth, Goal) :-
    ( skipping(Skipped), Depth =< Skipped -> trace ; true ),
    ( '$tracing' -> show(Port, Depth, Goal) ; true ).

show(Port, Depth, Module:Goal) :-
    ( Module == user -> Shown = Goal ; Shown = Module:Goal ),
    flush_output(user_output),
    format(user_error, "   ~w: (~d) ~W", [Port, Depth, Shown, [quoted(true), max_depth(10), spacing(next_argument)]]),
    (   '$is_defined'('$read_key'(_))
    ->  write(user_error, ' ? '), flush_output(user_error), '$read_key'(Key),
        (   action(Key, Action)
        ->  format(user_error, "~w~n", [Action]), act(Action, Port, Depth)
        ;   format(user_error, "~n   c, space or Enter: creep   s: skip   l: leap   n: nodebug   a: abort~n", []),
            show(Port, Depth, Module:Goal)
        )
    ;   nl(user_error)
    ).

action(c, creep).
action(' ', creep).
action('\n', creep).
action(s, skip).
action(l, leap).
action(n, nodebug).
action(a, abort).
action('\x4\', abort).

act(creep, _, _).
act(skip, Port, Depth) :- ( memberchk(Port, ['Call', 'Redo']) -> notrace, assertz(skipping(Depth)) ; true ).
act(leap, _, _) :- notrace.
act(nodebug, _, _) :- notrace.
act(abort, _, _) :- notrace, abort.
