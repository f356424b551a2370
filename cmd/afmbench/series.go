package main

import (
	"fmt"
	"math"
	"time"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/plot"
	"github.com/afmsynth/afmsynth/parse/english"
)

// series is one of the report's experiments: random tables in which one number varies.
type series struct {
	name, title, varied string
	steps               []int
	size                func(step int) size
}

var reportSeries = []series{
	{
		"variables", "Variables: 1,000 rows, domain 10", "columns", []int{5, 20, 50, 100, 200, 500, 1000, 2000},
		func(columns int) size { return size{columns, 1000, 10} },
	},
	{
		"configurations", "Configurations: 100 columns, domain 10", "rows", []int{5, 20, 50, 200, 1000, 5000, 20_000, 50_000, 200_000},
		func(rows int) size { return size{100, rows, 10} },
	},
	{
		"domain", "Domain: 10 columns, 10,000 rows", "domain", []int{5, 20, 100, 300, 1000, 3000, 10_000},
		func(domain int) size { return size{10, 10_000, domain} },
	},
	{
		"or-groups", "Or groups: 1,000 rows, domain 10", "columns", []int{5, 10, 20, 30, 45, 60, 70},
		func(columns int) size { return size{columns, 1000, 10} },
	},
}

func (b *bench) series() (figures, error) {
	f := figures{images: map[string]string{}}
	for _, s := range reportSeries {
		t := page.NewTable(s.varied, "encoding/csv", "wall", "CPU", "÷ encoding/csv", "peak")
		var c curves
		for _, step := range s.steps {
			ours, reading, err := b.beside(s.size(step), 0.5)
			if err != nil {
				return f, err
			}
			t.Add(english.Number(step), wall(reading), wall(ours), page.Time(ours.CPU), ratio(ours, reading), page.Memory(ours.Peak))
			c.add(step, ours, reading)
		}
		file := "performance-" + s.name + ".svg"
		f.images[file] = c.chart(s).SVG()
		f.text += fmt.Sprintf("![%s](%s/%s)\n", s.title, imageFolder, file)
		f.detail += fmt.Sprintf("%s\n\n%s\n", s.title, t)
	}
	return f, nil
}

type curves struct{ wall, cpu, reading, peak []plot.Point }

// add leaves out what failed, and what the system did not measure.
func (c *curves) add(step int, ours, reading measure.Result) {
	if ours.Err != nil || reading.Err != nil {
		return
	}
	for curve, y := range map[*[]plot.Point]float64{
		&c.wall: float64(ours.Wall), &c.cpu: float64(ours.CPU), &c.reading: float64(reading.Wall), &c.peak: float64(ours.Peak),
	} {
		if y > 0 {
			*curve = append(*curve, plot.Point{X: float64(step), Y: y})
		}
	}
}

func (c *curves) chart(s series) plot.Chart {
	const blue, orange = "#0b62c4", "#d9730d"
	return plot.Chart{
		Title: s.title, Across: s.varied, Label: func(x float64) string { return english.Number(int(math.Round(x))) },
		Panels: []plot.Panel{
			{Title: "time", Label: func(y float64) string { return time.Duration(math.Round(y)).String() }, Curves: []plot.Curve{
				{Name: "afmsynth", Colour: blue, Points: c.wall},
				{Name: "afmsynth, CPU time", Colour: blue, Dashed: true, Points: c.cpu},
				{Name: "encoding/csv, only reading", Colour: orange, Points: c.reading},
			}},
			{Title: "peak memory", Label: func(y float64) string { return page.Memory(int64(math.Round(y))) }, Curves: []plot.Curve{
				{Name: "afmsynth", Colour: blue, Points: c.peak},
			}},
		},
	}
}
