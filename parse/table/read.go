package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/delimited"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// Read reads the table in r, whose kind it tells from the content. The name file stands in messages.
// Bad input, and input past a limit, yields a *problem.Error.
func Read(ctx context.Context, file string, r io.Reader, options Options) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	options.Reading = cmp.Or(options.Reading, CurrentReading)
	job := &reading{Document: grid.Document{File: file, Hidden: grid.Hidden(options.Hidden), FirstReading: options.Reading == FirstReading}, options: options}
	shaped, err := job.run(ctx, r)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if explained, ok := errors.AsType[*problem.Error](err); ok {
		return nil, explained
	} else if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", file, err)
	}
	return job.table(shaped), nil
}

// reading is the state of one call of Read.
type reading struct {
	grid.Document
	*source
	// options start as the user's, and take up the guesses as they are made.
	options  Options
	warnings []problem.Diagnostic
	// dialect is nil until it has been guessed.
	dialect *delimited.Guess
}

func (r *reading) warn(d problem.Diagnostic) { r.warnings = append(r.warnings, d) }

// notes spells out the warnings with the command's flags. Their messages name lines where those matter.
func notes(warnings []problem.Diagnostic) []string {
	var texts []string
	for _, d := range warnings {
		d.Place = problem.Place{}
		texts = append(texts, d.Text(func(o problem.Override) string {
			return strings.TrimSpace("--" + strings.ReplaceAll(o.Option, "_", "-") + " " + o.Value)
		}))
	}
	return texts
}

func (r *reading) run(ctx context.Context, from io.Reader) (_ *shape.Table, err error) {
	if r.source, err = openSource(ctx, r.File, from); err != nil {
		return nil, err
	}
	kind, err := r.recognise()
	if err != nil {
		return nil, err
	}
	if kind != kindCSV {
		r.options.Kind = kind
	}
	if err := r.parse(ctx, kind); err != nil {
		return nil, err
	}
	return r.choose(ctx)
}

func (r *reading) table(shaped *shape.Table) *Table {
	t := &Table{
		File: r.File, Rows: len(shaped.Lines), Lines: shaped.Lines, Columns: make([]Column, len(shaped.Columns)),
		Diagnostics: r.warnings, Notes: notes(r.warnings), Options: r.options, fractions: r.Fractions, markup: r.Markup,
	}
	for i := range t.Diagnostics {
		t.Diagnostics[i].File = cmp.Or(t.Diagnostics[i].File, r.File)
	}
	t.Options.JoinWith = slices.Clone(t.Options.JoinWith)
	for i, c := range shaped.Columns {
		t.Columns[i] = Column{
			Name: c.Name, Groups: c.Groups, Texts: c.Texts, Codes: Codes{c.Narrow, c.Wide},
			Unnamed: c.Unnamed, Key: c.Key, Derived: c.Derived, line: c.Line,
		}
	}
	if shaped.Transposed {
		t.Options.ProductsIn = "columns"
	}
	if shaped.HeaderLine > 0 {
		t.Options.HeaderLine = shaped.HeaderLine
	}
	t.Options.NoHeader = shaped.HeaderRows == 0
	if shaped.HeaderRows > 1 {
		t.Options.HeaderRows = shaped.HeaderRows
	}
	return t
}
