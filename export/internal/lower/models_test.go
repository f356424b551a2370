package lower_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

var generators = map[string]struct {
	seeds uint64
	model func(*rand.Rand) *afm.Model
}{
	"mixed":       {40, mixedModel},
	"rows":        {10, modelWithRows},
	"wide group":  {1, wideGroupModel},
	"wide domain": {1, wideDomainModel},
	"arithmetic":  {1, arithmeticModel},
}

func mixedModel(rng *rand.Rand) *afm.Model {
	m := afmtest.RandomModel(rng, afmtest.Shape{Features: 8, Attributes: 2, Constraints: 3, Arithmetic: true})
	feature := &m.Features[rng.IntN(len(m.Features))]
	feature.Hidden, feature.Description = true, "a note"
	feature.Constants = []afm.Constant{{Name: "cost", Type: value.IntType, Value: value.Int(int64(rng.IntN(5) - 2))}}
	return m
}

// modelWithRows has a Φ that lists some of the diagram's configurations.
func modelWithRows(rng *rand.Rand) *afm.Model {
	m := afmtest.RandomModel(rng, afmtest.Shape{Features: 9, Attributes: 2, Constraints: 1})
	keepSome(rng, m, 30)
	return m
}

func keepSome(rng *rand.Rand, m *afm.Model, most int) {
	rows, all := &afm.Rows{}, afmtest.Configurations(m)
	for _, i := range rng.Perm(len(all))[:min(len(all), rng.IntN(most))] {
		var row []int32
		state := func(literal afm.Expr) {
			row, rows.Literals = append(row, int32(len(rows.Literals))), append(rows.Literals, literal)
		}
		for id, present := range all[i].Features {
			state(afm.Equate(afm.FeatureID(id), afm.Bool(present)))
		}
		for id, v := range all[i].Values {
			if !v.IsNone() {
				state(afm.Test{Attribute: afm.AttributeID(id), Value: v})
			}
		}
		rows.Rows = append(rows.Rows, row)
	}
	m.Phi = []afm.Expr{rows}
}

// wideGroupModel has too many members for a clause per subset.
func wideGroupModel(rng *rand.Rand) *afm.Model {
	m := afm.New("Root")
	least := rng.IntN(4)
	group := afm.Group{Min: least, Max: max(least+rng.IntN(2), 1)}
	for i := range 13 {
		group.Members = append(group.Members, m.AddFeature(afm.Feature{Name: fmt.Sprint("M", i)}))
	}
	m.Groups = []afm.Group{group}
	if rng.IntN(2) == 0 {
		keepSome(rng, m, 30)
	}
	return m
}

// wideDomainModel has enough values for thresholds to share blocks.
func wideDomainModel(rng *rand.Rand) *afm.Model {
	m := afm.New("Root")
	host, flag := m.AddFeature(afm.Feature{Name: "Host"}), m.AddFeature(afm.Feature{Name: "Flag"})
	domain := value.Domain{Type: value.IntType, Null: value.Text("N/A")}
	for n := range int64(90) {
		domain.Values = append(domain.Values, value.Int(3*n))
	}
	id := m.AddAttribute(afm.Attribute{Name: "x", Feature: host, Domain: domain})
	test := func() afm.Expr {
		return afm.Test{Attribute: id, Op: value.Op(rng.IntN(5)), Value: value.Int(rng.Int64N(270))}
	}
	m.Constrain(afm.Implies{If: flag, Then: test()})
	m.Constrain(afm.Implies{If: test(), Then: afm.Not{X: flag}})
	return m
}

// arithmeticModel has a range that becomes bits, and sums that become circuits.
func arithmeticModel(rng *rand.Rand) *afm.Model {
	m := afm.New("Root")
	host, low := m.AddFeature(afm.Feature{Name: "Host"}), rng.Int64N(40)-20
	wide := m.AddAttribute(afm.Attribute{Name: "wide", Feature: host, Domain: value.Domain{
		Type: value.IntType, Ranges: []value.Range{{Low: low, High: low + 200}, {Low: low + 210, High: low + 270}}, Null: value.Int(0),
	}})
	half, _ := value.ParseNumber("1.5")
	small := m.AddAttribute(afm.Attribute{Name: "small", Domain: value.Domain{Type: value.DecimalType, Values: []value.Value{value.Int(-2), half}}})
	operator := []afm.Operator{afm.Add, afm.Subtract, afm.Multiply, afm.Divide}[rng.IntN(4)]
	left := afm.Arithmetic{Left: wide, Operator: operator, Right: small}
	m.Constrain(afm.Compare{Left: left, Op: value.Op(rng.IntN(5)), Right: afm.Literal{Value: value.Int(rng.Int64N(60))}})
	return m
}

func show(m *afm.Model) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%+v\n%+v\n%+v\n", m.Features, m.Groups, m.Attributes)
	for _, formula := range lower.Formulas(m) {
		fmt.Fprintln(&text, parse.Print(m, formula.Expr))
	}
	return text.String()
}
