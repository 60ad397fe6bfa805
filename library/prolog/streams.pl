:- module(streams, [print/1, print/2, stream_property/2]).

stream_property(Stream, Property) :-
    ( var(Stream) -> '$streams'(Streams), member(Stream, Streams) ; true ),
    '$stream_properties'(Stream, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

print(Term) :- ( '$is_defined'(user:portray(_)), user:portray(Term) -> true ; writeq(Term) ).

print(Stream, Term) :- format(Stream, "~p", [Term]).
