package synth

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/lean"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/phi"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/knowledge"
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

// isListing reports whether the table lists all that a product line allows. It does if an exact model
// is a shorter account of it than the lean diagram and the rows, since then nothing is left to say of the rows.
func (p *plan) isListing(ctx context.Context) (bool, error) {
	m, selection := p.sorted, p.selection()
	// The bits that pick one row from a lean diagram that admits few others.
	const closeFit = 6
	if ctx.Err() != nil || selection.RowBits > closeFit*float64(m.Rows) && !layout.LooksListed(ctx, m) {
		return false, ctx.Err()
	}
	l, err := layout.Build(ctx, m, &knowledge.Knowledge{Gather: new(false)}, layout.Options{OrGroups: true, Listing: true})
	if err != nil {
		return false, err
	}
	diagram, naming := l.Diagram(), math.Log2(float64(len(m.Features)+len(m.Attributes)))
	derived, err := rules.Derive(ctx, m, diagram, rules.Options{MaxRules: m.Rows + len(m.Features)})
	if err != nil || derived.Capped > 0 {
		return false, err
	}
	diagram.Constraints = derived.Constraints
	exact, err := phi.Build(ctx, m, diagram, phi.Auto)
	names := len(diagram.Groups) + 2*len(derived.Constraints) + exact.Literals
	for _, feature := range l.Features[1:] {
		if feature.Source == layout.FromEvidence && feature.Parent != int(afm.Root) {
			names++
		}
	}
	return err == nil && math.Round(listingDiscount*naming*float64(names)) <= selection.StatementBits+selection.RowBits, err
}

const listingDiscount = 0.8

// shortClauses gives those clauses of a listing's Φ that are short enough to read.
func (p *plan) shortClauses(ctx context.Context, diagram *afm.Model) ([]afm.Constraint, error) {
	exact, err := phi.Build(ctx, p.sorted, diagram, phi.Auto)
	var constraints []afm.Constraint
	for _, formula := range exact.Formulas {
		if clause, isClause := formula.(afm.Or); isClause {
			e := lean.Word(clause)
			constraints = append(constraints, afm.Constraint{Expr: e, Support: newEvaluator(diagram, p.sorted).support(e)})
		}
	}
	return constraints, err
}
