package export

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/export/internal/tabulate"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// fit lowers a model, with Φ in the form that suits the format. It also counts the rules left out.
func fit(ctx context.Context, model *afm.Model, limits *format.Limits, options Options) (lowered *lower.Result, leftOut int, err error) {
	lowered, err = lowerTightly(ctx, model, limits, options)
	mayRestate := options.Table != nil && !options.AllowExtra && !options.KeepPhi && len(model.Phi) > 0
	if err != nil || !mayRestate || limits.Formulas != format.RequiresExcludes || len(lowered.Dropped) > 0 {
		return lowered, 0, err
	}
	// With only requires and excludes, each clause and threshold takes added features. A selector
	// for each row takes one, and makes such rules needless.
	plain := model.Diagram()
	plain.Constraints = nil
	for i, constraint := range model.Constraints {
		if _, helped := slices.BinarySearch(lowered.Helped, i); !helped {
			plain.Constraints = append(plain.Constraints, constraint)
		}
	}
	if _, isTable := model.Phi[0].(*afm.Rows); isTable && len(model.Phi) == 1 && len(lowered.Helped) == 0 {
		return lowered, 0, nil
	}
	rows := tabulate.Rows(ctx, plain, options.Table, weight(lowered.Model))
	if rows == nil {
		return lowered, 0, ctx.Err()
	}
	plain.Phi = []afm.Expr{rows}
	restated, err := lower.Lower(ctx, plain, limits)
	if err != nil || weight(restated.Model)+worthRestating > weight(lowered.Model) {
		return lowered, 0, err
	}
	return restated, len(model.Constraints) - len(plain.Constraints), nil
}

const (
	// featureWeight is how many constraints trouble a solver as much as one more feature does.
	featureWeight = 20
	// worthRestating keeps all rules in a file that is small anyway.
	worthRestating = 1000
)

func weight(m *afm.Model) int { return featureWeight*len(m.Features) + len(m.Constraints) + len(m.Phi) }
