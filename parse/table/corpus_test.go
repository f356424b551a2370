package table_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// TestCorpus reads real tables with no options, and holds them against the figures that come with them.
func TestCorpus(t *testing.T) {
	sources, err := os.ReadFile(afmtest.Corpus(t, "tables/SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(sources)), "\n")
	header := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		field := func(name string) string { return strings.Split(line, "\t")[slices.Index(header, name)] }
		t.Run(field("file"), func(t *testing.T) {
			data, err := os.ReadFile(afmtest.Corpus(t, "tables/"+field("file")))
			if err != nil {
				t.Fatal(err)
			}
			got := mustRead(t, string(data), table.Options{})
			checkSettled(t, string(data), got)
			if strings.Contains(withFlags(got), "joined table") { // the figures are those of the largest table
				all := got
				if got = mustRead(t, string(data), table.Options{Reading: table.FirstReading}); all.Rows < got.Rows || len(all.Columns) <= len(got.Columns) {
					t.Errorf("joining gave %d products and %d columns", all.Rows, len(all.Columns))
				}
			}
			t.Log(strings.Join(got.Notes, "\n"))
			own := slices.DeleteFunc(slices.Clone(got.Columns), func(c table.Column) bool { return c.Derived })
			if strconv.Itoa(got.Rows) != field("products") || strconv.Itoa(len(own)) != field("columns") {
				t.Errorf("%d products and %d columns, want %s and %s", got.Rows, len(own), field("products"), field("columns"))
			}
			if turned := got.Options.ProductsIn == "columns"; turned != (field("orientation") == "columns") {
				t.Errorf("products in columns: %v", turned)
			}
			if rows := max(got.Options.HeaderRows, 1); strconv.Itoa(rows) != field("header_rows") {
				t.Errorf("%d header rows, want %s", rows, field("header_rows"))
			}
			if field("plain") == "yes" && len(got.Notes) > 0 {
				t.Errorf("a plain table has notes: %q", got.Notes)
			}
		})
	}
}
