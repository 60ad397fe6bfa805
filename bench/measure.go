package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// command is a process to time, as a whole.
type command struct {
	args  []string
	input string
}

// patience is how long a process may run.
const patience = 2 * time.Minute

type measurement struct {
	time     time.Duration
	memory   int64 // peak resident bytes
	failures string
	output   string
	stopped  bool // it ran out of patience
}

func (m measurement) String() string {
	if m.stopped {
		return fmt.Sprintf("stopped at %.0f s | |", m.time.Seconds())
	}
	return fmt.Sprintf("%.3f s | %d MB | %s", m.time.Seconds(), m.memory>>20, m.failures)
}

var failureCount = regexp.MustCompile(`failures (\d+)`)

func (c command) run() (measurement, error) {
	var out, errOut bytes.Buffer
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	process := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(c.input), &out, &errOut
	started := time.Now()
	if err := process.Run(); ctx.Err() != nil {
		return measurement{time: patience, stopped: true}, nil
	} else if err != nil {
		return measurement{}, fmt.Errorf("%s: %w: %s", c.args[0], err, errOut.String())
	}
	m := measurement{time: time.Since(started), memory: peakMemory(process.ProcessState), output: out.String()}
	if counts := failureCount.FindAllStringSubmatch(errOut.String(), -1); counts != nil {
		m.failures = counts[len(counts)-1][1]
	}
	return m, nil
}

// measure runs both sides in turn, and returns the run of each that has the median time.
func (r row) measure(runs int) (ours, theirs measurement, err error) {
	const long, enough, mostRuns = 5 * time.Second, time.Second, 31
	var all [2][]measurement
	var spent time.Duration
	for n := 0; n == 0 || spent < long*time.Duration(n) && n < runs || spent < enough && n < mostRuns; n++ {
		for side, c := range []command{r.ours, r.theirs} {
			if c.args == nil {
				continue
			}
			m, err := c.run()
			if err != nil {
				return ours, theirs, err
			}
			all[side], spent = append(all[side], m), spent+m.time
		}
	}
	ours, theirs = median(all[0]), median(all[1])
	a, b := ours.output, theirs.output
	if r.answer != nil {
		a, b = r.answer(a), r.answer(b)
	}
	if ours.stopped {
		return ours, theirs, fmt.Errorf("no answer in %v", patience)
	}
	if r.theirs.args != nil && !theirs.stopped && (a != b || a == "") {
		return ours, theirs, fmt.Errorf("the answers disagree: %.60q and %.60q", a, b)
	}
	return ours, theirs, nil
}

func median(all []measurement) measurement {
	if len(all) == 0 {
		return measurement{}
	}
	slices.SortFunc(all, func(a, b measurement) int { return cmp.Compare(a.time, b.time) })
	return all[len(all)/2]
}
