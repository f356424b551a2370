package synth

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
)

// leanRules gives the selected statements that a diagram and the other ones leave unsaid. They come in the order of
// their variables, and not of their evidence, so that a few more products move none.
func (p *plan) leanRules(ctx context.Context, diagram *afm.Model) []afm.Constraint {
	constraints := p.statements(diagram)
	slices.SortStableFunc(constraints, func(a, b afm.Constraint) int { return cmp.Compare(b.Evidence.Bits, a.Evidence.Bits) })
	redundant, rows := logic.Redundant(ctx, p.sorted, diagram, formulasOf(constraints)), newEvaluator(diagram, p.sorted)
	kept := constraints[:0]
	for i, constraint := range constraints {
		if !redundant[i] {
			constraint.Support = rows.support(constraint.Expr)
			kept = append(kept, constraint)
		}
	}
	variables := func(c afm.Constraint) (found []int) {
		afm.Variables(c.Expr, func(f afm.FeatureID) { found = append(found, p.sorted.Features[f].Column, int(f)) },
			func(a afm.AttributeID) {
				found = append(found, p.sorted.Attributes[a].Column, len(diagram.Features)+int(a))
			})
		return found
	}
	slices.SortStableFunc(kept, func(a, b afm.Constraint) int { return slices.Compare(variables(a), variables(b)) })
	return kept
}

// statements writes all of the selection as formulas. Of twins it names only one of those that the tree ties together.
func (p *plan) statements(diagram *afm.Model) (constraints []afm.Constraint) {
	selection, heads := p.selection(), logic.Heads(diagram)
	for _, twins := range selection.Twins {
		var tops []int
		for _, f := range twins.Members {
			if !slices.Contains(tops, int(heads[f])) {
				tops = append(tops, int(heads[f]))
			}
		}
		if slices.Sort(tops); len(tops) > 1 {
			constraints = append(constraints, afm.Constraint{Expr: together(featureList(tops)), Evidence: twins.Evidence})
		}
	}
	for _, group := range selection.Groups {
		if group.Exclusive || !p.options.NoOrGroups {
			constraints = append(constraints, afm.Constraint{Expr: asLayoutGroup(group).Bounded().Formula(), Evidence: group.Evidence})
		}
		for _, f := range group.Members {
			if group.Exclusive && group.Covering {
				constraints = append(constraints, afm.Constraint{Expr: afm.Implies{If: afm.FeatureID(f), Then: afm.FeatureID(group.Parent)}, Evidence: group.Evidence})
			}
		}
	}
	for _, rule := range selection.Rules {
		constraints = append(constraints, afm.Constraint{Expr: rule.Expr, Evidence: rule.Evidence})
	}
	return constraints
}

// together says, once, that a product has all of some features or none.
func together(features []afm.Expr) afm.Expr {
	if len(features) == 2 {
		return afm.Iff{Left: features[0], Right: features[1]}
	}
	return afm.Implies{If: afm.Or(features), Then: afm.And(features)}
}

func featureList(features []int) []afm.Expr {
	list := make([]afm.Expr, len(features))
	for i, f := range features {
		list[i] = afm.FeatureID(f)
	}
	return list
}

func formulasOf(constraints []afm.Constraint) []afm.Expr {
	formulas := make([]afm.Expr, len(constraints))
	for i, constraint := range constraints {
		formulas[i] = constraint.Expr
	}
	return formulas
}
