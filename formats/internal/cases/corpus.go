package cases

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Corpus reads, with no loss, each model that expected.tsv lists in a folder of the corpus, and the
// wiki example of the given ending. They must have the listed features and configurations.
func Corpus(t *testing.T, reader format.Reader, folder, ending string) {
	t.Helper()
	folder = afmtest.Corpus(t, "models/"+folder)
	list, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(string(list)), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("expected.tsv lists no model")
	}
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		t.Run(cells[0], func(t *testing.T) {
			model := readWhole(t, reader, filepath.Join(folder, cells[0]), cells[2])
			if got := strconv.Itoa(len(model.Features)); got != cells[1] {
				t.Errorf("%s features, want %s", got, cells[1])
			}
		})
	}
	readWhole(t, reader, afmtest.Corpus(t, "examples/wiki"+ending), "8")
}

// readWhole checks the number of configurations unless that is "?".
func readWhole(t *testing.T, reader format.Reader, file, configurations string) *afm.Model {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	reading, err := read(t, reader, format.Source{File: file, Data: data})
	if err != nil || len(reading.Dropped) > 0 || !reader.Recognises(data) {
		t.Fatalf("error %v; dropped %v; recognised %v", err, reading.Dropped, reader.Recognises(data))
	}
	if configurations != "?" {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		if count, err := reason.Count(ctx, reading.Model); err != nil || count.String() != configurations {
			t.Errorf("%v configurations (error %v), want %s", count, err, configurations)
		}
	}
	return reading.Model
}
