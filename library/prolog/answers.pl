:- module('$answers', ['$write_answer'/2, '$write_styled'/2]).

% '$write_answer'(+Names, -End) writes the bindings and constraints of the query's
% variables, as a query that would restore them. End is the full stop to follow.
'$write_answer'(Names0, End) :-
    copy_term(Names0, Names1, Residual0),
    ( current_prolog_flag(toplevel_print_anon, false) -> exclude(is_anonymous, Names1, Shown) ; Shown = Names1 ),
    equal_values(Shown, Groups0),
    ( acyclic_term(Groups0-Residual0) -> Groups-Residual-Knots = Groups0-Residual0-[] ; '$cut_cycles'(Groups0-Residual0, Groups-Residual, Knots) ),
    maplist(name_value, Groups), maplist(name_unless_named, Names1),
    foldl(bindings(Knots), Groups, Lines, Others), exclude(is_named_knot, Knots, Inner),
    foldl(knot_line, Inner, Others, Goals), maplist(goal_line, Residual, Goals),
    name_others(Lines, Names1),
    ( Lines == [] -> '$write_styled'(1, true), End = '.' ; foldl(write_line, Lines, ''-_, _-Last), full_stop(Last, End) ).

is_anonymous(Name = _) :- sub_atom(Name, 0, 1, _, '_').

% equal_values(+Names, -Groups): a group is Value-Names, for the names that have the same value.
equal_values(Names, Groups) :-
    foldl(numbered, Names, Numbered, 0, _), keysort(Numbered, ByValue), group_pairs_by_key(ByValue, Unordered),
    sort(2, @=<, Unordered, Ordered), maplist(unnumbered, Ordered, Groups).

numbered(Name = Value, Value-(N-Name), N, Next) :- Next is N + 1.
unnumbered(Value-Numbered, Value-Names) :- pairs_values(Numbered, Names).

% A variable carries its name as an attribute.
name_value(Value-[Name|_]) :- name_unless_named(Name = Value).
name_unless_named(Name = Value) :- ( var(Value), \+ attvar(Value) -> put_attr(Value, '$answers', Name) ; true ).

is_named_knot(Knot = _) :- attvar(Knot).

% A line is line(Names, Rest): the names are equal, and Rest is value(Term), goal(Term) or nothing.
bindings(Knots, Value-Names) -->
    (   { nonvar(Value) } -> [line(Names, value(Value))]
    ;   { member(Knot = Structure, Knots), Knot == Value } -> [line(Names, value(Structure))]
    ;   { Names = [_, _|_] } -> [line(Names, nothing)]
    ;   []
    ).

knot_line(Knot = Structure) --> [line([Knot], value(Structure))].
goal_line(Goal, line([], goal(Goal))).

% Of the variables with no name, those that occur once are _, and the rest are _A, _B and so on.
name_others(Lines, Taken) :-
    term_singletons(Lines, Once), maplist(name_singleton, Once),
    term_variables(Lines, Vars), exclude(attvar, Vars, Shared), foldl(name_shared(Taken), Shared, 0, _).

name_singleton(Var) :- name_unless_named('_' = Var).

name_shared(Taken, Var, N, Next) :-
    between(N, inf, Free), format(atom(Name), "_~w", ['$VAR'(Free)]), \+ memberchk(Name = _, Taken), !,
    put_attr(Var, '$answers', Name), Next is Free + 1.

write_line(line(Names, Rest), Separator-_, ',\n'-Text) :-
    write(user_output, Separator), write_aliases(Names, Rest), text_of(Rest, Text), write(user_output, Text).

write_aliases([], _).
write_aliases([Name], Rest) :- !, ( Rest == nothing -> true ; shown_name(Name, Shown), format(user_output, "~w = ", [Shown]) ).
write_aliases([Name, Next|Names], Rest) :-
    format(user_output, "~w = ~w", [Name, Next]),
    ( Names-Rest == []-nothing -> true ; write(user_output, ', ') ), write_aliases([Next|Names], Rest).

shown_name(Name, Shown) :- ( var(Name) -> get_attr(Name, '$answers', Shown) ; Shown = Name ).

text_of(nothing, "").
text_of(value(Term), Text) :- text_of(Term, 699, Text).
text_of(goal(Term), Text) :- text_of(Term, 999, Text).

text_of(Term, Priority, Text) :-
    term_variables(Term, Vars), maplist(variable_name, Vars, Names),
    ( atom(Term), current_op(_, _, Term) -> Template = "(~W)" ; Template = "~W" ),
    format(string(Text), Template, [Term, [quoted(true), spacing(next_argument), priority(Priority), variable_names(Names)]]).

variable_name(Var, Name = Var) :- get_attr(Var, '$answers', Name).

full_stop(Text, End) :- ( sub_atom(Text, _, 1, 0, Last), ends_symbol(Last) -> End = ' .' ; End = '.' ).

% A full stop would become part of such a character's atom.
ends_symbol(Char) :- atom_concat(Char, '.', Joined), format(atom(Quoted), "~q", [Joined]), Quoted == Joined.

% '$write_styled'(+Style, +Text) takes the parameters of a terminal's graphic rendition.
'$write_styled'(Style, Text) :-
    ( current_prolog_flag(color_term, true) -> format(user_output, "\e[~wm~w\e[0m", [Style, Text]) ; write(user_output, Text) ).
