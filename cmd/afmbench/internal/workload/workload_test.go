package workload

import (
	"bytes"
	"encoding/csv"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
)

func TestDenseTablesHaveTheirStatedSizes(t *testing.T) {
	for _, table := range DenseTables(60) {
		var text bytes.Buffer
		if err := table.Write(&text); err != nil {
			t.Fatal(err)
		}
		records, err := csv.NewReader(&text).ReadAll()
		if err != nil || len(records) != table.Rows+1 || len(records[0]) != table.Columns {
			t.Errorf("%s: read %d records, and %v", table.Name, len(records), err)
		}
	}
}

func TestModelHasItsStatedSize(t *testing.T) {
	var text bytes.Buffer
	if err := (Model{Features: 300}).Write(&text); err != nil {
		t.Fatal(err)
	}
	in, err := formats.Builtin().Load(t.Context(), format.Source{File: "random.uvl", Data: text.Bytes()}, export.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if m := in.Stated; len(m.Features) != 300 || len(m.Constraints) != 30 || len(m.Groups) == 0 {
		t.Errorf("got %d features, %d constraints and %d groups", len(m.Features), len(m.Constraints), len(m.Groups))
	}
}
