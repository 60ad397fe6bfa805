package main

import (
	"cmp"
	"fmt"
	"runtime"
	"strconv"

	"gprolog/searchprims"
)

func threadsParser(threads *int) func(string) error {
	return func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 || n > searchprims.MaxWorkers {
			return fmt.Errorf("not a number from 0 to %d", searchprims.MaxWorkers)
		}
		*threads = cmp.Or(n, min(runtime.GOMAXPROCS(0), searchprims.MaxWorkers))
		return nil
	}
}
