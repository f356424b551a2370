package synth

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/lean"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/phi"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// isListing reports whether the table lists all that a product line allows. It does if an exact model is not much
// longer than the lean diagram and the rows together, since it leaves nothing to say of the rows.
func (p *plan) isListing(ctx context.Context) (bool, error) {
	const (
		// closeFit is the bits that pick one row from a lean diagram that admits few others.
		closeFit = 6
		// Listings measure up to this much longer, and samples from 3 times.
		longer = 2.5
		// A listing seldom needs Φ, and a sample always does.
		phiWeight = 3
		// A table of so few rows says nothing either way. Without names, it is taken for a listing if it looks like one.
		fewRows = 8
		// So many rows do not fit a diagram with few rules exactly by luck.
		manyRows = 64
	)
	m := p.sorted
	if hasMarksOfASample(m) {
		return false, nil
	}
	looksListed := layout.LooksListed(ctx, m)
	if m.Rows <= fewRows && len(m.Identifiers) == 0 {
		return looksListed, ctx.Err()
	}
	if ctx.Err() != nil || !looksListed && p.selection().RowBits > closeFit*float64(m.Rows) {
		return false, ctx.Err()
	}
	l, err := layout.Build(ctx, m, &knowledge.Knowledge{Gather: new(false)}, layout.Options{OrGroups: true, Listing: true})
	if err != nil {
		return false, err
	}
	diagram, words := l.Diagram(), len(m.Features)
	for _, attribute := range m.Attributes {
		words += len(attribute.Domain.Values)
	}
	derived, err := rules.Derive(ctx, m, diagram, rules.Options{MaxRules: m.Rows + len(m.Features)})
	if err != nil || derived.Capped > 0 {
		return false, err
	}
	diagram.Constraints = derived.Constraints
	exact, err := phi.Build(ctx, m, diagram, phi.Auto)
	if m.Rows >= manyRows && exact.Literals == 0 && len(derived.Constraints) < m.Rows/2 {
		return err == nil, err
	}
	selection, names := p.selection(), len(diagram.Groups)+2*len(derived.Constraints)+phiWeight*exact.Literals
	for _, feature := range l.Features[1:] {
		if feature.Source == layout.FromEvidence && feature.Parent != int(afm.Root) {
			names++
		}
	}
	return err == nil && math.Round(math.Log2(float64(words))*float64(names)) <= longer*(selection.StatementBits+selection.RowBits), err
}

// hasMarksOfASample reports whether a table has unknown cells, or gives one configuration several names.
func hasMarksOfASample(m *matrix.Matrix) bool {
	return len(m.Identifiers) > 0 && len(m.RowOf) > m.Rows || slices.ContainsFunc(m.Features, func(f matrix.Feature) bool { return f.Unknown != nil })
}

// listedTwins says of each set of a listing's features that always come together that they do, unless the tree does.
func (p *plan) listedTwins(ctx context.Context, diagram *afm.Model) (constraints []afm.Constraint) {
	sets, heads := make([]matrix.RowSet, len(p.sorted.Features)), logic.Heads(diagram)
	for f, feature := range p.sorted.Features {
		sets[f] = feature.Rows
	}
	for _, class := range relation.Classify(sets)[1:] {
		if e := together(class.Members, heads); e != nil {
			constraints = append(constraints, afm.Constraint{Expr: e})
		}
	}
	return p.unsaid(ctx, diagram, constraints)
}

// shortClauses gives the clauses of a listing's Φ, but for long ones that may only shut out a row that is missing.
func (p *plan) shortClauses(ctx context.Context, diagram *afm.Model) ([]afm.Constraint, error) {
	const short, fewestExpected = 3, 4
	exact, err := phi.Build(ctx, p.sorted, diagram, phi.Auto)
	rows, all := newEvaluator(diagram, p.sorted), float64(p.sorted.Rows)
	var constraints []afm.Constraint
	for _, formula := range exact.Formulas {
		clause, isClause := formula.(afm.Or)
		expected := all
		for _, literal := range clause {
			expected *= 1 - float64(rows.where(literal).Count())/all
		}
		if isClause && (len(clause) <= short || expected >= fewestExpected) {
			e := lean.Word(clause)
			constraints = append(constraints, afm.Constraint{Expr: e, Support: rows.support(e)})
		}
	}
	return constraints, err
}
