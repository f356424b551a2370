package synth_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// The corpus's models that people drew, without the copies of one model in other formats.
// The heuristics are never tuned on the held-out ones.
const (
	tuningModels = `clafer/aircraft_fm.cfr clafer/dellLaptops.cfr clafer/his.cfr clafer/swerv-pregen.cfr
		fama-afm/AmazonS3.afm fama-afm/fama.afm featureide/apl.xml featureide/chat-client.xml featureide/email-system.xml
		featureide/sandwich.xml featureide/e-shop.xml clafer/eShop.cfr featureide/violet.xml featureide/uclibc.xml tvl/audi.tvl uvl/logging.uvl`
	heldOutModels = `clafer/cfdp_library_fm.cfr fama-afm/AmazonEC2.afm featureide/automotive-part.xml
		featureide/berkeleydb.xml featureide/color-schemes.xml featureide/epl.xml featureide/ppu.xml
		tvl/aerouc5.tvl uvl/persistency.uvl uvl/pizza-blank-lines.uvl`
	generatedModels = `fama-xml/betty-20-10-1.xml fama-xml/betty-20-30-2.xml fama-xml/betty-30-10-1.xml
		fama-xml/betty-50-30-1.xml fama-xml/betty-100-50-2.xml featureide/hidden-20.xml`
)

// shares are of the features whose parent has the true parent's rows, and whose parent is the true one.
type shares struct{ rows, parent float64 }

func (s *shares) add(other shares, weight float64) {
	s.rows, s.parent = s.rows+weight*other.rows, s.parent+weight*other.parent
}

// score compares a tree, given as each feature's parent, with the true one. Dead features do not count.
// A parent that the matrix lacks was added, and has the rows of the first ancestor that it has.
func score(truth *afm.Model, m *matrix.Matrix, parents []int) (s shares) {
	named, index := map[string]int{}, truth.Index()
	for f, feature := range m.Features {
		named[feature.Name] = f
	}
	for f := 1; f < len(m.Features); f++ {
		want, got := named[truth.Features[truth.Features[index.FeatureNamed[m.Features[f].Name]].Parent].Name], parents[f]
		if got == want {
			s.parent++
		}
		for got >= len(m.Features) {
			got = parents[got]
		}
		if slices.Equal(m.Features[got].Rows, m.Features[want].Rows) {
			s.rows++
		}
	}
	return shares{s.rows / float64(len(m.Features)-1), s.parent / float64(len(m.Features)-1)}
}

func parentsOf(model *afm.Model) (parents []int) {
	for _, feature := range model.Features {
		parents = append(parents, int(feature.Parent))
	}
	return parents
}

// tightestSupersets gives each feature the first of the smallest features that have its rows and more.
func tightestSupersets(m *matrix.Matrix) []int {
	parents := make([]int, len(m.Features))
	for f, feature := range m.Features {
		for g, other := range m.Features {
			size := other.Rows.Count()
			if size > feature.Rows.Count() && size < m.Features[parents[f]].Rows.Count() && feature.Rows.SubsetOf(other.Rows) {
				parents[f] = g
			}
		}
	}
	return parents
}

// contest holds the shares of the flat tree, of the tightest supersets and of ours.
type contest [3]shares

func (c *contest) add(other contest, weight float64) {
	for i := range c {
		c[i].add(other[i], weight)
	}
}

func (c contest) String() string {
	return fmt.Sprintf("%.2f / %.2f | %.2f / %.2f | %.3f / %.3f", c[0].rows, c[0].parent, c[1].rows, c[1].parent, c[2].rows, c[2].parent)
}

func (l line) contest(t *testing.T) (mean contest) {
	const shuffles = 3
	for seed := range uint64(shuffles) {
		m, k := l.shuffled(t, seed)
		model := synthesise(t, m, k, synth.Options{Phi: synth.PhiNone}).Model
		flat := make([]int, len(m.Features))
		mean.add(contest{score(l.model, m, flat), score(l.model, m, tightestSupersets(m)), score(l.model, m, parentsOf(model))}, 1.0/shuffles)
	}
	return mean
}

// benchmarkTrees gives each file the same weight, however many parts it was cut into.
func benchmarkTrees(t *testing.T, lines []line, atLeast shares) {
	byFile := map[string][]line{}
	for _, l := range lines {
		byFile[l.file] = append(byFile[l.file], l)
	}
	var printed figures
	var all contest
	printed.row("model | parts | flat | tightest | ours")
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		var mean contest
		for _, l := range byFile[file] {
			mean.add(l.contest(t), 1/float64(len(byFile[file])))
		}
		all.add(mean, 1/float64(len(byFile)))
		printed.row("%s | %d | %v", file, len(byFile[file]), mean)
	}
	printed.row("mean of %d | %d | %v", len(byFile), len(lines), all)
	t.Log(printed.String())
	if ours := all[2]; ours.rows < atLeast.rows || ours.parent < atLeast.parent {
		t.Errorf("the mean shares are %.3f, want at least %.2f", ours, atLeast)
	}
}

// The floors lie just under the figures in docs/heuristics.md.
func TestTreeBenchmark(t *testing.T) {
	t.Run("corpus held out", func(t *testing.T) { benchmarkTrees(t, corpusLines(t, heldOutModels), shares{0.93, 0.65}) })
	t.Run("corpus tuning", func(t *testing.T) { benchmarkTrees(t, corpusLines(t, tuningModels), shares{0.92, 0.75}) })
	t.Run("corpus generated", func(t *testing.T) { benchmarkTrees(t, corpusLines(t, generatedModels), shares{0.94, 0.48}) })
	t.Run("own held out", func(t *testing.T) { benchmarkTrees(t, ownLines(t, "held-out/*.uvl"), shares{0.84, 0.61}) })
	t.Run("own tuning", func(t *testing.T) { benchmarkTrees(t, ownLines(t, "tuning/*.uvl"), shares{0.89, 0.72}) })
	t.Run("own held out, in order", func(t *testing.T) {
		lines := ownLines(t, "held-out/*.uvl")
		for i := range lines {
			lines[i].inOrder = true
		}
		benchmarkTrees(t, lines, shares{0.97, 0.8})
	})
}
