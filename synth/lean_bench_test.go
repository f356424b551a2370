package synth_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

var bothDiagrams = []afm.DiagramKind{afm.MaximalDiagram, afm.LeanDiagram}

// Lean should take at most 10 times as long as maximal.
func BenchmarkLaptops(b *testing.B) {
	m := corpusMatrix(b, "bestbuy/laptops.csv")
	for _, kind := range bothDiagrams {
		b.Run(string(kind), func(b *testing.B) {
			for b.Loop() {
				synthesise(b, m, nil, synth.Options{Diagram: kind})
			}
		})
	}
}

// sparseTable has 200 products, each with 3 % of the features. Nearly any two features exclude each other.
func sparseTable(columns int) string {
	rng, records := rand.New(rand.NewPCG(1, 3)), [][]string{{"Name"}}
	for column := range columns {
		records[0] = append(records[0], fmt.Sprint("F", column))
	}
	for row := range 200 {
		record := []string{fmt.Sprint("P", row)}
		for range columns {
			record = append(record, map[bool]string{true: "yes", false: "no"}[rng.Float64() < 0.03])
		}
		records = append(records, record)
	}
	return csvText(records)
}

// From a table to a proved file, ten times the columns should take at most 15 times as long, and under 1 GB.
func BenchmarkSparse(b *testing.B) {
	for _, kind := range bothDiagrams {
		for _, columns := range []int{500, 5000} {
			b.Run(fmt.Sprint(kind, "/", columns), func(b *testing.B) {
				table := []byte(sparseTable(columns))
				options := api.SynthOptions{DiagramOptions: api.DiagramOptions{Diagram: kind}, Output: api.Output{Formats: []string{"uvl"}}}
				for b.Loop() {
					must(api.Synth(b.Context(), api.Bytes("sparse.csv", table), options))(b)
				}
			})
		}
	}
}
