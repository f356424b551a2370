package phi

import (
	"fmt"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func benchmarkBuild(b *testing.B, m *matrix.Matrix, diagram *afm.Model, form Form) {
	addRules(b, m, diagram, 0)
	b.ReportAllocs()
	for b.Loop() {
		result, err := Build(b.Context(), m, diagram, form)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(result.Literals), "literals")
		b.ReportMetric(float64(result.PlainLiterals), "plain")
	}
}

func BenchmarkUniform(b *testing.B) {
	for _, size := range [][3]int{{100, 2000, 10}, {100, 20_000, 10}, {500, 1000, 10}, {10, 10_000, 10_000}} {
		for _, form := range []Form{Auto, Clauses} {
			b.Run(fmt.Sprintf("%dx%dx%d/%s", size[0], size[1], size[2], form), func(b *testing.B) {
				m := logictest.Uniform(size[0], size[1], size[2])
				benchmarkBuild(b, m, logictest.Flat(m), form)
			})
		}
	}
}

func BenchmarkDense(b *testing.B) {
	for _, dense := range logictest.DenseTables() {
		b.Run(dense.Name, func(b *testing.B) {
			m, diagram := dense.Make(10_000)
			benchmarkBuild(b, m, diagram, Auto)
		})
	}
}
