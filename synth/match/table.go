package match

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Binding is a matching of a model, its first side, with a table.
type Binding struct {
	*Matching
	// Matrix is the table with each column read as the model has it, if the cells and their owner allow that.
	Matrix *matrix.Matrix
	// whole is Matrix with its dead features, whose variables are those of the second side.
	whole *matrix.Matrix
	given *matrix.Matrix
	// lost is filled by lostColumns.
	lost map[string]bool
}

// Table matches a model's variables with a table's.
func Table(ctx context.Context, model Side, m *matrix.Matrix) (*Binding, error) {
	first := bind(model, m, m)
	if m.Table == nil {
		return first, nil
	}
	// How a column is read is a guess, which may fall otherwise once the table has changed.
	misfits, best := first.misfits(), map[int]knowledge.Column{}
	others := first.modelsReadings(misfits)
	for round := 0; ; round++ {
		tried := map[int]knowledge.Column{}
		for column, readings := range others {
			if round < len(readings) && misfits[column] > 0 {
				tried[column] = readings[round]
			}
		}
		if len(tried) == 0 {
			break
		}
		reread, err := m.Reread(ctx, tried)
		if err != nil || reread == m {
			continue
		}
		for column, count := range bind(model, reread, m).misfits() {
			if reading, wanted := tried[column]; wanted && count < misfits[column] {
				misfits[column], best[column] = count, reading
			}
		}
	}
	reread, err := m.Reread(ctx, best)
	if err != nil || reread == m {
		return first, ctx.Err()
	}
	return bind(model, reread, m), nil
}

func bind(model Side, m, given *matrix.Matrix) *Binding {
	b := &Binding{Matrix: m, whole: m.WithDead(), given: given}
	table := Side{Name: "the table", Model: check.FlatModel(b.whole)}
	if m.Table == nil {
		traceOwners(table.Model, b.whole)
	}
	rows := newView(table)
	rows.isTable = true
	rows.universal = func(id afm.FeatureID) bool { return b.whole.Features[id].Rows.Count() == m.Rows }
	b.Matching = match(newView(model), rows, model, table)
	for _, id := range slices.Sorted(maps.Keys(b.First.implied())) {
		b.Loose = true
		b.Diagnostics = append(b.Diagnostics, problem.Warn("matched-across-kinds", problem.Place{},
			"the table has no column %q, but columns that are named like its values; those are compared", model.Model.Features[id].Source.Column))
	}
	return b
}

// traceOwners gives sources to the variables of a matrix that a program put together.
func traceOwners(flat *afm.Model, m *matrix.Matrix) {
	for id := 1; id < len(m.Features); id++ {
		switch feature := m.Features[id]; feature.Kind {
		case matrix.Header:
		case matrix.Option:
			owner := m.Features[feature.Owner].Name
			bare, _ := unqualified(feature.Name, owner)
			flat.Features[id].Source = afm.Source{Column: owner, Value: cmp.Or(feature.Value, bare)}
		default:
			flat.Features[id].Source = afm.Source{Column: feature.Name}
		}
	}
	for id, attribute := range m.Attributes {
		flat.Attributes[id].Source = afm.Source{Column: attribute.Name}
	}
}

// misfits scores, by column, how badly its reading suits the model: two for each variable or value
// that only one side has, and one for features that stand for an attribute.
func (b *Binding) misfits() []int {
	scores := make([]int, len(b.whole.Table.Columns))
	add := func(column, score int) {
		if column >= 0 {
			scores[column] += score
		}
	}
	model, table := b.First, b.Second
	features, attributes := table.Unmatched()
	for _, id := range features {
		add(b.whole.Features[id].Column, 2*min(b.whole.Features[id].Rows.Count(), 1))
	}
	for _, id := range attributes {
		add(b.whole.Attributes[id].Column, 2*len(b.whole.Attributes[id].Domain.Values))
	}
	for id, attribute := range b.whole.Attributes {
		if p := table.pairs[id]; p != nil {
			add(attribute.Column, 2*(p.unmatched()+model.pairs[p.twin].unmatched()))
			if own := model.pairs[p.twin]; own.from.optional && p.of(own.absent) != own.from.Null {
				add(attribute.Column, 1)
			}
		} else if f := table.folds[id]; f != nil {
			add(attribute.Column, 2*f.unmatched())
			if model.model.Features[f.options[0].feature].Source.Known() {
				add(attribute.Column, 1)
			}
		}
	}
	for _, f := range model.folds {
		if f != nil {
			add(b.whole.Features[f.options[0].feature].Column, 2*f.unmatched())
			if !f.isFlag {
				add(b.whole.Features[f.options[0].feature].Column, 1)
			}
		}
	}
	columns := b.columnsByKey()
	features, attributes = model.Unmatched()
	for _, id := range features {
		add(columns.of(model.model.Features[id].Source.Column), 2)
	}
	for _, id := range attributes {
		attribute := model.model.Attributes[id]
		column := columns.of(cmp.Or(attribute.Source.Column, attribute.Name))
		// That a column gives the attribute nothing at all is worse than any values.
		if add(column, 2); column >= 0 && !attribute.Source.Note {
			add(column, 2*(len(attribute.Domain.Values)+len(b.whole.Table.Columns[column].Texts)))
		}
	}
	return scores
}

func (c *conversion) unmatched() (count int) {
	for _, v := range c.from.Values {
		if _, matched := c.values[v]; !matched {
			count++
		}
	}
	return count
}

func (f *fold) unmatched() int {
	return len(slices.DeleteFunc(f.freeValues(), func(v value.Value) bool { return v == f.none || v == f.values.Null }))
}

// columnIndex finds a column by the loose key of its header.
type columnIndex map[string]int

func (b *Binding) columnsByKey() columnIndex {
	columns := columnIndex{}
	for i, column := range b.whole.Table.Columns {
		columns[exactly.key(column.Name)], columns[loosely.key(column.Name)] = i, i
	}
	return columns
}

// of is -1 if there is no such column.
func (c columnIndex) of(header string) int {
	for _, l := range []level{exactly, loosely} {
		if i, found := c[l.key(header)]; found && header != "" {
			return i
		}
	}
	return -1
}

// modelsReadings gives, for the columns that do not fit, the readings under which they might, the likeliest first.
func (b *Binding) modelsReadings(misfits []int) map[int][]knowledge.Column {
	if !slices.ContainsFunc(misfits, func(score int) bool { return score > 0 }) {
		return nil
	}
	model, columns, readings := b.First, b.columnsByKey(), map[int][]knowledge.Column{}
	offer := func(column int, wanted ...knowledge.Column) {
		if column < 0 || misfits[column] == 0 || readings[column] != nil {
			return
		}
		now := b.Matrix.Readings[column]
		readings[column] = slices.DeleteFunc(wanted, func(c knowledge.Column) bool {
			sameType := c.Type == now.Type || c.Type == knowledge.Decimal && now.Type == knowledge.Int || c.Type == ""
			if c.Kilobyte != "" {
				return now.Kilobyte == "" || now.Kilobyte == c.Kilobyte
			}
			return c.As == now.As && sameType && c.Spelling == ""
		})
	}
	for id, attribute := range model.model.Attributes {
		column := -1
		for _, header := range model.asHeader(id) {
			if column < 0 && !attribute.Source.Note {
				column = columns.of(header)
			}
		}
		offer(column, readingsOf(attribute.Domain)...)
	}
	valued := model.valueColumns()
	for id, feature := range model.model.Features {
		if feature.Source.Value != "" || id == int(afm.Root) || feature.Abstract {
			continue
		}
		header := cmp.Or(feature.Source.Column, feature.Name)
		flag, lists := knowledge.Column{As: knowledge.Feature, Notes: knowledge.KeepNotes}, []knowledge.Column{{As: knowledge.Choice}, {As: knowledge.Set}}
		switch {
		case valued[loosely.key(header)] != "":
			offer(columns.of(header), lists...)
		case feature.Source.Known() || len(model.index.Children[id]) == 0:
			offer(columns.of(header), flag)
		default:
			offer(columns.of(header), append(lists, flag)...)
		}
	}
	return readings
}

func readingsOf(domain value.Domain) []knowledge.Column {
	if domain.Type.IsNumeric() {
		// Once "1024 MB" is retyped as "1 GB", no cell may be left that shows the size of a kilobyte.
		var numbers []knowledge.Column
		for _, size := range []knowledge.Kilobyte{"", knowledge.BinaryKilobyte, knowledge.DecimalKilobyte} {
			numbers = append(numbers, knowledge.Column{As: knowledge.Attribute, Type: knowledge.Decimal, Notes: knowledge.KeepNotes, Kilobyte: size})
		}
		return numbers
	}
	texts := []knowledge.Column{
		{As: knowledge.Attribute, Type: knowledge.Text},
		// A model's own values may be words for nothing or for unknown, or differ only in case.
		{As: knowledge.Attribute, Type: knowledge.Text, Spelling: knowledge.ExactSpelling, UnknownCells: []string{}},
	}
	if domain.Order == nil {
		return texts
	}
	return append(texts,
		knowledge.Column{As: knowledge.Attribute, Type: knowledge.Date, Notes: knowledge.KeepNotes},
		knowledge.Column{As: knowledge.Attribute, Type: knowledge.Version, Notes: knowledge.KeepNotes})
}

// givenRows takes some rows of a matrix that was derived from the given one back to that.
func (b *Binding) givenRows(derived *matrix.Matrix, rows matrix.RowSet) matrix.RowSet {
	given := matrix.NewRowSet(b.given.Rows)
	if rows.Count() == 0 {
		return given
	}
	from := productRows(derived)
	for product, row := range productRows(b.given) {
		if row >= 0 && from[product] >= 0 && rows.Has(int(from[product])) {
			given.Add(int(row))
		}
	}
	return given
}

// productRows is RowOf, also for a matrix whose rows are its products.
func productRows(m *matrix.Matrix) []int32 {
	if m.RowOf != nil {
		return m.RowOf
	}
	rows := make([]int32, m.Rows)
	for row := range rows {
		rows[row] = int32(row)
	}
	return rows
}
