:- module(prolog_listing, [listing/0, listing/1, portray_clause/1, portray_clause/2, portray_clause/3]).

:- meta_predicate listing(:).

listing :- forall(current_predicate(user:Indicator), listing(user:Indicator)).

listing(Qualified) :-
    strip_module(Qualified, Module, Spec), must_be(nonvar, Spec),
    (   is_list(Spec) -> forall(member(One, Spec), listing(Module:One))
    ;   ( Spec = Name/Arity -> true ; Spec = Name//Short -> Arity is Short + 2 ; Name = Spec ),
        findall(Head, ( current_predicate(Module:Name/Arity), functor(Head, Name, Arity) ), Heads),
        ( Heads == [] -> existence_error(procedure, Spec) ; maplist(list_predicate(Module), Heads) )
    ).

list_predicate(Module, Head) :-
    functor(Head, Name, Arity),
    findall(Kind, ( member(Kind, [dynamic, multifile]), predicate_property(Module:Head, Kind) ), Kinds),
    forall(member(Kind, Kinds), format(":- ~w ~q.~n", [Kind, Name/Arity])),
    ( Kinds == [] -> true ; nl ),
    ( predicate_property(Module:Head, foreign) -> true ; forall(clause(Module:Head, Body), portray_clause((Head :- Body))) ),
    nl.

portray_clause(Stream, Term, _) :- portray_clause(Stream, Term).
portray_clause(Stream, Term) :- format(Stream, "~@", [portray_clause(Term)]).

portray_clause(Term) :-
    \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _, [singletons(true)]), clause_layout(Copy) ).

clause_layout((Head :- Body)) :- Body == true, !, clause_layout(Head).
clause_layout(Rule) :- Rule =.. [Neck, Head, Body], memberchk(Neck, [:-, -->, =>]), !,
    term(Head, 1199), format(" ~w", [Neck]), new_line(4), body(Body, 4, '.\n').
clause_layout((:- Directive)) :- !, write(':- '), body(Directive, 3, '.\n').
clause_layout(Term) :- body(Term, 0, '.\n').

% body(+Goal, +Indent, +End) starts at the indent, and writes End after the last goal.
body((A, B), Indent, End) :- !, body(A, Indent, ','), new_line(Indent), body(B, Indent, End).
body(Goal, Indent, End) :- branch(Goal, _, _, _), !,
    write('(   '), branches(Goal, Indent), new_line(Indent), format(")~w", [End]).
body(\+ Goal, Indent, End) :- !, write('\\+ '), Inner is Indent + 3, argument(Goal, 900, Inner), write(End).
body({Goal}, Indent, End) :- Indent > 0, !,
    write('{ '), Inner is Indent + 2, body(Goal, Inner, ''), new_line(Indent), format("}~w", [End]).
body(Goal, Indent, End) :- Indent > 0, compound(Goal), Goal =.. [Name|Args], goal_arguments(Goal), !,
    format(atom(Opening), "~q(", [Name]), write(Opening), atom_length(Opening, Width), Inner is Indent + Width,
    foldl(next_argument(Inner), Args, first, _), format(")~w", [End]).
body(List, Indent, End) :- is_list(List), with_output_to(string(Text), term(List, 999)), string_length(Text, Width), Indent + Width > 72, !,
    write('[ '), Inner is Indent + 2, foldl(next_item(Inner), List, first, _), new_line(Indent), format("]~w", [End]).
body(Goal, _, '.\n') :- !, term(Goal, 999, [fullstop(true), nl(true)]).
body(Goal, _, End) :- term(Goal, 999), write(End).

branch((A ; B), ';   ', A, B).
branch((A -> B), '->  ', A, B).
branch((A *-> B), '*-> ', A, B).

branches(Goal, Indent) :-
    Inner is Indent + 4,
    (   Goal = (A ; B) -> guarded(A, Indent, Inner), new_line(Indent), write(';   '), branches(B, Indent)
    ;   guarded(Goal, Indent, Inner)
    ).

guarded(Goal, Indent, Inner) :-
    (   Goal \= (_ ; _), branch(Goal, Arrow, If, Then)
    ->  body(If, Inner, ''), new_line(Indent), write(Arrow), body(Then, Inner, '')
    ;   body(Goal, Inner, '')
    ).

% A meta-call is spread over lines if one of its goals is a control construct.
goal_arguments(Goal) :-
    arg(N, Goal, Arg), is_control(Arg), predicate_property(user:Goal, meta_predicate(Head)), arg(N, Head, 0), !.

is_control(Goal) :- ( Goal = (_, _) -> true ; branch(Goal, _, _, _) ).

next_argument(Indent, Arg, Place, later) :- separate(Place, Indent), argument(Arg, 999, Indent).
next_item(Indent, Item, Place, later) :- separate(Place, Indent), term(Item, 999).

separate(first, _).
separate(later, Indent) :- write(','), new_line(Indent).

argument(Goal, Priority, Indent) :-
    (   Goal = (_, _) -> write('( '), Inner is Indent + 2, body(Goal, Inner, ''), new_line(Indent), write(')')
    ;   is_control(Goal) -> body(Goal, Indent, '')
    ;   term(Goal, Priority)
    ).

new_line(Indent) :- nl, tab(Indent).

term(Term, Priority) :- term(Term, Priority, []).
term(Term, Priority, Options) :- write_term(Term, [quoted(true), numbervars(true), spacing(next_argument), priority(Priority)|Options]).
