% The 1997/98 basketball season of the Atlantic Coast Conference, in three
% phases: the patterns of home, away and bye that a team may have, the sets of
% nine patterns that fit together, and the timetables of each set.
%
% Credit: G. L. Nemhauser and M. A. Trick, Scheduling a Major College Basketball
% Conference, Operations Research 46(1), 1998; M. Henz, Scheduling a Major College
% Basketball Conference - Revisited, Operations Research 49(1), 2001. The rules
% are those of CSPLib problem 11, with Trick's amendments of 9 May 1998.

main :-
    findall(P, search(( model(pattern(P)) -> tree_search(naive(P), trailing, dfs) )), Patterns),
    Counts = counts(0, 0),
    forall(search((   model(pattern_set(Patterns, Chosen))
                  ->  tree_search(naive(Chosen), copying, dfs)
                  ->  print(count(1, Counts))
                  ->  model(timetable(Patterns, Chosen, Picks, Opponents))
                  ->  tree_search(seq_search([first_fail(Picks), first_fail(Opponents)]), trailing, dfs)
                  )),
           count(2, Counts)),
    length(Patterns, N), Counts = counts(Sets, Timetables),
    format("~d patterns, ~d pattern sets, ~d timetables~n", [N, Sets, Timetables]).

count(I, Counts) :- arg(I, Counts, Old), New is Old + 1, nb_setarg(I, Counts, New).

team(clem, 1). team(duke, 2). team(fsu, 3). team(gt, 4). team(umd, 5).
team(unc, 6). team(ncst, 7). team(uva, 8). team(wake, 9).

venue(away, 0). venue(bye, 1). venue(home, 2).

% Paired dates have the same games, with the venues swapped.
mirror([1-8, 2-9, 3-12, 4-13, 5-14, 6-15, 7-16, 10-17, 11-18]).

on(Row, Date, X) :- nth1(Date, Row, X).

each(List, Goal) :- maplist(Goal, List).

% Phase 1. A pattern has a venue for each of the 18 dates.

pattern(P) :-
    length(P, 18), P ins 0..2,
    mirror(Pairs), maplist(swapped(P), Pairs),
    at_most(1, [away], P, [17,18]),
    runs(2, [away], P), runs(2, [home], P), runs(3, [away,bye], P), runs(4, [home,bye], P),
    maplist(on(P), [2,4,6,8,10,12,14,16,18], Weekends), balanced(Weekends),
    count(1, P, #=, 2),
    at_most(3, [away], P, [2,4,6,8,10]),
    at_most(2, [away,bye], P, [1,2,3]), at_most(2, [away,bye], P, [16,17,18]),
    % Only Wake has the bye on 1, and only Duke on 16, so their requests hold here already.
    maplist(on(P), [1,16,17,18], [P1,P16,P17,P18]),
    P1 #= 1 #==> P17 #= 0 #/\ P18 #= 2,
    P16 #= 1 #==> P18 #= 2.

swapped(P, D-E) :- on(P, D, X), on(P, E, Y), X + Y #= 2.

balanced(Venues) :- global_cardinality(Venues, [0-4, 1-1, 2-4]).

at_most(Most, Venues, P, Dates) :-
    maplist(venue, Venues, Codes), list_to_fdset(Codes, Set),
    maplist(on(P), Dates, Xs), maplist(within(Set), Xs, Bs), sum(Bs, #=<, Most).

within(Set, X, B) :- B #<==> X in Set.

runs(Longest, Venues, P) :- Length is Longest + 1, stretches(Length, All), maplist(at_most(Longest, Venues, P), All).

stretches(Length, All) :-
    Last is 19 - Length, findall(Dates, ( between(1, Last, From), To is From + Length - 1, numlist(From, To, Dates) ), All).

% Phase 2. Chosen has a Boolean for each pattern.

pattern_set(Patterns, Chosen) :-
    same_length(Patterns, Chosen), Chosen ins 0..1, sum(Chosen, #=, 9),
    transpose(Patterns, Dates), maplist(full_date(Chosen), Dates),
    can_all_meet(Patterns, Chosen).

full_date(Chosen, Venues) :- maplist(teams_at(Chosen, Venues), [0,1,2], [4,1,4]).

teams_at(Chosen, Venues, Venue, Teams) :- maplist(within(Venue), Venues, Weights), scalar_product(Weights, Chosen, #=, Teams).

can_all_meet([], []).
can_all_meet([P|Ps], [B|Bs]) :- maplist(can_meet(P, B), Ps, Bs), can_all_meet(Ps, Bs).

can_meet(P, B, Q, C) :- ( nth1(Date, P, 0), nth1(Date, Q, 2) -> true ; B + C #=< 1 ).

% Phase 3. Each team picks a pattern and has an opponent on each date, itself on a bye.

timetable(Patterns, Chosen, Picks, Opponents) :-
    findall([I|P], ( nth1(I, Chosen, 1), nth1(I, Patterns, P) ), Set),
    numlist(1, 9, Teams), maplist(season(Set), Teams, Picks, Venues, Rows), all_distinct(Picks),
    transpose(Venues, VenuesByDate), transpose(Rows, RowsByDate),
    mirror(Pairs), maplist(round(Teams, VenuesByDate, RowsByDate), Pairs),
    each([clem-gt, duke-unc, umd-uva, ncst-wake], rivals(Rows)),
    each([wake-unc, wake-duke, gt-unc, gt-duke], late_game(Rows)),
    each([unc-duke-11, unc-duke-18, unc-clem-2, wake-wake-1, duke-duke-16], game(Rows)),
    each([clem-away-1, fsu-away-1, gt-away-1, wake-away-1, unc-bye-1, wake-home-17,
          clem-away-18, duke-away-18, umd-away-18, wake-away-18, fsu-bye-18, ncst-bye-18], never(Venues)),
    append(Rows, Opponents).

season(Set, Team, Pick, Venues, Row) :-
    length(Venues, 18), tuples_in([[Pick|Venues]], Set),
    length(Row, 18), Row ins 1..9, mirror(Pairs), maplist(same_game(Row), Pairs, Half), all_distinct(Half),
    maplist(bye(Team), Venues, Row),
    stretches(2, Twos), maplist(no_hard_trip(Venues, Row), Twos),
    (   team(Name, Team), memberchk(Name, [unc, duke, wake]) -> true
    ;   stretches(3, Threes), maplist(no_hard_run(Row), Threes)
    ).

same_game(Row, D-E, Opponent) :- on(Row, D, Opponent), on(Row, E, Opponent).

bye(Team, Venue, Opponent) :- Venue #= 1 #<==> Opponent #= Team.

% No visits to Duke and UNC on dates in a row.
no_hard_trip(Venues, Row, Dates) :-
    maplist(on(Venues), Dates, [V,W]), maplist(on(Row), Dates, [X,Y]),
    #\ ( V #= 0 #/\ W #= 0 #/\ X in 2\/6 #/\ Y in 2\/6 ).

% No games with Duke, UNC and Wake on dates in a row.
no_hard_run(Row, Dates) :- maplist(on(Row), Dates, Xs), maplist(within(2\/6\/9), Xs, Bs), sum(Bs, #=<, 2).

round(Teams, VenuesByDate, RowsByDate, Date-_) :-
    on(VenuesByDate, Date, Venues), on(RowsByDate, Date, Opponents),
    maplist(answered(Venues, Opponents), Teams, Venues, Opponents).

answered(Venues, Opponents, Team, Venue, Opponent) :-
    element(Opponent, Opponents, Team), element(Opponent, Venues, Other), Venue + Other #= 2.

entry(Rows, Name, Date, X) :- team(Name, Team), nth1(Team, Rows, Row), on(Row, Date, X).

rivals(Rows, A-B) :-
    maplist(team, [A, B, fsu], Allowed), list_to_fdset(Allowed, Set),
    entry(Rows, A, 18, X), entry(Rows, B, 18, Y), [X,Y] ins Set.

late_game(Rows, A-B) :- numlist(11, 18, Dates), maplist(entry(Rows, A), Dates, Xs), team(B, Other), count(Other, Xs, #>=, 1).

game(Rows, A-B-Date) :- team(B, Other), entry(Rows, A, Date, Other).

never(Venues, Name-Venue-Date) :- venue(Venue, Code), entry(Venues, Name, Date, X), X #\= Code.
