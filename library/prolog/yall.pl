% Lambda expressions: Params>>Body, {Shared}/Params>>Body and {Shared}/Body.
% Every call works on a copy in which only the variables of Shared are the same.
:- module(yall, [
    (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
    (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9, is_lambda/1
]).

:- meta_predicate
    >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?), /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?).

>>(Params, Body) :- lambda(Params, Body, []).
>>(Params, Body, A) :- lambda(Params, Body, [A]).
>>(Params, Body, A, B) :- lambda(Params, Body, [A, B]).
>>(Params, Body, A, B, C) :- lambda(Params, Body, [A, B, C]).
>>(Params, Body, A, B, C, D) :- lambda(Params, Body, [A, B, C, D]).
>>(Params, Body, A, B, C, D, E) :- lambda(Params, Body, [A, B, C, D, E]).
>>(Params, Body, A, B, C, D, E, F) :- lambda(Params, Body, [A, B, C, D, E, F]).
>>(Params, Body, A, B, C, D, E, F, G) :- lambda(Params, Body, [A, B, C, D, E, F, G]).

/(Shared, Body) :- lambda(Shared/[], Body, []).
/(Shared, Body, A) :- lambda(Shared/[], Body, [A]).
/(Shared, Body, A, B) :- lambda(Shared/[], Body, [A, B]).
/(Shared, Body, A, B, C) :- lambda(Shared/[], Body, [A, B, C]).
/(Shared, Body, A, B, C, D) :- lambda(Shared/[], Body, [A, B, C, D]).
/(Shared, Body, A, B, C, D, E) :- lambda(Shared/[], Body, [A, B, C, D, E]).
/(Shared, Body, A, B, C, D, E, F) :- lambda(Shared/[], Body, [A, B, C, D, E, F]).
/(Shared, Body, A, B, C, D, E, F, G) :- lambda(Shared/[], Body, [A, B, C, D, E, F, G]).

lambda(Head, Body, Args) :-
    (   nonvar(Head), Head = Shared/Params
    ->  ( nonvar(Shared), ( Shared = {_} ; Shared == {} ) -> true ; must_be(nonvar, Shared), type_error(lambda_free, Shared) ),
        copy_term_nat(Shared-Params-Body, Shared-Fresh-Goal)
    ;   copy_term_nat(Head-Body, Fresh-Goal)
    ),
    ( is_list(Fresh) -> true ; must_be(list, Fresh) ),
    bind(Fresh, Args, Extra, Head>>Body),
    ( Extra == [] -> call(Goal) ; apply(Goal, Extra) ).

bind([], Extra, Extra, _).
bind([Param|Params], Args, Extra, Lambda) :-
    ( Args = [Arg|Rest] -> Param = Arg, bind(Params, Rest, Extra, Lambda) ; domain_error(lambda_parameters, Lambda) ).

is_lambda(Term) :-
    nonvar(Term), Term = Head>>Body, nonvar(Head), callable(Body),
    ( Head = _/Params -> is_list(Params) ; is_list(Head) ).
