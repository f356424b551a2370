package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/delimited"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// Read reads the table in r, whose kind it tells from the content. The name file stands in messages.
// Bad input, and input past a limit, yields a *problem.Error.
func Read(ctx context.Context, file string, r io.Reader, options Options) (*Table, error) {
	return ReadAll(ctx, []File{{file, r}}, options)
}

// File is the content of a file, and the name that stands for it in messages.
type File struct {
	Name string
	io.Reader
}

// ReadAll is Read for files that are stacked and joined as the tables of one file are. Their tables are numbered through.
// A file that fits the first in neither way is refused.
func ReadAll(ctx context.Context, files []File, options Options) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if len(files) == 0 || len(files) > 1 && options.Reading == FirstReading {
		return nil, problem.New(problem.Place{}, "%s cannot be read as one table under these options", english.Count(len(files), "file")).
			Mend("Give one file, or several with --reading %d.", CurrentReading)
	}
	if options.Kind == kindConfigurations {
		return readConfigurations(files, options)
	}
	options.Reading = cmp.Or(options.Reading, CurrentReading)
	var jobs []*reading
	for _, file := range files {
		job := &reading{Document: grid.Document{File: file.Name, Hidden: grid.Hidden(options.Hidden), FirstReading: options.Reading == FirstReading}, options: options}
		if err := job.load(ctx, file); err != nil {
			return nil, explain(ctx, file.Name, err)
		}
		jobs = append(jobs, job)
	}
	r := jobs[0]
	r.gather(jobs, options)
	shaped, err := r.choose(ctx)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, explain(ctx, r.File, err)
	}
	return r.table(shaped), nil
}

func explain(ctx context.Context, file string, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if explained, ok := errors.AsType[*problem.Error](err); ok {
		return explained
	}
	return fmt.Errorf("cannot read %s: %w", file, err)
}

// reading is the state of one file. That of the first goes on to choose among the tables of all.
type reading struct {
	grid.Document
	*source
	// options start as the user's, and take up the guesses as they are made.
	options  Options
	warnings []problem.Diagnostic
	// dialect is nil until it has been guessed.
	dialect *delimited.Guess

	// files starts with this one. fileOf gives each of Grids its index there.
	files  []*reading
	fileOf []int
	// cells counts those of all tables.
	cells int
	// shaped is the chosen table before others were added, and joined lists those that were joined.
	shaped shape.Table
	joined []int
	// alike gives, by the ID of a warning, the numbers of the added tables that have it.
	alike map[string][]int
}

// gather takes up what the other files have found. A guess about the kind or the dialect is settled only if all share it.
func (r *reading) gather(files []*reading, given Options) {
	r.files = files
	for _, file := range files[1:] {
		for _, d := range file.warnings {
			d.File = cmp.Or(d.File, file.File)
			r.warn(d)
		}
		r.Fractions, r.Markup = merged(r.Fractions, file.Fractions), merged(r.Markup, file.Markup)
		if !reflect.DeepEqual(file.options, r.options) {
			r.options = given
		}
	}
}

func merged[V any](into, from map[string]V) map[string]V {
	if into == nil {
		return from
	}
	maps.Copy(into, from)
	return into
}

func (r *reading) warn(d problem.Diagnostic) { r.warnings = append(r.warnings, d) }

// load sets Grids to the file's sheets or tables.
func (r *reading) load(ctx context.Context, from File) (err error) {
	if r.source, err = openSource(ctx, r.File, from.Reader); err != nil {
		return err
	}
	kind, err := r.recognise()
	if err != nil {
		return err
	}
	if kind != kindCSV {
		r.options.Kind = kind
	}
	return r.parse(ctx, kind)
}

func (r *reading) table(shaped *shape.Table) *Table {
	t := &Table{
		File: r.File, Rows: len(shaped.Lines), Lines: shaped.Lines, Columns: make([]Column, len(shaped.Columns)),
		Diagnostics: r.warnings, Options: r.options, places: shaped.Places, fractions: r.Fractions, markup: r.Markup,
	}
	for i, d := range t.Diagnostics {
		t.Diagnostics[i].File, d.Place = cmp.Or(d.File, r.File), problem.Place{}
		t.Notes = append(t.Notes, d.String())
	}
	for _, file := range r.files[1:] {
		t.OtherFiles = append(t.OtherFiles, file.File)
	}
	t.Options.JoinWith = slices.Clone(t.Options.JoinWith)
	for i, c := range shaped.Columns {
		t.Columns[i] = Column{
			Name: c.Name, Groups: c.Groups, Texts: c.Texts, Codes: Codes{c.Narrow, c.Wide},
			Unnamed: c.Unnamed, Key: c.Key, Derived: c.Derived, line: c.Line, places: c.Places,
		}
	}
	shaped = &r.shaped
	if shaped.Transposed {
		t.Options.ProductsIn = "columns"
	} else if shaped.Close {
		t.Options.ProductsIn = "rows" // so that an edit of the table does not tip the balance
	}
	if shaped.HeaderLine > 0 && len(r.files) == 1 {
		t.Options.HeaderLine = shaped.HeaderLine
	}
	t.Options.NoHeader = shaped.HeaderRows == 0
	if shaped.HeaderRows > 1 {
		t.Options.HeaderRows = shaped.HeaderRows
	}
	return t
}
