package synth

import (
	"cmp"
	"context"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Complete finishes a diagram whose tree and groups are settled. The diagram has the matrix's variables, in
// their order, and admits every row. It gains the knowledge's rules, then all rules that it leaves unsaid if
// options.Diagram is maximal, less those that the knowledge strikes or a person has deleted, and then Φ.
func Complete(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, diagram *afm.Model, options Options) (*afm.Model, []problem.Diagnostic, error) {
	options.Keep, k = diagram, k.Clone()
	p := &plan{given: m, sorted: inCanonicalOrder(m), options: options}
	r := &Result{Model: diagram.Diagram(), Matrix: m, plan: p, layout: &layout.Layout{Matrix: p.sorted}, given: k, options: options}
	if err := r.stateGiven(); err != nil {
		return nil, nil, err
	}
	if options.Diagram == afm.MaximalDiagram {
		derived, err := rules.Derive(ctx, p.sorted, r.Model, rules.Options{MinSupport: options.MinSupport, MaxRules: options.MaxRules})
		if err != nil {
			return nil, nil, err
		}
		wasMade := r.Model.OnceMade()
		var deleted []afm.Expr
		for _, rule := range derived.Constraints {
			if diagram.Kind == afm.MaximalDiagram && wasMade(rule.Expr) {
				deleted = append(deleted, rule.Expr)
				continue
			}
			rule.Evidence.Basis = cmp.Or(rule.Evidence.Basis, afm.BasisMade)
			r.Model.Constraints = append(r.Model.Constraints, rule)
		}
		r.Model.RecordDeleted(deleted)
		r.Diagnostics = append(r.Diagnostics, derived.Diagnostics...)
		r.noteLeftOut(derived.Weak, derived.Capped)
	}
	// A strike that finds nothing is no news: it did its work when the diagram was first made.
	said := len(r.Diagnostics)
	k.Strike.Groups = nil
	if err := r.strike(ctx); err != nil {
		return nil, nil, err
	}
	r.Diagnostics = r.Diagnostics[:said]
	err := cmp.Or(r.addPhi(ctx), ctx.Err())
	return r.Model, r.Diagnostics, err
}
