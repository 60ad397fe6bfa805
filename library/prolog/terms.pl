:- module(terms, [
    contains_term/2, contains_var/2, copy_term/4, del_attrs/1, free_of_term/2, free_of_var/2, functor/4, mapargs/3,
    mapsubterms/3, nonground/2, numbervars/1, numbervars/4, occurrences_of_term/3, occurrences_of_var/3, same_functor/2,
    sub_term/2, sub_var/2, subsumes/2, subsumes_chk/2, term_singletons/2, term_size/2, variant/2, variant_hash/2,
    varnumbers/2, '$nb_push'/3
]).

:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, ?, ?).

variant(A, B) :- A =@= B.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

same_functor(A, B) :- ( nonvar(A) -> functor(A, Name, Arity), functor(B, Name, Arity) ; functor(B, Name, Arity), functor(A, Name, Arity) ).

functor(Term, Name, Arity, Type) :-
    ( var(Term), Type == compound -> compound_name_arity(Term, Name, Arity) ; functor(Term, Name, Arity) ),
    ( compound(Term) -> memberchk(Type, [compound, callable]) ; atom(Term) -> memberchk(Type, [atom, callable, atomic]) ; Type = atomic ).

% copy_term(+Vars, +Term, -NewVars, -Copy) renames only the variables of Vars.
copy_term(Vars, Term, NewVars, Copy) :-
    term_variables(Vars, Renamed), term_variables(Renamed-Term, All), append(Renamed, Kept, All),
    copy_term(Kept-Vars-Term, Kept-NewVars-Copy).

del_attrs(Var) :- ( var(Var) -> put_attrs(Var, []) ; true ).

numbervars(Term) :- numbervars(Term, 0, _).

numbervars(Term, Start, End, Options) :-
    ( option(singletons(true), Options) -> term_singletons(Term, Once), maplist(=('$VAR'('_')), Once) ; true ),
    option(functor_name(Name), Options, '$VAR'), option(attvar(Action), Options, error),
    term_variables(Term, Vars), foldl(number_variable(Name, Action), Vars, Start, End).

number_variable(Name, Action, Var, N, Next) :-
    (   attvar(Var), Action == skip -> Next = N
    ;   attvar(Var), Action == error -> type_error(free_of_attvar, Var)
    ;   Var =.. [Name, N], Next is N + 1
    ).

varnumbers(Term, Copy) :- mapsubterms(numbered_variable(_), Term, Copy).

numbered_variable(Vars, '$VAR'(N), Var) :- integer(N), nth0(N, Vars, Var).

mapargs(Goal, A, B) :- same_functor(A, B), A =.. [_|As], B =.. [_|Bs], maplist(Goal, As, Bs).

mapsubterms(Goal, Term, Mapped) :-
    (   nonvar(Term), call(Goal, Term, New) -> Mapped = New
    ;   compound(Term) -> mapargs(mapsubterms(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

sub_term(Term, Term).
sub_term(Sub, Term) :- compound(Term), arg(_, Term, Arg), sub_term(Sub, Arg).

sub_var(Sub, Term) :- contains_var(Sub, Term).
contains_term(Sub, Term) :- once(sub_term(Sub, Term)).
contains_var(Sub, Term) :- sub_term(Found, Term), Found == Sub, !.
free_of_term(Sub, Term) :- \+ contains_term(Sub, Term).
free_of_var(Sub, Term) :- \+ contains_var(Sub, Term).
occurrences_of_term(Sub, Term, Count) :- aggregate_all(count, sub_term(Sub, Term), Count).
occurrences_of_var(Sub, Term, Count) :- aggregate_all(count, ( sub_term(Found, Term), Found == Sub ), Count).

% '$nb_push'(+N, +Holder, +Item) puts a copy of Item in front of the list that is argument N, for good. The list is not copied.
'$nb_push'(N, Holder, Item) :- arg(N, Holder, Items), nb_setarg(N, Holder, [Item]), arg(N, Holder, Cell), nb_linkarg(2, Cell, Items).
