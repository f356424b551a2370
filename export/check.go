package export

import (
	"context"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/match"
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
	side, err := in.Side(ctx)
	if err != nil {
		return nil, nil, err
	}
	projection, err := in.project(ctx, side, m)
	if err != nil {
		return nil, nil, err
	}
	var statements []Statement
	for _, statement := range check.Statements(side.Model) {
		breaking, err := projection.Breaking(ctx, statement.Expr)
		if err != nil {
			return nil, nil, fmt.Errorf("checking %s: %w", in.File, err)
		}
		if breaking != nil {
			statements = append(statements, Statement{statement, breaking})
		}
	}
	return side.Model, statements, nil
}

func (in *Input) project(ctx context.Context, side match.Side, m *matrix.Matrix) (*match.Projection, error) {
	binding, err := match.Table(ctx, side, m)
	if err != nil {
		return nil, err
	}
	in.warn(binding.Diagnostics...)
	if names, err := binding.InferCodes(ctx, side.Model, match.Identity(side.Model)); err == nil && names != nil {
		in.warn(in.codesInferred(names))
	}
	gaps, projection := binding.Gaps(), binding.Project()
	if len(gaps.Unmatched) > 0 {
		in.warn(problem.Warn("column-unmatched", problem.Place{}, "%s has nothing named like: %s", in.File, some(gaps.Unmatched)))
	}
	unbound := map[string]bool{}
	for id, attribute := range side.Model.Attributes {
		if unbound[attribute.Name] = projection.Unbound[id]; projection.Unbound[id] {
			in.warn(problem.Warn("variable-unmatched", problem.Place{}, "the table has no column for attribute %q, so constraints on it are not checked", attribute.Name))
		}
	}
	if free := slices.DeleteFunc(slices.Concat(gaps.Lost, gaps.Unlisted), func(name string) bool { return unbound[name] }); len(free) > 0 {
		in.warn(problem.Warn("variable-unmatched", problem.Place{}, "the table has no column for these features, so a product may have them or not: %s", some(free)))
	}
	return projection, nil
}
