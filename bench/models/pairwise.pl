% Post the three disequations of each pair of N queens, and search nothing.
bench(N) :- length(Qs, N), Qs ins 1..N, safe(Qs), write(posted), nl.

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :- Q #\= R, Q #\= R + D, Q #\= R - D, E is D + 1, apart(Rs, Q, E).
