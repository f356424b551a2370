package main

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
)

// counting times count beside another model counter, on each DIMACS file of a folder.
func (b *bench) counting() (figures, error) {
	files, err := filepath.Glob(filepath.Join(b.dimacs, "*.dimacs"))
	if err != nil || len(files) == 0 {
		return figures{}, fmt.Errorf("%s has no .dimacs file", b.dimacs)
	}
	t := page.NewTable("model", "afmsynth", "CPU", filepath.Base(b.peer), "ratio")
	logarithms := 0.0
	for _, file := range files {
		r := b.compare(4, []string{b.afmsynth, "count", file}, []string{b.peer, file})
		t.Add(strings.TrimSuffix(filepath.Base(file), ".dimacs"), wall(r[0]), page.Time(r[0].CPU), wall(r[1]), ratio(r[0], r[1]))
		logarithms += math.Log(timesAsLong(r[0], r[1]))
	}
	t.Add("geometric mean", "", "", "", page.Figure(math.Exp(logarithms/float64(len(files)))))
	return figures{text: t.String()}, nil
}
