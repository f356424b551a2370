package heap

import (
	"os"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func awaitPercent(t *testing.T, want uint64) {
	t.Helper()
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	for range 1000 {
		runtime.GC()
		if metrics.Read(sample); sample[0].Value.Uint64() == want {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Fatalf("the collector allows %d%%, want %d%%", sample[0].Value.Uint64(), want)
}

func TestOnlyASmallHeapGetsMoreRoom(t *testing.T) {
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC is set")
	}
	big := make([]byte, 2*headroom)
	awaitPercent(t, usualPercent)
	runtime.KeepAlive(big)
	awaitPercent(t, 100*headroom/leastHeap)
}
