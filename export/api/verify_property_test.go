package api_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// columnKind lists a column's possible headers and cells. Each has its spellings, which mean the same.
type columnKind struct{ headers, cells [][]string }

var columnKinds = []columnKind{
	{[][]string{{"Wi-Fi", "WiFi", "wi fi"}, {"Wi-Fi+"}}, [][]string{{"yes", "Yes", "✓"}, {"no", "No"}}},
	{[][]string{{"C++", "c++"}, {"C#"}}, [][]string{{"yes", "YES"}, {"no", "NO"}, {"Partial", "partial"}, {"?", "n/a"}}},
	{[][]string{{"Energy class", "energy_class"}, {"Noise class"}}, [][]string{{"A+", "a+"}, {"A+++"}, {"A"}, {"A-"}}},
	{[][]string{{"Âge", "Age"}, {"Age?"}}, [][]string{{"<18 only", "<18 Only"}, {">18 only"}, {"Any age", "any-age"}}},
	{[][]string{{"Storage", "STORAGE"}, {"Memory"}}, [][]string{{"1 GB", "1000 MB"}, {"1 TB", "1000 GB"}, {"250 GB", "0.25 TB"}, {"Unlimited"}}},
	{[][]string{{"Price", "price"}, {"Fee"}}, [][]string{{"$10", "10 USD", "$10.00"}, {"$9.5"}, {"$95"}, {"none", "-"}}},
	{[][]string{{"Depth (cm)", "depth (cm)"}, {"Depth (m)"}}, [][]string{{"15", "15.0"}, {"1.5"}, {"-15"}, {"40"}}},
	{[][]string{{"Ports"}, {"Plugs"}}, [][]string{{"USB; HDMI", "HDMI; USB"}, {"USB", "usb"}, {"HDMI; VGA"}, {"USB; VGA"}}},
}

// randomTable holds indexes into its kinds' headers and cells, and for each a spelling.
type randomTable struct {
	kinds    []columnKind
	headers  []int
	rows     [][]int
	spelling int
	currency string
}

func newRandomTable(random *rand.Rand) randomTable {
	table := randomTable{currency: "$"}
	for _, i := range random.Perm(len(columnKinds))[:2+random.IntN(3)] {
		table.kinds, table.headers = append(table.kinds, columnKinds[i]), append(table.headers, 0)
	}
	for range 5 + random.IntN(6) {
		table.rows = append(table.rows, table.randomRow(random))
	}
	return table
}

func (r randomTable) randomRow(random *rand.Rand) (row []int) {
	for _, kind := range r.kinds {
		row = append(row, random.IntN(len(kind.cells)))
	}
	return row
}

func (r randomTable) String() string {
	spell := func(spellings []string) string { return spellings[r.spelling%len(spellings)] }
	text := "Name"
	for i, kind := range r.kinds {
		text += "," + spell(kind.headers[r.headers[i]])
	}
	for _, row := range r.rows {
		text += fmt.Sprintf("\nP%d", strings.Count(text, "\n"))
		for i, kind := range r.kinds {
			text += "," + spell(kind.cells[row[i]])
		}
	}
	return strings.ReplaceAll(text, "$", r.currency) + "\n"
}

func (r randomTable) configurations() []string {
	var all []string
	for _, row := range r.rows {
		all = append(all, fmt.Sprint(row))
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// changed differs in one cell, header or unit, and has other configurations.
func (r randomTable) changed(random *rand.Rand) randomTable {
	for {
		next, column := r, random.IntN(len(r.kinds))
		next.headers, next.rows = slices.Clone(r.headers), slices.Clone(r.rows)
		cell := func(row []int) string { return r.kinds[column].cells[row[column]][0] }
		switch random.IntN(4) {
		case 0:
			// A column in which no product is known to have anything is in no configuration.
			if next.headers[column] = 1; slices.ContainsFunc(r.rows, func(row []int) bool { return !slices.Contains([]string{"no", "?", "none"}, cell(row)) }) {
				return next
			}
		case 1:
			if next.currency = "€"; next.String() != r.String() {
				return next
			}
		default:
			row := random.IntN(len(r.rows))
			next.rows[row] = slices.Clone(r.rows[row])
			if next.rows[row][column] = random.IntN(len(r.kinds[column].cells)); !slices.Equal(next.configurations(), r.configurations()) {
				return next
			}
		}
	}
}

func TestVerifyFailsOnAChangeAndPassesARespelling(t *testing.T) {
	for seed := range afmtest.Seeds(16) {
		random := rand.New(rand.NewPCG(seed, 10))
		table := newRandomTable(random)
		changed, respelled := table.changed(random), table
		respelled.spelling = 1 + random.IntN(5)
		twins := modelsOf(t, respelled.String())
		for f, model := range modelsOf(t, table.String()) {
			if verifyText(t, model, changed.String()).Verified {
				t.Errorf("seed %d, %s: the model of\n%sis verified against\n%s", seed, f, table, changed)
			}
			if r := verifyText(t, model, respelled.String()); !r.Verified {
				t.Errorf("seed %d, %s: the model of\n%sis not verified against\n%s%+v", seed, f, table, respelled, r)
			}
			twin := twins[wholeFormats[(int(seed)+len(f))%len(wholeFormats)]]
			if r := diffText(t, model, twin); r.Relation != api.Same {
				t.Errorf("seed %d, %s: the models of\n%sand\n%sare %s: %q", seed, f, table, respelled, r.Relation, r.Warnings)
			}
			// Without a legend, DIMACS has nothing to tell its added features by.
			if bare := withoutLegend(model); f != "dimacs" && verifyText(t, bare, table.String()).Verified && diffText(t, bare, model).Relation != api.Same {
				t.Errorf("seed %d, %s: the model of\n%sis not the same without its legend", seed, f, table)
			}
		}
	}
}
