% Comma-separated values, as RFC 4180 has them. Each row is a term row(Field, ...).
:- module(csv, [
    csv//1, csv//2, csv_options/2, csv_read_file/2, csv_read_file/3, csv_read_file_row/3, csv_read_row/3, csv_read_stream/3,
    csv_write_file/2, csv_write_file/3, csv_write_stream/3
]).

csv(Rows) --> csv(Rows, []).

csv(Rows, Options) --> { csv_options(Options, Dialect) }, ( { ground(Rows) } -> emit_rows(Rows, Dialect) ; rows(Dialect, Read), { Rows = Read } ).

% dialect(Separator, Quotes, Strip, Convert, Case, Functor, Arity). The first row binds Arity, unless that is any.
csv_options(Options, dialect(Separator, Quotes, Strip, Convert, Case, Functor, Arity)) :-
    option(separator(Separator), Options, 0',), option(strip(Strip), Options, false), option(convert(Convert), Options, true),
    option(case(Case), Options, preserve), option(functor(Functor), Options, row),
    ( option(ignore_quotes(true), Options) -> Quotes = false ; Quotes = true ),
    ( option(match_arity(false), Options) -> Arity = any ; ignore(option(arity(Arity), Options)) ).

rows(Dialect, Rows) --> ( end -> { Rows = [] } ; row(Dialect, Row), { Rows = [Row|Rest] }, rows(Dialect, Rest) ).

end([], []).

row(Dialect, Row) -->
    fields(Dialect, Fields),
    {   Dialect = dialect(_, _, _, _, _, Functor, Arity), Row =.. [Functor|Fields], length(Fields, N),
        ( ( Arity == any ; Arity = N ) -> true ; domain_error(row_arity(Arity), N) )
    }.

fields(Dialect, [Field|Fields]) -->
    field(Dialect, Codes), { value(Dialect, Codes, Field), arg(1, Dialect, Separator) },
    ( [Separator] -> fields(Dialect, Fields) ; line_end, { Fields = [] } ).

line_end --> ( "\r\n" -> [] ; "\n" -> [] ; "\r" -> [] ; end ).

field(dialect(Separator, Quotes, Strip, _, _, _, _), Codes) -->
    (   { Quotes == true }, padding(Strip, Separator), "\"" -> quoted(Codes), padding(Strip, Separator)
    ;   plain(Separator, Raw), { Strip == true -> split_string(Raw, "", " \t", [Text]), string_codes(Text, Codes) ; Codes = Raw }
    ).

padding(Strip, Separator) --> ( { Strip == true }, [Code], { Code \== Separator, memberchk(Code, ` \t`) } -> padding(Strip, Separator) ; [] ).

quoted(Codes) --> ( "\"\"" -> { Codes = [0'"|Rest] }, quoted(Rest) ; "\"" -> { Codes = [] } ; [Code], { Codes = [Code|Rest] }, quoted(Rest) ).

plain(Separator, Codes) -->
    ( [Code], { Code \== Separator, Code \== 0'\n, Code \== 0'\r } -> { Codes = [Code|Rest] }, plain(Separator, Rest) ; { Codes = [] } ).

value(dialect(_, _, _, Convert, Case, _, _), Codes, Value) :-
    atom_codes(Atom, Codes),
    (   Convert == true, atom_number(Atom, Number) -> Value = Number
    ;   Case == up -> upcase_atom(Atom, Value)
    ;   Case == down -> downcase_atom(Atom, Value)
    ;   Value = Atom
    ).

emit_rows([], _) --> [].
emit_rows([Row|Rows], Dialect) --> { Row =.. [_|Fields], arg(1, Dialect, Separator) }, emit_fields(Fields, Separator), "\r\n", emit_rows(Rows, Dialect).

emit_fields([], _) --> [].
emit_fields([Field|Fields], Separator) -->
    { format(codes(Codes), "~w", [Field]) },
    (   { member(Code, Codes), memberchk(Code, [Separator|`"\r\n`]) } -> "\"", foldl(emit_quoted, Codes), "\""
    ;   foldl(emit_code, Codes)
    ),
    ( { Fields == [] } -> [] ; [Separator], emit_fields(Fields, Separator) ).

emit_code(Code) --> [Code].
emit_quoted(Code) --> ( { Code == 0'" } -> "\"\"" ; [Code] ).

csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    file_options(File, Options, All), setup_call_cleanup(open(File, read, Stream), csv_read_stream(Stream, Rows, All), close(Stream)).

file_options(File, Options, All) :- ( file_name_extension(_, tsv, File) -> append(Options, [separator(0'\t)], All) ; All = Options ).

csv_read_stream(Stream, Rows, Options) :- csv_options(Options, Dialect), read_rows(Stream, Dialect, Read), Rows = Read.

read_rows(Stream, Dialect, Rows) :-
    csv_read_row(Stream, Row, Dialect), ( Row == end_of_file -> Rows = [] ; Rows = [Row|Rest], read_rows(Stream, Dialect, Rest) ).

csv_read_file_row(File, Row, Options) :-
    file_options(File, Options, All), csv_options(All, Dialect), ignore(option(line(Line), Options)),
    setup_call_cleanup(open(File, read, Stream), call_nth(each_row(Stream, Dialect, Read), Line), close(Stream)), Row = Read.

each_row(Stream, Dialect, Row) :- csv_read_row(Stream, Next, Dialect), Next \== end_of_file, ( Row = Next ; each_row(Stream, Dialect, Row) ).

csv_read_row(Stream, Row, Dialect) :-
    read_line_to_codes(Stream, Codes), ( Codes == end_of_file -> Row = end_of_file ; whole_row(Stream, Dialect, Codes, Read), Row = Read ).

% A quoted field may go on over several lines.
whole_row(Stream, Dialect, Codes, Row) :-
    (   row(Dialect, Row, Codes, []) -> true
    ;   include(==(0'"), Codes, Quotes), length(Quotes, N), N mod 2 =:= 1, read_line_to_codes(Stream, More), More \== end_of_file
    ->  append(Codes, [0'\n|More], Longer), whole_row(Stream, Dialect, Longer, Row)
    ;   string_codes(Text, Codes), domain_error(csv_row, Text)
    ).

csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    file_options(File, Options, All), setup_call_cleanup(open(File, write, Stream), csv_write_stream(Stream, Rows, All), close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows), csv_options(Options, Dialect),
    forall(member(Row, Rows), ( emit_rows([Row], Dialect, Codes, []), format(Stream, "~s", [Codes]) )).
