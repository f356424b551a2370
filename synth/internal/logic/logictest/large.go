package logictest

import (
	"math/rand/v2"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Uniform makes a matrix of random cells, with features and integer attributes by turns and with
// quartiles as bounds. It must have enough columns for no two rows to be equal.
func Uniform(columns, rows, domain int) *matrix.Matrix {
	rng, m := rand.New(rand.NewPCG(1, 1)), NewMatrix(rows)
	for range columns / 2 {
		AddFeature(m, func(int) bool { return rng.IntN(2) == 0 })
		a := AddIntegers(m, func(int) int { return rng.IntN(domain) })
		n := len(a.Domain.Values)
		a.Bounds = []value.Value{a.Domain.Values[n/4], a.Domain.Values[n/2], a.Domain.Values[3*n/4]}
	}
	return m
}

// AddIntegers adds an integer attribute, with each of its values as a bound.
func AddIntegers(m *matrix.Matrix, cell func(row int) int) *matrix.Attribute {
	a := AddAttribute(m, value.Domain{Type: value.IntType}, func(row int) value.Value { return value.Int(int64(cell(row))) })
	a.Bounds = a.Domain.Values
	return a
}

// Dense is a matrix in which a great many rules hold, and a diagram of it.
type Dense struct {
	Name string
	Make func(size int) (*matrix.Matrix, *afm.Model)
}

// DenseTables lists the kinds of dense table.
func DenseTables() []Dense {
	return []Dense{
		{"equivalent", equivalent}, {"nested", nested}, {"choice", choice},
		{"twin numbers", twinNumbers}, {"all bounds", allBounds},
	}
}

func equivalent(size int) (*matrix.Matrix, *afm.Model) {
	m := NewMatrix(8)
	for column := range size {
		AddFeature(m, func(row int) bool { return row>>(column%3)&1 == column%2 })
	}
	return m, Flat(m)
}

func nested(size int) (*matrix.Matrix, *afm.Model) {
	m := NewMatrix(size + 1)
	for column := range size {
		AddFeature(m, func(row int) bool { return row > column })
	}
	return m, Flat(m)
}

func choice(size int) (*matrix.Matrix, *afm.Model) {
	m, group := NewMatrix(2*size-size/2), afm.Group{Min: 1, Max: 1}
	for option := range size {
		group.Members = append(group.Members, afm.FeatureID(len(m.Features)))
		AddFeature(m, func(row int) bool { return row%size == option })
	}
	AddFeature(m, func(row int) bool { return row >= size })
	diagram := Flat(m)
	diagram.Groups = []afm.Group{group}
	return m, diagram
}

func twinNumbers(size int) (*matrix.Matrix, *afm.Model) {
	m := NewMatrix(size)
	AddIntegers(m, func(row int) int { return row })
	AddIntegers(m, func(row int) int { return row / 2 })
	return m, Flat(m)
}

func allBounds(size int) (*matrix.Matrix, *afm.Model) {
	m := Uniform(10, size, size)
	for id := range m.Attributes {
		m.Attributes[id].Bounds = m.Attributes[id].Domain.Values
	}
	return m, Flat(m)
}
