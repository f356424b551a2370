package rules

import (
	"fmt"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func benchmarkDerive(b *testing.B, m *matrix.Matrix, diagram *afm.Model) {
	b.ReportAllocs()
	for b.Loop() {
		result, err := Derive(b.Context(), m, diagram, Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(result.Constraints)), "rules")
		b.ReportMetric(float64(len(result.Diagnostics)), "notes")
	}
}

func BenchmarkUniform(b *testing.B) {
	for _, size := range [][3]int{{500, 1000, 10}, {2000, 1000, 10}, {100, 200_000, 10}, {10, 10_000, 10_000}, {100, 50, 10}} {
		b.Run(fmt.Sprintf("%dx%dx%d", size[0], size[1], size[2]), func(b *testing.B) {
			m := logictest.Uniform(size[0], size[1], size[2])
			benchmarkDerive(b, m, logictest.Flat(m))
		})
	}
}

func BenchmarkDense(b *testing.B) {
	for _, dense := range logictest.DenseTables() {
		b.Run(dense.Name, func(b *testing.B) {
			m, diagram := dense.Make(10_000)
			benchmarkDerive(b, m, diagram)
		})
	}
}
