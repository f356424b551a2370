package encode

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// No solver takes part in these tests: the circuit is evaluated on every assignment to its inputs.

const mostInputs = 12

func randomModel(seed uint64) *afm.Model {
	return afmtest.RandomModel(rand.New(rand.NewPCG(seed, 11)), afmtest.Shape{Features: 6, Attributes: 2, Constraints: 3, Arithmetic: true})
}

func satisfied(clauses *cnf.Lists, first, end int, holds func(cnf.Lit) bool) bool {
	for i := first; i < end; i++ {
		if !slices.ContainsFunc(clauses.At(i), holds) {
			return false
		}
	}
	return true
}

// solutions gives the assignments that meet the conditions. It fails if there are too many to try.
func solutions(e *Encoder, conditions *cnf.Formula) (found []func(cnf.Lit) bool, ok bool) {
	bitOf := map[cnf.Lit]int{}
	for v := 1; v < e.Vars(); v++ {
		if kind, _ := e.Gate(cnf.Positive(v)); kind == circuit.Input {
			bitOf[cnf.Positive(v)] = len(bitOf)
		}
	}
	if len(bitOf) > mostInputs {
		return nil, false
	}
	for bits := range 1 << len(bitOf) {
		holds := e.Evaluator(func(l cnf.Lit) bool { return bits>>bitOf[l]&1 == 1 })
		met := satisfied(&conditions.Clauses, 0, conditions.Clauses.Len(), holds)
		for _, set := range conditions.AtMostOne.All() {
			first := slices.IndexFunc(set, holds)
			met = met && (first < 0 || !slices.ContainsFunc(set[first+1:], holds))
		}
		if met {
			found = append(found, holds)
		}
	}
	return found, true
}

func TestEachConfigurationHasOneSpelling(t *testing.T) {
	for seed := range afmtest.Seeds(600) {
		m := randomModel(seed)
		frame, conditions := New(t.Context()).Declare(m)
		found, ok := solutions(frame.Encoder, conditions)
		var got []string
		for _, holds := range found {
			got = append(got, afmtest.Describe(m, frame.Configuration(holds)))
		}
		if slices.Sort(got); ok && !slices.Equal(got, afmtest.Products(m)) {
			t.Fatalf("seed %d: got %q, want %q", seed, got, afmtest.Products(m))
		}
	}
}

func TestFormulasAndTermsKeepTheirMeaning(t *testing.T) {
	for seed := range afmtest.Seeds(600) {
		m := randomModel(seed)
		frame, conditions := New(t.Context()).Declare(&afm.Model{Features: m.Features, Attributes: m.Attributes})
		found, _ := solutions(frame.Encoder, conditions)
		for _, holds := range found {
			c := frame.Configuration(holds)
			afm.Visitor{
				Expr: func(e afm.Expr) bool {
					if holds(frame.Expr(e)) != m.Holds(e, c) {
						t.Fatalf("seed %d: %v is misjudged in %v", seed, e, c)
					}
					return true
				},
				Term: func(term afm.Term) bool {
					if want := m.Evaluate(term, c); !holds(frame.Term(term).Is(want)) {
						t.Fatalf("seed %d: %v is not %v in %v", seed, term, want, c)
					}
					return true
				},
			}.WalkModel(m)
		}
	}
}

// meaning is the reference for what a statement says of any assignment.
func meaning(m *afm.Model, s Statement, c afm.Configuration) bool {
	switch s.Kind {
	case Child:
		return !c.Features[s.Index] || c.Features[m.Features[s.Index].Parent]
	case Mandatory:
		return c.Features[s.Index] || !c.Features[m.Features[s.Index].Parent]
	case Group:
		group := m.Groups[s.Index]
		present := len(slices.DeleteFunc(slices.Clone(group.Members), func(id afm.FeatureID) bool { return !c.Features[id] }))
		return !c.Features[group.Parent] || group.Min <= present && present <= group.Max
	case Domain:
		attribute := m.Attributes[s.Index]
		if c.Features[attribute.Feature] {
			return attribute.Domain.Contains(c.Values[s.Index])
		}
		return c.Values[s.Index] == attribute.Domain.Null
	}
	return m.Holds(m.Constraints[s.Index].Expr, c)
}

func TestStatementsStandAlone(t *testing.T) {
	for seed := range afmtest.Seeds(300) {
		m := randomModel(seed)
		frame, conditions, statements := New(t.Context()).DeclareApart(m)
		frame.shape = shapeOf(m)
		clear(frame.shape.folded)
		found, ok := solutions(frame.Encoder, conditions)
		accepted := 0
		for _, holds := range found {
			c := frame.Configuration(holds)
			for _, s := range statements.List {
				if satisfied(&statements.Clauses, s.First, s.End, holds) != meaning(m, s, c) {
					t.Fatalf("seed %d: %+v is misjudged in %v", seed, s, c)
				}
			}
			if satisfied(&statements.Clauses, 0, statements.Clauses.Len(), holds) {
				accepted++
			}
		}
		if want := len(afmtest.Configurations(m)); ok && accepted != want {
			t.Fatalf("seed %d: all statements hold %d times, want %d", seed, accepted, want)
		}
	}
}

func TestPowersWithLargeExponents(t *testing.T) {
	for _, base := range []afm.Term{afm.Literal{Value: value.Int(2)}, afm.Arithmetic{Left: afm.AttributeID(0), Operator: afm.Divide, Right: afm.Literal{Value: value.Int(3)}}} {
		t.Run(fmt.Sprint(base), func(t *testing.T) {
			m := afm.New("R")
			m.AddAttribute(afm.Attribute{Name: "b", Domain: value.Domain{Values: []value.Value{value.Int(4)}}})
			x := m.AddAttribute(afm.Attribute{Name: "x", Domain: value.Domain{Ranges: []value.Range{{Low: 0, High: 100}}}})
			m.Constrain(afm.Compare{Left: afm.Arithmetic{Left: base, Operator: afm.Power, Right: x}, Op: value.Greater, Right: afm.Literal{Value: value.Int(1)}})
			frame, conditions := New(t.Context()).Declare(m)
			if found, _ := solutions(frame.Encoder, conditions); len(found) != 100 || len(afmtest.Configurations(m)) != 100 {
				t.Errorf("%d solutions and %d configurations, want 100", len(found), len(afmtest.Configurations(m)))
			}
		})
	}
}
