package cases

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Exception says how a model of the corpus differs from its line in expected.tsv.
type Exception struct {
	File string
	// Refused is part of the error, or of what is dropped.
	Refused string
	// Features, if not 0, replaces a figure that counts declarations.
	Features int
}

// Corpus reads, with no loss, each model that expected.tsv lists in a folder of the corpus, and the
// wiki example of the given ending. They must have the listed features and configurations.
func Corpus(t *testing.T, reader format.Reader, folder, ending string, exceptions ...Exception) {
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
		file, features, configurations := filepath.Join(folder, cells[0]), cells[1], cells[2]
		var exception Exception
		if at := slices.IndexFunc(exceptions, func(e Exception) bool { return e.File == cells[0] }); at >= 0 {
			exception = exceptions[at]
		}
		t.Run(cells[0], func(t *testing.T) {
			if exception.Refused != "" {
				refuse(t, reader, file, configurations, exception.Refused)
				return
			}
			if exception.Features != 0 {
				features = strconv.Itoa(exception.Features)
			}
			if got := strconv.Itoa(len(readWhole(t, reader, file, configurations).Features)); got != features {
				t.Errorf("%s features, want %s", got, features)
			}
		})
	}
	readWhole(t, reader, afmtest.Corpus(t, "examples/wiki"+ending), "8")
}

func readFile(t *testing.T, reader format.Reader, file string) (format.Reading, error) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if !reader.Recognises(data) {
		t.Error("the file is not recognised")
	}
	return read(t, reader, format.Source{File: file, Data: data})
}

func refuse(t *testing.T, reader format.Reader, file, configurations, want string) {
	t.Helper()
	if configurations != "?" {
		t.Errorf("a model with a known count must be read")
	}
	reading, err := readFile(t, reader, file)
	expect(t, "refusal", messages(err)+losses(reading), want)
}

// readWhole checks the number of configurations unless that is "?".
func readWhole(t *testing.T, reader format.Reader, file, configurations string) *afm.Model {
	t.Helper()
	reading, err := readFile(t, reader, file)
	if err != nil || len(reading.Dropped) > 0 {
		t.Fatalf("error %v; dropped %v", err, reading.Dropped)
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
