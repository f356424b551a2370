package api

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/internal/complete"
	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// completed is some configuration files as products of a model.
type completed struct {
	*complete.Binding
	// matrix has the model's variables.
	matrix      *matrix.Matrix
	diagnostics []Diagnostic
}

// boundFiles is some configuration files whose names have been found in a model.
type boundFiles struct {
	*configurationFiles
	source *Source
	// binding is to the form of the model that has most of their names, and lowered to its original.
	binding, lowered *complete.Binding
	// isRow is set for a row of CSV.
	isRow bool
}

// bindFiles reads a source against a model if it is configuration files, and else gives nil. It also gives nil
// for those that the model was made from as a table, unless their names are simply the model's.
func bindFiles(ctx context.Context, in *export.Input, source *Source, options TableOptions, mayBeRow bool) (*boundFiles, error) {
	k, err := options.knowledge()
	if err != nil {
		return nil, err
	}
	files, err := source.configurations(ctx, k.Table)
	isRow := files == nil && mayBeRow && source.parts == nil && len(k.Columns) == 0 && configuration.IsOneRow(source.head())
	if err != nil || files == nil && !isRow {
		return nil, err
	}
	original, err := in.Original(ctx)
	if err != nil {
		return nil, err
	}
	if isRow {
		if files = listedProduct(source, original); files == nil {
			return nil, nil
		}
	}
	b := &boundFiles{configurationFiles: files, source: source, isRow: isRow}
	b.bind(ctx, in, original)
	if !isRow && wasMadeFromTable(in, original, files, b.binding) || len(k.Columns) > 0 && len(b.binding.Missed) > 0 {
		return nil, nil
	}
	if len(b.binding.Unknown) == len(files.Names) && len(files.Names) > 0 {
		return nil, problem.New(files.Products[0].Place, "this is no configuration of %s, which has none of its names: %s", in.File, someNames(files.Names)).
			Mend("Give the model that it was made for.")
	}
	return b, nil
}

// bind picks the form of a model that has most of the names. Configurations that FeatureIDE wrote have
// the added features: of the file as it is stated, or of the XML that was written beside it.
func (b *boundFiles) bind(ctx context.Context, in *export.Input, original *afm.Model) {
	loaded := loadedByFeatureIDE(in)
	b.binding, b.lowered = complete.Bind(original, &b.Set), in.BindLowered(original, &b.Set, loaded.Features[len(in.Stated.Features):])
	try := func(other *complete.Binding) {
		if len(other.Unknown) < len(b.binding.Unknown) {
			b.binding = other
		}
	}
	if !isFeatureIDEs(in.Format.Info().Name) {
		try(b.lowered)
	}
	try(complete.Bind(in.Stated, &b.Set))
	try(complete.Bind(loaded, &b.Set))
	try(b.lowered)
	if len(b.binding.Missed) > 0 && in.Format.Info().Name != "featureide" && len(b.Products) > 0 && b.Products[0].Form != configuration.Kconfig {
		if converted, err := asFeatureIDE(ctx, original, export.Options{}); err == nil {
			if other := converted.BindLowered(original, &b.Set, nil); len(other.Unknown) < len(b.lowered.Unknown) {
				b.lowered = other
			}
			try(complete.Bind(converted.Stated, &b.Set))
		}
	}
}

// named gives the rows of a matrix the names of the files.
func (b *boundFiles) named(m *matrix.Matrix) *matrix.Matrix {
	names := table.Column{Name: "Configuration", Codes: table.MakeCodes(len(b.Products), len(b.Products))}
	for i, product := range b.Products {
		names.Texts = append(names.Texts, product.Name)
		names.Codes.Set(i, i)
	}
	m.Table, m.Identifiers = &table.Table{File: b.source.name, Rows: len(names.Texts), Columns: []table.Column{names}}, []int{0}
	return m
}

func (b *boundFiles) complete(ctx context.Context, in *export.Input, binding *complete.Binding, onlyForced bool) (*completed, error) {
	startStage(ctx, "completing the configurations")
	result, err := binding.Complete(ctx, onlyForced)
	if err != nil {
		return nil, err
	}
	c := &completed{Binding: binding, matrix: b.named(check.Tabulate(binding.Model, result.Configurations)), diagnostics: b.diagnostics()}
	c.warnOf(result.Partial, "configuration-partial", "partial, and valid once more is selected")
	c.warnOf(result.Open, "undefined-is-absent", "partial, and valid with the undefined features absent")
	if len(binding.Missed) > 0 {
		c.diagnostics = append(c.diagnostics, problem.Warn("column-unmatched", problem.Place{}, "%s has nothing named: %s", in.File, someNames(binding.Missed)))
	}
	return c, nil
}

// check gives nil for a row that breaks the model: it may be a person's table, with units and other spellings.
func (b *boundFiles) check(ctx context.Context, in *export.Input) (*CheckReport, error) {
	c, err := b.complete(ctx, in, b.binding, false)
	if err != nil || b.isRow && complete.Rejected(c.Model, c.matrix).Count() > 0 {
		return nil, err
	}
	return c.check(in), nil
}

// verify is about products, so it bears with added features that are out of date.
func (b *boundFiles) verify(ctx context.Context, in *export.Input, options VerifyOptions) (*VerifyReport, error) {
	c, err := b.complete(ctx, in, b.binding, true)
	if err != nil {
		return nil, err
	}
	report, err := c.verify(ctx, in, options)
	if err != nil || report.Verified || b.binding == b.lowered || len(b.lowered.Unknown) > len(b.binding.Unknown) {
		return report, err
	}
	if c, err = b.complete(ctx, in, b.lowered, true); err != nil {
		return nil, err
	}
	second, err := c.verify(ctx, in, options)
	if err == nil && len(second.Missing) > len(report.Missing) {
		return report, nil
	}
	return second, err
}

// listedProduct reads a row of CSV as [List] writes it for the model, or gives nil. One row gives a table's reader too little to guess from.
func listedProduct(source *Source, model *afm.Model) *configurationFiles {
	files := &configurationFiles{}
	if files.ReadRow(source.name, source.head(), len(model.Features)-1) != nil {
		return nil
	}
	if len(files.Names) != len(model.Features)-1+len(model.Attributes) || len(complete.Bind(model, &files.Set).Unknown) > 0 {
		return nil
	}
	return files
}

// wasMadeFromTable reports whether the model's variables come from reading such files as a table, in a way that names do not tell.
func wasMadeFromTable(in *export.Input, original *afm.Model, files *configurationFiles, binding *complete.Binding) bool {
	// The first release took a sample's numbers for an attribute.
	if _, numbered := original.Index().AttributeNamed["Configuration"]; numbered && files.Products[0].Form == configuration.Sample {
		return true
	}
	record, err := knowledge.Parse(in.File, []byte(in.Reading()))
	return err == nil && record.Table.Kind == table.ConfigurationsKind && len(binding.Missed)+len(record.Columns) > 0
}

func (c *completed) warnOf(products []int, id, what string) {
	var names []string
	for _, product := range products {
		names = append(names, c.matrix.ProductName(product))
	}
	if names != nil {
		c.diagnostics = append(c.diagnostics, problem.Warn(id, problem.Place{}, "%s: %s", what, someNames(names)))
	}
}

func (c *completed) check(in *export.Input) *CheckReport {
	var statements []export.Statement
	rows := check.NewRows(c.Model, c.matrix)
	for _, statement := range complete.Statements(c.Model) {
		statements = append(statements, export.Statement{Constraint: statement, Breaking: rows.Breaking(statement.Expr)})
	}
	report := newCheckReport(c.Model, statements, c.matrix, slices.Concat(modelDiagnostics(in), c.diagnostics))
	report.OfModel, report.Reading = true, CurrentReading
	return report
}

func (c *completed) verify(ctx context.Context, in *export.Input, options VerifyOptions) (*VerifyReport, error) {
	startStage(ctx, "verifying")
	found, err := reason.Verify(ctx, c.Model, c.matrix, match.Identity(c.Model), reason.VerifyOptions{Examples: options.Examples})
	if err != nil {
		return nil, err
	}
	verdict := &export.TableVerdict{Missing: found.Missing, Extra: found.Extra, Table: c.matrix, NewColumns: c.Missed, Unmatched: c.Unknown}
	report := newVerifyReport(c.matrix, verdict, options.Strict)
	report.Notices, report.Reading = newNotices(modelDiagnostics(in), c.diagnostics), CurrentReading
	return report, nil
}
