:- module('$toplevel', ['$toplevel'/1]).

% '$toplevel'(+Input) answers queries until the input ends. On a terminal it
% prompts, and asks before each further answer. From a pipe it gives the next
% answer for each semicolon that follows the query.
'$toplevel'(pipe) :-
    repeat,
    catch(read_term(user_input, Query, [variable_names(Names)]), Ball,
          ( Ball = error(io_error(_, _), _) -> throw(Ball) ; print_message(error, Ball), fail )),
    ( Query == end_of_file -> ! ; run(Query, Names, pipe), fail ).
'$toplevel'(terminal) :- converse("").

% converse(+Text) reads lines until Text holds a query. A line may hold several.
converse(Text) :-
    catch(first_query(Text, Found), Ball, Found = error(Ball)),
    (   Found = query(Query, Names, Typed, Rest)
    ->  '$remember_query'(Typed),
        ( Query == end_of_file -> true ; \+ \+ run(Query, Names, terminal), converse(Rest) )
    ;   Found = error(Ball)
    ->  '$remember_query'(Text), show_error(Ball, Text), converse("")
    ;   Found == nothing
    ->  query_prompt(Prompt), ( next_line(Prompt, "", More) -> converse(More) ; nl(user_output) )
    ;   next_line('|    ', Text, More) -> converse(More)
    ;   nl(user_output), '$remember_query'(Text), Found = part(Ball), show_error(Ball, Text), converse("")
    ).

query_prompt(Prompt) :- ( '$is_defined'(tracing), tracing -> Prompt = '[trace] ?- ' ; Prompt = '?- ' ).

next_line(Prompt, Text, More) :- flush_output(user_output), '$query_line'(Prompt, Line), format(string(More), "~w~w~n", [Text, Line]).

first_query(Text, Found) :-
    setup_call_cleanup(open_string(Text, In), read_query(In, Text, Found), close(In)).

read_query(In, Text, Found) :-
    catch(read_term(In, Query, [variable_names(Names)]), Ball, true),
    (   nonvar(Ball)
    ->  ( Ball = error(syntax_error(Reason), _), sub_atom(Reason, 0, _, _, end_of_file) -> Found = part(Ball) ; Found = error(Ball) )
    ;   Query == end_of_file, \+ sub_string(Text, _, _, _, "end_of_file.")
    ->  Found = nothing
    ;   read_string(In, "", "", _, Rest), string_concat(Typed, Rest, Text), Found = query(Query, Names, Typed, Rest)
    ).

show_error(Ball, Text) :-
    (   Ball = error(syntax_error(Reason), position(_, Line, Column))
    ->  split_string(Text, "\n", "", Lines), nth1(Line, Lines, Source), split_string(Source, "\t", "", Parts),
        atomic_list_concat(Parts, ' ', Shown), Indent is Column - 1,
        print_message(error, error(syntax_error(Reason), position(query, Line, Column))),
        format(user_error, "    ~w~n    ~*c^~n", [Shown, Indent, 32])
    ;   print_message(error, Ball)
    ).

run(Query, Names, Input) :-
    catch(answer(Query, Names, Input), Ball, ( format(user_output, "~N", []), report(Ball) )).

report(Ball) :- ( Ball == '$aborted' -> print_message(informational, format("Execution aborted", [])) ; print_message(error, Ball) ).

answer(Query, Names, Input) :-
    Wanted = wanted(some),
    (   '$level'(Before), call(user:Query), '$level'(After),
        format(user_output, "~N", []), '$write_answer'(Names, End),
        ( After > Before, wants_more(Input, Wanted) -> write(user_output, ';\n'), fail ; format(user_output, "~w~n~n", [End]) )
    ->  true
    ;   format(user_output, "~N", []), '$write_styled'('1;31', 'false.'), write(user_output, '\n\n')
    ).

wants_more(pipe, _) :- skip_layout, peek_char(user_input, ;), get_char(user_input, _), write(user_output, ' ').
wants_more(terminal, wanted(all)) :- !, write(user_output, ' ').
wants_more(terminal, Wanted) :-
    flush_output(user_output), '$choose_key'(' ', '; \tnra\n.?\x4\', Key),
    (   Key == a -> nb_setarg(1, Wanted, all)
    ;   Key == (?) -> format(user_output, "~n% ; or space: the next answer.  a: all of them.  Enter: stop.", []), wants_more(terminal, Wanted)
    ;   sub_atom('; \tnr', _, _, _, Key)
    ).

skip_layout :- peek_char(user_input, Char), memberchk(Char, [' ', '\t', '\r', '\n']), !, get_char(user_input, _), skip_layout.
skip_layout.
