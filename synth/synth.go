// Package synth turns a matrix into an attributed feature model that has exactly its rows.
//
// [Synthesise] does the whole job. A [Decider] can take part in its choices, and the [Result]
// explains each of them.
package synth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/phi"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// PhiForm is the shape of Φ, the constraint that says what the diagram cannot.
type PhiForm string

// The forms of Φ. The empty form is PhiAuto.
const (
	PhiAuto    PhiForm = "auto"    // whichever is shorter
	PhiTable   PhiForm = "table"   // merged rows
	PhiClauses PhiForm = "clauses" // clauses that block what is not a row
	PhiNone    PhiForm = "none"    // no Φ, so the model may admit more than the rows
)

// Options tunes Synthesise. The zero value gives an exact and maximal model.
type Options struct {
	Phi PhiForm
	// MinSupport leaves to Φ the rules that apply to fewer products.
	MinSupport int
	// NoOrGroups leaves out the or groups that the knowledge does not name.
	NoOrGroups bool
	// Decider, if there is one, is asked about the choices that the knowledge leaves open.
	Decider Decider
	// Diagram is the kind of diagram. If it is empty, the knowledge decides, and then maximal.
	Diagram afm.DiagramKind
	// MaxRules, if not 0, leaves to Φ the weakest rules beyond so many.
	MaxRules int
	// Keep is an earlier model of the table, whose variables are matched by name. Those of its constraints
	// that every row satisfies come first in the result, unchanged, and only what they leave unsaid is added.
	// Its groups keep their bounds where the rows allow. The knowledge must name the tree and groups to keep.
	Keep *afm.Model
}

// Result is a model, and how it came about.
type Result struct {
	// Model starts with Matrix's features and has its attributes, in the same order. Any further
	// features are abstract and mandatory. Its constraints start with the given ones. Those
	// that a maximal diagram adds are rules, the most telling first, and those that are probably chance last.
	Model *afm.Model
	// Matrix is the one given, unless a Decider had a column read in another way.
	Matrix *matrix.Matrix
	// Notes are for the user: searches that stopped at their budget, and what was left out on request.
	Notes []string
	// Diagnostics are the Notes, each with its ID and place.
	Diagnostics []problem.Diagnostic
	// Maximal reports that no edge, group or rule can be added to the diagram.
	Maximal bool
	// PhiLiterals is the size of Φ, and PlainLiterals that of the plain disjunction of rows.
	// Both are 0 under PhiNone.
	PhiLiterals, PlainLiterals int

	plan    *plan
	layout  *layout.Layout
	given   *knowledge.Knowledge
	options Options
	// weakRules and cappedRules count those that MinSupport and MaxRules left out.
	weakRules, cappedRules int
}

// Synthesise builds the model of a matrix. The knowledge, which may be nil, must be the one that the
// matrix was built with. If the rows contradict it, the error is a *problem.Error that shows how.
func Synthesise(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*Result, error) {
	if !slices.Contains([]PhiForm{"", PhiAuto, PhiTable, PhiClauses, PhiNone}, options.Phi) {
		return nil, fmt.Errorf("%q is no form of Φ: use auto, table, clauses or none", options.Phi)
	}
	if m == nil || m.Rows == 0 || len(m.Features) == 0 {
		return nil, errors.New("a matrix needs a root and at least one row")
	}
	if k = m.Resolve(k); options.Diagram == "" {
		options.Diagram = cmp.Or(afm.DiagramKind(k.Diagram), afm.MaximalDiagram)
	}
	if options.Diagram != afm.MaximalDiagram && options.Diagram != afm.LeanDiagram {
		return nil, fmt.Errorf("%q is no kind of diagram: use maximal or lean", options.Diagram)
	}
	s, err := firstStage(ctx, m, k, options)
	if err == nil && options.Decider != nil {
		s, err = converse(ctx, s, options)
	}
	if err != nil {
		return nil, err
	}
	l := s.layout
	result := &Result{Model: l.Diagram(), Matrix: s.plan.given, Diagnostics: l.Diagnostics, plan: s.plan, layout: l, given: s.knowledge, options: options}
	for _, step := range []func(context.Context) error{result.describe, result.constrain, result.strike, result.addPhi} {
		if err := cmp.Or(step(ctx), ctx.Err()); err != nil {
			return nil, err
		}
	}
	result.Model.Kind, result.Notes = options.Diagram, problem.Texts(result.Diagnostics)
	if options.Phi != PhiAuto {
		result.Model.Notes.Phi = string(options.Phi)
	}
	return result, nil
}

// constrain adds the rules to the finished tree.
func (r *Result) constrain(ctx context.Context) error {
	if err := r.stateGiven(); err != nil {
		return err
	}
	if r.plan.isLean() {
		r.addLeanRules(ctx)
		return nil
	}
	given := len(r.Model.Constraints)
	if r.plan.listing {
		r.Model.Constraints = append(r.Model.Constraints, r.plan.listedTwins(ctx, r.Model)...)
	}
	derived, err := rules.Derive(ctx, r.layout.Matrix, r.Model, rules.Options{MinSupport: r.options.MinSupport, MaxRules: r.options.MaxRules})
	if err != nil {
		return err
	}
	r.Model.Constraints, r.Maximal = append(r.Model.Constraints, derived.Constraints...), r.layout.Maximal && derived.Weak+derived.Capped == 0
	r.Diagnostics = append(r.Diagnostics, derived.Diagnostics...)
	r.noteLeftOut(derived.Weak, derived.Capped)
	if r.plan.listing && derived.Weak+derived.Capped == 0 && r.layout.Maximal {
		clauses, err := r.plan.shortClauses(ctx, r.Model)
		if err != nil {
			return err
		}
		r.Model.Constraints = append(r.Model.Constraints, clauses...)
	}
	return r.markChance(ctx, given)
}

func (r *Result) addLeanRules(ctx context.Context) {
	found := r.plan.leanRules(ctx, r.Model)
	all := len(found)
	found = slices.DeleteFunc(found, func(c afm.Constraint) bool { return 0 < c.Support && c.Support < r.options.MinSupport })
	strong := len(found)
	if most := r.options.MaxRules; 0 < most && most < strong {
		slices.SortStableFunc(found, func(a, b afm.Constraint) int { return cmp.Compare(b.Evidence.Bits, a.Evidence.Bits) })
		found = found[:most]
	}
	r.Model.Constraints = append(r.Model.Constraints, found...)
	r.noteLeftOut(all-strong, strong-len(found))
	r.weighEdges()
}

func (r *Result) noteLeftOut(weak, capped int) {
	r.weakRules, r.cappedRules = weak, capped
	consequence := ", so the diagram is not maximal"
	if r.options.Diagram == afm.LeanDiagram {
		consequence = ""
	}
	if weak > 0 {
		r.Diagnostics = append(r.Diagnostics, problem.Warn("rules-below-support", problem.Place{},
			"left out %s with a support below %d%s", english.Count(weak, "rule"), r.options.MinSupport, consequence))
	}
	if capped > 0 {
		r.Diagnostics = append(r.Diagnostics, problem.Warn("too-many-rules", problem.Place{},
			"left out the weakest of the rules, up to %s, to keep to a limit of %s%s", english.Number(capped), english.Number(r.options.MaxRules), consequence).
			Or("max_rules", "0", "lifts the limit"))
	}
}

func (r *Result) addPhi(ctx context.Context) error {
	if r.options.Phi == PhiNone {
		return nil
	}
	form := phi.Form(cmp.Or(r.options.Phi, PhiAuto))
	if form == phi.Auto && r.plan.isLean() {
		form = phi.Named
	}
	built, err := phi.Build(ctx, r.layout.Matrix, r.Model, form)
	r.Model.Phi, r.PhiLiterals, r.PlainLiterals = built.Formulas, built.Literals, built.PlainLiterals
	r.Diagnostics = append(r.Diagnostics, built.Diagnostics...)
	return err
}

// MayBeChance reports whether Model.Groups[group] could well hold of these few products by luck.
// Such a group is true, and a maximal diagram must have it, but it may say nothing of the domain.
func (r *Result) MayBeChance(group int) bool { return r.Model.Groups[group].Evidence.Chance() }

// Knowledge spells out every decision, whether given, answered or guessed. With the same table and
// options it gives the same model.
func (r *Result) Knowledge() *knowledge.Knowledge {
	k := r.Matrix.Knowledge().Clone()
	if k.Gather = r.given.Clone().Gather; k.Diagram != "" || r.options.Diagram == afm.LeanDiagram {
		k.Diagram = knowledge.Diagram(r.options.Diagram)
	}
	r.layout.Spell(k)
	return k
}
