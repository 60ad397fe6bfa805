% The model and the strategy of examples/rules2cp/korf.rcp, written directly in Prolog.
:- module(korf_reference, [korf/3]).

% korf(+N, -Width, -Height)
korf(N, W, H) :-
    Area is N * (N + 1) * (2 * N + 1) // 6,
    findall(Size-(W0-H0), box(N, Area, W0, H0, Size), Boxes), keysort(Boxes, Sorted),
    member(_-(W-H), Sorted),
    findall(r(_, Side, _, Side), ( between(2, N, I), Side is N + 2 - I ), Squares),
    fit(Squares, W, H), place(Squares),
    Unit = r(X, 1, Y, 1), inside(W, H, Unit), disjoint2([Unit|Squares]), label([X, Y]).

box(N, Area, W, H, Size) :-
    Widest is N * N, between(N, Widest, W),
    Low is max(W, (Area + W - 1) // W), High is 2 * Area // W, between(Low, High, H),
    Size is W * H.

fit(Squares, W, H) :-
    maplist(inside(W, H), Squares), maplist(no_thin_gaps(W, H), Squares), disjoint2(Squares),
    Squares = [r(X, N, Y, N)|_], 2 * X #=< W - N, 2 * Y #=< H - N.

inside(W, H, r(X, Side, Y, Side)) :- LastX is W - Side, LastY is H - Side, X in 0..LastX, Y in 0..LastY.

no_thin_gaps(W, H, r(X, Side, Y, Side)) :- no_thin_gap(1, X, W - Side, Side), no_thin_gap(1, Y, H - Side, Side).

no_thin_gap(Gap, V, Last, Side) :-
    (   Gap < Last, Gap * (Gap + 1) // 2 - 1 =< Side
    ->  V #\= Gap, V #\= Last - Gap, Next is Gap + 1, no_thin_gap(Next, V, Last, Side)
    ;   true
    ).

place(Squares) :-
    maplist(confine_x, Squares, Xs), labeling([bisect], Xs),
    maplist(confine_y, Squares, Ys), labeling([bisect], Ys).

confine_x(r(X, Side, _, _), X) :- ( Side > 6 -> confine(X, Side) ; true ).
confine_y(r(_, _, Y, Side), Y) :- confine(Y, Side).

confine(V, Side) :-
    Step is max(1, 2 * Side // 3), fd_inf(V, Low), fd_sup(V, High), Last is (High - Low) // Step,
    between(0, Last, K), From is Low + K * Step, To is From + Step - 1, V in From..To.
