package synth_test

import (
	"cmp"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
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

// drawer draws a Boolean model's configurations uniformly.
type drawer struct {
	*reason.Compiled
	counts []float64
	rng    *rand.Rand
}

func newDrawer(t testing.TB, model *afm.Model, seed uint64) drawer {
	watched := make([]afm.Expr, len(model.Features))
	for f := range watched {
		watched[f] = afm.FeatureID(f)
	}
	d := drawer{Compiled: must(reason.Compile(t.Context(), model, watched, 1<<30))(t), rng: rand.New(rand.NewPCG(seed, 7))}
	for _, gate := range d.Circuit {
		count := 0.0
		if !gate.Or {
			count = 1
			for range gate.Free {
				count *= 2
			}
		}
		for _, child := range gate.Children {
			if gate.Or {
				count += d.counts[child]
			} else {
				count *= d.counts[child]
			}
		}
		d.counts = append(d.counts, count)
	}
	return d
}

func (d drawer) draw() afm.Configuration {
	holds := make([]bool, 2*d.Variables+1)
	var walk func(int32)
	walk = func(at int32) {
		gate, pick := d.Circuit[at], d.rng.Float64()*d.counts[at]
		for _, l := range gate.Literals {
			holds[int(l)+d.Variables] = true
		}
		for _, l := range gate.Free {
			holds[int(l)*(1-2*d.rng.IntN(2))+d.Variables] = true
		}
		for i, child := range gate.Children {
			if pick -= d.counts[child]; !gate.Or {
				walk(child)
			} else if pick < 0 || i == len(gate.Children)-1 {
				walk(child)
				return
			}
		}
	}
	walk(int32(len(d.Circuit) - 1))
	c := afm.Configuration{Features: make([]bool, len(d.Watched))}
	for f, l := range d.Watched {
		c.Features[f] = holds[int(l)+d.Variables]
	}
	return c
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

func generalise(t testing.TB, truth *afm.Model, d drawer, rows int, seed uint64) (g generality) {
	const fresh, nearMisses = 1000, 300
	sample, seen := line{model: truth}, make([]bool, len(truth.Features))
	for range rows {
		c := d.draw()
		sample.configurations = append(sample.configurations, c)
		for f, present := range c.Features {
			seen[f] = seen[f] || present
		}
	}
	m, k := sample.shuffled(t, seed)
	learnt := synthesise(t, m, k, synth.Options{Diagram: afm.DiagramKind(cmp.Or(os.Getenv("KIND"), "lean")), Phi: synth.PhiNone}).Model
	debugModel(t, learnt, truth, d, seed)
	accepts := admits(learnt, truth)
	for range fresh {
		c, possible := d.draw(), true
		for f, present := range c.Features {
			possible = possible && (seen[f] || !present)
		}
		g.add(generality{accepted: share(accepts(c)), possible: share(possible)}, 1.0/fresh)
	}
	for missed := 0; missed < nearMisses; {
		c, f := d.draw(), 1+d.rng.IntN(len(truth.Features)-1)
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
	samples, _ := strconv.Atoi(cmp.Or(os.Getenv("SAMPLES"), "4"))
	var printed figures
	row := func(name string, few, many generality) {
		printed.row("%s | %.3f / %.3f | %.2f | %.3f / %.3f | %.2f | %.0f", name, few.accepted, few.rejected, few.possible, many.accepted, many.rejected, many.possible, many.statements)
	}
	printed.row("model | 50 rows | at most | 200 rows | at most | statements")
	for _, path := range paths {
		truth := part(t, loadModel(t, path), afm.Root)
		d := newDrawer(t, truth, 1)
		var ownFew, ownMany generality
		for seed := range uint64(samples) {
			ownFew.add(generalise(t, truth, d, 50, seed), 1/float64(samples))
			ownMany.add(generalise(t, truth, d, 200, seed), 1/float64(samples))
		}
		row(path[strings.LastIndex(path, "/")+1:], ownFew, ownMany)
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
	return slices.Clip(paths)
}

func TestLeanBenchmark(t *testing.T) {
	t.Run("corpus", func(t *testing.T) {
		benchmarkGenerality(t, corpusModels(t, cmp.Or(os.Getenv("MODELS"), benchmarkModels)))
	})
	t.Run("other", func(t *testing.T) { benchmarkGenerality(t, corpusModels(t, otherLargeModels)) })
}
