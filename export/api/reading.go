package api

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// TableReading says how a table was read to be held against a model.
type TableReading string

// The readings.
const (
	// GivenReading is that of a knowledge file, or of options, that name one.
	GivenReading TableReading = "given"
	// RecordedReading is the one that the model records.
	RecordedReading TableReading = "recorded"
	// CurrentReading is the default.
	CurrentReading TableReading = "current"
	// FirstReading is the first release's default, which is tried for a model with no record.
	FirstReading TableReading = "first"
)

// recordReading says how m was read, for the model to keep: the table's options, and the columns that would be guessed
// otherwise. So it is short, and the same whether the guesses were made now or came from a saved file.
func recordReading(ctx context.Context, m *matrix.Matrix) (string, error) {
	settled := m.Knowledge()
	record := &knowledge.Knowledge{Table: settled.Table, Unknown: settled.Unknown, Columns: map[string]knowledge.Column{}}
	if !m.IsDecided() {
		return string(record.Marshal()), nil
	}
	guessed, err := matrix.Build(ctx, m.Table, record)
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	spell := func(r matrix.Reading) []byte {
		return (&knowledge.Knowledge{Columns: map[string]knowledge.Column{"": r.Column}}).Marshal()
	}
	for i, reading := range m.Readings {
		if err != nil || !bytes.Equal(spell(reading), spell(guessed.Readings[i])) {
			record.Columns[reading.Name] = reading.Column
		}
	}
	return string(record.Marshal()), nil
}

// attempt is one way to read a table for a model.
type attempt struct {
	reading TableReading
	// given is the user's knowledge, and inherited the decisions on columns that the table need not have any more.
	given     *knowledge.Knowledge
	inherited map[string]knowledge.Column
}

// attempts lists the ways to read a table for a model, in the order in which they are tried.
func (o TableOptions) attempts(in *export.Input, several bool) ([]attempt, []Diagnostic, error) {
	file, err := TableOptions{Knowledge: o.Knowledge}.knowledge()
	if err != nil {
		return nil, nil, err
	}
	var warnings []Diagnostic
	all := []attempt{{reading: CurrentReading, given: file}}
	record, err := knowledge.Parse(in.File, []byte(in.Reading()))
	switch {
	case file.Table.Reading != 0:
		all[0].reading = GivenReading
	case err != nil || record.Table.Reading > table.CurrentReading:
		warnings = append(warnings, problem.Warn("record-unreadable", problem.Place{File: in.File},
			"the record of how the table was read is damaged or from a newer afmsynth, so the table is read by default"))
	case in.Reading() != "":
		// The second is for the same table in another kind of file or layout.
		all = slices.Insert(all, 0,
			attempt{RecordedReading, inherit(file, record.Table, record.Unknown), record.Columns},
			attempt{CurrentReading, inherit(file, table.Options{}, record.Unknown), record.Columns})
	case !several:
		all = append(all, attempt{reading: FirstReading, given: inherit(file, table.Options{Reading: table.FirstReading}, "")})
	}
	var distinct []attempt
	for _, a := range all {
		if o.Decide != nil {
			before := a.given.Table.Reading
			if err := o.Decide(a.given); err != nil {
				return nil, nil, err
			}
			if a.given.Table.Reading != before {
				a.reading = GivenReading
			}
		}
		a.given.Table.Reading = cmp.Or(a.given.Table.Reading, table.CurrentReading)
		if !slices.ContainsFunc(distinct, func(b attempt) bool {
			return bytes.Equal(a.given.Marshal(), b.given.Marshal()) && len(a.inherited) == len(b.inherited)
		}) {
			distinct = append(distinct, a)
		}
	}
	return distinct, warnings, nil
}

// inherit fills in what k leaves open.
func inherit(k *knowledge.Knowledge, options table.Options, unknown knowledge.Unknown) *knowledge.Knowledge {
	k = k.Clone()
	for option, own := range reflect.ValueOf(&k.Table).Elem().Fields() {
		if own.IsZero() {
			own.Set(reflect.ValueOf(options).FieldByIndex(option.Index))
		}
	}
	k.Unknown = cmp.Or(k.Unknown, unknown)
	return k
}

func (a attempt) load(ctx context.Context, source *Source, replay bool) (*matrix.Matrix, *knowledge.Knowledge, error) {
	grid, err := readTable(ctx, source, a.given.Table, replay)
	if err != nil {
		return nil, nil, err
	}
	k := a.given.Clone()
	for _, c := range grid.Columns {
		if decision, found := a.inherited[c.Name]; found {
			k.Columns[c.Name] = decision
		}
	}
	maps.Copy(k.Columns, a.given.Columns)
	m, err := matrix.Build(ctx, grid, k)
	return m, k, err
}

// readFor is a table as it was read for a model, and what came of holding the two against each other.
type readFor[T any] struct {
	matrix    *matrix.Matrix
	knowledge *knowledge.Knowledge
	reading   TableReading
	// warnings say why the table was read so, unless that was to be expected.
	warnings []Diagnostic
	outcome  T
	holds    bool
}

// loadTableFor reads a table as a model's was read: by the model's record or, with none, by the current default and then
// by the first release's. The reading that has most nearly the model's variables wins, and among those the first under
// which try holds.
func loadTableFor[T any](ctx context.Context, in *export.Input, source *Source, options TableOptions,
	try func(*matrix.Matrix) (outcome T, holds bool, err error)) (*readFor[T], error) {
	attempts, warnings, err := options.attempts(in, len(source.parts) > 1)
	if err != nil {
		return nil, err
	}
	var best *readFor[T]
	var first *matrix.Matrix
	var failure error
	least := 0
	for _, a := range attempts {
		next, misfit := &readFor[T]{reading: a.reading}, 0
		if first != nil {
			a.given.Table = samePart(a.given.Table, attempts[0].given.Table)
		}
		next.matrix, next.knowledge, err = a.load(ctx, source, len(attempts) > 1)
		if a.given == attempts[0].given {
			first = next.matrix
		}
		if err == nil && best != nil && sameVariables(best.matrix, next.matrix) {
			continue
		}
		if err == nil && len(attempts) > 1 {
			misfit, err = in.Misfit(ctx, next.matrix)
		}
		if err == nil && best != nil && (misfit > least || misfit == least && best.holds) {
			continue
		}
		if err == nil {
			next.outcome, next.holds, err = try(next.matrix)
		}
		switch {
		case err != nil && (ctx.Err() != nil || !source.canBeReadAgain()):
			return nil, err
		case err != nil:
			failure = cmp.Or(failure, err)
		case best == nil || misfit < least || next.holds:
			best, least = next, misfit
			if best.warnings = warnings; a.given != attempts[0].given {
				best.warnings = append(best.warnings, fellBack(in, attempts[0].reading, a.reading, first, next.matrix))
			}
		}
		if best != nil && best.holds && least == 0 {
			break
		}
	}
	// What the first reading refuses stays refused, unless another plainly is the model's.
	if best == nil || failure != nil && !best.holds && least > 0 && len(best.warnings) > len(warnings) {
		return nil, failure
	}
	return best, nil
}

func sameVariables(a, b *matrix.Matrix) bool {
	return a.Rows == b.Rows && reflect.DeepEqual(a.Features, b.Features) && reflect.DeepEqual(a.Attributes, b.Attributes)
}

// samePart keeps a later reading to the tables that the first one found. Another sheet may be a copy from before a change.
func samePart(later, first table.Options) table.Options {
	later.Table, later.Sheet, later.Join, later.JoinWith = first.Table, first.Sheet, first.Join, first.JoinWith
	return later
}

// fellBack tells of a reading that was used in place of the expected one, which gave no matrix if it failed.
func fellBack(in *export.Input, expected, used TableReading, ofExpected, ofUsed *matrix.Matrix) Diagnostic {
	place, products := problem.Place{File: in.File}, ""
	if ofExpected != nil && ofExpected.Table.Rows != ofUsed.Table.Rows {
		products = fmt.Sprintf(", and finds %s in place of %d", english.Count(ofUsed.Table.Rows, "product"), ofExpected.Table.Rows)
	}
	if used == FirstReading {
		return problem.Warn("first-reading", place, "the model does not record how its table was read, and fits the first release's reading better than the current one; that was used%s", products).
			Or("reading", "2", "uses the current one")
	}
	return problem.Warn("reading-guessed", place, "the table does not fit the %s reading as well as one that is guessed afresh; that was used%s", expected, products)
}
