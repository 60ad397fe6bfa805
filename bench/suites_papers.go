package main

import "fmt"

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
	return suite{name: "clpr", title: "SWI-Prolog's clpr", peer: "SWI-Prolog", prepare: installed("swipl"), rows: []row{
		{name: "linear program, 50 by 50", ours: w.solve("reals_lp.pl", "lp(50)"), theirs: swipl(model("reals_lp.pl"), "lp(50)")},
	}}
}
