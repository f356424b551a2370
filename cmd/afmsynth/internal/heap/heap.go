// Package heap lets garbage pile up to a fixed size before it is collected, where Go's default
// would collect a small heap again and again. GOGC in the environment overrules it.
//
// Importing it is enough. It imports little, so that it starts before the libraries that allocate.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	headroom = 32 << 20
	// leastHeap is the size that the runtime takes any smaller heap to have.
	leastHeap    = 4 << 20
	usualPercent = 100
)

func init() {
	if os.Getenv("GOGC") == "" {
		allow(0)
	}
}

// allow sets the next collection's goal, and has it set again after that collection.
func allow(live uint64) {
	debug.SetGCPercent(max(usualPercent, int(100*headroom/max(live, leastHeap))))
	runtime.AddCleanup(new([4]uintptr), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		allow(sample[0].Value.Uint64())
	}, struct{}{})
}
