% Which points of a grid lie in a triangle? The grid is a matter for the integer
% solver, the triangle for the real one, and two bridges join them. From
% Estévez-Martín and others, "A Proposal for the Cooperation of Solvers in
% Constraint Functional Logic Programming" (2007).
:- use_module(library(clpr)).

both_in(Region, Grid, X-Y) :-
    X #== RX, Y #== RY,
    call(Region, RX-RY), call(Grid, X-Y), label([X, Y]).

square(Size, X-Y) :- [X, Y] ins 0..Size.

% Its apex is at the top, and its base is twice its height.
triangle(ApexX-ApexY, Height, X-Y) :-
    {Y >= ApexY - Height, Y - X =< ApexY - ApexX, Y + X =< ApexY + ApexX}.

main :-
    Size = 2000000, D is Size // 2,
    forall(nth1(Goal, [triangle((D + 1/2)-(D + 1), 1/2), triangle(D-(D + 1/2), 1), triangle(D-(D + 1/2), 2)], Region),
           ( findall(Point, both_in(Region, square(Size), Point), Points),
             format("Goal ~d: ~w~n", [Goal, Points]) )).
