:- module(make, [make/0]).

% make loads again the files that have changed since they were loaded.
make :- '$changed_files'(Files), maplist(reload, Files).

% Loading one file may have loaded another that had changed.
reload(Module:Path) :-
    (   '$changed_files'(Files), memberchk(_:Path, Files)
    ->  consult(Module:Path), file_base_name(Path, Name), print_message(informational, format("~w reloaded", [Name]))
    ;   true
    ).
