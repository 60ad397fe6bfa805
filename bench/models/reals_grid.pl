% The three goals of Estévez-Martín and others, "A Proposal for the Cooperation
% of Solvers in Constraint Functional Logic Programming" (2007).
% grid(Goal, Size, Mode) prints the points of a grid of even Size that lie in a
% small triangle at its middle. Goal is 1, 2 or 3; Mode is binding or propagation.
:- use_module(library(clpr)).

grid(Goal, Size, Mode) :-
    propagates(Mode, Flag), set_prolog_flag(bridge_propagation, Flag),
    Middle is Size // 2, triangle(Goal, Middle, X0, Y0, Height),
    findall(X-Y,
            ( X #== RX, Y #== RY,
              {RY >= Y0 - Height, RY - RX =< Y0 - X0, RY + RX =< Y0 + X0},
              [X, Y] ins 0..Size, label([X, Y]) ),
            Points),
    print(Points), nl.

propagates(binding, false).
propagates(propagation, true).

triangle(1, D, D + 1/2, D + 1, 1/2).
triangle(2, D, D, D + 1/2, 1).
triangle(3, D, D, D + 1/2, 2).
