package main

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/workload"
	"github.com/afmsynth/afmsynth/parse/english"
)

// growth measures what the proof adds on two catalogues, and what ten times the rows cost.
func (b *bench) growth() (f figures, err error) {
	for _, large := range []workload.Catalogue{{Rows: 100_000}, {Rows: 20_000, Distinct: true}} {
		var tables [2]string
		for i, catalogue := range []workload.Catalogue{large, {Rows: large.Rows / 10, Distinct: large.Distinct}} {
			if tables[i], err = b.writeInput(fmt.Sprintf("catalogue-%d.csv", i), catalogue.Write); err != nil {
				return f, err
			}
		}
		title := english.Count(large.Rows, "product") + " whose values repeat"
		if large.Distinct {
			title = english.Count(large.Rows, "product") + " with three columns that never repeat"
		}
		t := page.NewTable(title, "verified", "÷ unverified", "time ÷ a tenth's", "memory ÷ a tenth's")
		for _, format := range slices.Concat(modelFormats, []string{"html"}) {
			r := b.compare(1, b.command("synth", tables[0], "-f", format), b.command("synth", tables[0], "-f", format, "--no-verify"),
				b.command("synth", tables[1], "-f", format))
			t.Add(format, wallAndPeak(r[0]), ratio(r[0], r[1]), ratio(r[0], r[2]), page.Figure(timesAsLarge(r[0], r[2])))
		}
		f.text += t.String() + "\n"
	}
	return f, nil
}
