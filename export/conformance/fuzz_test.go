//go:build unix

package conformance

import (
	"reflect"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/formats/uvl"
)

func fuzzConverter(t *testing.T, command string, jobs int) *FuzzReport {
	t.Helper()
	tool := Tool{Command: script(command), Mode: Convert, Formats: formats.Builtin(), Jobs: jobs}
	report, err := Fuzz(t.Context(), uvl.Format, tool, FuzzOptions{Seed: 1, Models: 30, Features: 8})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFuzzPassesARightTool(t *testing.T) {
	if report := fuzzConverter(t, `cat "$0"`, 2); report.Disagreement != nil || report.Passed != 30 {
		t.Errorf("got %s", report)
	}
}

func TestFuzzShrinksToTheFault(t *testing.T) {
	const confusesGroups = `sed 's/^\([[:space:]]*\)alternative$/\1or/' "$0"`
	found := fuzzConverter(t, confusesGroups, 1).Disagreement
	if found == nil || found.Outcome != Wrong || !found.Minimal || found.Configurations != 2 || strings.Contains(found.Text, "constraints") {
		t.Fatalf("got %+v", found)
	}
	again := fuzzConverter(t, confusesGroups, 3).Disagreement
	if again.Text != found.Text || again.Steps != found.Steps || !reflect.DeepEqual(again.Output, found.Output) {
		t.Errorf("three jobs found %+v, and one %+v", again, found)
	}
}
