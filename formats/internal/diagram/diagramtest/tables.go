package diagramtest

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Synthesise makes the model of a table. The knowledge may be nil.
func Synthesise(t testing.TB, file string, data []byte, k *knowledge.Knowledge) *synth.Result {
	t.Helper()
	grid, err := table.Read(t.Context(), file, bytes.NewReader(data), table.Options{})
	must(t, err)
	rows, err := matrix.Build(t.Context(), grid, k)
	must(t, err)
	result, err := synth.Synthesise(t.Context(), rows, k, synth.Options{})
	must(t, err)
	return result
}

// Wiki makes the model of wiki.csv with wiki.yaml, which are in the folder given.
func Wiki(t testing.TB, testdata string) *synth.Result {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testdata, "wiki.csv"))
	must(t, err)
	decisions, err := os.ReadFile(filepath.Join(testdata, "wiki.yaml"))
	must(t, err)
	k, err := knowledge.Parse("wiki.yaml", decisions)
	must(t, err)
	return Synthesise(t, "wiki.csv", data, k)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
