:- module(prolog_statistics, [statistics/0, time/1]).

:- meta_predicate time(0).

% time(:Goal) reports after each answer, and when Goal fails or throws.
time(Goal) :-
    usage(Start), Since = since(Start), '$level'(Outside),
    (   '$level'(Before), catch(Goal, Ball, ( report(Since), throw(Ball) )), '$level'(After),
        report(Since),
        ( After == Before -> '$cut'(Outside) ; true ; usage(Now), nb_setarg(1, Since, Now), fail )
    ;   report(Since), fail
    ).

usage(usage(Inferences, CPU, Wall)) :- statistics(inferences, Inferences), statistics(cputime, CPU), get_time(Wall).

used_since(usage(Inferences0, CPU0, Wall0), Inferences, CPU, Wall) :-
    usage(usage(Inferences1, CPU1, Wall1)), Inferences is Inferences1 - Inferences0, CPU is CPU1 - CPU0, Wall is Wall1 - Wall0.

report(since(Start)) :-
    used_since(Start, Inferences, CPU, Wall),
    Share is round(100 * CPU / max(Wall, 1.0e-6)), Rate is round(Inferences / max(CPU, 1.0e-6)),
    print_message(information,
        format("~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)", [Inferences, CPU, Wall, Share, Rate])).

statistics :-
    usage(usage(Inferences, CPU, _)), statistics(stack, Bytes),
    print_message(information, format("~3f seconds cpu time for ~D inferences; the stacks hold ~D bytes", [CPU, Inferences, Bytes])).
