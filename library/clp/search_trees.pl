% Records the searches of a goal, and writes them as a web page.
:- module('$search_trees', [search_tree/2, search_tree/3, '$recorded_goal'/1]).

:- meta_predicate search_tree(0, +), search_tree(0, +, +).

search_tree(Goal, File) :- search_tree(Goal, File, []).

search_tree(Goal, File, Options) :-
    must_be(list, Options), maplist(check_option, Options),
    must_be(atomic, File), atom_string(Path, File),
    option(variable_names(Names), Options, []), option(max_nodes(Limit), Options, _),
    setup_call_cleanup('$tree_begin'(Path, Goal, Names, Limit, Tree), ( Goal, '$tree_solved', '$tree_leave' ), '$tree_save'(Tree)).

% '$recorded_goal'(+Text) is a goal of the command line, under --tree.
'$recorded_goal'(Text) :-
    term_string(Goal, Text, [variable_names(Names)]), '$begin_query'(Goal, Names), user:Goal, '$tree_solved'.

check_option(Option) :-
    must_be(nonvar, Option),
    (   Option = max_nodes(Limit) -> must_be(positive_integer, Limit)
    ;   Option = variable_names(Names), is_list(Names), maplist(is_name, Names) -> true
    ;   domain_error(search_tree_option, Option)
    ).

is_name(Pair) :- nonvar(Pair), Pair = (Name = _), atom(Name).
