package reason

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func analyseByBruteForce(m *afm.Model) *Analysis {
	all := afmtest.Configurations(m)
	if len(all) == 0 {
		return &Analysis{Void: true}
	}
	always := func(holds func(present []bool) bool) bool {
		return !slices.ContainsFunc(all, func(c afm.Configuration) bool { return !holds(c.Features) })
	}
	a, placed := &Analysis{AtomicSets: [][]afm.FeatureID{}}, map[afm.FeatureID]bool{}
	preorder := m.Index().Preorder
	for _, id := range preorder {
		if always(func(present []bool) bool { return present[id] }) {
			a.Core = append(a.Core, id)
		}
		if feature := m.Features[id]; always(func(present []bool) bool { return !present[id] }) {
			a.Dead = append(a.Dead, id)
		} else if id != afm.Root && !feature.Mandatory && always(func(present []bool) bool { return present[id] == present[feature.Parent] }) {
			a.FalseOptional = append(a.FalseOptional, id)
		}
		var set []afm.FeatureID
		for _, other := range preorder {
			if !placed[other] && always(func(present []bool) bool { return present[id] == present[other] }) {
				set, placed[other] = append(set, other), true
			}
		}
		if len(set) > 1 {
			a.AtomicSets = append(a.AtomicSets, set)
		}
	}
	return a
}

// defective makes a model that is likely to have defects of every kind.
func defective(rng *rand.Rand) *afm.Model {
	m := afmtest.RandomModel(rng, afmtest.Shape{Features: 7, Attributes: 2, Constraints: 2, Arithmetic: true})
	if rng.IntN(8) == 0 {
		m = nestedGroups(rng)
	}
	for range rng.IntN(4) {
		m.Constrain(afm.Implies{If: randomLiteral(rng, m), Then: randomLiteral(rng, m)})
	}
	if rng.IntN(4) == 0 {
		m.Phi = []afm.Expr{afm.Or{randomLiteral(rng, m), randomLiteral(rng, m)}}
	}
	if last := afm.FeatureID(len(m.Features) - 1); rng.IntN(4) == 0 {
		literals := []afm.Expr{last, afm.Not{X: last}, randomLiteral(rng, m), randomLiteral(rng, m)}
		m.Phi = append(m.Phi, &afm.Rows{Literals: literals, Rows: [][]int32{{0, 2}, {1, 3}}})
	}
	return m
}

func TestAnalyseAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 1000, func(rng *rand.Rand) error {
		m := defective(rng)
		want := analyseByBruteForce(m)
		if got, err := Analyse(t.Context(), m); err != nil || !reflect.DeepEqual(got, want) {
			return fmt.Errorf("got %+v, %w; want %+v", got, err, want)
		}
		if void, err := IsVoid(t.Context(), m); err != nil || void != want.Void {
			return fmt.Errorf("void is %v, %w", void, err)
		}
		return nil
	})
}

// only gives a flat model with m's variables that makes just the statements given.
func only(m *afm.Model, statements []Statement) *afm.Model {
	flat := afm.New("R")
	for range m.Features[1:] {
		addChild(flat, afm.Root)
	}
	for id, attribute := range m.Attributes {
		if null := attribute.Domain.Null; !slices.Contains(statements, Statement{DomainOf, id}) && attribute.Feature != afm.Root {
			if attribute.Feature = afm.Root; !attribute.Domain.Contains(null) {
				attribute.Domain.Values = append(slices.Clone(attribute.Domain.Values), null)
			}
		}
		flat.AddAttribute(attribute)
	}
	for _, s := range statements {
		switch id := afm.FeatureID(s.Index); s.Kind {
		case ChildEdge:
			flat.Constrain(afm.Implies{If: id, Then: m.Features[id].Parent})
		case MandatoryEdge:
			flat.Constrain(afm.Implies{If: m.Features[id].Parent, Then: id})
		case GroupBounds:
			group := m.Groups[s.Index]
			bounds := afm.Between{Min: group.Min, Max: group.Max}
			for _, member := range group.Members {
				bounds.Of = append(bounds.Of, member)
			}
			flat.Constrain(afm.Implies{If: group.Parent, Then: bounds})
		case CrossTree:
			flat.Constrain(m.Constraints[s.Index].Expr)
		case PartOfPhi:
			flat.Constrain(m.Phi[s.Index])
		}
	}
	return flat
}

// checkMinimal fails unless the reason rules the goal out, and no longer does without any one statement.
func checkMinimal(m *afm.Model, goal afm.Expr, reason []Statement) error {
	possible := func(statements []Statement) bool {
		flat := only(m, statements)
		flat.Constrain(goal)
		return len(afmtest.Configurations(flat)) > 0
	}
	if possible(reason) {
		return fmt.Errorf("%v does not rule out %v", reason, goal)
	}
	for i := range reason {
		if !possible(slices.Concat(reason[:i], reason[i+1:])) {
			return fmt.Errorf("%v rules out %v without %v", reason, goal, reason[i])
		}
	}
	return nil
}

func TestEachDefectHasAMinimalReason(t *testing.T) {
	forSeeds(t, 400, func(rng *rand.Rand) error {
		m := defective(rng)
		a := analyseByBruteForce(m)
		reasons, err := Explain(t.Context(), m, a)
		if err == nil && a.Void {
			err = checkMinimal(m, afm.Bool(true), reasons.Void)
		}
		for i := 0; err == nil && i < len(a.Dead); i++ {
			err = checkMinimal(m, a.Dead[i], reasons.Dead[i])
		}
		for i := 0; err == nil && i < len(a.FalseOptional); i++ {
			id := a.FalseOptional[i]
			err = checkMinimal(m, afm.And{m.Features[id].Parent, afm.Not{X: id}}, reasons.FalseOptional[i])
		}
		return err
	})
}

func TestRedundantAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 400, func(rng *rand.Rand) error {
		m := defective(rng)
		total, pruned := len(afmtest.Configurations(m)), clone(m)
		var want, got []int
		for i := len(m.Constraints) - 1; i >= 0 && total > 0; i-- {
			without := clone(pruned)
			if without.Constraints = slices.Delete(without.Constraints, i, i+1); len(afmtest.Configurations(without)) == total {
				pruned, want = without, append([]int{i}, want...)
			}
		}
		found, err := Redundant(t.Context(), m, len(m.Constraints))
		for _, r := range found {
			if got = append(got, r.Constraint); slices.Contains(r.Reason, Statement{CrossTree, r.Constraint}) {
				return fmt.Errorf("constraint %d is its own reason", r.Constraint)
			}
			if err := checkMinimal(m, afm.Not{X: m.Constraints[r.Constraint].Expr}, r.Reason); err != nil {
				return err
			}
		}
		if err != nil || !slices.Equal(got, want) {
			return fmt.Errorf("got %v, %w; want %v", got, err, want)
		}
		return nil
	})
}
