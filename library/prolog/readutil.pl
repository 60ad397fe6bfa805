:- module(readutil, [
    read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3, read_line_to_codes/2, read_line_to_codes/3,
    read_line_to_string/2, read_stream_to_codes/2, read_stream_to_codes/3, read_string/3
]).

read_line_to_string(Stream, Line) :-
    '$read_line'(Stream, End, Text), ( End == -1, Text == "" -> Line = end_of_file ; Line = Text ).

read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line), ( Line == end_of_file -> Codes = Line ; string_codes(Line, Codes) ).

% This form keeps the newline. At the end of the stream it closes the list.
read_line_to_codes(Stream, Codes, Tail) :-
    '$read_line'(Stream, End, Text), string_codes(Text, Line),
    ( End == -1 -> Codes = Line, Tail = [] ; append(Line, [End|Tail], Codes) ).

read_string(Stream, Length, String) :-
    (   var(Length) -> read_string(Stream, "", "", _, String), string_length(String, Length)
    ;   must_be(nonneg, Length), read_codes(Length, Stream, Codes), string_codes(String, Codes)
    ).

read_codes(N, Stream, Codes) :-
    ( N > 0, get_code(Stream, Code), Code >= 0 -> Codes = [Code|Rest], Left is N - 1, read_codes(Left, Stream, Rest) ; Codes = [] ).

read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    (   stream_property(Stream, type(binary)) -> read_all(get_byte(Stream), -1, Codes, Tail)
    ;   read_string(Stream, _, Text), format(codes(Codes, Tail), "~s", [Text])
    ).

read_all(Read, End, Items, Tail) :- call(Read, Item), ( Item == End -> Items = Tail ; Items = [Item|Rest], read_all(Read, End, Rest, Tail) ).

read_file_to_string(File, String, Options) :- reading(File, Options, Stream, read_string(Stream, _, String)).

read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []), reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []), reading(File, Options, Stream, read_all(read(Stream), end_of_file, Terms, Tail)).

reading(File, Options, Stream, Goal) :-
    include(for_open, Options, Chosen), setup_call_cleanup(open(File, read, Stream, Chosen), Goal, close(Stream)).

for_open(Option) :- ( Option = (Name = _) -> true ; functor(Option, Name, _) ), memberchk(Name, [type, encoding, bom]).
