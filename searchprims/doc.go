// Package searchprims searches an [fdcore.Store]. It knows no Prolog.
//
// A [Strategy] is a term built from parts, and any part nests in any other.
// [Start] turns one into an iterator over its answers.
//
// [Label] is the one part that branches on variables. The eight primitives are a Label, alone
// or inside one other part:
//
//	lab    Label{Vars, Select, Complete{Assign(Lowest)}, N}, or another splitting
//	frag   Label{Vars, Select, Fragments{Pieces, Order}, N}
//	…B     FirstBranch{label}
//	…W     Ranked{rank, label}
//	…O     Best{objective, label}
//
// labeling/2 is a Label, inside [Ordered] if it has objectives. [SetLabel] is a
// Label of the Booleans of set variables. [OrderTasks] branches on precedences.
//
// The other parts, by what they do:
//
//	compose   Seq, FirstOf, Race, Lazy, Step, Visit
//	cut       Limit, Once, Last
//	explore   BreadthFirst, IterativeLDS, Restart, Copying, Parallel
//	optimise  Improve, Iterate, Relax
//	learn     Sample, Backdoor
//	observe   Named, for the Observer in Options
//
// A tree search engine is an exploration around a branching, inside Copying or
// not: Copying{BreadthFirst{label}}, or Improve{objective, label}.
package searchprims
