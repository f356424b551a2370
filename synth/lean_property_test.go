package synth_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// lawfulTable draws enough rows for evidence, from columns that depend on earlier ones in every way that a statement can say.
func lawfulTable(rng *rand.Rand) string {
	rows, columns := 40+rng.IntN(200), 5+rng.IntN(6)
	records, has := make([][]string, rows+1), [][]bool{slices.Repeat([]bool{true}, rows)}
	for row := range records {
		records[row] = []string{fmt.Sprint("Product ", row)}
	}
	records[0][0] = "Name"
	for column := range columns {
		a, b, law := has[rng.IntN(len(has))], has[len(has)-1-rng.IntN(max(1, len(has)-1))], rng.IntN(7)*min(1, column/2)
		cells := [][]string{{"no", "yes"}, {"no", "yes"}, {"no", "yes"}, {"no", "yes"}, {"none", "red", "green", "blue"}, {"", "2", "5", "9"}, {"?", "yes"}, {"none", "usb", "usb, vga", "vga"}}[rng.IntN(8)]
		own := make([]bool, rows)
		records[0] = append(records[0], fmt.Sprint([]string{"Disk", "Screen", "Disk Size", "Radio"}[rng.IntN(4)], " ", column))
		for row := range rows {
			toss, cell := rng.IntN(2) == 0, cells[0]
			own[row] = []bool{toss, a[row], a[row] && toss, a[row] && !b[row], !b[row] && toss, a[row] && (!b[row] || toss), a[row] && b[row] || toss}[law]
			if own[row] {
				cell = cells[1+rng.IntN(len(cells)-1)]
			}
			records[row+1] = append(records[row+1], cell)
		}
		if slices.Contains(own, true) && slices.Contains(own, false) {
			has = append(has, own)
		}
	}
	return csvText(records)
}

// Each random decision is obeyed or refused, as under a maximal diagram.
func TestLeanModelsAreExact(t *testing.T) {
	statements := 0
	for seed := range uint64(120) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 9))
			k := parseKnowledge(t, "diagram: lean").Clone()
			m := buildMatrix(t, lawfulTable(rng), k)
			for round := range 5 {
				trial, options := k.Clone(), synth.Options{Phi: []synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses}[rng.IntN(3)]}
				legal := round == 0 || addRandomDecision(rng, m, trial)
				result, err := synth.Synthesise(t.Context(), m, trial, options)
				if _, refused := errors.AsType[*problem.Error](err); refused && !legal {
					continue
				}
				if err := must(result, err)(t).Model.Validate(); err != nil {
					t.Fatalf("%v in %s, from\n%s", err, outline(result.Model), trial.Marshal())
				}
				checkObeyed(t, result.Model, trial)
				checkExact(t, result)
				checkReplay(t, result, options)
				for f := range result.Model.Features {
					must(result.ExplainFeature(afm.FeatureID(f)))(t)
				}
				if _, chance := result.Model.WithoutChance(); chance != nil {
					t.Errorf("a lean model has %d statements by chance", len(chance))
				}
				k, statements = trial, statements+len(result.Model.Constraints)
			}
		})
	}
	if statements < 200 {
		t.Errorf("the models had %d rules in all; want plenty", statements)
	}
}

func checkOrderFree(t *testing.T, rng *rand.Rand, text string, formats ...string) {
	t.Helper()
	lines := slices.Collect(strings.Lines(text))
	rng.Shuffle(len(lines)-1, func(i, j int) { lines[i+1], lines[j+1] = lines[j+1], lines[i+1] })
	for _, kind := range bothDiagrams {
		options := api.SynthOptions{DiagramOptions: api.DiagramOptions{Diagram: kind}, Output: api.Output{Formats: formats, NoVerify: true}}
		want := must(api.Synth(t.Context(), api.Bytes("Line.csv", []byte(text)), options))(t)
		got := must(api.Synth(t.Context(), api.Bytes("Line.csv", []byte(strings.Join(lines, ""))), options))(t)
		for i, file := range got.Files {
			if len(file.Data) == 0 || !bytes.Equal(file.Data, want.Files[i].Data) {
				t.Fatalf("with the rows shuffled, the %s diagram became\n%.3000s\nfrom\n%.3000s", kind, file.Data, want.Files[i].Data)
			}
		}
	}
}

func TestTheOrderOfRowsChangesNoByte(t *testing.T) {
	formats := []string{"featureide", "fama-xml", "tvl", "clafer", "fama-afm", "uvl", "dimacs", "sxfm", "json"}
	for seed := range uint64(90) {
		rng := rand.New(rand.NewPCG(seed, 10))
		text, _, _ := randomTable(rng)
		if seed%2 == 0 {
			text = lawfulTable(rng)
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { checkOrderFree(t, rng, text, formats[seed%uint64(len(formats))]) })
	}
}

func checkExact(t *testing.T, result *synth.Result) {
	t.Helper()
	model := result.Model
	if slices.ContainsFunc(rowsAsConfigurations(model, result.Matrix), func(c afm.Configuration) bool { return !model.Accepts(c) }) {
		t.Fatalf("a row is lost in\n%s", whole(model))
	}
	if count := must(reason.Count(t.Context(), model))(t); count.Int64() != int64(result.Matrix.Rows) {
		t.Fatalf("%d configurations for %d rows in\n%s", count, result.Matrix.Rows, whole(model))
	}
}
