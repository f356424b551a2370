package rules

import (
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

const seeds = 1500

// bruteForce judges rules by listing what a diagram admits without them.
type bruteForce struct {
	diagram        *afm.Model
	rows, admitted []afm.Configuration
	factors        []afm.Expr
}

func newBruteForce(m *matrix.Matrix, diagram *afm.Model) bruteForce {
	b := bruteForce{diagram: diagram, rows: logictest.Configurations(m, diagram), admitted: afmtest.Configurations(diagram)}
	for id := range m.Features {
		b.factors = append(b.factors, afm.FeatureID(id), afm.Not{X: afm.FeatureID(id)})
	}
	for id, attribute := range m.Attributes {
		for _, bound := range attribute.Bounds {
			for op := value.Equal; op <= value.GreaterOrEqual; op++ {
				b.factors = append(b.factors, afm.Test{Attribute: afm.AttributeID(id), Op: op, Value: bound})
			}
		}
	}
	return b
}

func (b bruteForce) where(e afm.Expr, among []afm.Configuration) matrix.RowSet {
	set := matrix.NewRowSet(len(among))
	for i, c := range among {
		if b.diagram.Holds(e, c) {
			set.Add(i)
		}
	}
	return set
}

func (b bruteForce) left(rules []afm.Constraint) []afm.Configuration {
	return slices.DeleteFunc(slices.Clone(b.admitted), func(c afm.Configuration) bool {
		return slices.ContainsFunc(rules, func(r afm.Constraint) bool { return !b.diagram.Holds(r.Expr, c) })
	})
}

// missed is a true rule that the diagram and the rules do not imply, or nil.
func (b bruteForce) missed(rules []afm.Constraint) afm.Expr {
	left := b.left(rules)
	var inRows, inLeft []matrix.RowSet
	for _, f := range b.factors {
		inRows, inLeft = append(inRows, b.where(f, b.rows)), append(inLeft, b.where(f, left))
	}
	for i, from := range b.factors {
		for j, to := range b.factors {
			if inRows[i].SubsetOf(inRows[j]) && !inLeft[i].SubsetOf(inLeft[j]) {
				return afm.Implies{If: from, Then: to}
			}
		}
	}
	return nil
}

// redundant is a rule that the diagram and the other rules imply, or nil.
func (b bruteForce) redundant(rules []afm.Constraint) afm.Expr {
	var holding []matrix.RowSet
	for _, r := range rules {
		holding = append(holding, b.where(r.Expr, b.admitted))
	}
	for i, r := range rules {
		others := matrix.AllRows(len(b.admitted))
		for _, set := range slices.Concat(holding[:i], holding[i+1:]) {
			others.Intersect(set)
		}
		if others.SubsetOf(holding[i]) {
			return r.Expr
		}
	}
	return nil
}

func (b bruteForce) checkEach(t *testing.T, seed uint64, m *matrix.Matrix, rules []afm.Constraint) {
	t.Helper()
	for _, r := range rules {
		rule := r.Expr.(afm.Implies)
		if !slices.Contains(b.factors, rule.If) || !slices.Contains(b.factors, rule.Then) {
			t.Fatalf("seed %d: %v is not allowed", seed, rule)
		}
		if b.where(rule, b.rows).Count() != m.Rows {
			t.Fatalf("seed %d: %v loses a row", seed, rule)
		}
		applies := b.where(rule.If, b.rows)
		products := slices.DeleteFunc(slices.Clone(m.RowOf), func(row int32) bool { return !applies.Has(int(row)) })
		if r.Support != len(products) {
			t.Fatalf("seed %d: %v has support %d, want %d", seed, rule, r.Support, len(products))
		}
	}
}

func TestRulesAreTrueMaximalAndIrredundant(t *testing.T) {
	for name, wideTests := range map[string]int{"narrow": defaultLimits.wideTests, "mixed": 4, "wide": 0} {
		t.Run(name, func(t *testing.T) {
			total := 0
			for seed := range uint64(seeds) {
				m, diagram := logictest.Random(seed)
				result, err := derive(t.Context(), m, diagram, Options{}, limits{wideTests: wideTests, solverSteps: defaultLimits.solverSteps})
				if err != nil || result.Weak != 0 || result.Diagnostics != nil {
					t.Fatalf("seed %d: %+v, %v", seed, result, err)
				}
				b := newBruteForce(m, diagram)
				b.checkEach(t, seed, m, result.Constraints)
				if rule := b.missed(result.Constraints); rule != nil {
					t.Fatalf("seed %d: %v is true but not implied", seed, rule)
				}
				if rule := b.redundant(result.Constraints); rule != nil {
					t.Fatalf("seed %d: %v follows from the rest", seed, rule)
				}
				total += len(result.Constraints)
			}
			if total < seeds {
				t.Errorf("the tables gave only %d rules to judge", total)
			}
		})
	}
}

func TestWithoutSolverRulesStayMaximalAndSaySo(t *testing.T) {
	for seed := range uint64(seeds / 3) {
		m, diagram := logictest.Random(seed)
		result, err := derive(t.Context(), m, diagram, Options{}, limits{wideTests: int(seed % 8), solverSteps: -1})
		if err != nil || (len(result.Constraints) > 0) != (len(result.Diagnostics) == 1) {
			t.Fatalf("seed %d: %+v, %v", seed, result, err)
		}
		if rule := newBruteForce(m, diagram).missed(result.Constraints); rule != nil {
			t.Fatalf("seed %d: %v is true but not implied", seed, rule)
		}
	}
}

func TestMinSupportCountsWeakRulesJustWhenMaximalityIsLost(t *testing.T) {
	const minSupport = 3
	for seed := range uint64(seeds / 3) {
		m, diagram := logictest.Random(seed)
		result, err := Derive(t.Context(), m, diagram, Options{MinSupport: minSupport})
		if err != nil {
			t.Fatal(err)
		}
		b := newBruteForce(m, diagram)
		if slices.ContainsFunc(result.Constraints, func(r afm.Constraint) bool { return r.Support < minSupport }) {
			t.Fatalf("seed %d: a weak rule is among %v", seed, result.Constraints)
		}
		if missed := b.missed(result.Constraints); (missed != nil) != (result.Weak > 0) {
			t.Fatalf("seed %d: Weak is %d, and the missed rule is %v", seed, result.Weak, missed)
		}
		if rule := b.redundant(result.Constraints); rule != nil {
			t.Fatalf("seed %d: %v follows from the rest", seed, rule)
		}
	}
}
