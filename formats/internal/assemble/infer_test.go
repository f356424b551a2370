package assemble_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

// source makes formulas over two features and two attributes.
type source struct{ *rand.Rand }

func pick[Item any](s source, items ...Item) Item { return items[s.IntN(len(items))] }

func (s source) literal() afm.Term { return assemble.Int(s.IntN(7) - 2) }

func (s source) term(depth int) afm.Term {
	switch choice := s.IntN(2 + 3*depth); choice {
	case 0:
		return s.literal()
	case 1, 2:
		return afm.AttributeID(s.IntN(2))
	case 3:
		return assemble.Choose(s.formula(0), s.term(depth-1), s.term(depth-1))
	}
	operator := pick(s, afm.Add, afm.Subtract, afm.Multiply, afm.Divide, afm.Quotient, afm.Remainder)
	return assemble.Calculate(s.term(depth-1), operator, s.term(depth-1))
}

func (s source) formula(depth int) afm.Expr {
	attribute := afm.AttributeID(s.IntN(2))
	switch s.IntN(4 + 3*depth) {
	case 0:
		return afm.FeatureID(1 + s.IntN(2))
	case 1:
		return assemble.OneOf(attribute, []afm.Term{s.literal(), s.literal()})
	case 2:
		return afm.And{assemble.Comparison(attribute, pick(s, ">", ">="), s.term(0)), assemble.Comparison(attribute, pick(s, "<", "<="), s.term(0))}
	case 3, 4:
		return assemble.Comparison(s.term(depth), pick(s, "=", "=", "=", "!=", "<", ">="), s.term(depth))
	case 5:
		return afm.Negate(s.formula(depth - 1))
	case 6:
		return afm.Imply(s.formula(depth-1), s.formula(depth-1))
	case 7:
		return afm.Equate(s.formula(depth-1), s.formula(depth-1))
	case 8:
		return afm.Between{Min: 1, Max: 1, Of: []afm.Expr{s.formula(depth - 1), s.formula(depth - 1)}}
	}
	return afm.AnyOf(s.formula(depth-1), s.formula(depth-1))
}

// wide holds numbers well beyond those that the formulas name.
func wide(kind value.Type) []value.Value {
	var values []value.Value
	for _, n := range []int64{-40, -12, -8, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 40} {
		values = append(values, value.Int(n))
	}
	if kind == value.DecimalType {
		for _, text := range []string{"-1.5", "-0.5", "0.25", "0.5", "1.5", "2.5"} {
			number, _ := value.ParseNumber(text)
			values = append(values, number)
		}
	}
	return values
}

// A model with inferred domains must agree, on many values, with the one that has no bounds.
func TestInferredDomainsKeepTheConfigurations(t *testing.T) {
	const seeds = 2000
	compared := 0
	for seed := range uint64(seeds) {
		s := source{rand.New(rand.NewPCG(seed, 1))}
		b := assemble.New(afm.Feature{Name: "R"})
		for id, name := range []string{"A", "B"} {
			if _, err := b.AddFeature(afm.Feature{Name: name, Parent: afm.FeatureID(s.IntN(id + 1)), Mandatory: s.IntN(4) == 0}); err != nil {
				t.Fatal(err)
			}
		}
		for _, name := range []string{"x", "y"} {
			domain := value.Domain{Type: pick(s, value.IntType, value.IntType, value.DecimalType), Null: pick(s, value.Value{}, value.Int(0), value.Int(3))}
			b.AddAttribute(assemble.Attribute{Open: true, Attribute: afm.Attribute{Name: name, Feature: afm.FeatureID(s.IntN(3)), Domain: domain}})
		}
		for range 2 + s.IntN(3) {
			b.Constrain(s.formula(s.IntN(3)), problem.Place{Line: 1})
		}
		unbounded := &afm.Model{Features: b.Model.Features, Attributes: slices.Clone(b.Model.Attributes), Constraints: slices.Clone(b.Model.Constraints)}
		reading, err := b.Finish(t.Context())
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if len(reading.Model.Attributes) < 2 {
			continue
		}
		for id := range unbounded.Attributes {
			domain := &unbounded.Attributes[id].Domain
			domain.Values = wide(domain.Type)
		}
		free := &afm.Model{Features: unbounded.Features, Attributes: unbounded.Attributes}
		for _, c := range afmtest.Configurations(free) {
			if want := unbounded.Accepts(c); reading.Model.Accepts(c) != want {
				t.Fatalf("seed %d: %v should be accepted: %v\n%+v\n%+v", seed, c, want, unbounded.Constraints, reading.Model.Attributes)
			}
		}
		compared++
	}
	if compared < seeds/10 {
		t.Errorf("only %d of %d models got finite domains", compared, seeds)
	}
}
