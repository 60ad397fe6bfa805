package main

// cluster times the start of the broker and of the workers too.
func (w *workshop) cluster() suite {
	s := suite{name: "cluster", title: "Two worker processes against two threads", peer: "Two threads"}
	s.prepare = func() error { return build("go", "build", "-o", w.path("broker"), "./bench/broker") }
	for _, work := range []string{"queens all 15", "golomb is 12"} {
		alone := w.solve("table3.pl", table3Goal(work)).args
		s.rows = append(s.rows, row{
			name:   work,
			ours:   command{args: append([]string{w.path("broker")}, alone...)},
			theirs: command{args: append(alone, "--threads", "2")},
		})
	}
	return s
}
