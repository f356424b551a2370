package export_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/gen"
	"github.com/afmsynth/afmsynth/synth/value"
)

var largeTables = []string{"bestbuy/laptops.csv", "configurations/jhipster-2000.csv", "configurations/ecos-covering-array.csv"}

// run does what the synth command does, from the table's bytes to the files'.
func run(b *testing.B, name, text string, to []format.Format, noVerify bool) {
	model, options := synthesise(b, name, text, "", synth.PhiAuto)
	options.NoVerify = noVerify
	files, err := export.Render(b.Context(), model, to, options)
	ok(b, err)
	for _, file := range files {
		if !noVerify && file.Status != export.Verified {
			b.Fatal(file.Detail)
		}
	}
}

// ratio times two jobs in turn, and reports how many times longer the second takes.
func ratio(b *testing.B, unit string, first, second func()) {
	var times [2]time.Duration
	for b.Loop() {
		for i, job := range []func(){first, second} {
			start := time.Now()
			job()
			times[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(times[1].Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(times[1].Seconds()/times[0].Seconds(), unit)
}

func BenchmarkMainFormats(b *testing.B) {
	to := []format.Format{named(b, "featureide"), named(b, "fama-xml"), named(b, "tvl"), named(b, "clafer")}
	for _, name := range largeTables {
		b.Run(path.Base(name), func(b *testing.B) {
			text := contents(b, afmtest.Corpus(b, "tables/"+name))
			for b.Loop() {
				run(b, name, text, to, false)
			}
		})
	}
}

func BenchmarkVerifyCost(b *testing.B) {
	for _, name := range append([]string{"configurations/storm-performance.csv", "categorical/car-evaluation.csv"}, largeTables...) {
		for _, f := range readable() {
			b.Run(path.Base(name)+"/"+f.Info().Name, func(b *testing.B) {
				text, to := contents(b, afmtest.Corpus(b, "tables/"+name)), []format.Format{f}
				ratio(b, "x-unverified", func() { run(b, name, text, to, true) }, func() { run(b, name, text, to, false) })
			})
		}
	}
}

func BenchmarkTenfoldRows(b *testing.B) {
	generate := func(rows int) string {
		var text bytes.Buffer
		_, err := gen.Write(b.Context(), &text, gen.Options{Variables: 100, Configurations: rows, Domain: 10, Seed: 1})
		ok(b, err)
		return text.String()
	}
	small, large := generate(2000), generate(20_000)
	for _, f := range readable() {
		b.Run(f.Info().Name, func(b *testing.B) {
			to := []format.Format{f}
			ratio(b, "x-2000-rows", func() { run(b, "small.csv", small, to, false) }, func() { run(b, "large.csv", large, to, false) })
		})
	}
}

// largeModel has groups of every kind, and for each ten features a constraint and an attribute.
func largeModel(features int) *afm.Model {
	rng, m := rand.New(rand.NewPCG(1, 1)), afm.New("F0")
	for parent := afm.Root; len(m.Features) < features; parent++ {
		var children []afm.FeatureID
		for range min(2+rng.IntN(5), features-len(m.Features)) {
			children = append(children, m.AddFeature(afm.Feature{Name: fmt.Sprint("F", len(m.Features)), Parent: parent}))
		}
		bounds := [][2]int{{0, len(children)}, {0, len(children)}, {1, 1}, {1, len(children)}, {0, 1}, {2, 3}}[rng.IntN(6)]
		m.Groups = append(m.Groups, afm.Group{Parent: parent, Members: children, Min: bounds[0], Max: bounds[1]})
	}
	leaf := func() afm.FeatureID { return afm.FeatureID(features/2 + rng.IntN(features/2)) }
	for i := range features / 10 {
		domain := value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: 1, High: 5}}}
		id := m.AddAttribute(afm.Attribute{Name: fmt.Sprint("size", i), Feature: leaf(), Domain: domain})
		m.Constrain([]afm.Expr{
			afm.Implies{If: leaf(), Then: leaf()},
			afm.Implies{If: leaf(), Then: afm.Test{Attribute: id, Op: value.Less, Value: value.Int(4)}},
			afm.Implies{If: afm.And{leaf(), leaf()}, Then: afm.Or{leaf(), afm.And{leaf(), afm.Not{X: leaf()}}}},
		}[i%3])
	}
	return m
}

// BenchmarkConvert goes from afmsynth's own TVL, so that restoring the original is timed too.
func BenchmarkConvert(b *testing.B) {
	source := func(features int) string {
		return string(verified(b, largeModel(features), named(b, "tvl"), export.Options{}).Data)
	}
	small, medium, large := source(100), source(1000), source(10_000)
	for _, f := range readable() {
		convert := func(text string) func() {
			return func() { verified(b, original(b, text), f, export.Options{}) }
		}
		b.Run("100/"+f.Info().Name, func(b *testing.B) {
			for b.Loop() {
				convert(small)()
			}
		})
		b.Run("10000/"+f.Info().Name, func(b *testing.B) { ratio(b, "x-1000-features", convert(medium), convert(large)) })
	}
}
