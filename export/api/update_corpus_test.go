package api_test

import (
	csvfile "encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// changedLines counts the lines that a shortest line diff removes and adds.
func changedLines(before, after string) int {
	a, b := strings.Split(before, "\n"), strings.Split(after, "\n")
	common := make([]int, len(b)+1)
	for _, line := range a {
		diagonal := 0
		for j := range b {
			above := common[j+1]
			if common[j+1] = max(above, common[j]); line == b[j] {
				common[j+1] = diagonal + 1
			}
			diagonal = above
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}

// bringingNoNewValue lists the records each of whose cells another has too, in the columns that the model has.
func bringingNoNewValue(records [][]string, readings []api.ColumnReport) (rows []int) {
	for row := 1; row < len(records); row++ {
		isNew := false
		for column, cell := range records[row] {
			if as := readings[column].As; as != "identifier" && as != "ignore" {
				isNew = isNew || !slices.ContainsFunc(slices.Concat(records[1:row], records[row+1:]), func(other []string) bool { return other[column] == cell })
			}
		}
		if !isNew {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestOneMoreProductChangesFewLines(t *testing.T) {
	corpus := os.Getenv("AFMSYNTH_CORPUS")
	if corpus == "" {
		t.Skip("AFMSYNTH_CORPUS names no folder of tables")
	}
	const mostLines, sample = 10, 20
	formats := []string{"featureide", "uvl", "tvl", "json"}
	tried, small := map[string]int{}, map[string]int{}
	for _, name := range []string{"bestbuy/laptops.csv", "bestbuy/tvs.csv", "bestbuy/no-contract-phones.csv", "clef/crm-systems.csv", "clef/accounting-software.csv", "categorical/zoo.csv"} {
		whole := string(must(os.ReadFile(filepath.Join(corpus, "tables", name)))(t))
		reader := csvfile.NewReader(strings.NewReader(whole))
		reader.LazyQuotes = true
		records := must(reader.ReadAll())(t)
		known := bringingNoNewValue(records, must(api.Inspect(t.Context(), csv(whole), api.InspectOptions{}))(t).Readings)
		var counts []int
		for i := range min(sample, len(known)) {
			row := known[i*len(known)/min(sample, len(known))]
			var less strings.Builder
			if err := csvfile.NewWriter(&less).WriteAll(slices.Delete(slices.Clone(records), row, row+1)); err != nil {
				t.Fatal(err)
			}
			options := api.SynthOptions{Phi: synth.PhiNone, Output: api.Output{Formats: formats, NoVerify: true}}
			options.Diagram = afm.LeanDiagram
			for _, file := range must(api.Synth(t.Context(), csv(less.String()), options))(t).Files {
				_, updated := updateText(t, string(file.Data), whole, api.UpdateOptions{})
				counts = append(counts, changedLines(string(file.Data), updated))
				if tried[file.Format]++; counts[len(counts)-1] <= mostLines {
					small[file.Format]++
				}
			}
		}
		t.Logf("%s: %d of %d products bring no new value; lines changed: %v", name, len(known), len(records)-1, counts)
	}
	for _, f := range formats {
		if t.Logf("%s: %d of %d", f, small[f], tried[f]); tried[f] == 0 || 10*small[f] < 9*tried[f] {
			t.Errorf("%s: only %d of %d products change at most %d lines", f, small[f], tried[f], mostLines)
		}
	}
}
