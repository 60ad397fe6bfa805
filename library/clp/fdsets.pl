% An FD set is a domain in the form that fd_dom/2 gives. The empty one is 1..0.
:- module('$fdsets', [
    (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2, fdset_interval/3,
    fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2, list_to_fdset/2, fdset_to_list/2,
    range_to_fdset/2, fdset_to_range/2, fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2,
    fdset_intersect/2, fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
    fdset_union/2, fdset_union/3, fdset_complement/2
]).

X in_set Set :- X in Set.

fd_set(X, Set) :- fd_dom(X, Set).

empty_fdset(1..0).

range_to_fdset(Domain, Set) :- findall(Normal, ( X in Domain -> fd_dom(X, Normal) ; Normal = 1..0 ), [Set]).

fdset_to_range(Set, Set) :- must_be(nonvar, Set).

is_fdset(Set) :- ground(Set), catch(range_to_fdset(Set, Set), error(domain_error(_, _), _), fail).

empty_interval(Low, High) :- \+ _ in Low..High.

fdset_interval(Set, Low, High) :- Set = Low..High, \+ empty_interval(Low, High).

fdset_singleton(Value..Value, Value) :- must_be(integer, Value).

fdset_parts(Set, Low, High, Rest) :-
    (   nonvar(Set)
    ->  findall(First, ( X in Set, get_dom(X, [First|_]) ), [[Low, High]]), fdset_subtract(Set, Low..High, Rest)
    ;   fdset_union(Low..High, Rest, Set), fdset_parts(Set, Low, High, Rest)
    ).

fdset_min(Set, Min) :- findall(Bound, ( X in Set, fd_inf(X, Bound) ), [Min]).
fdset_max(Set, Max) :- findall(Bound, ( X in Set, fd_sup(X, Bound) ), [Max]).
fdset_size(Set, Size) :- findall(N, ( X in Set -> fd_size(X, N) ; N = 0 ), [Size]).

list_to_fdset(Values, Set) :- must_be(list(integer), Values), fdset_union(Values, Set).

fdset_to_list(Set, Values) :- findall(X, fdset_member(X, Set), Values).

fdset_member(X, Set) :- X in Set, indomain(X).

fdset_union(Sets, Union) :- foldl(join, Sets, 1..0, Joined), range_to_fdset(Joined, Union).

join(Set, Others, Others \/ Set).

fdset_union(A, B, Union) :- range_to_fdset(A \/ B, Union).
fdset_complement(Set, Complement) :- range_to_fdset(\ Set, Complement).
fdset_subtract(A, B, Difference) :- range_to_fdset(\ (\ A \/ B), Difference).
fdset_intersection(A, B, Common) :- fdset_subtract(A, \ B, Common).
fdset_add_element(Set, Value, Larger) :- must_be(integer, Value), fdset_union(Set, Value, Larger).
fdset_del_element(Set, Value, Smaller) :- must_be(integer, Value), fdset_subtract(Set, Value, Smaller).
fdset_disjoint(A, B) :- fdset_intersection(A, B, 1..0).
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).
fdset_subset(A, B) :- fdset_subtract(A, B, 1..0).
fdset_eq(A, B) :- range_to_fdset(A, Set), range_to_fdset(B, Set).
