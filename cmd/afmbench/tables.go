package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/parse/english"
)

// readList reads one of the corpus's tab-separated lists, and gives each entry its cells by header.
func readList(path string) ([]map[string]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	header, rest, _ := strings.Cut(string(data), "\n")
	keys := strings.Fields(header)
	var entries []map[string]string
	for line := range strings.Lines(rest) {
		entry := map[string]string{}
		for i, cell := range strings.Split(strings.TrimRight(line, "\r\n"), "\t") {
			if i < len(keys) {
				entry[keys[i]] = cell
			}
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func (b *bench) toMainFormats(table string) []string {
	return b.command("synth", table, "-f", strings.Join(mainFormats, ","))
}

func (b *bench) defaultPath() (figures, error) {
	t := page.NewTable("table", "wall", "CPU", "peak")
	for _, file := range []string{"bestbuy/laptops.csv", "configurations/jhipster-2000.csv", "configurations/ecos-covering-array.csv"} {
		r := b.compare(careful, b.toMainFormats(filepath.Join(b.corpus, "tables", file)))[0]
		t.Add(filepath.Base(file), wall(r), page.Time(r.CPU), page.Memory(r.Peak))
	}
	return figures{text: t.String()}, nil
}

var separators = map[string]string{"comma": ",", "semicolon": ";", "tab": "\t"}

func (b *bench) realTables() (figures, error) {
	entries, err := readList(filepath.Join(b.corpus, "tables", "SOURCES.tsv"))
	if err != nil {
		return figures{}, err
	}
	t := page.NewTable("table", "products × columns", "encoding/csv", "diagram", "four formats, verified", "CPU", "peak", "verified ÷ unverified")
	var times, ratios []float64
	for _, entry := range entries {
		table, reading := filepath.Join(b.corpus, "tables", entry["file"]), ""
		if separator, delimited := separators[entry["separator"]]; delimited {
			reading = wall(b.compare(0.05, b.reading(table, separator))[0])
		}
		r := b.compare(0.4, b.command("synth", table, diagramOnly...), b.toMainFormats(table))
		format, verified, unverified := b.costliestProof(table)
		t.Add(filepath.Base(table), entry["products"]+" × "+entry["columns"], reading, wall(r[0]), wall(r[1]), page.Time(r[1].CPU), page.Memory(r[1].Peak),
			fmt.Sprintf("%s (%s)", ratio(verified, unverified), format))
		if r[1].Err == nil && verified.Err == nil && unverified.Err == nil {
			times, ratios = append(times, float64(r[1].Wall)), append(ratios, timesAsLong(verified, unverified))
		}
	}
	if len(times) == 0 {
		return figures{}, errors.New("no table could be synthesised")
	}
	slices.Sort(times)
	summary := fmt.Sprintf("On %d of %s this takes %s in the median, and at most %s. In no format does the proof make a run more than %s times as long.\n",
		len(times), english.Count(len(entries), "table"), page.Time(time.Duration(times[len(times)/2])), page.Time(time.Duration(slices.Max(times))), page.Figure(slices.Max(ratios)))
	return figures{text: summary, detail: t.String()}, nil
}

// costliestProof finds the format in which verifying adds the most to writing, or one that fails.
func (b *bench) costliestProof(table string) (format string, verified, unverified measure.Result) {
	for _, candidate := range modelFormats {
		r := b.compare(0.15, b.command("synth", table, "-f", candidate), b.command("synth", table, "-f", candidate, "--no-verify"))
		if slices.ContainsFunc(r, func(r measure.Result) bool { return r.Err != nil }) {
			return candidate, r[0], r[1]
		}
		if format == "" || timesAsLong(r[0], r[1]) > timesAsLong(verified, unverified) {
			format, verified, unverified = candidate, r[0], r[1]
		}
	}
	return format, verified, unverified
}
