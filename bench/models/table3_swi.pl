% table3.pl for SWI-Prolog, which lacks count/4. Its basic searches need nothing else.
:- ensure_loaded(table3).

count(Value, Vars, Relation, Count) :- maplist(equals(Value), Vars, Bs), sum(Bs, Relation, Count).

equals(Value, Var, B) :- Var #= Value #<==> B.
