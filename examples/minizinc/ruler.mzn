% A shortest Golomb ruler, searched with a primitive and with templates.
%   minizinc --solver gprolog -D marks=8 ruler.mzn
include "globals.mzn";
include "gprolog.mzn";

int: marks;
array [1..marks] of var 0..marks * marks: mark;

constraint mark[1] = 0 /\ strictly_increasing(mark);
constraint all_different([mark[b] - mark[a] | a, b in 1..marks where a < b]);

% Cut the first two open marks into thirds. In each part, make a quick attempt
% before the whole search.
solve :: seq_search([
  frag(partition(3), unassignedLeftVar, firstLeft, 2, mark),
  seq_or_search([
    lds(1, int_search(mark, min_dom_size, assign_lb)),
    restart_luby(100, 5000, fails, int_search(mark, seq_vss([min_lb, max_degree]), complete(bisect_low))),
  ]),
]) minimize mark[marks];

output ["mark = \(mark)\nlength = \(mark[marks])\n"];
