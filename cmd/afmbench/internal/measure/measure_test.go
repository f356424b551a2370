package measure

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for a measured program.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "hog":
		fmt.Fprint(os.Stderr, len(slices.Repeat([]byte{1}, 100e6)))
	case "idle":
	case "hang":
		time.Sleep(time.Hour)
	case "fail":
		fmt.Fprintln(os.Stderr, "no luck")
		os.Exit(1)
	default:
		m.Run()
	}
}

func TestEachCommandGetsItsOwnFigures(t *testing.T) {
	results := Compare(t.Context(), Effort{Rounds: 2, Time: time.Hour, Limit: time.Minute}, []string{os.Args[0], "hog"}, []string{os.Args[0], "idle"})
	hog, idle := results[0], results[1]
	if hog.Err != nil || idle.Err != nil || hog.Stderr != "100000000" || hog.Wall <= 0 || hog.CPU <= 0 {
		t.Fatalf("got %+v", results)
	}
	if runtime.GOOS == "linux" && (hog.Peak < 100e6 || idle.Peak > hog.Peak-50e6) {
		t.Errorf("got the peaks %d and %d", hog.Peak, idle.Peak)
	}
}

func TestFailuresAreReported(t *testing.T) {
	failed := Compare(t.Context(), Effort{Limit: time.Minute}, []string{os.Args[0], "fail"})[0]
	if failed.Err == nil || !strings.Contains(failed.Err.Error(), "no luck") {
		t.Errorf("a failing command gave %v", failed.Err)
	}
	if hung := Compare(t.Context(), Effort{Limit: 20 * time.Millisecond}, []string{os.Args[0], "hang"})[0]; !errors.Is(hung.Err, ErrTooSlow) {
		t.Errorf("a hanging command gave %v", hung.Err)
	}
}

func TestSummaryHasMedianTimesAndHighestPeak(t *testing.T) {
	got := summarise([]Result{{Wall: 90, CPU: 2, Peak: 5}, {Wall: 10, CPU: 4, Peak: 9}, {Wall: 20, CPU: 70, Peak: 1}})
	if want := (Result{Wall: 20, CPU: 4, Peak: 9}); got != want {
		t.Errorf("got %+v", got)
	}
}
