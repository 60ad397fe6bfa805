% A dairy plans a day. Cheese is made in whole vats and butter in whole churns,
% while milk and cream flow in any amount. What is not used is sold as it is.
:- use_module(library(clpr)).

plan(Vats, Churns, Milk, Cream, Income) :-
    Vats in 0..12, Churns in 0..12,
    3*Vats + 2*Churns #=< 26,          % hours of work
    Vats #> 5 #==> Churns #=< 3,       % a sixth vat takes the churns' floor space
    Vats #== V, Churns #== C,
    {   Skimmed >= 0, Milk >= 0, Cream >= 0,
        412.5*V + Skimmed + Milk = 5000,           % litres of milk
        0.11*Skimmed = 62.5*C + 8.25*V + Cream,    % litres of cream
        Income = 395*V + 410*C + 0.42*Milk + 3.1*Cream
    }.

main :-
    plan(Vats, Churns, Milk, Cream, Income),
    % The search needs an integer to optimise: the income in whole cents.
    Cents #== Rounded, {Rounded =< 100*Income, Rounded > 100*Income - 1},
    once(labeling([max(Cents), down], [Vats, Churns, Cents])),
    maximize(Income),
    format("Vats of cheese: ~d. Churns of butter: ~d.~n", [Vats, Churns]),
    format("Sell ~1f l of milk and ~1f l of cream. Income: ~2f.~n", [Milk, Cream, Income]).
