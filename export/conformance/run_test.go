//go:build unix

package conformance

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/beevik/etree"
)

func oneCase() *Suite {
	const file = "f/a b;$(c).txt"
	return &Suite{Format: "f", Cases: []Case{
		{Name: "three", Tests: "a <test>", File: file, Configurations: 3, contents: map[string][]byte{file: []byte("3\n")}},
	}}
}

func script(text string, arguments ...string) []string {
	return append([]string{"sh", "-c", text, "{}"}, arguments...)
}

func TestOutcomes(t *testing.T) {
	for text, want := range map[string]Outcome{
		`cat "$0"`:                 Passed,
		`cat "$0"; exit 20`:        Passed,
		`echo 4`:                   Wrong,
		`cat "$0"; exit 1`:         Refused,
		`cat "$0"; kill -9 $$`:     Refused,
		`cat "$0" >&2`:             NoCount,
		`printf '\033\377<'; true`: NoCount,
	} {
		report, err := oneCase().Run(t.Context(), Tool{Command: script(text)})
		if err != nil {
			t.Fatal(err)
		}
		if got := report.Results[0].Outcome; got != want || (report.Failed == 0) != (want == Passed) || report.Passed+report.Failed != 1 {
			t.Errorf("%s: got %+v, want %s", text, report, want)
		}
		var xml strings.Builder
		document := etree.NewDocument()
		if err := errors.Join(report.WriteJUnit(&xml), document.ReadFromString(xml.String())); err != nil {
			t.Fatal(err)
		}
		if failures := document.FindElements("/testsuites/testsuite/testcase/failure"); len(failures) != report.Failed {
			t.Errorf("%s: JUnit has %d failures:\n%s", text, len(failures), &xml)
		}
	}
}

func TestAnInvalidFileMustBeRefusedCleanly(t *testing.T) {
	suite := oneCase()
	suite.Cases, suite.Invalid = nil, suite.Cases
	suite.Invalid[0].Invalid = true
	for text, want := range map[string]Outcome{`exit 1`: Passed, `exit 0`: Accepted, `exit 10`: Accepted, `kill -9 $$`: Crashed} {
		if report, err := suite.Run(t.Context(), Tool{Command: script(text), Mode: Load}); err != nil || report.Results[0].Outcome != want {
			t.Errorf("%s: got %+v (%v), want %s", text, report, err, want)
		}
	}
}

// The tool's child holds a named pipe open, so reading it to the end shows that the child has gone.
func TestNoChildOfTheToolSurvives(t *testing.T) {
	for _, ending := range []string{"limit", "cancel", "exit"} {
		t.Run(ending, func(t *testing.T) {
			t.Parallel()
			pipe := filepath.Join(t.TempDir(), "pipe")
			if err := syscall.Mkfifo(pipe, 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			tool, want := Tool{Command: script(`exec 3>"$1"; sleep 100 & wait`, pipe)}, TimedOut
			switch ending {
			case "limit":
				tool.Timeout = 2 * time.Second
			case "exit":
				tool.Command, want = script(`exec 3>"$1"; sleep 100 & cat "$0"`, pipe), Passed
			}
			gone := make(chan error, 1)
			go func() {
				reader, err := os.Open(pipe)
				if ending == "cancel" {
					cancel()
				}
				if err == nil {
					_, err = io.Copy(io.Discard, reader)
				}
				gone <- errors.Join(err, reader.Close())
			}()
			report, err := oneCase().Run(ctx, tool)
			if ending == "cancel" && !errors.Is(err, context.Canceled) || ending != "cancel" && (err != nil || report.Results[0].Outcome != want) {
				t.Errorf("got %+v, %v", report, err)
			}
			select {
			case err := <-gone:
				if err != nil {
					t.Error(err)
				}
			case <-time.After(30 * time.Second):
				t.Error("the child still runs")
			}
		})
	}
}
