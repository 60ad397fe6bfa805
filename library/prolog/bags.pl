:- module('$bags', [bagof/3, setof/3]).

:- meta_predicate bagof(?, ^, -), setof(?, ^, -).

setof(Template, Goal, Set) :- '$list_or_partial'(Set), bagof(Template, Goal, Bag), sort(Bag, Set).

bagof(Template, Quantified, Bag) :-
    '$list_or_partial'(Bag),
    unquantified(Quantified, Goal, Template, Bound),
    free_variables(Goal, Bound, Free),
    (   Free == []
    ->  findall(Template, Goal, Answers), Answers \== [], Bag = Answers
    ;   witnessed(Free, Template, Goal, Pairs),
        align_witnesses(Pairs, _), keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups),
        member(Free-Bag, Groups)
    ).

% A witness is unified with Free in the end, so it needs no copy of the constraints that Free has already.
witnessed(Free, Template, Goal, Pairs) :-
    (   include(attvar, Free, Held), Held \== []
    ->  findall(Pair, ( '$level'(Level), call(Goal), '$answer_to_copy'(Level, Held, Free-Template, Pair) ), Pairs)
    ;   findall(Free-Template, Goal, Pairs)
    ).

unquantified(Qualified, Goal, Bound0, Bound) :-
    strip_module(Qualified, Module, Plain),
    (   nonvar(Plain), Plain = Vars^Inner
    ->  unquantified(Module:Inner, Goal, Vars-Bound0, Bound)
    ;   Goal = Module:Plain, nested_quantifiers(Plain, Bound0, Bound)
    ).

nested_quantifiers(Goal, Bound0, Bound) :-
    (   var(Goal) -> Bound = Bound0
    ;   Goal = Vars^Inner -> nested_quantifiers(Inner, Vars-Bound0, Bound)
    ;   Goal = (A, B) -> nested_quantifiers(A, Bound0, Bound1), nested_quantifiers(B, Bound1, Bound)
    ;   Bound = Bound0
    ).

free_variables(Goal, Bound, Free) :-
    term_variables(Bound, BoundVars), term_variables(BoundVars-Goal, All), append(BoundVars, Free, All).

% Witnesses that are variants become identical once they all draw on one list of variables.
align_witnesses([], _).
align_witnesses([Witness-_|Pairs], Shared) :- term_variables(Witness, Shared, _), align_witnesses(Pairs, Shared).
