% Seven committees of three, from seven people, of which any two share one member.
% Set variables reach the solver as Booleans.
%   minizinc --solver gprolog committees.mzn

array [1..7] of var set of 1..7: committee;

constraint forall (c in committee) (card(c) = 3);
constraint forall (a, b in 1..7 where a < b) (card(committee[a] intersect committee[b]) = 1);
constraint forall (person in 1..7) (sum (c in committee) (bool2int(person in c)) = 3);

solve :: set_search(committee, input_order, indomain_min) satisfy;

output ["committee = \(committee)\n"];
