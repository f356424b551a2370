package synth

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// markChance gives a maximal diagram's groups, and its rules from the given one on, their evidence.
// What the lean diagram of a sample does not imply is probably chance. Such rules go last.
func (r *Result) markChance(ctx context.Context, first int) error {
	defer func() {
		for i, group := range r.Model.Groups {
			r.layout.Groups[i].Evidence = group.Evidence
		}
	}()
	var evidence []*afm.Evidence
	var formulas []afm.Expr
	children := r.layout.Children()
	for i, group := range r.layout.Groups {
		if r.layout.IsPlainLuck(group, len(children[group.Parent])) {
			r.Model.Groups[i].Evidence.Basis = afm.BasisChance
		} else if r.Model.Groups[i].Evidence.Basis == "" {
			group.Parent = r.layout.Shown(group.Parent)
			evidence, formulas = append(evidence, &r.Model.Groups[i].Evidence), append(formulas, group.Bounded().Formula())
		}
	}
	derived := r.Model.Constraints[first:]
	for i := range derived {
		evidence, formulas = append(evidence, &derived[i].Evidence), append(formulas, derived[i].Expr)
	}
	if len(formulas) == 0 {
		return nil
	}
	if !r.layout.IsSample() {
		for _, e := range evidence {
			e.Basis = afm.BasisRows
		}
		return nil
	}
	// The knowledge's tree plays no part, so that spelling the tree out moves no rule.
	l, err := r.plan.layOutLean(ctx, &knowledge.Knowledge{Gather: new(false)})
	if err != nil {
		return err
	}
	evident := l.Diagram()
	evident.Constraints = r.plan.statements(evident)
	selection := r.plan.selection()
	for i, implied := range logic.Implied(ctx, l.Matrix, evident, formulas) {
		if evidence[i].Basis = afm.BasisChance; implied {
			*evidence[i] = cmp.Or(selection.EvidenceFor(formulas[i]), afm.Evidence{Basis: afm.BasisRows})
		}
	}
	sure := slices.DeleteFunc(slices.Clone(derived), func(c afm.Constraint) bool { return c.Evidence.Chance() })
	chance := slices.DeleteFunc(derived, func(c afm.Constraint) bool { return !c.Evidence.Chance() })
	copy(derived[len(sure):], chance)
	copy(derived, sure)
	r.weighEdges()
	return ctx.Err()
}

// weighEdges gives each edge that the selection has its evidence.
func (r *Result) weighEdges() {
	selection := r.plan.selection()
	for f := 1; f < len(r.layout.Matrix.Features); f++ {
		feature := r.layout.Features[f]
		if parent := r.layout.Shown(feature.Parent); feature.Source != layout.FromTable && parent != int(afm.Root) {
			evidence := &r.Model.Features[f].Evidence
			*evidence = cmp.Or(selection.EvidenceFor(afm.Implies{If: afm.FeatureID(f), Then: afm.FeatureID(parent)}), *evidence)
		}
	}
}
