package api

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// TableOptions say how a table is read. The zero value guesses everything.
type TableOptions struct {
	// Knowledge is a YAML file of decisions about the table, as [Inspect] gives it. It may be nil.
	Knowledge *Source
	// Decide, if not nil, makes further decisions, which overrule the file's.
	Decide func(*knowledge.Knowledge) error
}

func (o TableOptions) knowledge() (*knowledge.Knowledge, error) {
	k := &knowledge.Knowledge{}
	if o.Knowledge != nil {
		data, err := o.Knowledge.read()
		if err != nil {
			return nil, err
		}
		if k, err = knowledge.Parse(o.Knowledge.name, data); err != nil {
			return nil, err
		}
	}
	if o.Decide == nil {
		return k, nil
	}
	return k, o.Decide(k)
}

// loadTable returns a table's matrix, and the knowledge that it was built with.
func loadTable(ctx context.Context, source *Source, options TableOptions) (*matrix.Matrix, *knowledge.Knowledge, error) {
	k, err := options.knowledge()
	if err != nil {
		return nil, nil, err
	}
	return attempt{given: k}.load(ctx, source, false)
}

// readTable reads a table. With replay, what comes from a pipe is kept for another reading.
func readTable(ctx context.Context, source *Source, options table.Options, replay bool) (*table.Table, error) {
	startStage(ctx, "reading the table")
	if configurations, err := source.configurations(ctx, options); err != nil {
		return nil, err
	} else if configurations != nil {
		return configurations.table(source, options)
	}
	var files []table.File
	for _, part := range source.files() {
		if options.Kind == "" {
			if err := refuseModel(ctx, part); err != nil {
				return nil, err
			}
		}
		r, done, err := part.open()
		if err != nil {
			return nil, err
		}
		defer done()
		if replay && !part.drained && !part.isPlainFile() {
			r, done = part.keeping(r)
			defer done()
		}
		files = append(files, table.File{Name: part.name, Reader: r})
	}
	return table.ReadAll(ctx, files, options)
}

// refuseModel fails if a file that should be a table is a model by both name and content. The lines of
// a model would otherwise pass for a table of one column.
func refuseModel(ctx context.Context, source *Source) error {
	named, _ := formats.Builtin().ForPath(source.name)
	if _, isModel := named.(format.Reader); isModel && (source.drained || source.isPlainFile()) {
		if in, err := readModel(ctx, source, ModelOptions{Lossy: true}); err == nil {
			return problem.New(problem.Place{File: source.name}, "this is a feature model (%s), not a product table", in.Format.Info().Name).
				Mend("`afmsynth convert` reads models, and `afmsynth list` makes a table of one. If it is a table, name its kind with --kind.")
		}
	}
	return nil
}

// TableReport says what was read of a table.
type TableReport struct {
	// Products counts the records, repeats included.
	Products    int      `json:"products"`
	Columns     int      `json:"columns"`
	Identifiers []string `json:"identifiers"`
	Notices
	// Configurations counts the distinct rows.
	Configurations int `json:"configurations"`
	// LeftOut are the other columns that the model has nothing of.
	LeftOut []Omission `json:"left_out,omitempty"`
	// Curated says what the knowledge merged, split or binned. The model is about the table after that.
	Curated []Curation `json:"curated,omitempty"`
}

// Omission is a column that is left out, and why.
type Omission = matrix.Omission

// Curation is a change that the knowledge made to a column.
type Curation = matrix.Curation

func newTableReport(m *matrix.Matrix, notices Notices) TableReport {
	report := TableReport{Products: m.Table.Rows, Identifiers: []string{}, Notices: notices, Configurations: m.Rows}
	report.LeftOut, report.Curated = m.LeftOut(), m.Curations()
	for _, column := range m.Table.Columns {
		if !column.Derived {
			report.Columns++
		}
	}
	for _, index := range m.Identifiers {
		report.Identifiers = append(report.Identifiers, m.Table.Columns[index].Name)
	}
	return report
}

func tableDiagnostics(m *matrix.Matrix) []Diagnostic {
	return slices.Concat(m.Table.Diagnostics, m.Diagnostics)
}

// productsIn names the products that make up some rows, in the table's order.
func productsIn(m *matrix.Matrix, rows matrix.RowSet) []string {
	names := []string{}
	if rows.Count() == 0 {
		return names
	}
	for product, row := range m.RowOf {
		if row >= 0 && rows.Has(int(row)) {
			names = append(names, m.ProductName(product))
		}
	}
	return names
}
