package api

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// AnalyseOptions steer [Analyse].
type AnalyseOptions struct {
	Model ModelOptions
	// Commonality counts each feature's configurations too, which takes about as long as [Count].
	Commonality bool
	// MostReasons, if it is not 0, is how many defects of each kind get a reason. On a large model
	// the reasons take the longest.
	MostReasons int
}

// AnalyseReport is what [Analyse] found. Features are listed depth first. A void model has no lists.
type AnalyseReport struct {
	Source string `json:"source"`
	ModelSize
	Void bool `json:"void"`
	// Core features are in every configuration, and Dead ones in none.
	Core []string `json:"core"`
	Dead []string `json:"dead"`
	// FalseOptional features are neither mandatory nor dead, but present whenever their parent is.
	FalseOptional []string `json:"false_optional"`
	// Redundant constraints can all be deleted, after which no other can.
	Redundant []Redundancy `json:"redundant"`
	// AtomicSets are the largest sets, of two or more, whose features are all present or all absent.
	AtomicSets [][]string `json:"atomic_sets"`
	Reasons    Reasons    `json:"reasons"`
	// Commonality gives each feature the number of configurations that have it.
	Commonality map[string]*big.Int `json:"commonality,omitempty"`
	// Unfinished has the keys that an error has left incomplete: "reasons", "redundant" or "commonality".
	Unfinished []string `json:"unfinished,omitempty"`
	Notices
	// Order names all features, depth first.
	Order []string `json:"-"`
}

// Reasons has, for each defect, statements that bring it about, and of which none can be spared.
type Reasons struct {
	Void          []Statement            `json:"void,omitempty"`
	Dead          map[string][]Statement `json:"dead"`
	FalseOptional map[string][]Statement `json:"false_optional"`
}

// Redundancy is a constraint that follows from other statements.
type Redundancy struct {
	Line       int    `json:"line,omitempty"`
	Constraint string `json:"constraint"`
	// Reason is empty for a constraint that is true of anything, and nil if it was not worked out.
	Reason []Statement `json:"reason"`
}

// Analyse finds a model's defects, each with a minimal reason. A defect is an answer, and no error.
// Once the features are analysed, the report comes with any error, and says what is unfinished.
func Analyse(ctx context.Context, source *Source, options AnalyseOptions) (*AnalyseReport, error) {
	in, model, err := loadOriginal(ctx, source, options.Model)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "analysing the features")
	found, err := reason.Analyse(ctx, model)
	if err != nil {
		return nil, err
	}
	a := analyser{ctx: ctx, found: found, mostReasons: cmp.Or(options.MostReasons, math.MaxInt), statements: newStatementWriter(in, model)}
	a.report = &AnalyseReport{
		Source: in.File, ModelSize: newModelSize(model), Void: found.Void, Order: a.names(model.Index().Preorder),
		Core: a.names(found.Core), Dead: a.names(found.Dead), FalseOptional: a.names(found.FalseOptional),
		Redundant: []Redundancy{}, AtomicSets: [][]string{}, Notices: newNotices(modelDiagnostics(in)),
		Reasons:    Reasons{Dead: map[string][]Statement{}, FalseOptional: map[string][]Statement{}},
		Unfinished: []string{"reasons", "redundant"},
	}
	for _, set := range found.AtomicSets {
		a.report.AtomicSets = append(a.report.AtomicSets, a.names(set))
	}
	steps := []func() error{a.explain, a.findRedundant}
	if options.Commonality {
		steps, a.report.Unfinished = append(steps, a.count), append(a.report.Unfinished, "commonality")
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return a.report, err
		}
		a.report.Unfinished = slices.Delete(a.report.Unfinished, 0, 1)
	}
	return a.report, nil
}

type analyser struct {
	ctx         context.Context
	found       *reason.Analysis
	mostReasons int
	statements  *statementWriter
	report      *AnalyseReport
}

func (a *analyser) names(features []afm.FeatureID) []string {
	names := make([]string, len(features))
	for i, id := range features {
		names[i] = a.statements.model.Features[id].Name
	}
	return names
}

func (a *analyser) explain() error {
	startStage(a.ctx, "finding the reasons")
	first := *a.found
	first.Dead, first.FalseOptional = first.Dead[:min(len(first.Dead), a.mostReasons)], first.FalseOptional[:min(len(first.FalseOptional), a.mostReasons)]
	reasons, err := reason.Explain(a.ctx, a.statements.model, &first)
	if err != nil {
		return err
	}
	a.report.Reasons.Void = a.statements.all(reasons.Void)
	for i, name := range a.names(first.Dead) {
		a.report.Reasons.Dead[name] = a.statements.all(reasons.Dead[i])
	}
	for i, name := range a.names(first.FalseOptional) {
		a.report.Reasons.FalseOptional[name] = a.statements.all(reasons.FalseOptional[i])
	}
	return nil
}

func (a *analyser) findRedundant() error {
	if a.found.Void {
		return nil
	}
	startStage(a.ctx, "looking for redundant constraints")
	model := a.statements.model
	found, err := reason.Redundant(a.ctx, model, a.mostReasons)
	if err != nil && found != nil {
		a.report.Unfinished[0] = "reasons"
	}
	for _, r := range found {
		constraint := model.Constraints[r.Constraint]
		a.report.Redundant = append(a.report.Redundant, Redundancy{constraint.Line, parse.Print(model, constraint.Expr), a.statements.all(r.Reason)})
	}
	return err
}

func (a *analyser) count() error {
	startStage(a.ctx, "counting")
	counts, err := reason.Commonality(a.ctx, a.statements.model)
	if err != nil {
		return err
	}
	a.report.Commonality = map[string]*big.Int{}
	for id, feature := range a.statements.model.Features {
		a.report.Commonality[feature.Name] = counts[id]
	}
	return nil
}
