package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Shape gives the most that a random model may have of each part.
type Shape struct {
	Features, Attributes, Constraints int
	// Arithmetic allows comparisons between terms.
	Arithmetic bool
}

// Model makes a valid model with awkward names and with every kind of group, domain and
// formula except Rows. It may have no configuration.
func Model(rng *rand.Rand, shape Shape) *afm.Model {
	g := generator{rng: rng, shape: shape, model: afm.New("Product line")}
	for range rng.IntN(max(shape.Features, 1)) {
		g.addFeature()
	}
	for parent, children := range g.model.Index().Children {
		g.addGroups(afm.FeatureID(parent), children)
	}
	for range rng.IntN(shape.Attributes + 1) {
		name := g.name(len(g.model.Attributes) * 5)
		g.model.AddAttribute(afm.Attribute{Name: name, Feature: g.feature(), Domain: g.domain()})
	}
	for range rng.IntN(shape.Constraints + 1) {
		g.model.Constrain(afm.Or{g.formula(2), g.formula(1)})
	}
	return g.model
}

type generator struct {
	rng   *rand.Rand
	shape Shape
	model *afm.Model
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func (g generator) name(serial int) string {
	awkward := []string{"C++", "C#", "OS", "os", "xor", "Café", `say "hi"`, "*/", "include(a);", "3D", "a.b's", "<x&y>", "AND", "null"}
	if serial < len(awkward) && g.rng.IntN(2) == 0 {
		return awkward[serial]
	}
	return fmt.Sprint("Part", serial)
}

func (g generator) feature() afm.FeatureID { return afm.FeatureID(g.rng.IntN(len(g.model.Features))) }

func (g generator) addFeature() {
	g.model.AddFeature(afm.Feature{
		Name:      g.name(len(g.model.Features) - 1),
		Parent:    min(g.feature(), g.feature()),
		Mandatory: g.rng.IntN(5) == 0,
		Abstract:  g.rng.IntN(6) == 0,
	})
}

func (g generator) addGroups(parent afm.FeatureID, children []afm.FeatureID) {
	free := slices.DeleteFunc(children, func(id afm.FeatureID) bool { return g.model.Features[id].Mandatory })
	for len(free) > 0 && g.rng.IntN(3) > 0 {
		size := min(1+g.rng.IntN(5), len(free))
		low := g.rng.IntN(size + 1)
		bounds := pick(g.rng, [2]int{1, 1}, [2]int{1, size}, [2]int{0, 1}, [2]int{low, low + g.rng.IntN(3)})
		g.model.Groups = append(g.model.Groups, afm.Group{Parent: parent, Members: free[:size:size], Min: bounds[0], Max: bounds[1]})
		free = free[size:]
	}
}

func (g generator) domain() value.Domain {
	var d value.Domain
	switch g.rng.IntN(4) {
	case 0:
		d = value.Domain{Type: value.IntType, Values: g.numbers("-7", "0", "1", "2", "10", "300", "5000000000")}
	case 1:
		low := int64(g.rng.IntN(5) - 1)
		d = value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: low, High: low + 2}, {Low: 9, High: 9}}[:1+g.rng.IntN(2)]}
	case 2:
		d = value.Domain{Type: value.DecimalType, Values: g.numbers("-1.5", "0", "0.25", "2", "16777216.5", "16777217")}
	default:
		order, _ := value.NewOrder([][]string{{"low", "mid", "high"}, {"low", "é */"}})
		d = value.Domain{Type: value.TextType, Order: pick(g.rng, order, nil)}
		for _, text := range g.some("high", "low", "mid", "é */") {
			d.Values = append(d.Values, value.Text(text))
		}
	}
	d.Null = pick(g.rng, value.Value{}, value.Text("N/A"), value.Int(0))
	if d.Type == value.TextType && d.Null.IsNumber() {
		d.Null = value.Text("low")
	}
	if !d.Null.IsNone() && !d.Contains(d.Null) && g.rng.IntN(2) == 0 {
		d.Values = append(d.Values, d.Null)
	}
	return d
}

// some keeps one to three of the texts, in their order.
func (g generator) some(texts ...string) []string {
	for size := 1 + g.rng.IntN(3); len(texts) > size; {
		at := g.rng.IntN(len(texts))
		texts = slices.Delete(texts, at, at+1)
	}
	return texts
}

func (g generator) numbers(texts ...string) []value.Value {
	var numbers []value.Value
	for _, text := range g.some(texts...) {
		number, _ := value.ParseNumber(text)
		numbers = append(numbers, number)
	}
	return numbers
}

func (g generator) formula(depth int) afm.Expr {
	if depth == 0 {
		return g.atom()
	}
	next := func() afm.Expr { return g.formula(g.rng.IntN(depth)) }
	switch g.rng.IntN(7) {
	case 0:
		return afm.Not{X: next()}
	case 1:
		return afm.And{next(), next()}
	case 2:
		return afm.Or{next(), next(), next()}
	case 3:
		return afm.Implies{If: next(), Then: next()}
	case 4:
		return afm.Iff{Left: next(), Right: next()}
	case 5:
		return afm.Between{Min: g.rng.IntN(3), Max: 1 + g.rng.IntN(2), Of: []afm.Expr{next(), next(), next()}}
	}
	return g.atom()
}

func (g generator) atom() afm.Expr {
	if len(g.model.Attributes) == 0 || g.rng.IntN(2) == 0 {
		return g.feature()
	}
	id := afm.AttributeID(g.rng.IntN(len(g.model.Attributes)))
	domain := g.model.Attributes[id].Domain
	literals := append(slices.Collect(domain.All()), value.Int(1), value.Text("N/A"))
	op := value.Op(g.rng.IntN(5))
	switch kind := g.rng.IntN(4); {
	case kind == 0:
		return afm.In{Attribute: id, Values: []value.Value{pick(g.rng, literals...), pick(g.rng, literals...)}}
	case kind == 1 && g.shape.Arithmetic:
		return afm.Compare{Left: g.term(g.rng.IntN(2)), Op: op, Right: g.term(g.rng.IntN(3))}
	}
	return afm.Test{Attribute: id, Op: op, Value: pick(g.rng, literals...)}
}

func (g generator) term(depth int) afm.Term {
	literal := afm.Literal{Value: value.Int(int64(g.rng.IntN(6) - 1))}
	switch {
	case depth == 0 && g.rng.IntN(3) == 0:
		return literal
	case depth == 0:
		return afm.AttributeID(g.rng.IntN(len(g.model.Attributes)))
	case g.rng.IntN(5) == 0:
		return afm.Cases{Cases: []afm.Case{{When: g.feature(), Then: g.term(depth - 1)}}, Else: literal}
	}
	operator := pick(g.rng, afm.Add, afm.Add, afm.Add, afm.Subtract, afm.Subtract, afm.Multiply, afm.Divide, afm.Quotient, afm.Remainder, afm.Power)
	term := afm.Arithmetic{Left: g.term(depth - 1), Operator: operator, Right: g.term(0)}
	if g.model.CheckPowers(afm.Compare{Left: term, Right: literal}) != nil {
		term.Operator = afm.Multiply
	}
	return term
}
