package export

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/bind"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Statement is one thing that a model demands, and the rows that break it.
type Statement struct {
	afm.Constraint
	Breaking matrix.RowSet
}

// Check evaluates each edge, group, domain and constraint of the file's original model on a table's
// rows. A row breaks a statement on a feature that the table lacks only if no choice of such
// features makes the row a configuration. Statements on an attribute that the table lacks are
// passed over, which adds to Warnings.
func (in *Input) Check(ctx context.Context, m *matrix.Matrix) (*afm.Model, []Statement, error) {
	model, err := in.Original(ctx)
	if err != nil {
		return nil, nil, err
	}
	projection, err := in.project(ctx, model, m.WithDead())
	if err != nil {
		return nil, nil, err
	}
	rows := check.NewRows(model, projection.Matrix)
	var statements []Statement
	var rejected matrix.RowSet
	for _, statement := range check.Statements(model) {
		checkable, guessed := true, false
		afm.Variables(statement.Expr,
			func(id afm.FeatureID) { guessed = guessed || projection.GuessedFeatures[id] },
			func(id afm.AttributeID) { checkable = checkable && !projection.UnboundAttributes[id] })
		if !checkable {
			continue
		}
		breaking := rows.Breaking(statement.Expr)
		if guessed && breaking.Count() > 0 {
			if rejected == nil {
				if rejected, err = projection.Rejected(ctx, model); err != nil {
					return nil, nil, err
				}
			}
			breaking.Intersect(rejected)
		}
		statements = append(statements, Statement{statement, breaking})
		if err := ctx.Err(); err != nil {
			return nil, nil, fmt.Errorf("checking %s: %w", in.File, err)
		}
	}
	return model, statements, nil
}

func (in *Input) project(ctx context.Context, model *afm.Model, m *matrix.Matrix) (*bind.Projection, error) {
	var limits *format.Limits
	if model == in.Stated {
		limits = format.WrittenAs(in.Format, in.Stated).Info().Limits
	}
	binding, err := bind.Bind(ctx, model, nil, limits, m)
	if err != nil {
		return nil, err
	}
	if inferred, _, err := binding.InferCodes(ctx, model, m); err == nil && inferred != nil {
		binding = inferred
	}
	if len(binding.Unmatched) > 0 {
		in.warn(problem.Warn("column-unmatched", problem.Place{}, "%s has nothing named like: %s", in.File, strings.Join(binding.Unmatched, ", ")))
	}
	projection := binding.Project(model, m)
	for id, attribute := range model.Attributes {
		if projection.UnboundAttributes[id] {
			in.warn(problem.Warn("variable-unmatched", problem.Place{}, "the table has no column for attribute %q, so constraints on it are not checked", attribute.Name))
		}
	}
	return projection, nil
}
