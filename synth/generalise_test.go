package synth_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

const (
	benchmarkModels = `featureide/berkeleydb.xml featureide/ppu.xml featureide/violet.xml fama-xml/betty-50-10-1.xml
		fama-xml/betty-100-10-1.xml fama-afm/fama.afm tvl/skoda.tvl`
	otherLargeModels = `featureide/e-shop.xml featureide/pc-configurator.xml featureide/uclibc.xml fama-xml/fatFM1.xml
		fama-xml/betty-100-50-2.xml fama-xml/betty-50-30-1.xml fama-xml/betty-500-50-1.xml tvl/audi.tvl clafer/dellLaptops.cfr`
)

// urn has configurations that are drawn uniformly: some to learn from, and others to try.
// A model that has too few for that gives all of them to both.
type urn struct{ seen, fresh []afm.Configuration }

func newUrn(t testing.TB, model *afm.Model) urn {
	const enough = 4000
	var drawn []afm.Configuration
	for c, err := range reason.Draw(t.Context(), model, 1) {
		if drawn = append(drawn, must(c, err)(t)); len(drawn) == enough {
			return urn{drawn[:enough/2], drawn[enough/2:]}
		}
	}
	return urn{drawn, drawn}
}

// admits reports whether a model that was made from a sample of another admits one of that one's configurations.
func admits(learnt, truth *afm.Model) func(afm.Configuration) bool {
	index := learnt.Index()
	ids := make([]afm.FeatureID, len(truth.Features))
	for f, feature := range truth.Features {
		ids[f] = index.FeatureNamed[feature.Name]
	}
	return func(c afm.Configuration) bool {
		own := afm.Configuration{Features: make([]bool, len(learnt.Features))}
		for f, id := range ids {
			if f > 0 && id == afm.Root && c.Features[f] {
				return false
			}
			own.Features[id] = own.Features[id] || c.Features[f]
		}
		for _, f := range index.Preorder[1:] {
			if learnt.Features[f].Abstract {
				own.Features[f] = own.Features[learnt.Features[f].Parent]
			}
		}
		return learnt.Accepts(own)
	}
}

// generality has the shares of fresh configurations that are accepted, and of near misses that are rejected.
// No method can accept more than the share that has only features of the sample.
type generality struct{ accepted, rejected, possible, statements float64 }

func (g *generality) add(other generality, weight float64) {
	*g = generality{g.accepted + weight*other.accepted, g.rejected + weight*other.rejected, g.possible + weight*other.possible, g.statements + weight*other.statements}
}

func generalise(t testing.TB, truth *afm.Model, u urn, rows int, seed uint64) (g generality) {
	const fresh, nearMisses = 1000, 300
	rng := rand.New(rand.NewPCG(seed, uint64(rows)))
	sample, seen := line{model: truth}, make([]bool, len(truth.Features))
	for range rows {
		c := u.seen[rng.IntN(len(u.seen))]
		sample.configurations = append(sample.configurations, c)
		for f, present := range c.Features {
			seen[f] = seen[f] || present
		}
	}
	m, k := sample.shuffled(t, seed)
	learnt := synthesise(t, m, k, synth.Options{Diagram: afm.LeanDiagram, Phi: synth.PhiNone}).Model
	accepts := admits(learnt, truth)
	for range fresh {
		c, possible := u.fresh[rng.IntN(len(u.fresh))], true
		for f, present := range c.Features {
			possible = possible && (seen[f] || !present)
		}
		g.add(generality{accepted: share(accepts(c)), possible: share(possible)}, 1.0/fresh)
	}
	for missed := 0; missed < nearMisses; {
		c, f := afm.Configuration{Features: slices.Clone(u.fresh[rng.IntN(len(u.fresh))].Features)}, 1+rng.IntN(len(truth.Features)-1)
		if c.Features[f] = !c.Features[f]; !truth.Accepts(c) {
			missed++
			g.rejected += share(!accepts(c)) / nearMisses
		}
	}
	g.statements = float64(len(learnt.Groups) + len(learnt.Constraints))
	return g
}

func share(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func benchmarkGenerality(t *testing.T, paths []string) (few, many generality) {
	const samples = 5
	var printed figures
	row := func(name string, few, many generality) {
		printed.row("%s | %.3f / %.3f | %.2f | %.3f / %.3f | %.2f | %.0f", name, few.accepted, few.rejected, few.possible, many.accepted, many.rejected, many.possible, many.statements)
	}
	printed.row("model | 50 rows | at most | 200 rows | at most | statements")
	for _, path := range paths {
		truth := part(t, loadModel(t, path), afm.Root)
		u := newUrn(t, truth)
		var ownFew, ownMany generality
		for seed := range uint64(samples) {
			ownFew.add(generalise(t, truth, u, 50, seed), 1.0/samples)
			ownMany.add(generalise(t, truth, u, 200, seed), 1.0/samples)
		}
		row(filepath.Base(path), ownFew, ownMany)
		few.add(ownFew, 1/float64(len(paths)))
		many.add(ownMany, 1/float64(len(paths)))
	}
	row("mean", few, many)
	t.Log(printed.String())
	return few, many
}

func corpusModels(t *testing.T, files string) (paths []string) {
	for file := range strings.FieldsSeq(files) {
		paths = append(paths, afmtest.Corpus(t, "models/"+file))
	}
	return paths
}

func atLeast(t *testing.T, got generality, accepted, rejected float64) {
	t.Helper()
	if got.accepted < accepted || got.rejected < rejected {
		t.Errorf("accepted %.3f and rejected %.3f, want at least %.2f and %.2f", got.accepted, got.rejected, accepted, rejected)
	}
}

// docs/lean.md has the figures.
func TestLeanBenchmark(t *testing.T) {
	t.Run("corpus", func(t *testing.T) {
		few, many := benchmarkGenerality(t, corpusModels(t, benchmarkModels))
		atLeast(t, few, 0.90, 0.95)
		atLeast(t, many, 0.97, 0.98)
	})
	t.Run("own", func(t *testing.T) {
		few, many := benchmarkGenerality(t, must(filepath.Glob("testdata/lines/held-out/*.uvl"))(t))
		atLeast(t, few, 0.90, 0.90)
		atLeast(t, many, 0.97, 0.98)
	})
	t.Run("other", func(t *testing.T) {
		if os.Getenv("AFMSYNTH_THOROUGH") == "" {
			t.Skip("set AFMSYNTH_THOROUGH=1 for the large models, which have no target")
		}
		benchmarkGenerality(t, corpusModels(t, otherLargeModels))
	})
}
