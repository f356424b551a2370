// Package logictest makes matrices and diagrams for the tests of the rules and of Φ.
package logictest

import (
	"fmt"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// NewMatrix makes a matrix with only a root, and one product for each row.
func NewMatrix(rows int) *matrix.Matrix {
	m := &matrix.Matrix{Rows: rows, Features: []matrix.Feature{{Name: "Root", Rows: matrix.AllRows(rows)}}}
	for row := range rows {
		m.RowOf = append(m.RowOf, int32(row))
	}
	return m
}

// AddFeature adds a feature, unless no row has it.
func AddFeature(m *matrix.Matrix, has func(row int) bool) {
	rows := matrix.NewRowSet(m.Rows)
	for row := range m.Rows {
		if has(row) {
			rows.Add(row)
		}
	}
	if rows.Count() > 0 {
		m.Features = append(m.Features, matrix.Feature{Name: fmt.Sprint("F", len(m.Features)), Rows: rows})
	}
}

// AddAttribute adds an attribute without bounds, whose domain has the values of the cells.
func AddAttribute(m *matrix.Matrix, domain value.Domain, cell func(row int) value.Value) *matrix.Attribute {
	cells, codes := make([]value.Value, m.Rows), map[value.Value]int{}
	for row := range cells {
		cells[row] = cell(row)
		codes[cells[row]] = 0
	}
	domain.Values = slices.SortedFunc(maps.Keys(codes), value.Compare)
	for code, v := range domain.Values {
		codes[v] = code
	}
	a := matrix.Attribute{Name: fmt.Sprint("A", len(m.Attributes)), Domain: domain, Codes: table.MakeCodes(m.Rows, len(codes))}
	for row, v := range cells {
		a.Codes.Set(row, codes[v])
	}
	m.Attributes = append(m.Attributes, a)
	return &m.Attributes[len(m.Attributes)-1]
}

// Flat is the diagram in which all features are optional children of the root, which has all attributes.
func Flat(m *matrix.Matrix) *afm.Model {
	diagram := afm.New(m.Features[afm.Root].Name)
	for _, feature := range m.Features[1:] {
		diagram.AddFeature(afm.Feature{Name: feature.Name})
	}
	for _, attribute := range m.Attributes {
		diagram.AddAttribute(afm.Attribute{Name: attribute.Name, Domain: attribute.Domain})
	}
	return diagram
}

// Configurations gives m's rows as configurations of a diagram of it.
func Configurations(m *matrix.Matrix, diagram *afm.Model) []afm.Configuration {
	all := make([]afm.Configuration, m.Rows)
	for row := range all {
		c := &all[row]
		for id := range diagram.Features {
			for id >= len(m.Features) {
				id = int(diagram.Features[id].Parent)
			}
			c.Features = append(c.Features, m.Features[id].Rows.Has(row))
		}
		for _, attribute := range m.Attributes {
			c.Values = append(c.Values, attribute.Domain.Values[attribute.Codes.At(row)])
		}
	}
	return all
}
