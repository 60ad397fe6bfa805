:- module(lists, [
    append/2, append/3, clumped/2, delete/3, flatten/2, intersection/3, is_set/1, last/2, list_to_set/2,
    max_list/2, max_member/2, max_member/3, member/2, memberchk/2, min_list/2, min_member/2, min_member/3, nextto/3,
    nth0/3, nth0/4, nth1/3, nth1/4, numlist/3, permutation/2, prefix/2, proper_length/2, reverse/2, same_length/2,
    select/3, select/4, selectchk/3, selectchk/4, subset/2, subtract/3, sum_list/2, sumlist/2, union/3
]).

:- meta_predicate max_member(2, -, +), min_member(2, -, +).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append(Lists, All) :- must_be(list, Lists), append_all(Lists, All).

append_all([], []).
append_all([List|Lists], All) :- append(List, Rest, All), append_all(Lists, Rest).

% Looking one item ahead leaves no choice after the last.
member(X, [Item|Items]) :- member_from(Items, Item, X).

member_from(_, X, X).
member_from([Item|Items], _, X) :- member_from(Items, Item, X).

memberchk(X, List) :- '$first_match'(List, X, [Item|Items]), ( X = Item -> true ; memberchk(X, Items) ).

prefix(Prefix, List) :- append(Prefix, _, List).

proper_length(List, Length) :- is_list(List), length(List, Length).

select(X, [Item|Items], Rest) :- select_from(Items, Item, X, Rest).

select_from(Rest, X, X, Rest).
select_from([Next|Items], Item, X, [Item|Rest]) :- select_from(Items, Next, X, Rest).

selectchk(X, List, Rest) :- select(X, List, Left), !, Rest = Left.

select(X, [X|Items], Y, [Y|Items]).
select(X, [Item|Xs], Y, [Item|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Items]) :- nextto(X, Y, Items).

delete([], _, []).
delete([Item|Items], X, Kept) :-
    ( Item \= X -> Kept = [Item|Rest] ; Kept = Rest ),
    delete(Items, X, Rest).

nth0(Index, List, X) :- nth(Index, 0, List, X).
nth1(Index, List, X) :- nth(Index, 1, List, X).

nth(Index, Base, List, X) :-
    (   var(Index) -> List = [Item|Items], each_nth(Items, Item, X, Base, Index)
    ;   '$drop'(Index, Base, List, [X|_])
    ).

each_nth(_, X, X, Index, Index).
each_nth([Item|Items], _, X, Here, Index) :- Next is Here + 1, each_nth(Items, Item, X, Next, Index).

nth0(Index, List, X, Rest) :- nth(Index, 0, List, X, Rest).
nth1(Index, List, X, Rest) :- nth(Index, 1, List, X, Rest).

nth(Index, Base, List, X, Rest) :-
    (   var(Index) -> take_each(List, X, Rest, Base, Index)
    ;   must_be(nonneg, Index), Steps is Index - Base, Steps >= 0, take_after(Steps, List, X, Rest)
    ).

take_after(Steps, [Item|Items], X, Rest) :-
    (   Steps =:= 0 -> X = Item, Rest = Items
    ;   Left is Steps - 1, Rest = [Item|Others], take_after(Left, Items, X, Others)
    ).

take_each([X|Rest], X, Rest, Index, Index).
take_each([Item|Items], X, [Item|Rest], Here, Index) :- Next is Here + 1, take_each(Items, X, Rest, Next, Index).

last([Item|Items], Last) :- last_from(Items, Item, Last).

last_from([], Last, Last).
last_from([Item|Items], _, Last) :- last_from(Items, Item, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% The second argument is walked too, so that either list bounds the search.
reverse(List, Reversed) :- reverse_onto(List, Reversed, [], Reversed).

reverse_onto([], [], Reversed, Reversed).
reverse_onto([Item|Items], [_|Bound], Done, Reversed) :- reverse_onto(Items, Bound, [Item|Done], Reversed).

permutation(Xs, Ys) :- '$list_or_partial'(Xs), '$list_or_partial'(Ys), same_length(Xs, Ys), permute(Xs, Ys).

permute([], []).
permute([X|Xs], [Y|Ys]) :- select_from(Xs, X, Y, Rest), permute(Rest, Ys).

flatten(Nested, Flat) :- flatten_onto(Nested, Items, []), Flat = Items.

flatten_onto(Term, Items, Tail) :-
    (   var(Term) -> Items = [Term|Tail]
    ;   Term == [] -> Items = Tail
    ;   Term = [First|Rest] -> flatten_onto(First, Items, Middle), flatten_onto(Rest, Middle, Tail)
    ;   Items = [Term|Tail]
    ).

numlist(Low, High, List) :-
    ( integer(Low), integer(High) -> Low =< High, check_room(Low, High, List), count_up(Low, High, List) ; must_be(integer, Low), must_be(integer, High) ).

% length/2 knows at once that a list is too long for the stacks.
check_room(Low, High, List) :- ( High - Low > 10_000_000, var(List) -> Count is min(High - Low, 1 << 60), \+ \+ length(_, Count) ; true ).

count_up(N, High, [N|Rest]) :- ( N =:= High -> Rest = [] ; Next is N + 1, count_up(Next, High, Rest) ).

sum_list(Numbers, Sum) :- sum_onto(Numbers, 0, Sum).
sumlist(Numbers, Sum) :- sum_onto(Numbers, 0, Sum).

sum_onto([], Sum, Sum).
sum_onto([N|Ns], Before, Sum) :- After is Before + N, sum_onto(Ns, After, Sum).

max_list([N|Ns], Max) :- max_onto(Ns, N, Max).

max_onto([], Max, Max).
max_onto([N|Ns], Before, Max) :- After is max(Before, N), max_onto(Ns, After, Max).

min_list([N|Ns], Min) :- min_onto(Ns, N, Min).

min_onto([], Min, Min).
min_onto([N|Ns], Before, Min) :- After is min(Before, N), min_onto(Ns, After, Min).

max_member(Max, List) :- max_member(@=<, Max, List).
min_member(Min, List) :- min_member(@=<, Min, List).

max_member(AtMost, Max, [Item|Items]) :- foldl(larger(AtMost), Items, Item, Max).
min_member(AtMost, Min, [Item|Items]) :- foldl(smaller(AtMost), Items, Item, Min).

larger(AtMost, Item, SoFar, Max) :- ( call(AtMost, Item, SoFar) -> Max = SoFar ; Max = Item ).
smaller(AtMost, Item, SoFar, Min) :- ( call(AtMost, SoFar, Item) -> Min = SoFar ; Min = Item ).

clumped([], []).
clumped([Item|Items], Counts) :- clump(Items, Item, 1, Counts).

clump([], Item, N, [Item-N]).
clump([Next|Items], Item, N, Counts) :-
    (   Next == Item -> More is N + 1, clump(Items, Item, More, Counts)
    ;   Counts = [Item-N|Rest], clump(Items, Next, 1, Rest)
    ).

is_set(List) :- is_list(List), sort(List, Distinct), same_length(List, Distinct).

list_to_set(List, Set) :-
    must_be(list, List),
    numbered(List, 1, Numbered), sort(1, @<, Numbered, Firsts), sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([Item|Items], N, [Item-N|Pairs]) :- Next is N + 1, numbered(Items, Next, Pairs).

intersection([], _, []).
intersection([X|Xs], Ys, Common) :-
    ( memberchk(X, Ys) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Xs, Ys, Rest).

union(Xs, Ys, Union) :- absent_from(Xs, Ys, Union, Ys).
subtract(Xs, Ys, Rest) :- absent_from(Xs, Ys, Rest, []).

absent_from([], _, Tail, Tail).
absent_from([X|Xs], Ys, Absent, Tail) :-
    ( memberchk(X, Ys) -> Absent = Rest ; Absent = [X|Rest] ),
    absent_from(Xs, Ys, Rest, Tail).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).
