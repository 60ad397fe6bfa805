% One relation between a loan, its monthly payment and what is still owed, asked in three directions.
:- use_module(library(clpr)).

% mortgage(Loan, Months, Percent, Payment, Owed): Percent is the interest in a year.
mortgage(Loan, 0, _, _, Owed) :- {Owed = Loan}.
mortgage(Loan, Months, Percent, Payment, Owed) :-
    Months > 0, Left is Months - 1,
    {Next = Loan * (1 + Percent/1200) - Payment},
    mortgage(Next, Left, Percent, Payment, Owed).

main :-
    once(mortgage(200000, 360, 4.5, Payment, 0)),
    format("200000 over 30 years at 4.5% costs ~2f a month.~n", [Payment]),
    once(mortgage(Loan, 240, 4.5, 1000, 0)),
    format("1000 a month for 20 years pays off ~2f.~n", [Loan]),
    once(mortgage(Any, 120, 4.5, Monthly, Owed)),
    dump([Owed, Any, Monthly], [owed, loan, payment], [owed = Growth*loan - Paid*payment]),
    format("After 10 years, owed = ~4f * loan - ~4f * payment.~n", [Growth, Paid]).
