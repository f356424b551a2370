package export_test

import (
	"bytes"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
)

// endless leaves the memory that it is given untouched, so the test takes little of it.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessFileIsRefusedNearTheLimit(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := export.ReadLimited("stdin", endless{})
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "limit") || taken > format.MaxFileBytes*3/2 {
		t.Errorf("error %v after %d MB", err, taken>>20)
	}
}

func TestStreamIsReadWhole(t *testing.T) {
	for _, size := range []int{0, 1, 4096, 4097, 100_000} {
		want := bytes.Repeat([]byte("abcdefg"), size)[:size]
		if got, err := export.ReadLimited("stdin", iotest.HalfReader(bytes.NewReader(want))); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%d bytes: got %d, error %v", size, len(got), err)
		}
	}
}
