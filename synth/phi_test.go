package synth_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/gen"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// shape sums up a Φ, such as "2 clauses, 30 rows".
func shape(phi []afm.Expr) string {
	var parts []string
	clauses := len(phi)
	for _, formula := range phi {
		if table, isTable := formula.(*afm.Rows); isTable {
			parts, clauses = append(parts, fmt.Sprintf("%d rows", len(table.Rows))), clauses-1
		}
	}
	switch {
	case len(phi) == 0:
		return "none"
	case clauses == 1:
		parts = append(parts, "1 clause")
	case clauses > 1:
		parts = append(parts, fmt.Sprintf("%d clauses", clauses))
	}
	return strings.Join(parts, ", ")
}

func TestPhiOfRealTablesIsNoLargerThanTheirRows(t *testing.T) {
	var printed figures
	printed.row("table | configurations | rules | Φ | literals | plain")
	for _, name := range corpusTables(t) {
		m := corpusMatrix(t, name)
		result := synthesise(t, m, nil, synth.Options{})
		printed.row("%s | %d | %d | %s | %d | %d", filepath.Base(name), result.Matrix.Rows, len(result.Model.Constraints),
			shape(result.Model.Phi), result.PhiLiterals, result.PlainLiterals)
		if result.PhiLiterals > result.PlainLiterals {
			t.Errorf("%s: Φ has %d literals, and the plain disjunction %d", name, result.PhiLiterals, result.PlainLiterals)
		}
	}
	t.Log(printed.String())
}

func TestPhiOfListedModelsIsTenTimesSmallerThanTheirRows(t *testing.T) {
	check := func(t *testing.T, lines []line) {
		var printed figures
		printed.row("model | configurations | rules | Φ | literals | plain")
		for _, l := range lines {
			m, k := l.shuffled(t, 0)
			result := synthesise(t, m, k, synth.Options{})
			if 10*result.PhiLiterals > result.PlainLiterals {
				t.Errorf("%s: Φ has %d literals, and the plain disjunction %d", l.name, result.PhiLiterals, result.PlainLiterals)
			}
			if result.Model.Phi != nil {
				printed.row("%s | %d | %d | %s | %d | %d", l.name, m.Rows, len(result.Model.Constraints),
					shape(result.Model.Phi), result.PhiLiterals, result.PlainLiterals)
			}
		}
		t.Logf("of %d models, these need a Φ:%s", len(lines), &printed)
	}
	t.Run("corpus", func(t *testing.T) { check(t, corpusLines(t, tuningModels+" "+heldOutModels+" "+generatedModels)) })
	t.Run("own", func(t *testing.T) { check(t, ownLines(t, "*/*.uvl")) })
}

// The clauses of a listing come all at the start of the search, which must not give up on them.
func TestPhiOfAListingWithManyClausesIsShort(t *testing.T) {
	const features, clauses, length = 19, 140, 5
	rng, model := rand.New(rand.NewPCG(1, 3)), afm.New("Line")
	for f := range features {
		model.AddFeature(afm.Feature{Name: fmt.Sprint("F", f)})
	}
	for range clauses {
		var clause afm.Or
		for _, f := range rng.Perm(features)[:length] {
			clause = append(clause, []afm.Expr{afm.FeatureID(f + 1), afm.Not{X: afm.FeatureID(f + 1)}}[rng.IntN(2)])
		}
		model.Constrain(clause)
	}
	m, k := linesOf(t, "", model, afm.Root)[0].shuffled(t, 0)
	if result := synthesise(t, m, k, synth.Options{}); result.PhiLiterals > 2*length*clauses {
		t.Errorf("Φ has %d literals (%s) for %d rows, want at most %d", result.PhiLiterals, shape(result.Model.Phi), m.Rows, 2*length*clauses)
	}
}

func benchmarkSynthesis(b *testing.B, m *matrix.Matrix) {
	b.ReportAllocs()
	for b.Loop() {
		must(synth.Synthesise(b.Context(), m, nil, synth.Options{}))(b)
	}
}

func BenchmarkRealTables(b *testing.B) {
	for _, name := range []string{
		"bestbuy/laptops.csv", "bestbuy/tvs.csv", "configurations/jhipster-2000.csv", "configurations/ecos-covering-array.csv",
		"configurations/storm-performance.csv", "xlsx/laptops-catalogue.xlsx",
	} {
		b.Run(filepath.Base(name), func(b *testing.B) { benchmarkSynthesis(b, corpusMatrix(b, name)) })
	}
}

// BenchmarkRows shows that the time, Φ included, grows in step with the rows.
func BenchmarkRows(b *testing.B) {
	for _, rows := range []int{1250, 2500, 5000, 10_000, 20_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			var text bytes.Buffer
			must(gen.Write(b.Context(), &text, gen.Options{Variables: 100, Configurations: rows, Domain: 10, Seed: 1}))(b)
			benchmarkSynthesis(b, buildMatrix(b, text.String(), nil))
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
		})
	}
}
