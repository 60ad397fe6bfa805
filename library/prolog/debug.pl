:- module(prolog_debug, [assertion/1, debug/1, debug/3, debugging/1, nodebug/1]).

:- meta_predicate assertion(0), debug(+, +, :).
:- dynamic debugging/1.

debug(Topic) :- nodebug(Topic), assertz(debugging(Topic)).
nodebug(Topic) :- retractall(debugging(Topic)).

debug(Topic, Template, Module:Args) :-
    ( \+ debugging(Topic) -> true ; Module:format(string(Text), Template, Args), print_message(debug(Topic), format("~s", [Text])) ).

assertion(Goal) :- ( \+ \+ catch(Goal, error(Formal, _), assertion_failed(Formal, Goal)) -> true ; assertion_failed(fail, Goal) ).

assertion_failed(Reason, Goal) :- throw(error(assertion_error(Reason, Goal), _)).
