package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/bind"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// TableVerdict says how a model's configurations differ from a table's rows.
type TableVerdict struct {
	// Missing lists the rows that are no configuration of the model.
	Missing []int
	// Extra has examples of configurations that are no row, over the matrix's variables.
	Extra []afm.Configuration
	// Repeated lists the rows that stand for several configurations, which differ in something
	// that the table has no column for.
	Repeated []int
	// Unmatched names the table's variables that the model has nothing for.
	Unmatched []string
	Notes     []string
}

// Exact reports whether the model has exactly the table's rows.
func (v *TableVerdict) Exact() bool { return len(v.Missing)+len(v.Extra)+len(v.Repeated) == 0 }

// Verify compares the file's configurations with a table's rows, and gives up to examples extra
// ones. The file needs no legend: names that are the table's, or are much like them, will do.
func (in *Input) Verify(ctx context.Context, m *matrix.Matrix, examples int) (*TableVerdict, error) {
	m = withDeadFeatures(m)
	binding, err := bind.Bind(ctx, in.Stated, in.legend, in.Format.Info().Limits, m)
	if err != nil {
		return nil, err
	}
	verdict, err := in.verifyUnder(ctx, binding, m, examples)
	if err != nil || verdict.Exact() {
		return verdict, err
	}
	inferred, names, err := binding.InferCodes(ctx, in.Stated, m)
	if err != nil || inferred == nil {
		return verdict, err
	}
	second, err := in.verifyUnder(ctx, inferred, m, examples)
	if err != nil || !second.Exact() {
		return verdict, err
	}
	second.Notes = []string{fmt.Sprintf("%s holds numbers for the texts of %s and no legend; which number is which text was inferred from the products",
		in.File, strings.Join(names, ", "))}
	return second, nil
}

// withDeadFeatures puts back the features that no product has, so that a model that allows one
// is found out.
func withDeadFeatures(m *matrix.Matrix) *matrix.Matrix {
	whole := *m
	whole.Features = slices.Clone(m.Features)
	for _, name := range m.Dead {
		whole.Features = append(whole.Features, matrix.Feature{Name: name, Rows: matrix.NewRowSet(m.Rows), Column: -1})
	}
	return &whole
}

func (in *Input) verifyUnder(ctx context.Context, binding *bind.Binding, m *matrix.Matrix, examples int) (*TableVerdict, error) {
	found, err := reason.Verify(ctx, in.Stated, m, binding.Translation, reason.VerifyOptions{Examples: max(examples, 1)})
	if err != nil {
		return nil, err
	}
	verdict := &TableVerdict{Missing: found.Missing, Repeated: found.Repeated, Unmatched: binding.Unmatched}
	for _, c := range found.Extra {
		verdict.Extra = append(verdict.Extra, binding.Product(in.Stated, c))
	}
	return verdict, nil
}

// Statement is one thing that a model demands, and the rows that break it.
type Statement struct {
	afm.Constraint
	Breaking matrix.RowSet
}

// Check evaluates each edge, group, domain and constraint of the file's original model on a table's
// rows. It passes over what concerns an attribute that the table lacks, and adds to Warnings then.
func (in *Input) Check(ctx context.Context, m *matrix.Matrix) (*afm.Model, []Statement, error) {
	model, err := in.Original(ctx)
	if err != nil {
		return nil, nil, err
	}
	var limits *format.Limits
	if model == in.Stated {
		limits = in.Format.Info().Limits
	}
	m = withDeadFeatures(m)
	binding, err := bind.Bind(ctx, model, nil, limits, m)
	if err != nil {
		return nil, nil, err
	}
	if inferred, _, err := binding.InferCodes(ctx, model, m); err == nil && inferred != nil {
		binding = inferred
	}
	if len(binding.Unmatched) > 0 {
		in.Warnings = append(in.Warnings, fmt.Sprintf("%s has nothing named like: %s", in.File, strings.Join(binding.Unmatched, ", ")))
	}
	projected, unbound := binding.Project(model, m)
	for id, attribute := range model.Attributes {
		if unbound[afm.AttributeID(id)] {
			in.Warnings = append(in.Warnings, fmt.Sprintf("the table has no column for attribute %q, so constraints on it are not checked", attribute.Name))
		}
	}
	rows := check.NewRows(model, projected)
	var statements []Statement
	for _, statement := range check.Statements(model) {
		checkable := true
		afm.Variables(statement.Expr, func(afm.FeatureID) {}, func(id afm.AttributeID) { checkable = checkable && !unbound[id] })
		if checkable {
			statements = append(statements, Statement{statement, rows.Breaking(statement.Expr)})
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, fmt.Errorf("checking %s: %w", in.File, err)
		}
	}
	return model, statements, nil
}
