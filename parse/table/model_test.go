package table_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/json"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// modelOf gives the model of a file, in the json format.
func modelOf(t *testing.T, data string) string {
	t.Helper()
	m, err := matrix.Build(t.Context(), mustRead(t, data, table.Options{}), nil)
	must(t, err)
	result, err := synth.Synthesise(t.Context(), m, nil, synth.Options{})
	must(t, err)
	files, err := export.Render(t.Context(), result.Model, []format.Format{json.Format}, export.Options{})
	must(t, err)
	return string(files[0].Data)
}

func checkSameModel(t *testing.T, plain string, ways map[string]string) {
	t.Helper()
	want := modelOf(t, plain)
	for name, data := range ways {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, modelOf(t, data)); diff != "" {
				t.Error(diff)
			}
		})
	}
	if changed := strings.Replace(plain, "No", "Yes", 1); modelOf(t, changed) == want {
		t.Error("another table gives the same model")
	}
}

func TestEveryWayOfSavingGivesTheSameModel(t *testing.T) { checkSameModel(t, phones, ways(t)) }

func TestEveryWayOfTypingGivesTheSameModel(t *testing.T) {
	const plain = "Model;Wi-Fi;Disk;Price;Launch;Firmware;Ports\n" +
		"Ash;Yes;500 GB;1200.5 EUR;2020-04-03;1.9.0;HDMI|USB\n" +
		"Birch;No;1000 GB;950 EUR;2019-12-25;1.10.0;USB\n" +
		"Cedar;Yes;2000 GB;N/A;2021-01-31;2.0.1;HDMI|USB\n" +
		"Dawn;No;500 GB;80 EUR;N/A;1.9.0;USB\n"
	typed := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	ways := map[string]string{
		"true and false":  typed("Yes", "TRUE", "No", "false"),
		"ticks":           typed("Yes", "✓", "No", "✗"),
		"x and blank":     typed("Yes", "x", "No", ""),
		"digits":          typed("Yes", "1", "No", "0"),
		"German":          typed("Yes", "ja", "No", "nein", "1200.5 EUR", "1.200,50 €", "N/A", "k.A.", "2020-04-03", "03.04.2020", "2019-12-25", "25.12.19"),
		"French":          typed("Yes", "Oui", "No", "Non", "1200.5", "1\u202f200,5", "GB", "Go", "2019-12-25", "25 déc. 2019", "|", ", "),
		"American":        typed("1200.5 EUR", "€1,200.50", "2020-04-03", "4/3/2020", "2019-12-25", "12/25/2019", "2021-01-31", "January 31, 2021"),
		"units":           typed("1000 GB", "1 TB", "2000 GB", "2 terabytes", "500 GB", "500gb"),
		"exponents":       typed("1200.5", "1.2005E+03", "1000 GB", "1e3 GB"),
		"unknowns":        typed(";N/A;2", ";?;2", ";N/A;1", ";;1"),
		"versions":        typed(";1.9", ";v1.9", ";2.0", ";version 2.0"),
		"lists":           typed("2.0.1;HDMI|USB", "2.0.1;usb, hdmi", "|", ", "),
		"marks and space": typed("Yes", " Yes[1]", "No", "NO\u00a0*", "950 EUR", "950 EUR ²"),
	}
	for name, data := range maps.Clone(ways) {
		rows := strings.ReplaceAll(strings.ReplaceAll(strings.TrimSpace(data), ";", "<td>"), "\n", "<tr><td>")
		ways[name+" in HTML"] = "<table><tr><td>" + rows + "</table>"
	}
	checkSameModel(t, plain, ways)
}

func TestStoredNumbersAreNeverGrouped(t *testing.T) {
	book := asSheet(t, "Name,Stored,Typed,Shown\na,1.125,'1.200 kg,'2.300 kg\nb,200,'950 kg,'1.000.000 kg\n")
	if got, want := modelOf(t, book), modelOf(t, "Name,Stored,Typed,Shown\na,1.1250,1200 kg,2300 kg\nb,200,950 kg,1000000 kg\n"); got != want {
		t.Error(cmp.Diff(want, got))
	}
}
