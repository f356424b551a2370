package matrix

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

type builder struct {
	*Matrix
	columns []*column.Column
	// products gives each row its first product. It is nil if rows and products are the same.
	products []int32
	// replaced says why a column is not read: it is part of another one, or it was split.
	replaced map[int]string
}

// Build reads the table's columns as k says, and guesses what k, which may be nil, leaves out.
// Knowledge that the table contradicts is refused with a *problem.Error.
// The matrix may share memory with the table, so neither may be changed.
func Build(ctx context.Context, t *table.Table, k *knowledge.Knowledge) (*Matrix, error) {
	if t.Rows == 0 || len(t.Columns) == 0 {
		return nil, problem.New(problem.Place{File: t.File}, "the table has no products").Mend("Add a row below the header.")
	}
	b := &builder{Matrix: &Matrix{Table: t, source: t}}
	b.given, b.known = k.Clone(), k.Clone()
	for _, step := range []func(context.Context) error{
		b.resolveColumns, b.declareConfigurations, b.curateTable, b.readColumns, b.mergeRows, b.readAsListed, b.dropIdleNotes, b.makeVariables, b.rename,
	} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	b.gatherWarnings()
	return b.Matrix, nil
}

// Rebuild is Build with other knowledge, for the table that m was built from.
func (m *Matrix) Rebuild(ctx context.Context, k *knowledge.Knowledge) (*Matrix, error) {
	return Build(ctx, cmp.Or(m.source, m.Table), k)
}

func (b *builder) readColumns(ctx context.Context) error {
	t := b.Table
	b.columns, b.Readings = make([]*column.Column, len(t.Columns)), make([]Reading, len(t.Columns))
	for _, identifier := range column.Identifiers(t, b.known.Columns, b.distinctWithout) {
		if identifier.Role == knowledge.Identifier {
			b.Identifiers = append(b.Identifiers, identifier.Index)
		}
		b.Readings[identifier.Index].As, b.Readings[identifier.Index].reason = identifier.Role, identifier.Reason
		b.Diagnostics = append(b.Diagnostics, identifier.Warnings...)
	}
	read := func(i int, custom column.Custom) (err error) {
		given := b.known.Columns[t.Columns[i].Name]
		if b.Readings[i].reason != "" {
			given.As = b.Readings[i].As
		}
		b.columns[i], err = column.Read(column.Source{Table: t, Index: i, Given: given, Knowledge: b.known, Custom: custom, Identifiers: b.Identifiers})
		return err
	}
	if err := parallel.Each(ctx, len(t.Columns), func(i int) error { return read(i, column.Custom{}) }); err != nil {
		return err
	}
	custom := column.CustomOf(b.columns)
	for i, c := range b.columns {
		if c.Heeds(custom) {
			if err := read(i, custom); err != nil {
				return err
			}
		}
		b.record(b.columns[i])
	}
	column.DoubtCommas(b.columns)
	return ctx.Err()
}

func (b *builder) record(c *column.Column) {
	reading := &b.Readings[c.Index]
	b.columns[c.Index] = c
	reading.Name, reading.Column, reading.Doubts, reading.column = c.Name(), c.Decided, messages(c.Doubts), c
	g := c.Given
	reading.Merge, reading.Rare, reading.Bins, reading.SameAs, reading.Split = g.Merge, g.Rare, g.Bins, g.SameAs, g.Split
	if why, replaced := b.replaced[c.Index]; replaced {
		reading.reason, reading.replaced = why, true
	}
}

// readAsListed takes the cells of a listed model as they stand. If the table may just as well be a person's,
// it does so only where merging spellings would make two configurations one.
func (b *builder) readAsListed(ctx context.Context) error {
	named := slices.Equal(b.Identifiers, []int{0}) && column.IsNamedListing(b.Table)
	if !named && (len(b.Identifiers) > 0 || !column.IsListing(b.Table)) {
		return nil
	}
	surely := column.HasListedNotes(b.Table)
	if !surely && (b.Rows == b.Table.Rows || !b.distinctWithout(nil)) {
		return nil
	}
	for _, c := range b.columns {
		if !c.IsGuessed() || c.IsAsListed() || !surely && !c.Merges() {
			continue
		}
		listed, err := c.AsListed()
		if err != nil {
			return err
		}
		b.record(listed)
	}
	return b.mergeRows(ctx)
}
