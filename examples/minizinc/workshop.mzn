% Schedule eight jobs for a crew of four, and finish as early as possible.
% It states no search, so it suits free search:
%   minizinc --solver gprolog -f workshop.mzn
include "globals.mzn";

set of int: Job = 1..8;
array [Job] of int: hours = [3, 2, 4, 1, 5, 2, 3, 2];
array [Job] of int: workers = [2, 3, 1, 4, 2, 2, 3, 1];
array [int, 1..2] of Job: before = [| 1, 4 | 2, 5 | 4, 7 | 6, 8 |];

array [Job] of var 0..sum(hours): start;
var int: finish = max (j in Job) (start[j] + hours[j]);

constraint cumulative(start, hours, workers, 4);
constraint forall (k in index_set_1of2(before)) (start[before[k, 1]] + hours[before[k, 1]] <= start[before[k, 2]]);

solve minimize finish;

output ["start = \(start)\nfinish = \(finish)\n"];
