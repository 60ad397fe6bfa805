% Place n queens so that none attacks another.
%   minizinc --solver gprolog -a -D n=8 queens.mzn
include "globals.mzn";

int: n;
array [1..n] of var 1..n: row;

constraint all_different(row);
constraint all_different([row[c] + c | c in 1..n]);
constraint all_different([row[c] - c | c in 1..n]);

solve :: int_search(row, first_fail, indomain_min) satisfy;

output ["row = \(row)\n"];
