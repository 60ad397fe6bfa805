% nest(N, Hole^Context, Innermost, Term) puts Innermost in N contexts, which share their other variables.
nest(N, Hole^Context, Innermost, Term) :-
    Context =.. [Name|Args], length(Levels, N), foldl(wrap(Name, Args, Hole), Levels, Innermost, Term).

wrap(Name, Args, Hole, _, Inner, Outer) :- fill(Args, Hole, Inner, Filled), Outer =.. [Name|Filled].

fill([], _, _, []).
fill([Arg|Args], Hole, Inner, [Part|Parts]) :- ( Arg == Hole -> Part = Inner ; Part = Arg ), fill(Args, Hole, Inner, Parts).
