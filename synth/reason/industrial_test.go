package reason_test

import (
	"encoding/csv"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// The corpus lists the models with their confirmed figures. AFMSYNTH_INDUSTRIAL holds each as SYSTEM.ENDING.
func TestCoreAndDeadOfIndustrialModels(t *testing.T) {
	folder := os.Getenv("AFMSYNTH_INDUSTRIAL")
	if folder == "" {
		t.Skip("AFMSYNTH_INDUSTRIAL is not set")
	}
	list, err := os.Open(afmtest.Corpus(t, "models/industrial.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer list.Close()
	reader := csv.NewReader(list)
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	tried := 0
	for _, record := range records[1:] {
		field := func(name string) string { return record[slices.Index(records[0], name)] }
		if field("core") == "" {
			continue
		}
		tried++
		t.Run(field("system"), func(t *testing.T) {
			in, err := formats.Builtin().LoadFile(t.Context(), filepath.Join(folder, field("system")+path.Ext(field("path"))), export.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			a, err := reason.Analyse(t.Context(), in.Stated)
			if err != nil {
				t.Fatal(err)
			}
			if strconv.Itoa(len(a.Core)) != field("core") || strconv.Itoa(len(a.Dead)) != field("dead") {
				t.Errorf("%d core and %d dead features, want %s and %s", len(a.Core), len(a.Dead), field("core"), field("dead"))
			}
		})
	}
	if tried == 0 {
		t.Error("the list has no model with such figures")
	}
}
