package matrix_test

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func TestRealTables(t *testing.T) {
	sources, err := os.ReadFile(afmtest.Corpus(t, "tables/SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	distinctRows := regexp.MustCompile(`(\d+) distinct rows`)
	for _, line := range strings.Split(strings.TrimSpace(string(sources)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		name, wantIdentifier, notes := fields[0], fields[8], fields[13]
		t.Run(name, func(t *testing.T) {
			file, err := os.Open(afmtest.Corpus(t, "tables/"+name))
			if err != nil {
				t.Fatal(err)
			}
			defer file.Close()
			source, err := table.Read(t.Context(), name, file, table.Options{})
			if err != nil {
				t.Fatal(err)
			}
			m, identifier := build(t, source, ""), "none"
			if len(m.Identifiers) > 0 {
				column := source.Columns[m.Identifiers[0]]
				if identifier = column.Name; column.Unnamed {
					identifier = "#" + strconv.Itoa(m.Identifiers[0]+1)
				}
			}
			checkSuggestionsApply(t, m)
			if identifier != wantIdentifier {
				t.Errorf("the identifier is %q, want %q", identifier, wantIdentifier)
			}
			// The notes count whole rows, names included.
			if count := distinctRows.FindStringSubmatch(notes); count != nil && identifier == "none" && count[1] != strconv.Itoa(m.Rows) {
				t.Errorf("%d rows, want %s", m.Rows, count[1])
			}
		})
	}
}
