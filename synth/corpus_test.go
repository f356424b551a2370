package synth_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// The sizes of the models that the benchmarks take.
const (
	fewestFeatures                           = 12
	fewestConfigurations, mostConfigurations = 8, 20_000
)

// line is a product line whose true model is known, with all of its configurations.
type line struct {
	file, name     string
	model          *afm.Model
	configurations []afm.Configuration
	// inOrder keeps the columns in the order of the tree.
	inOrder bool
}

func loadModel(t testing.TB, path string) *afm.Model {
	t.Helper()
	source := format.Source{File: path, Data: must(os.ReadFile(path))(t)}
	model := must(formats.Builtin().Load(t.Context(), source, export.LoadOptions{Lossy: true}))(t).Stated
	for f, feature := range model.Features {
		model.Features[f].Name = strings.TrimSpace(feature.Name) // as a table's headers are
	}
	return model
}

// part is the subtree below top, with the constraints that name nothing else. It has no attributes.
func part(t testing.TB, whole *afm.Model, top afm.FeatureID) *afm.Model {
	index, model := whole.Index(), afm.New(whole.Features[top].Name)
	moved := map[afm.FeatureID]afm.FeatureID{top: afm.Root}
	for _, f := range index.Preorder {
		feature := whole.Features[f]
		if parent, inside := moved[feature.Parent]; inside {
			moved[f] = model.AddFeature(afm.Feature{Name: feature.Name, Parent: parent, Mandatory: feature.Mandatory})
		}
	}
	for _, group := range whole.Groups {
		if parent, inside := moved[group.Parent]; inside {
			kept := afm.Group{Parent: parent, Min: group.Min, Max: group.Max}
			for _, member := range group.Members {
				kept.Members = append(kept.Members, moved[member])
			}
			model.Groups = append(model.Groups, kept)
		}
	}
	for _, constraint := range whole.Constraints {
		inside := true
		afm.Variables(constraint.Expr, func(f afm.FeatureID) { inside = inside && (f == top || moved[f] != afm.Root) }, func(afm.AttributeID) { inside = false })
		if inside {
			model.Constrain(formula(t, model, parse.Print(whole, constraint.Expr)))
		}
	}
	return model
}

// linesOf gives the model if it is of a size to be listed, and else its largest subtrees that are.
func linesOf(t testing.TB, name string, whole *afm.Model, top afm.FeatureID) []line {
	t.Helper()
	model := part(t, whole, top)
	if len(model.Features) < fewestFeatures {
		return nil
	}
	l := line{file: name, name: name, model: model}
	if top != afm.Root {
		l.name += ": " + model.Features[afm.Root].Name
	}
	for c, err := range reason.List(t.Context(), model) {
		if l.configurations = append(l.configurations, must(c, err)(t)); len(l.configurations) > mostConfigurations {
			var lines []line
			for _, child := range whole.Index().Children[top] {
				lines = append(lines, linesOf(t, name, whole, child)...)
			}
			return lines
		}
	}
	// A lone group under the root would give every method full marks.
	flat := len(model.Index().Children[afm.Root]) == len(model.Features)-1 && len(model.Constraints) == 0
	if flat || len(l.configurations) < fewestConfigurations {
		return nil
	}
	return []line{l}
}

func corpusLines(t testing.TB, files string) (lines []line) {
	t.Helper()
	for file := range strings.FieldsSeq(files) {
		lines = append(lines, linesOf(t, file, loadModel(t, afmtest.Corpus(t, "models/"+file)), afm.Root)...)
	}
	return lines
}

func ownLines(t testing.TB, pattern string) (lines []line) {
	t.Helper()
	for _, path := range must(filepath.Glob(filepath.Join("testdata", "lines", pattern)))(t) {
		found := linesOf(t, filepath.Base(path), loadModel(t, path), afm.Root)
		if len(found) != 1 || found[0].name != filepath.Base(path) {
			t.Fatalf("%s is not of a size to be listed", path)
		}
		lines = append(lines, found...)
	}
	return lines
}

// shuffled lists a line as a table of yes and no, in an order of columns and rows that tells nothing.
// The knowledge has only the root's name.
func (l line) shuffled(t testing.TB, seed uint64) (*matrix.Matrix, *knowledge.Knowledge) {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 6))
	order := rng.Perm(len(l.model.Features) - 1)
	if l.inOrder {
		slices.Sort(order)
	}
	header := make([]string, len(order))
	for column, f := range order {
		header[column] = l.model.Features[f+1].Name
	}
	text := []byte(csvText([][]string{header}))
	for _, row := range rng.Perm(len(l.configurations)) {
		for _, f := range order {
			if l.configurations[row].Features[f+1] {
				text = append(text, "yes,"...)
			} else {
				text = append(text, "no,"...)
			}
		}
		text[len(text)-1] = '\n'
	}
	k := &knowledge.Knowledge{Root: l.model.Features[afm.Root].Name}
	return buildMatrix(t, string(text), k), k
}

// corpusTables lists the corpus's tables.
func corpusTables(t testing.TB) (names []string) {
	t.Helper()
	for entry := range strings.Lines(string(must(os.ReadFile(afmtest.Corpus(t, "tables/SOURCES.tsv")))(t))) {
		name, _, _ := strings.Cut(entry, "\t")
		names = append(names, name)
	}
	return slices.Delete(names, 0, 1)
}

func corpusMatrix(t testing.TB, name string) *matrix.Matrix {
	t.Helper()
	data := must(os.ReadFile(afmtest.Corpus(t, "tables/"+name)))(t)
	return must(matrix.Build(t.Context(), must(table.Read(t.Context(), name, bytes.NewReader(data), table.Options{}))(t), nil))(t)
}

// figures is a Markdown table, which docs/heuristics.md takes over.
type figures struct{ strings.Builder }

func (f *figures) row(layout string, cells ...any) { fmt.Fprintf(f, "\n| "+layout+" |", cells...) }
