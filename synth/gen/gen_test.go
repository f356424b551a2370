package gen_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth/gen"
)

func generate(t *testing.T, options gen.Options) (text string, records [][]string) {
	t.Helper()
	var out bytes.Buffer
	rows, err := gen.Write(t.Context(), &out, options)
	if err != nil {
		t.Fatal(err)
	}
	text = out.String()
	if records, err = csv.NewReader(&out).ReadAll(); err != nil || len(records) != rows+1 {
		t.Fatalf("read %d records and %v, after writing %d rows", len(records), err, rows)
	}
	return text, records
}

func TestColumnsAreFairAndCellsUniform(t *testing.T) {
	_, records := generate(t, gen.Options{Variables: 200, Configurations: 2400, Domain: 12, Seed: 1})
	booleans := 0
	for column, name := range records[0] {
		size := 12
		if name[0] == 'F' {
			size, booleans = 2, booleans+1
		}
		counts := map[string]int{}
		for _, record := range records[1:] {
			counts[record[column]]++
		}
		for cell := range size {
			if count := counts[strconv.Itoa(cell)]; len(counts) != size || count < 1600/size || count > 3200/size {
				t.Fatalf("column %s has the cells %v", name, counts)
			}
		}
	}
	if len(records) != 2401 || booleans < 75 || booleans > 125 {
		t.Errorf("got %d records and %d Boolean columns", len(records), booleans)
	}
}

func TestRepeatsAreDropped(t *testing.T) {
	if text, records := generate(t, gen.Options{Variables: 3, Configurations: 500, Domain: 2}); len(records) != 1+8 {
		t.Errorf("three columns of two values gave\n%s", text)
	}
}

func TestTheSeedDecidesTheBytes(t *testing.T) {
	options := gen.Options{Variables: 20, Configurations: 50, Domain: 10, Seed: 7}
	first, _ := generate(t, options)
	again, _ := generate(t, options)
	options.Seed++
	if other, _ := generate(t, options); first != again || first == other {
		t.Error("want the same table from the same seed, and another from another")
	}
}

func TestBadOptionsAndCancelling(t *testing.T) {
	for want, options := range map[string]gen.Options{
		"variables":      {Configurations: 1, Domain: 1},
		"configurations": {Variables: 1, Domain: 1},
		"domain":         {Variables: 1, Configurations: 1, Domain: -1},
	} {
		if _, err := gen.Write(t.Context(), io.Discard, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v", options, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := gen.Write(ctx, io.Discard, gen.Options{Variables: 1, Configurations: 1 << 30, Domain: 2}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
