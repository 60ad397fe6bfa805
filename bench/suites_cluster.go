package main

// cluster times the start of the broker and of the workers too.
func (w *workshop) cluster() suite {
	s := suite{name: "cluster", title: "Two worker processes against two threads", peer: "Two threads"}
	s.prepare = func() error { return build("go", "build", "-o", w.path("broker"), "./bench/broker") }
	// The same tree with few answers and with millions, and an optimisation, whose tree depends on luck.
	for _, work := range [][2]string{{"added.pl", "tables 28"}, {"table3.pl", "queens all 15"}, {"table3.pl", "golomb is 12"}} {
		alone := w.solve(work[0], table3Goal(work[1])).args
		s.rows = append(s.rows, row{
			name:   work[1],
			ours:   command{args: append([]string{w.path("broker")}, alone...)},
			theirs: command{args: append(alone, "--threads", "2")},
		})
	}
	return s
}
