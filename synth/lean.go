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
	kept := p.unsaid(ctx, diagram, constraints)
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

// unsaid drops, last to first, the constraints that a diagram and the others imply. It gives the rest their support.
func (p *plan) unsaid(ctx context.Context, diagram *afm.Model, constraints []afm.Constraint) (kept []afm.Constraint) {
	if len(constraints) == 0 {
		return nil
	}
	redundant, rows := logic.Redundant(ctx, p.sorted, diagram, formulasOf(constraints)), newEvaluator(diagram, p.sorted)
	for i, constraint := range constraints {
		if !redundant[i] {
			constraint.Support = rows.support(constraint.Expr)
			kept = append(kept, constraint)
		}
	}
	return kept
}

// statements writes all of the selection as formulas.
func (p *plan) statements(diagram *afm.Model) (constraints []afm.Constraint) {
	selection, heads := p.selection(), logic.Heads(diagram)
	for _, twins := range selection.Twins {
		if e := together(twins.Members, heads); e != nil {
			constraints = append(constraints, afm.Constraint{Expr: e, Evidence: twins.Evidence})
		}
	}
	groupOf := diagram.Index().GroupOf
	for _, group := range selection.Groups {
		// A large group has too many clauses to ask a solver about, if the diagram plainly has it.
		if at := groupOf[group.Members[0]]; at >= 0 && isSameGroup(diagram.Groups[at], asLayoutGroup(group).Bounded(), heads) {
			continue
		}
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

func isSameGroup(a, b afm.Group, heads []afm.FeatureID) bool {
	return a.Kind() == b.Kind() && heads[a.Parent] == heads[b.Parent] && slices.Equal(a.Members, b.Members)
}

// together says, once, that a product has all of some features or none. Of those that a tree ties together
// it names only their head, and so is nil if the tree says it all.
func together(features []int, heads []afm.FeatureID) afm.Expr {
	var tops []afm.Expr
	for _, f := range slices.Sorted(slices.Values(features)) {
		if !slices.Contains(tops, afm.Expr(heads[f])) {
			tops = append(tops, heads[f])
		}
	}
	switch len(tops) {
	case 1:
		return nil
	case 2:
		return afm.Iff{Left: tops[0], Right: tops[1]}
	}
	return afm.Implies{If: afm.Or(tops), Then: afm.And(tops)}
}

func formulasOf(constraints []afm.Constraint) []afm.Expr {
	formulas := make([]afm.Expr, len(constraints))
	for i, constraint := range constraints {
		formulas[i] = constraint.Expr
	}
	return formulas
}
