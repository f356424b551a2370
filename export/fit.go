package export

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/export/internal/tabulate"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// fit lowers a model, with Φ in the form that suits the format. It also counts the rules left out.
func fit(ctx context.Context, model *afm.Model, limits *format.Limits, options Options) (lowered *lower.Result, leftOut int, err error) {
	if options.Table == nil || options.AllowExtra || options.KeepPhi || len(model.Phi) == 0 || limits.Formulas != format.RequiresExcludes {
		lowered, err = lowerTightly(ctx, model, limits, options)
		return lowered, 0, err
	}
	// With only requires and excludes, each clause and threshold takes added features. A selector
	// for each row takes one, and makes such rules needless.
	table, isTable := model.Phi[0].(*afm.Rows)
	unmerge := isTable && mergedInVain(table, options.Table.Rows)
	if unmerge {
		model = model.Diagram()
	}
	if lowered, err = lowerTightly(ctx, model, limits, options); err != nil || len(lowered.Dropped) > 0 {
		return lowered, 0, err
	}
	if isTable && len(model.Phi) == 1 && len(lowered.Helped) == 0 {
		return lowered, 0, nil
	}
	plain := model.Diagram()
	plain.Constraints = nil
	for i, constraint := range model.Constraints {
		if _, helped := slices.BinarySearch(lowered.Helped, i); !helped {
			plain.Constraints = append(plain.Constraints, constraint)
		}
	}
	toBeat := weight(lowered.Model)
	if unmerge {
		toBeat = math.MaxInt
	}
	rows := tabulate.Rows(ctx, plain, options.Table, toBeat)
	if rows == nil {
		return lowered, 0, ctx.Err()
	}
	plain.Phi = []afm.Expr{rows}
	restated, err := lower.Lower(ctx, plain, limits)
	if err != nil || weight(restated.Model)+worthRestating > toBeat {
		return lowered, 0, err
	}
	return restated, len(model.Constraints) - len(plain.Constraints), nil
}

// mergedInVain reports whether the sets of values in Φ's merged rows would add far more features than
// merging saves selectors. Each set takes a gate, with a copy of each value that it rules out.
func mergedInVain(table *afm.Rows, configurations int) bool {
	sets := 0
	for _, literal := range table.Literals {
		if _, isSet := literal.(afm.In); isSet {
			sets++
		}
	}
	return sets*copiesPerSet > configurations-len(table.Rows)+worthRestating
}

const (
	// featureWeight is how many constraints trouble a solver as much as one more feature does.
	featureWeight = 20
	// copiesPerSet is a low guess at the features that a set of values adds.
	copiesPerSet = 10
	// worthRestating keeps all rules in a file that is small anyway.
	worthRestating = 1000
)

func weight(m *afm.Model) int { return featureWeight*len(m.Features) + len(m.Constraints) + len(m.Phi) }
