package uvl_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/uvl"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

var portable = format.In(uvl.Format, format.Style{Portable: true}).(format.Reader)

func TestNamesSurvive(t *testing.T) {
	cases.NamesSurvive(t, uvl.Format)
	cases.NamesSurvive(t, portable)
}

func BenchmarkFormat(b *testing.B) { cases.Speed(b, uvl.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	cash := m.AddFeature(afm.Feature{Name: "Cash", Description: "Coins\nand notes", Constants: []afm.Constant{
		{Name: "Fee", Type: value.DecimalType, Value: value.Int(-2), Unit: "EUR"},
		{Name: "Top limit", Type: value.IntType},
		{Name: "Kind", Type: value.TextType, Value: value.Text("old")},
		{Name: "Safe", Type: value.BoolType, Value: value.Text("false")},
	}})
	card := m.AddFeature(afm.Feature{Name: "Bank card"})
	sum := m.AddFeature(afm.Feature{Name: "sum", Mandatory: true, Abstract: true})
	m.Groups = []afm.Group{{Members: []afm.FeatureID{cash, card}, Min: 0, Max: 1}}
	m.Constrain(afm.Implies{If: afm.And{cash, afm.Or{card, sum}}, Then: afm.Implies{If: afm.Not{X: afm.And{cash, sum}}, Then: card}})
	const want = `features
	Shop {extended__}
		[0..1]
			Cash {featureDescription__ 'Coins\nand notes', Fee {value -2.0, unit 'EUR'}, "Top limit" {type 'long'}, Kind 'old', Safe false}
			"Bank card"
		mandatory
			"sum" {abstract}
constraints
	Cash & ("Bank card" | "sum") & !(Cash & "sum") => "Bank card"
`
	got := cases.Print(t, uvl.Format, m)
	if got != want {
		t.Errorf("got\n%s", got)
	}
	m.Constraints[0] = afm.Constraint{Line: 9, Expr: afm.Implies{If: afm.And{cash, afm.Or{card, sum}, afm.Not{X: afm.And{cash, sum}}}, Then: card}}
	if back := cases.Read(t, uvl.Format, got).Model; !reflect.DeepEqual(back, m) {
		t.Errorf("read back %+v", back)
	}
}

func TestLongChainsAreBracketed(t *testing.T) {
	m := afm.New("R")
	var chain afm.Or
	for range 1000 {
		chain = append(chain, afm.Root)
	}
	m.Constrain(chain)
	text := cases.Print(t, portable, m)
	if strings.Contains(text, strings.Repeat("R | ", 100)) || !reflect.DeepEqual(cases.Read(t, uvl.Format, text).Model.Constraints[0].Expr, chain) {
		t.Errorf("got\n%s", text)
	}
}

func TestOnlySpellableConstantsAreKept(t *testing.T) {
	keeps := portable.Info().Limits.KeepsConstant
	for text, want := range map[string]bool{"Java 8": true, "": false, "v1.": false, "it's": false, "é": false} {
		if keeps(afm.Constant{Name: "Kind", Value: value.Text(text)}, true) != want || keeps(afm.Constant{Name: text}, true) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
	if keeps(afm.Constant{Name: "abstract"}, true) {
		t.Error("a constant may pass for the abstract flag")
	}
}
