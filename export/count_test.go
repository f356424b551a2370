package export_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// As a circuit of features, this sum is out of the counter's reach.
func TestCountOfASumWrittenAsACircuit(t *testing.T) {
	model := afm.New("R")
	var sum afm.Term = afm.Literal{Value: value.Int(0)}
	for i := range 6 {
		domain := value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: 0, High: 1023}}}
		sum = afm.Arithmetic{Left: sum, Operator: afm.Add, Right: model.AddAttribute(afm.Attribute{Name: fmt.Sprint("a", i), Domain: domain})}
	}
	model.Constrain(afm.Compare{Left: sum, Op: value.LessOrEqual, Right: afm.Literal{Value: value.Int(1000)}})
	target, _ := formats.Builtin().Named("dimacs")
	files, err := export.Render(t.Context(), model, []format.Format{target}, export.Options{NoVerify: true})
	if err != nil {
		t.Fatal(err)
	}
	in, err := formats.Builtin().Load(t.Context(), format.Source{File: "sum.dimacs", Data: files[0].Data}, export.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	want := new(big.Int).Binomial(1006, 6)
	if total, err := in.Count(t.Context()); err != nil || total.Cmp(want) != 0 {
		t.Errorf("got %v, %v; want %v", total, err, want)
	}
}
