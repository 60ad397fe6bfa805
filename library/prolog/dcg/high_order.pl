:- module(dcg_high_order, [optional//2, sequence//2, sequence//3, sequence//5]).

:- meta_predicate
    optional(//, //, ?, ?), sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?).

optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) ).

sequence(Element, [Item|Items]) --> call(Element, Item), sequence(Element, Items).
sequence(_, []) --> [].

sequence(Element, Separator, [Item|Items]) -->
    call(Element, Item), ( phrase(Separator), { Items = [_|_] } -> !, sequence(Element, Separator, Items) ; { Items = [] } ).
sequence(_, _, []) --> [].

sequence(Start, Element, Separator, End, Items) --> phrase(Start), sequence(Element, Separator, Items), phrase(End), !.
