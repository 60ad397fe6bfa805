//go:build !unix

package builtin

import "time"

// cpuTime falls back on elapsed time, where there is no getrusage.
func cpuTime(started time.Time) time.Duration { return time.Since(started) }
