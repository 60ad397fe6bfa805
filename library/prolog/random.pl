:- module(random, [
    getrand/1, maybe/0, maybe/1, maybe/2, random/1, random/3, random_between/3, random_member/2, random_numlist/4,
    random_perm2/4, random_permutation/2, random_select/3, random_subseq/3, randseq/3, randset/3, setrand/1
]).

random(X) :- X is random_float.

random(Low, High, X) :-
    (   integer(Low), integer(High) -> X is Low + random(High - Low)
    ;   must_be(number, Low), must_be(number, High), X is Low + (High - Low) * random_float
    ).

random_between(Low, High, X) :-
    ( integer(Low), integer(High) -> Low =< High, X is Low + random(High - Low + 1) ; must_be(integer, Low), must_be(integer, High) ).

maybe :- random(2) =:= 0.
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.
maybe(K, N) :- must_be(nonneg, K), must_be(between(K, inf), N), random(N) < K.

random_member(X, List) :- must_be(list, List), length(List, N), random_between(1, N, Index), nth1(Index, List, X).

random_select(X, List, Rest) :-
    ( is_list(List) -> length(List, N) ; must_be(list, Rest), length([X|Rest], N) ),
    random_between(1, N, Index), nth1(Index, List, X, Rest).

random_permutation(Xs, Ys) :- ( is_list(Xs) -> shuffle(Xs, Ys) ; is_list(Ys) -> shuffle(Ys, Xs) ; must_be(list, Xs) ).

shuffle(List, Shuffled) :- map_list_to_pairs(random_key, List, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random(1 << 59).

random_perm2(A, B, X, Y) :- ( maybe -> X-Y = A-B ; X-Y = B-A ).

random_subseq(List, Chosen, Rest) :- must_be(list, List), partition(chance(0.5), List, Chosen, Rest).

random_numlist(Probability, Low, High, List) :- findall(N, ( between(Low, High, N), maybe(Probability) ), List).

chance(Probability, _) :- maybe(Probability).

% Floyd's sampling takes K steps, however large N is.
randset(K, N, Set) :-
    must_be(nonneg, K), must_be(integer, N), K =< N,
    First is N - K + 1, findall(Top, between(First, N, Top), Tops), foldl(sample, Tops, t, Taken), assoc_to_keys(Taken, Set).

sample(Top, Taken0, Taken) :-
    random_between(1, Top, X), ( get_assoc(X, Taken0, _) -> New = Top ; New = X ), put_assoc(New, Taken0, true, Taken).

randseq(K, N, Sequence) :- randset(K, N, Set), shuffle(Set, Sequence).

% The state is a seed, with which the generator starts afresh.
getrand(State) :- State is random(1 << 59), setrand(State).
setrand(State) :- set_random(seed(State)).
