:- module(casetest, [complaints/2]).

complaints(Name, Complaints) :-
    findall(Complaint,
            ( user:case(Name, Template, Goal, Expected),
              catch(outcome(Expected, Template, user:Goal, Got), Ball, Got = thrown(Ball)),
              \+ agrees(Expected, Got),
              format(string(Complaint), "expected ~q, got ~q", [Expected, Got]) ),
            Complaints).

outcome(output(_), _, Goal, Got) :- !, ( with_output_to(string(Text), Goal) -> Got = output(Text) ; Got = false ).
outcome(det, _, Goal, Got) :- !, ( call_cleanup(Goal, Done = yes), ( Done == yes -> Got = det ; Got = nondet ) -> true ; Got = false ).
outcome(Expected, _, Goal, Got) :- atom(Expected), !, ( call(Goal) -> Got = true ; Got = false ).
outcome(_, Template, Goal, seq(Answers)) :- findall(Template, Goal, Answers).

agrees(set(Expected), seq(Got)) :- !, msort(Expected, A), msort(Got, B), A =@= B.
agrees(error(Expected), thrown(error(Got, _))) :- !, subsumes_term(Expected, Got).
agrees(Expected, Got) :- Expected =@= Got.
