% Radiation therapy: build an intensity map from the openings of a collimator,
% each row of which is open on one stretch. Least beam-on time comes first, and
% then the fewest openings.
%
% N has, for each beam time b, the number of openings that last b. Q has, for
% each row, column and b, how many of those expose the cell. Once N is fixed the
% rows are independent, so each is searched once.

intensity([[2,5,3,0,4], [3,5,4,2,1], [0,4,6,3,2], [1,2,0,5,5]]).

main :-
    intensity(Map), plan(Map, N, Q, BeamOn, Openings, Cost),
    maplist(row_search, Q, Rows),
    Search = seq_search([int_search(N, min_dom_size_weighted_degree, bisect_low), seq_search(Rows)]),
    search(last(tree_search(Search, trailing, branch_and_bound(minimize(Cost))))),
    format("beam-on time ~d in ~d openings~n", [BeamOn, Openings]).

row_search(Row, once(int_search(Cells, max_activity, bisect_activity_min))) :- append(Row, Cells).

plan(Map, N, Q, BeamOn, Openings, Cost) :-
    append(Map, Cells), max_list(Cells, Longest), sum_list(Cells, Total), numlist(1, Longest, Times),
    same_length(Times, N), N ins 0..Total,
    scalar_product(Times, N, #=, BeamOn), sum(N, #=, Openings),
    Cost #= (Total + 1) * BeamOn + Openings,
    maplist(row(Times, N, Total), Map, Q).

row(Times, N, Total, Intensities, Row) :-
    maplist(cell(Times, Total), Intensities, Row), transpose(Row, ByTime), maplist(enough_openings, N, ByTime).

cell(Times, Total, Intensity, Counts) :-
    same_length(Times, Counts), Counts ins 0..Total, scalar_product(Times, Counts, #=, Intensity).

% Each rise along a row needs openings that begin there.
enough_openings(Available, Counts) :- foldl(rise, Counts, Rises, 0, _), sum(Rises, #=<, Available).

rise(Count, Rise, Previous, Count) :- Rise #= max(Count - Previous, 0).
