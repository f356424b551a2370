package afm_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	petrol afm.FeatureID = iota + 1
	engine
	diesel
	radio
	speakers afm.AttributeID = 0
)

// car lists a child before its parent.
func car() *afm.Model {
	m := afm.New("Car")
	m.AddFeature(afm.Feature{Name: "Petrol", Parent: engine})
	m.AddFeature(afm.Feature{Name: "Engine", Mandatory: true})
	m.AddFeature(afm.Feature{Name: "Diesel", Parent: engine})
	m.AddFeature(afm.Feature{Name: "Radio"})
	m.Groups = []afm.Group{{Parent: engine, Members: []afm.FeatureID{petrol, diesel}, Min: 1, Max: 1}}
	m.AddAttribute(afm.Attribute{Name: "speakers", Feature: radio, Domain: value.Domain{
		Type: value.IntType, Values: []value.Value{value.Int(2), value.Int(4)}, Null: value.Text("-"),
	}})
	m.Constrain(afm.Implies{If: diesel, Then: afm.Test{Attribute: speakers, Op: value.Less, Value: value.Int(4)}})
	m.Phi = []afm.Expr{afm.Or{radio, diesel}}
	return m
}

func TestAccepts(t *testing.T) {
	want := []string{
		`"Car" "Diesel" "Engine" "Radio" "speakers"=2`,
		`"Car" "Engine" "Petrol" "Radio" "speakers"=2`,
		`"Car" "Engine" "Petrol" "Radio" "speakers"=4`,
	}
	// Every assignment is tried, not only those that the tree allows.
	m := car()
	var got []string
	for bits := range 1 << len(m.Features) {
		for _, v := range []value.Value{{}, value.Text("-"), value.Int(2), value.Int(3), value.Int(4)} {
			c := afm.Configuration{Values: []value.Value{v}}
			for id := range m.Features {
				c.Features = append(c.Features, bits>>id&1 == 1)
			}
			if m.Accepts(c) {
				got = append(got, afmtest.Describe(m, c))
			}
		}
	}
	slices.Sort(got)
	if !slices.Equal(got, want) || !slices.Equal(afmtest.Products(m), want) {
		t.Errorf("accepted %q, and brute force finds %q", got, afmtest.Products(m))
	}
	if got := len(afmtest.Configurations(m.Diagram())); got != 4 {
		t.Errorf("the diagram has %d configurations, want 4", got)
	}
}

func TestHolds(t *testing.T) {
	m, c := car(), afm.Configuration{Features: []bool{true, true, true, false, true}, Values: []value.Value{value.Int(4)}}
	n := func(n int64) afm.Term { return afm.Literal{Value: value.Int(n)} }
	third := afm.Arithmetic{Left: speakers, Operator: afm.Divide, Right: n(3)}
	undefined := afm.Arithmetic{Left: speakers, Operator: afm.Divide, Right: n(0)}
	holding := []afm.Expr{
		afm.And{}, afm.Iff{Left: petrol, Right: radio}, afm.Implies{If: diesel, Then: afm.Bool(false)},
		afm.Between{Min: 2, Max: 2, Of: []afm.Expr{petrol, diesel, radio}},
		afm.In{Attribute: speakers, Values: []value.Value{value.Int(1), value.Int(4)}},
		afm.Compare{Left: afm.Arithmetic{Left: third, Operator: afm.Multiply, Right: n(3)}, Right: speakers},
		afm.Compare{Left: afm.Cases{Cases: []afm.Case{{When: diesel, Then: n(1)}, {When: radio, Then: n(2)}}, Else: n(3)}, Right: n(2)},
		&afm.Rows{Literals: []afm.Expr{diesel, radio}, Rows: [][]int32{{0, 1}, {1}}},
	}
	failing := []afm.Expr{
		afm.Or{}, afm.Between{Max: 1, Of: []afm.Expr{petrol, radio}}, afm.Test{Attribute: speakers, Value: value.Text("4")},
		afm.Compare{Left: undefined, Right: undefined}, &afm.Rows{Literals: []afm.Expr{diesel, radio}, Rows: [][]int32{{0, 1}}},
	}
	for i, e := range append(holding, failing...) {
		if want := i < len(holding); m.Holds(e, c) != want || m.Holds(afm.Negate(e), c) == want {
			t.Errorf("%+v should be %t", e, want)
		}
	}
	if got := m.Evaluate(third, c); !got.IsNone() {
		t.Errorf("4/3 has the value %v", got)
	}
}

func TestOperators(t *testing.T) {
	for operator, want := range map[afm.Operator]string{
		afm.Add: "-5", afm.Subtract: "-9", afm.Multiply: "-14", afm.Divide: "-7/2", afm.Quotient: "-3", afm.Remainder: "-1", afm.Power: "49",
	} {
		if got := operator.Apply(big.NewRat(-7, 1), big.NewRat(2, 1)).RatString(); got != want {
			t.Errorf("-7 %s 2 = %s, want %s", operator, got, want)
		}
	}
	for operator, right := range map[afm.Operator]*big.Rat{
		afm.Add: nil, afm.Divide: new(big.Rat), afm.Quotient: big.NewRat(1, 2), afm.Remainder: new(big.Rat), afm.Power: big.NewRat(-1, 1),
	} {
		if got := operator.Apply(big.NewRat(1, 1), right); got != nil {
			t.Errorf("1 %s %v = %v", operator, right, got)
		}
	}
}

func TestBuildersFoldConstants(t *testing.T) {
	yes, no := afm.Bool(true), afm.Bool(false)
	for _, pair := range [][2]afm.Expr{
		{afm.AllOf(), yes}, {afm.AnyOf(), no}, {afm.AllOf(radio, no), no}, {afm.AnyOf(no, radio), radio},
		{afm.AllOf(afm.And{radio, diesel}, yes, petrol), afm.And{radio, diesel, petrol}},
		{afm.Negate(afm.Not{X: radio}), radio}, {afm.Imply(radio, no), afm.Not{X: radio}}, {afm.Imply(no, radio), yes},
		{afm.Equate(radio, no), afm.Not{X: radio}}, {afm.Equate(yes, radio), radio},
	} {
		if difference := cmp.Diff(pair[1], pair[0]); difference != "" {
			t.Errorf("(-want +got):\n%s", difference)
		}
	}
}

func TestIndex(t *testing.T) {
	x := car().Index()
	if !slices.Equal(x.Preorder, []afm.FeatureID{afm.Root, engine, petrol, diesel, radio}) || !slices.Equal(x.Core, []bool{true, false, true, false, false}) ||
		!slices.Equal(x.GroupOf, []int{-1, 0, -1, 0, -1}) || !slices.Equal(x.Attributes[radio], []afm.AttributeID{speakers}) || x.FeatureNamed["Radio"] != radio {
		t.Errorf("%+v", x)
	}
}

func TestValidate(t *testing.T) {
	if err := car().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*afm.Model){
		"no root":                  func(m *afm.Model) { m.Features = nil },
		"two features":             func(m *afm.Model) { m.Features[radio].Name = "Car" },
		"has no parent":            func(m *afm.Model) { m.Features[radio].Parent = 9 },
		"own ancestor":             func(m *afm.Model) { m.Features[engine].Parent = diesel },
		"no members":               func(m *afm.Model) { m.Groups[0].Members = nil },
		"not its child":            func(m *afm.Model) { m.Groups[0].Members[0] = radio },
		"member twice":             func(m *afm.Model) { m.Groups = append(m.Groups, m.Groups[0]) },
		"mandatory and in a group": func(m *afm.Model) { m.Features[petrol].Mandatory = true },
		"two attributes":           func(m *afm.Model) { m.AddAttribute(m.Attributes[0]) },
		"sits on no feature":       func(m *afm.Model) { m.Attributes[0].Feature = -1 },
		"ranges":                   func(m *afm.Model) { m.Attributes[0].Domain.Ranges = []value.Range{{Low: 1}} },
		"that the model lacks":     func(m *afm.Model) { m.Phi[0] = afm.Compare{Left: afm.Cases{Else: speakers + 1}} },
	} {
		m := car()
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
