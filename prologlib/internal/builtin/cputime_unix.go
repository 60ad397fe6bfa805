//go:build unix

package builtin

import (
	"syscall"
	"time"
)

// cpuTime is the processor time that the process has used.
func cpuTime(started time.Time) time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return time.Since(started)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
