package check_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// tableOf has a row for each configuration, and names none.
func tableOf(model *afm.Model, configurations []afm.Configuration) *matrix.Matrix {
	m := &matrix.Matrix{Rows: len(configurations)}
	for id, feature := range model.Features {
		rows := matrix.NewRowSet(m.Rows)
		for row, c := range configurations {
			if c.Features[id] {
				rows.Add(row)
			}
		}
		m.Features = append(m.Features, matrix.Feature{Name: feature.Name, Rows: rows})
	}
	for id, attribute := range model.Attributes {
		values := slices.Compact(slices.SortedFunc(slices.Values(append(slices.Collect(attribute.Domain.All()), attribute.Domain.Null)), value.Compare))
		column := matrix.Attribute{Name: attribute.Name, Domain: value.Domain{Values: values}, Codes: table.MakeCodes(m.Rows, len(values))}
		for row, c := range configurations {
			column.Codes.Set(row, slices.Index(values, c.Values[id]))
		}
		m.Attributes = append(m.Attributes, column)
	}
	for row := range m.Rows {
		m.RowOf = append(m.RowOf, int32(row))
	}
	return m
}

// nearMisses gives the configurations of a model's tree, each with one feature turned over or none.
func nearMisses(rng *rand.Rand, model *afm.Model) []afm.Configuration {
	configurations := afmtest.Configurations(&afm.Model{Features: model.Features, Attributes: model.Attributes})
	for _, c := range configurations {
		if id := 1 + rng.IntN(2*len(c.Features)); id < len(c.Features) {
			c.Features[id] = !c.Features[id]
		}
	}
	return configurations
}

func TestStatementsBreakOnJustTheRejectedRows(t *testing.T) {
	for seed := range afmtest.Seeds(150) {
		rng := rand.New(rand.NewPCG(seed, 0))
		model := afmtest.RandomModel(rng, afmtest.Shape{Features: 7, Attributes: 2, Constraints: 3, Arithmetic: true})
		last := afm.FeatureID(len(model.Features) - 1)
		model.Phi = []afm.Expr{&afm.Rows{Literals: []afm.Expr{last, afm.Not{X: last}, last / 2}, Rows: [][]int32{{0, 2}, {1}}}}
		configurations := nearMisses(rng, model)
		rows, rejected := check.NewRows(model, tableOf(model, configurations)), matrix.NewRowSet(len(configurations))
		for _, statement := range check.Statements(model) {
			breaking := rows.Breaking(statement.Expr)
			rejected.Unite(breaking)
			for row, c := range configurations {
				if breaking.Has(row) == model.Holds(statement.Expr, c) {
					t.Fatalf("seed %d: %s is misjudged on %s", seed, parse.Print(model, statement.Expr), afmtest.Describe(model, c))
				}
			}
		}
		for row, c := range configurations {
			if rejected.Has(row) == model.Accepts(rows.Configuration(row)) {
				t.Fatalf("seed %d: the statements and the model disagree on %s", seed, afmtest.Describe(model, c))
			}
		}
	}
}

func TestReparseNamesTheProduct(t *testing.T) {
	model := afm.New("Root")
	a, b := model.AddFeature(afm.Feature{Name: "a => b"}), model.AddFeature(afm.Feature{Name: "not"})
	m := tableOf(model, []afm.Configuration{{Features: []bool{true, true, true}}, {Features: []bool{true, false, true}}})
	model.Constrain(afm.Implies{If: a, Then: b})
	if err := check.NewRows(model, m).Reparse(t.Context()); err != nil {
		t.Fatal(err)
	}
	model.Constrain(afm.Implies{If: b, Then: a})
	if err := check.NewRows(model, m).Reparse(t.Context()); err == nil || !strings.HasSuffix(err.Error(), "is false of "+m.ProductName(1)) {
		t.Errorf("error %v", err)
	}
}
