package api

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Relation is how one model's configurations stand to another's.
type Relation = reason.Relation

// The relations, of the first model to the second.
const (
	Same      = reason.Same
	Narrower  = reason.Narrower
	Wider     = reason.Wider
	Different = reason.Different
)

// DiffOptions steer [Diff].
type DiffOptions struct {
	Model ModelOptions
}

// DiffReport is what [Diff] found.
type DiffReport struct {
	Relation Relation `json:"relation"`
	// OnlyFirst and OnlySecond are examples, where there are any.
	OnlyFirst  *Product `json:"only_first,omitempty"`
	OnlySecond *Product `json:"only_second,omitempty"`
	Changelog
	Notices
}

// Diff compares two models' products. Their formats may differ.
func Diff(ctx context.Context, first, second *Source, options DiffOptions) (*DiffReport, error) {
	var sides [2]match.Side
	var diagnostics []Diagnostic
	for i, source := range []*Source{first, second} {
		in, err := loadModel(ctx, source, options.Model)
		if err == nil {
			sides[i], err = in.Side(ctx)
		}
		if err != nil {
			return nil, err
		}
		diagnostics = append(diagnostics, modelDiagnostics(in)...)
	}
	startStage(ctx, "comparing")
	matching := match.Models(sides[0], sides[1])
	a, b := matching.Aligned()
	comparison, err := reason.Compare(ctx, a, b)
	if err != nil {
		return nil, err
	}
	report := &DiffReport{Relation: comparison.Relation, Notices: newNotices(diagnostics, matching.Diagnostics)}
	pair := [2]version{{Model: sides[0].Model, View: matching.First}, {Model: sides[1].Model, View: matching.Second}}
	findRenamed(&pair[0], &pair[1])
	report.Changelog = newChangelog(pair[0], pair[1])
	if comparison.OnlyA != nil {
		report.OnlyFirst = blamed(pair[0], pair[1], *comparison.OnlyA)
	}
	if comparison.OnlyB != nil {
		report.OnlySecond = blamed(pair[1], pair[0], *comparison.OnlyB)
	}
	if report.Relation != Same {
		err = report.listProducts(ctx, pair[0], pair[1])
	}
	return report, err
}
