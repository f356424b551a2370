package check

import (
	"math/rand/v2"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestComparisonsAgreeWithLookingAtEachRow(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, size := range []struct{ numbers, rows int }{{5, 70}, {300, 302}, {300, 1024}, {400, 1100}} {
		a := matrix.Attribute{Name: "A", Codes: table.MakeCodes(size.rows, size.numbers+2)}
		for n := range size.numbers {
			a.Domain.Values = append(a.Domain.Values, value.Int(int64(2*n)))
		}
		a.Domain.Values = append(a.Domain.Values, value.Text("N/A"), value.Text("many"))
		for i, row := range rng.Perm(size.rows) {
			a.Codes.Set(row, i%len(a.Domain.Values))
		}
		m := &matrix.Matrix{Rows: size.rows, Features: []matrix.Feature{{Rows: matrix.AllRows(size.rows)}}, Attributes: []matrix.Attribute{a}}
		rows := NewRows(FlatModel(m), m)
		literals := []value.Value{{}, value.Text("N/A"), value.Text("few"), value.Text("many")}
		for n := -1; n <= 2*size.numbers; n++ {
			literals = append(literals, value.Int(int64(n)))
		}
		for _, literal := range literals {
			for op := value.Equal; op <= value.GreaterOrEqual; op++ {
				breaking := rows.Breaking(afm.Test{Op: op, Value: literal})
				for row := range size.rows {
					if v := a.Domain.Values[a.Codes.At(row)]; breaking.Has(row) == a.Domain.Order.Holds(v, op, literal) {
						t.Fatalf("%+v: wrong about %v %v %v", size, v, op, literal)
					}
				}
			}
		}
	}
}
