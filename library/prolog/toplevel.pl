:- module('$toplevel', ['$toplevel'/1]).

% '$toplevel'(+Interactive) answers queries until the input ends. With a
% terminal it prompts and asks before each further answer. With piped input
% it gives the next answer for each line that holds a semicolon.
'$toplevel'(Interactive) :-
    repeat,
    ( Interactive == true -> write('?- '), flush_output ; true ),
    catch(read_and_answer(Interactive), Ball, ( format("~N"), print_message(error, Ball), fail )),
    !.

read_and_answer(Interactive) :-
    read_term(user_input, Query, [variable_names(Names)]),
    (   Query == end_of_file
    ->  ( Interactive == true -> nl ; true )
    ;   answer(Query, Names, Interactive), nl, fail
    ).

answer(Query, Names, Interactive) :-
    '$level'(Outside),
    (   '$level'(Before), call(user:Query), '$level'(After),
        format("~N"), write_answer(Names),
        ( After > Before, wants_more(Interactive) -> write(' ;\n'), fail ; write('.\n') ),
        '$cut'(Outside)
    ;   format("~Nfalse.~n")
    ).

wants_more(true) :- flush_output, '$read_key'(Key), memberchk(Key, [;, ' ', n, r, '\t']).
wants_more(false) :- skip_layout, peek_char(user_input, ;), get_char(user_input, _).

skip_layout :- peek_char(user_input, Char), memberchk(Char, [' ', '\t', '\r', '\n']), !, get_char(user_input, _), skip_layout.
skip_layout.

write_answer(Names0) :-
    copy_term(Names0, Names, Residual),
    exclude(hidden, Names, Shown), bindings(Shown, Bindings),
    append(Bindings, Residual, Lines),
    term_variables(Lines, Vars), foldl(name_variable(Names), Vars, AllNames, 0, _),
    Options = [quoted(true), numbervars(true), spacing(next_argument), variable_names(AllNames)],
    ( Lines == [] -> write(true) ; foldl(write_line(Options), Lines, '', _) ).

hidden(Name = _) :- sub_atom(Name, 0, 1, _, '_').

% An unbound variable gets a line only if another name shares it.
bindings([], []).
bindings([Name = Value|Names], Bindings) :-
    (   nonvar(Value) -> Bindings = ['$binding'(Name, Value)|Rest]
    ;   member(Other = Same, Names), Same == Value -> Bindings = ['$binding'(Name, '$VAR'(Other))|Rest]
    ;   Bindings = Rest
    ),
    bindings(Names, Rest).

name_variable(Names, Var, Name = Var, N0, N) :-
    (   member(Name = Same, Names), Same == Var -> N = N0
    ;   between(N0, inf, N1), format(atom(Name), "_~w", ['$VAR'(N1)]), \+ memberchk(Name = _, Names) -> N is N1 + 1
    ).

write_line(Options, Line, Separator, ',\n') :-
    write(Separator),
    (   Line = '$binding'(Name, Value)
    ->  format("~w = ", [Name]), write_term(Value, [priority(699)|Options])
    ;   write_term(Line, [priority(999)|Options])
    ).
