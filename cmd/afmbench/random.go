package main

import (
	"fmt"
	"io"
	"path/filepath"
	"time"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
)

const (
	sizeHeading = "columns × rows × domain"
	// careful is the share of time for a headline case, as a ratio needs more runs to settle.
	careful = 6
)

// beside measures the diagram of a random table, and one reading of it.
func (b *bench) beside(s size, share float64) (ours, reading measure.Result, err error) {
	table, err := b.generate(s)
	if err != nil {
		return ours, reading, err
	}
	results := b.compare(share, b.command("synth", table, diagramOnly...), b.reading(table, ","))
	return results[0], results[1], nil
}

func (b *bench) targets() (figures, error) {
	t := page.NewTable(sizeHeading, "wall", "CPU", "÷ encoding/csv", "peak")
	for _, s := range []size{{100, 200_000, 10}, {500, 1000, 10}, {2000, 1000, 10}, {10, 10_000, 10_000}} {
		ours, reading, err := b.beside(s, careful)
		if err != nil {
			return figures{}, err
		}
		t.Add(s.String(), wall(ours), page.Time(ours.CPU), ratio(ours, reading), page.Memory(ours.Peak))
	}
	empty, err := b.writeInput("empty.csv", func(io.Writer) error { return nil })
	if err != nil {
		return figures{}, err
	}
	idle := b.compare(1, []string{b.afmsynth, "--version"}, b.reading(empty, ","))
	return figures{text: fmt.Sprintf("%s\nOf these times, starting and ending the process takes %s in afmsynth (`--version`), and %s in the `encoding/csv` program.\n",
		t, wall(idle[0]), wall(idle[1]))}, nil
}

// authorsRuns are one run each of the authors' program, without or groups and Φ, on two cores.
var authorsRuns = []struct {
	size
	wall   time.Duration
	memory string
}{
	{size{100, 1000, 10}, 1600 * time.Millisecond, "0.4 GB"},
	{size{500, 1000, 10}, 43 * time.Second, "4.7 GB"},
	{size{100, 20_000, 10}, 14600 * time.Millisecond, "2.0 GB"},
	{size{10, 10_000, 1000}, time.Second, "not recorded"},
}

func (b *bench) authors() (figures, error) {
	t := page.NewTable(sizeHeading, "authors' time", "authors' memory", "afmsynth, with or groups and Φ")
	for _, theirs := range authorsRuns {
		table, err := b.generate(theirs.size)
		if err != nil {
			return figures{}, err
		}
		exact := b.compare(1, b.command("synth", table, "--no-verify", "-f", "json"))[0]
		t.Add(theirs.String(), fmt.Sprintf("%g s", theirs.wall.Seconds()), theirs.memory, wallAndPeak(exact))
	}
	return figures{text: t.String()}, nil
}

func (b *bench) scaling() (figures, error) {
	t := page.NewTable("format", "200 rows", "2,000 rows", "20,000 rows", "growth in time", "growth in memory")
	formats := append([]string{"json"}, mainFormats...)
	runs := make([][]measure.Result, len(formats))
	for _, rows := range []int{200, 2000, 20_000} {
		table, err := b.generate(size{100, rows, 10})
		if err != nil {
			return figures{}, err
		}
		for i, format := range formats {
			runs[i] = append(runs[i], b.compare(2, b.command("synth", table, "-f", format))[0])
		}
	}
	for i, r := range runs {
		inTime := max(timesAsLong(r[1], r[0]), timesAsLong(r[2], r[1]))
		inMemory := max(timesAsLarge(r[1], r[0]), timesAsLarge(r[2], r[1]))
		t.Add(formats[i], wallAndPeak(r[0]), wallAndPeak(r[1]), wallAndPeak(r[2]), page.Figure(inTime), page.Figure(inMemory))
	}
	huge := size{100, 1_000_000, 10}
	ours, reading, err := b.beside(huge, 2)
	if err != nil {
		return figures{}, err
	}
	verified := b.compare(1, b.command("synth", filepath.Join(b.scratch, randomTable), "--phi", "none", "-f", "json"))[0]
	million := page.NewTable(huge.String()+", `--phi none`", "wall", "CPU", "÷ encoding/csv", "peak")
	for i, r := range []measure.Result{ours, verified} {
		million.Add([]string{"unverified", "verified"}[i], wall(r), page.Time(r.CPU), ratio(r, reading), page.Memory(r.Peak))
	}
	return figures{text: t.String() + "\n" + million.String()}, nil
}

func timesAsLarge(r, base measure.Result) float64 {
	return float64(r.Peak) / float64(max(base.Peak, 1))
}

func wallAndPeak(r measure.Result) string { return wall(r) + ", " + page.Memory(r.Peak) }
