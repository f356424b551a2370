package reason

import (
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// randomTable makes a flat model with no constraint, and up to rows distinct configurations of it.
func randomTable(rng *rand.Rand, features, attributes, domain, rows int) (*afm.Model, []afm.Configuration) {
	m := afm.New("R")
	for range features {
		addChild(m, afm.Root)
	}
	for range attributes {
		d := &m.Attributes[addRange(m, afm.Root, 0, int64(domain-1))].Domain
		d.Values, d.Ranges = slices.Collect(d.All()), nil
	}
	var configurations []afm.Configuration
	seen := map[string]bool{}
	for range rows {
		c, key := afm.Configuration{Features: []bool{true}}, []rune(nil)
		for range features {
			bit := rng.IntN(2)
			c.Features, key = append(c.Features, bit == 1), append(key, rune(bit))
		}
		for _, attribute := range m.Attributes {
			code := rng.IntN(domain)
			c.Values, key = append(c.Values, attribute.Domain.Values[code]), append(key, rune(code))
		}
		if !seen[string(key)] {
			seen[string(key)], configurations = true, append(configurations, c)
		}
	}
	return m, configurations
}

func matrixOf(m *afm.Model, rows []afm.Configuration) *matrix.Matrix {
	result := &matrix.Matrix{Rows: len(rows)}
	for id, feature := range m.Features {
		having := matrix.NewRowSet(len(rows))
		for row, c := range rows {
			if c.Features[id] {
				having.Add(row)
			}
		}
		result.Features = append(result.Features, matrix.Feature{Name: feature.Name, Rows: having})
	}
	for id, attribute := range m.Attributes {
		column := matrix.Attribute{Name: attribute.Name, Codes: table.MakeCodes(len(rows), len(rows))}
		codes := map[value.Value]int{}
		for row, c := range rows {
			if _, known := codes[c.Values[id]]; !known {
				codes[c.Values[id]], column.Domain.Values = len(codes), append(column.Domain.Values, c.Values[id])
			}
			column.Codes.Set(row, codes[c.Values[id]])
		}
		result.Attributes = append(result.Attributes, column)
	}
	return result
}

func cubesOf(rows []afm.Configuration) []afm.And {
	cubes := make([]afm.And, len(rows))
	for row, c := range rows {
		for id, present := range c.Features[1:] {
			if present {
				cubes[row] = append(cubes[row], afm.FeatureID(id+1))
			} else {
				cubes[row] = append(cubes[row], afm.Not{X: afm.FeatureID(id + 1)})
			}
		}
		for id, v := range c.Values {
			cubes[row] = append(cubes[row], afm.Test{Attribute: afm.AttributeID(id), Value: v})
		}
	}
	return cubes
}

// tableForm is a way to say in a model that one of the cubes holds. It defines the features it adds.
type tableForm struct {
	name string
	add  func(m *afm.Model, cubes []afm.And) []afm.Definition
}

var tableForms = []tableForm{
	{"rows", asRows},
	{"or of ands", func(m *afm.Model, cubes []afm.And) []afm.Definition {
		var options afm.Or
		for _, cube := range cubes {
			options = append(options, cube)
		}
		m.Constrain(options)
		return nil
	}},
	{"xor of selectors", func(m *afm.Model, cubes []afm.And) []afm.Definition { return asSelectors(m, cubes, 1) }},
	{"or of selectors", func(m *afm.Model, cubes []afm.And) []afm.Definition { return asSelectors(m, cubes, len(cubes)) }},
	{"selectors in long clauses", asLongDemands},
	{"gates in clauses", asClauses},
	{"nested gates", asNestedGates},
}

func asRows(m *afm.Model, cubes []afm.And) []afm.Definition {
	rows, places := &afm.Rows{}, map[afm.Expr]int32{}
	for _, cube := range cubes {
		var row []int32
		for _, literal := range cube {
			if _, known := places[literal]; !known {
				places[literal], rows.Literals = int32(len(places)), append(rows.Literals, literal)
			}
			row = append(row, places[literal])
		}
		rows.Rows = append(rows.Rows, row)
	}
	m.Phi = append(m.Phi, rows)
	return nil
}

func asSelectors(m *afm.Model, cubes []afm.And, most int) (definitions []afm.Definition) {
	group := afm.Group{Parent: afm.Root, Min: 1, Max: most}
	for _, cube := range cubes {
		selector := addChild(m, afm.Root)
		group.Members = append(group.Members, selector)
		definitions = append(definitions, afm.Definition{Feature: selector, Expr: cube})
		for _, literal := range cube {
			m.Constrain(afm.Implies{If: selector, Then: literal})
		}
	}
	m.Groups = append(m.Groups, group)
	return definitions
}

// asLongDemands says "selector implies literal" once for each value of the first feature.
func asLongDemands(m *afm.Model, cubes []afm.And) []afm.Definition {
	before := len(m.Constraints)
	definitions := asSelectors(m, cubes, len(cubes))
	for i, constraint := range m.Constraints[before:] {
		if demand := constraint.Expr.(afm.Implies); i%3 == 0 {
			m.Constraints[before+i].Expr = afm.Or{afm.Not{X: demand.If}, demand.Then, afm.FeatureID(1)}
			m.Constrain(afm.Or{afm.Not{X: demand.If}, demand.Then, afm.Not{X: afm.FeatureID(1)}})
		}
	}
	return definitions
}

func asClauses(m *afm.Model, cubes []afm.And) (definitions []afm.Definition) {
	var options afm.Or
	for _, cube := range cubes {
		gate := addChild(m, afm.Root)
		options, definitions = append(options, gate), append(definitions, afm.Definition{Feature: gate, Expr: cube})
		converse := afm.Or{gate}
		for _, literal := range cube {
			m.Constrain(afm.Or{afm.Not{X: gate}, literal})
			converse = append(converse, afm.Negate(literal))
		}
		m.Constrain(converse)
	}
	m.Constrain(options)
	return definitions
}

func asNestedGates(m *afm.Model, cubes []afm.And) (definitions []afm.Definition) {
	gate := func(e afm.Expr) afm.Expr {
		id := addChild(m, afm.Root)
		m.Constrain(afm.Iff{Left: id, Right: e})
		definitions = append(definitions, afm.Definition{Feature: id, Expr: e})
		return id
	}
	var top afm.Or
	for chunk := range slices.Chunk(cubes, max(2, len(cubes)/8)) {
		var options afm.Or
		for _, cube := range chunk {
			options = append(options, append(afm.And{gate(cube[:len(cube)/2])}, cube[len(cube)/2:]...))
		}
		top = append(top, gate(options))
	}
	m.Constrain(top)
	return definitions
}
