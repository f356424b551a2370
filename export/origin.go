package export

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// SynthesisNotes is what a synthesis has to tell beyond its model and its table.
type SynthesisNotes struct{ Diagnostics []problem.Diagnostic }

// folderless takes the folder from each path of the sources, as a view is made to be passed on.
func folderless(options Options) *strings.Replacer {
	paths := []string{options.Source}
	if m := options.Table; m != nil && m.Table != nil {
		paths = append(append(paths, m.Table.File), m.Table.OtherFiles...)
	}
	var pairs []string
	for _, path := range paths {
		if path != "" {
			pairs = append(pairs, path, filepath.Base(path))
		}
	}
	return strings.NewReplacer(pairs...)
}

// viewDiagnostics gathers the warnings from reading and making a model.
func viewDiagnostics(options Options) (all []problem.Diagnostic) {
	if in := options.From; in != nil {
		for _, loss := range in.Dropped {
			all = append(all, problem.Warn("dropped", loss.Place, "dropped: %s", loss.Cause))
		}
		all = append(all, in.Diagnostics...)
	}
	if options.Synthesis != nil {
		all = append(all, options.Synthesis.Diagnostics...)
	}
	if m := options.Table; m != nil {
		if m.Table != nil {
			all = append(all, m.Table.Diagnostics...)
		}
		all = append(all, m.Diagnostics...)
	}
	withoutFolder := folderless(options)
	for i := range all {
		if all[i].Message = withoutFolder.Replace(all[i].Message); all[i].File != "" {
			all[i].File = filepath.Base(all[i].File)
		}
	}
	return all
}

// origin gathers what a view shows of the table and of the other files, or nil without a table.
func origin(ctx context.Context, model *afm.Model, files []*File, options Options) *format.Origin {
	m := options.Table
	if m == nil {
		return nil
	}
	withoutFolder := folderless(options)
	from := &format.Origin{Warnings: problem.Texts(viewDiagnostics(options)), Diagram: options.Diagram, Products: make([]format.Product, m.Rows)}
	if m.Table != nil {
		from.Table, from.Columns = filepath.Base(m.Table.File), columnReadings(m, withoutFolder)
	}
	rows := check.NewRows(model, m)
	for row := range from.Products {
		from.Products[row].Configuration = rows.Configuration(row)
	}
	for product, row := range m.RowOf {
		if row >= 0 {
			from.Products[row].Names = append(from.Products[row].Names, withoutFolder.Replace(m.ProductName(product)))
		}
	}
	for _, file := range files {
		if file != nil && file.Status != Unchecked {
			from.Verdicts = append(from.Verdicts, format.Verdict{Format: file.Format.Info().Name, Verified: file.Status == Verified, Detail: file.Detail})
		}
	}
	if len(from.Verdicts) == 0 && !options.NoVerify {
		status, detail := judge(ctx, options, func(ctx context.Context) error {
			return proveRows(ctx, model, raise.NewLink(model, &legend.Legend{}), options)
		})
		from.Verdicts = []format.Verdict{{Format: format.TheModel, Verified: status == Verified, Detail: detail}}
	}
	return from
}

func columnReadings(m *matrix.Matrix, withoutFolder *strings.Replacer) []format.ColumnReading {
	leftOut := map[string]string{}
	for _, omission := range m.LeftOut() {
		leftOut[omission.Column] = omission.Reason
	}
	columns := make([]format.ColumnReading, len(m.Readings))
	for i, reading := range m.Readings {
		columns[i] = format.ColumnReading{
			Name: reading.Name, Reading: describeReading(reading), LeftOut: leftOut[reading.Name],
			Evidence: withoutFolder.Replace(strings.Join(reading.Evidence(), " ")),
			Misfits:  reading.Misfits(), MisfitCells: misfitCells(m, i, withoutFolder),
		}
		for _, doubt := range reading.Doubts {
			columns[i].Doubts = append(columns[i].Doubts, withoutFolder.Replace(doubt))
		}
	}
	// All variables of one column have the same unknown rows.
	noteUnknown := func(column int, rows matrix.RowSet) {
		if rows != nil && columns[column].Unknown == nil {
			columns[column].Unknown = slices.Collect(rows.All())
		}
	}
	for _, feature := range m.Features {
		noteUnknown(feature.Column, feature.Unknown)
	}
	for _, attribute := range m.Attributes {
		noteUnknown(attribute.Column, attribute.Unknown)
	}
	for _, twins := range m.Twins() {
		columns[twins.Column].Twins = append(columns[twins.Column].Twins, twins.Other)
		columns[twins.Other].Twins = append(columns[twins.Other].Twins, twins.Column)
	}
	return columns
}

func misfitCells(m *matrix.Matrix, column int, withoutFolder *strings.Replacer) (cells []format.Cell) {
	isMisfit := map[string]bool{}
	for _, text := range m.Readings[column].Misfits() {
		isMisfit[text] = true
	}
	for product := 0; len(isMisfit) > 0 && product < m.Table.Rows; product++ {
		if text := m.Table.Columns[column].Cell(product); isMisfit[text] {
			place := m.Table.Place(product, column)
			cells = append(cells, format.Cell{Text: text, Product: withoutFolder.Replace(m.ProductName(product)), Place: withoutFolder.Replace(place.String())})
		}
	}
	return cells
}

// describeReading gives a column's role, and an attribute's type and unit: "attribute (int, GB)".
func describeReading(reading matrix.Reading) string {
	if reading.As != knowledge.Attribute || reading.Type == "" {
		return string(reading.As)
	}
	details := string(reading.Type)
	if reading.Unit != nil && *reading.Unit != "" {
		details += ", " + *reading.Unit
	}
	return string(reading.As) + " (" + details + ")"
}
