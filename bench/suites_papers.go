package main

import (
	"cmp"
	"fmt"
)

func (w *workshop) searches() suite {
	return suite{name: "search", title: "The search language", rows: []row{
		{name: "ft10 reaches 930", ours: w.solve("jobshop_lns.pl", "reach(ft10, 930)")},
		{name: "la21 comes within 2% of 1046", ours: w.solve("jobshop_lns.pl", "reach(la21, 1066)")},
		{name: "ACC round robin", ours: w.gprolog("-g", "main", "examples/search/acc.pl")},
	}}
}

func (w *workshop) cooperation() suite {
	s := suite{name: "bridges", title: "Bridges with propagation, against binding alone", peer: "Binding"}
	for goal := 1; goal <= 3; goal++ {
		for _, size := range []int{2_000, 20_000, 200_000} {
			solve := func(mode string) command {
				return w.solve("reals_grid.pl", fmt.Sprintf("grid(%d, %d, %s)", goal, size, mode))
			}
			s.rows = append(s.rows, row{name: fmt.Sprintf("goal %d, grid %d", goal, size), ours: solve("propagation"), theirs: solve("binding")})
		}
	}
	return s
}

func (w *workshop) clpr() suite {
	return suite{name: "clpr", title: "SWI-Prolog's clpr", peer: "SWI-Prolog", prepare: findSWI, rows: []row{
		{name: "linear program, 50 by 50", ours: w.solve("reals_lp.pl", "lp(50)"), theirs: swipl(model("reals_lp.pl"), "lp(50)")},
	}}
}

// rules2cp times whole runs. models/rules2cp/tables.pl splits them into compiling and solving.
func (w *workshop) rules2cp() suite {
	s := suite{name: "rules2cp", title: "Rules2CP, generated against expanded", peer: "Expanded"}
	for _, work := range [][2]string{{"queens", "queens(96)"}, {"bridge", ""}, {"openshop", "schedule(j6_per10_0)"}} {
		solve := func(schema string) command {
			return w.gprolog("--schema", schema, "--query", work[1], "examples/rules2cp/"+work[0]+".rcp")
		}
		s.rows = append(s.rows, row{name: cmp.Or(work[1], work[0]), ours: solve("dynamic"), theirs: solve("static")})
	}
	return s
}
