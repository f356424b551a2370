package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/workload"
	"github.com/afmsynth/afmsynth/parse/english"
)

const denseSize = 2000

func (b *bench) dense() (figures, error) {
	t := page.NewTable("table", "columns × rows", "rules", "diagram", "exact and verified", "CPU", "says that it stopped at a budget")
	for _, dense := range workload.DenseTables(denseSize) {
		table, err := b.writeInput("dense.csv", dense.Write)
		if err != nil {
			return figures{}, err
		}
		results := b.compare(1,
			b.command("synth", table, slices.Concat(dense.Flags, diagramOnly)...),
			b.command("synth", table, slices.Concat(dense.Flags, []string{"-f", "json"})...))
		diagram, exact := results[0], results[1]
		t.Add(dense.Name, english.Number(dense.Columns)+" × "+english.Number(dense.Rows), rulesIn(diagram.Stderr),
			wallAndPeak(diagram), wallAndPeak(exact), page.Time(exact.CPU), stoppedSearches(exact.Stderr))
	}
	return figures{text: t.String()}, nil
}

// stoppedSearches names the searches that a run's warnings say were cut short.
func stoppedSearches(stderr string) string {
	var stopped []string
	for line := range strings.Lines(stderr) {
		if !strings.Contains(line, "budget") {
			continue
		}
		name := "another search"
		for _, search := range []string{"Φ", "implied rules", "xor"} {
			if strings.Contains(line, search) {
				name = search
			}
		}
		stopped = append(stopped, name)
	}
	return strings.Join(slices.Compact(stopped), ", ")
}

// rulesIn finds the number of rules in a run's summary.
func rulesIn(stderr string) string {
	if match := regexp.MustCompile(`(?m)^model: .* ([\d,]+) rules?\b`).FindStringSubmatch(stderr); match != nil {
		return match[1]
	}
	return "unknown"
}
