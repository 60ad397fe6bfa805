:- module('$automata', [automaton/8]).

% An automaton with counters picks an arc at each step through a table over
% states, labels and arc numbers. The arc then decides the next counters.
automaton(Sequence, Template, Signature, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be(list), [Signature, Nodes, Arcs, Counters, Initials]),
    (   Counters == []
    ->  automaton(Signature, Nodes, Arcs), Finals = []
    ;   ( var(Sequence) -> Sequence = Signature ; must_be(list, Sequence) ),
        maplist(arc_parts(Counters), Arcs, Moves, Updates),
        findall(State, ( member([From, _, To], Moves), member(State, [From, To]) ; member(Node, Nodes), arg(1, Node, State) ), Named),
        sort(Named, States), foldl(table_row(States), Moves, Table, 1, _),
        state_in(source, Nodes, States, First),
        foldl(step(Table, Template-Counters-Updates), Sequence, Signature, First-Initials, Last-Finals),
        state_in(sink, Nodes, States, Last)
    ).

arc_parts(Counters, Arc, [From, Label, To], Update) :-
    (   Arc = arc(From, Label, To) -> Update = Counters
    ;   Arc = arc(From, Label, To, Update) -> true
    ;   domain_error(automaton_arc, Arc)
    ).

table_row(States, [From, Label, To], [FromNumber, Label, ToNumber, N], N, Next) :-
    once(nth1(FromNumber, States, From)), once(nth1(ToNumber, States, To)), Next is N + 1.

state_in(Role, Nodes, States, Var) :-
    findall(N, ( member(Node, Nodes), Node =.. [Role, State], nth1(N, States, State) ), Numbers),
    domain_valArray([Var], Numbers).

step(Table, Scheme, Item, Label, From-Before, To-After) :-
    tuples_in([[From, Label, To, Arc]], Table),
    instance(Scheme, Item, Before, Updates), transpose(Updates, ByCounter),
    maplist(next_counter(Arc), ByCounter, After).

% Only the template and the counters are renamed; other variables in an update stay shared.
instance(Template-Counters-Updates, Item, Values, Instance) :-
    term_variables(Template-Counters, Local), term_variables(Local-Updates, All), append(Local, Shared, All),
    copy_term_nat(Shared-Template-Counters-Updates, Shared-Item-Values-Instance).

next_counter(Arc, Expressions, Counter) :- maplist(#=, Values, Expressions), element(Arc, Values, Counter).
