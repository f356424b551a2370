package layout

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// flags makes a matrix whose feature f is in the rows where has says so. It leaves dead features out.
func flags(features, rows int, has func(f, row int) bool) *matrix.Matrix {
	m := &matrix.Matrix{Rows: rows, Features: []matrix.Feature{{Name: "Root", Rows: matrix.AllRows(rows), Column: -1}}}
	for f := range features {
		set := matrix.NewRowSet(rows)
		for row := range rows {
			if has(f, row) {
				set.Add(row)
			}
		}
		if set.Count() > 0 {
			m.Features = append(m.Features, matrix.Feature{Name: fmt.Sprint("F", f), Rows: set, Column: f})
		}
	}
	return m
}

func randomMatrix(columns, rows int) *matrix.Matrix {
	rng := rand.New(rand.NewPCG(1, 1))
	m := flags(columns/2, rows, func(int, int) bool { return rng.IntN(2) == 0 })
	domain := value.Domain{Type: value.IntType}
	for v := range int64(10) {
		domain.Values = append(domain.Values, value.Int(v))
	}
	for a := range columns / 2 {
		m.Attributes = append(m.Attributes, matrix.Attribute{Name: fmt.Sprint("A", a), Domain: domain, Codes: table.MakeCodes(rows, 10)})
	}
	return m
}

func choice(values int) *matrix.Matrix {
	m := flags(values+1, 4*values, func(f, row int) bool { return f == 0 || row%values == f-1 })
	m.Features[1].Kind = matrix.Choice
	for f := 2; f < len(m.Features); f++ {
		m.Features[f].Kind, m.Features[f].Owner = matrix.Option, 1
	}
	return m
}

// pairsOfOdd has a feature for each pair of an odd number of rows: countless near partitions, and no true one.
func pairsOfOdd(rows int) *matrix.Matrix {
	return flags(rows*rows, rows, func(f, row int) bool { return f/rows < f%rows && (row == f/rows || row == f%rows) })
}

type shape struct {
	name string
	make func() *matrix.Matrix
}

func denseShapes(n int) []shape {
	return []shape{
		{"equivalent", func() *matrix.Matrix { return flags(n, 64, func(_, row int) bool { return row%3 == 0 }) }},
		{"constant", func() *matrix.Matrix { return flags(n, 64, func(f, row int) bool { return f > 0 || row > 9 }) }},
		{"nested", func() *matrix.Matrix { return flags(n, n+1, func(f, row int) bool { return row > f }) }},
		{"nested both ways", func() *matrix.Matrix {
			return flags(n, n/2+1, func(f, row int) bool { return row > f/2 == (f%2 == 0) })
		}},
		{"one-hot", func() *matrix.Matrix { return flags(n, n, func(f, row int) bool { return row == f }) }},
		{"one-cold", func() *matrix.Matrix { return flags(n, n, func(f, row int) bool { return row != f }) }},
		{"complementary twins", func() *matrix.Matrix { return flags(n, 64, func(f, row int) bool { return row%2 == f%2 }) }},
		{"choice", func() *matrix.Matrix { return choice(n) }},
		{"hard xor", func() *matrix.Matrix { return pairsOfOdd(n/50 | 41) }},
	}
}

func TestDenseTablesGiveMaximalGroups(t *testing.T) {
	for _, shape := range denseShapes(600) {
		l, err := Build(t.Context(), shape.make(), nil, Options{OrGroups: true})
		if err != nil {
			t.Fatal(err)
		}
		diagram := l.Diagram()
		if err := diagram.Validate(); err != nil {
			t.Fatalf("%s: %v", shape.name, err)
		}
		if stopped := strings.Contains(fmt.Sprint(l.Diagnostics), "budget"); stopped != (shape.name == "hard xor") {
			t.Errorf("%s gave the notes %q", shape.name, l.Diagnostics)
		}
		groupOf := diagram.Index().GroupOf
		for parent, children := range l.Children() {
			uncovered := matrix.NewRowSet(l.Matrix.Rows)
			uncovered.Unite(l.Features[parent].Rows)
			var loose []matrix.RowSet
			for _, f := range children {
				rows := l.Features[f].Rows
				if !rows.SubsetOf(l.Features[parent].Rows) {
					t.Fatalf("%s: feature %d has an illegal parent", shape.name, f)
				}
				if groupOf[f] >= 0 || l.Mandatory(f) {
					continue
				}
				for _, other := range loose {
					if rows.FirstShared(other) < 0 {
						t.Fatalf("%s: feature %d could be in a mutex group", shape.name, f)
					}
				}
				loose = append(loose, rows)
				uncovered.Subtract(rows)
			}
			if uncovered.Count() == 0 {
				t.Fatalf("%s: feature %d could have another or group", shape.name, parent)
			}
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	shapes := denseShapes(5000)
	for _, size := range [][2]int{{500, 1000}, {2000, 1000}, {100, 200_000}} {
		shapes = append(shapes, shape{fmt.Sprintf("random %dx%d", size[0], size[1]), func() *matrix.Matrix { return randomMatrix(size[0], size[1]) }})
	}
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			m := shape.make()
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Build(b.Context(), m, nil, Options{OrGroups: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
