package main

func parallelWorks() []string { return []string{"queens all 14", "golomb bs 11"} }

// threads compares one thread with two, so its ratio is the speed-up.
func (w *workshop) threads() suite {
	s := suite{name: "threads", title: "One thread against two", peer: "Two threads"}
	for _, work := range parallelWorks() {
		goal := table3Goal(work)
		s.rows = append(s.rows, row{name: work, ours: w.solve("table3.pl", goal), theirs: w.gprolog("--threads", "2", "-g", goal, model("table3.pl"))})
	}
	return s
}
