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
	megabyte    = 1_000_000
	// careful is the share of time for a case that has a target, as a ratio needs more runs to settle.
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
	t := page.NewTable(sizeHeading, "one reading", "wall", "CPU", "readings", "target", "peak", "target")
	for _, target := range []struct {
		size
		readings float64
		peak     int64
	}{
		{size{100, 200_000, 10}, 0.6, 150 * megabyte},
		{size{500, 1000, 10}, 3, 60 * megabyte},
		{size{2000, 1000, 10}, 5, 200 * megabyte},
		{size{10, 10_000, 10_000}, 5, 60 * megabyte},
	} {
		ours, reading, err := b.beside(target.size, careful)
		if err != nil {
			return figures{}, err
		}
		t.Add(target.String(), wall(reading), wall(ours), page.Time(ours.CPU), ratio(ours, reading),
			verdict(fmt.Sprint(target.readings), timesAsLong(ours, reading) <= target.readings, ours, reading),
			page.Memory(ours.Peak), verdict(page.Memory(target.peak), ours.Peak <= target.peak, ours))
	}
	empty, err := b.writeInput("empty.csv", func(io.Writer) error { return nil })
	if err != nil {
		return figures{}, err
	}
	idle := b.compare(1, []string{b.afmsynth, "--version"}, b.reading(empty, ","))
	return figures{text: fmt.Sprintf("%s\nOf these times, starting and ending the process takes %s in afmsynth (`--version`), and %s in the yardstick.\n",
		t, wall(idle[0]), wall(idle[1]))}, nil
}

// authorsRuns are one run each of the authors' program, without or groups and Φ, on two cores.
var authorsRuns = []struct {
	size
	wall   time.Duration
	memory string
	// target is the time that afmsynth must stay under, if there is one.
	target time.Duration
}{
	{size{100, 1000, 10}, 1600 * time.Millisecond, "0.4 GB", 0},
	{size{500, 1000, 10}, 43 * time.Second, "4.7 GB", 500 * time.Millisecond},
	{size{100, 20_000, 10}, 14600 * time.Millisecond, "2.0 GB", 0},
	{size{10, 10_000, 1000}, time.Second, "not recorded", 0},
}

func (b *bench) authors() (figures, error) {
	t := page.NewTable(sizeHeading, "authors' time", "authors' memory", "afmsynth", "peak", "afmsynth with Φ", "peak", "target")
	for _, theirs := range authorsRuns {
		table, err := b.generate(theirs.size)
		if err != nil {
			return figures{}, err
		}
		diagram := b.compare(1, b.command("synth", table, diagramOnly...))[0]
		exact, target := b.compare(1, b.command("synth", table, "--no-verify", "-f", "json"))[0], ""
		if theirs.target > 0 {
			target = verdict(page.Time(theirs.target), exact.Wall < theirs.target, exact)
		}
		t.Add(theirs.String(), fmt.Sprintf("%g s", theirs.wall.Seconds()), theirs.memory,
			wall(diagram), page.Memory(diagram.Peak), wall(exact), page.Memory(exact.Peak), target)
	}
	return figures{text: t.String()}, nil
}

func (b *bench) scaling() (figures, error) {
	const mostGrowth = 12
	t := page.NewTable("format", "200 rows", "2,000 rows", "20,000 rows", "growth in time", "growth in memory", "target")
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
		t.Add(formats[i], wallAndPeak(r[0]), wallAndPeak(r[1]), wallAndPeak(r[2]), page.Figure(inTime), page.Figure(inMemory),
			verdict(fmt.Sprint(mostGrowth), max(inTime, inMemory) <= mostGrowth, r...))
	}
	huge := size{100, 1_000_000, 10}
	ours, reading, err := b.beside(huge, 2)
	if err != nil {
		return figures{}, err
	}
	verified := b.compare(1, b.command("synth", filepath.Join(b.scratch, randomTable), "--phi", "none", "-f", "json"))[0]
	million := page.NewTable(huge.String()+", `--phi none`", "wall", "CPU", "readings", "peak", "target")
	for i, r := range []measure.Result{ours, verified} {
		million.Add([]string{"unverified", "verified"}[i], wall(r), page.Time(r.CPU), ratio(r, reading), page.Memory(r.Peak), verdict("1 GB", r.Peak < 1000*megabyte, r))
	}
	return figures{text: t.String() + "\n" + million.String()}, nil
}

func timesAsLarge(r, base measure.Result) float64 {
	return float64(r.Peak) / float64(max(base.Peak, 1))
}

func wallAndPeak(r measure.Result) string { return wall(r) + ", " + page.Memory(r.Peak) }
