:- module(prolog_main, [argv_options/3, main/0]).

main :- current_prolog_flag(argv, Args), user:main(Args).

% argv_options(+Argv, -Positional, -Options) knows --name=value, --name, --no-name and --.
argv_options([], [], []).
argv_options([Arg|Args], Positional, Options) :-
    (   Arg == (--) -> Positional = Args, Options = []
    ;   atom_concat(--, Long, Arg) -> long_option(Long, Option), Options = [Option|More], argv_options(Args, Positional, More)
    ;   Positional = [Arg|More], argv_options(Args, More, Options)
    ).

long_option(Long, Option) :-
    (   sub_atom(Long, Before, _, After, =)
    ->  sub_atom(Long, 0, Before, _, Name), sub_atom(Long, _, After, 0, Text), ( atom_number(Text, Value) -> true ; Value = Text )
    ;   atom_concat('no-', Name, Long) -> Value = false
    ;   Name = Long, Value = true
    ),
    atomic_list_concat(Words, -, Name), atomic_list_concat(Words, '_', Joined), Option =.. [Joined, Value].
