% GNU Prolog's own predicates on lists, atoms, terms and goals.
:- module(gnu_terms, [
    call_det/2, for/3, keysort/1, list/1, list_or_partial_list/1, lower_upper/2, msort/1, new_atom/1, new_atom/2, nth/3,
    number_atom/2, partial_list/1, setarg/4, sort/1, sublist/2, suffix/2
]).

:- meta_predicate call_det(0, ?).

call_det(Goal, Deterministic) :-
    '$level'(Before), call(Goal), '$level'(After),
    ( After > Before -> Deterministic = false ; Deterministic = true ).

for(N, Low, High) :- between(Low, High, N).

list(Term) :- is_list(Term).
partial_list(Term) :- '$skip_list'(_, Term, Tail), var(Tail).
list_or_partial_list(Term) :- ( is_list(Term) -> true ; partial_list(Term) ).

nth(N, List, Item) :- nth1(N, List, Item).
suffix(Suffix, List) :- append(_, Suffix, List).

sublist(Part, List) :- ( Part = List ; thinned(List, Part) ).

thinned([Item|Items], Part) :- ( sublist(Part, Items) ; Part = [Item|Rest], thinned(Items, Rest) ).

sort(List) :- sort(List, Sorted), overwrite(List, Sorted).
msort(List) :- msort(List, Sorted), overwrite(List, Sorted).
keysort(List) :- keysort(List, Sorted), overwrite(List, Sorted).

overwrite(List, Sorted) :- ( Sorted = [First|Rest] -> setarg(1, List, First), setarg(2, List, Rest) ; true ).

setarg(N, Term, Value, Undo) :- must_be(boolean, Undo), ( Undo == true -> setarg(N, Term, Value) ; nb_setarg(N, Term, Value) ).

number_atom(Number, Atom) :-
    ( atom(Atom) -> atom_codes(Atom, Codes), number_codes(Number, Codes) ; number_codes(Number, Codes), atom_codes(Atom, Codes) ).

lower_upper(Lower, Upper) :-
    ( nonvar(Lower) -> must_be(char, Lower), upcase_atom(Lower, Upper) ; must_be(char, Upper), downcase_atom(Upper, Lower) ).

new_atom(Atom) :- new_atom(atom_, Atom).
new_atom(Prefix, Atom) :- must_be(atom, Prefix), must_be(var, Atom), g_inc('$new_atom', N), atomic_list_concat([Prefix, '$', N], Atom).
