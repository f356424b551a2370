package match

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Gaps names what only one of a model and a table has.
type Gaps struct {
	// NewColumns are those of which the model has nothing.
	NewColumns []string
	// Unmatched has the new columns, and the values and notes of the others that the model has nothing for.
	Unmatched []string
	// Lost names the model's variables that were made from a column which the table no longer has.
	Lost []string
	// Unlisted names the model's variables that have no column and no source.
	Unlisted []string
}

// Gaps lists the variables that the matching has left over.
func (b *Binding) Gaps() Gaps {
	var gaps Gaps
	isNew, table := b.newColumns(), b.Second.model
	add := func(name string, source afm.Source) {
		if !isNew[source.Column] {
			gaps.Unmatched = append(gaps.Unmatched, name)
		}
	}
	features, attributes := b.Second.Unmatched()
	for _, id := range features {
		if b.isLive(id) {
			add(table.Features[id].Name, table.Features[id].Source)
		}
	}
	for _, id := range attributes {
		if hasValue(table.Attributes[id].Domain) {
			add(table.Attributes[id].Name, table.Attributes[id].Source)
		}
	}
	for column := range isNew {
		gaps.NewColumns, gaps.Unmatched = append(gaps.NewColumns, column), append(gaps.Unmatched, column)
	}

	model := b.First
	features, attributes = model.Unmatched()
	for _, id := range features {
		switch feature := model.model.Features[id]; {
		case feature.Source.Known() && feature.Source.Value == "":
			gaps.Lost = append(gaps.Lost, feature.Name)
		case !feature.Source.Known() && model.foldOf[id] == nil && !model.isScaffold(id):
			gaps.Unlisted = append(gaps.Unlisted, feature.Name)
		}
	}
	for _, id := range attributes {
		if attribute := model.model.Attributes[id]; !attribute.Source.Known() {
			gaps.Unlisted = append(gaps.Unlisted, attribute.Name)
		} else if !attribute.Source.Note {
			gaps.Lost = append(gaps.Lost, attribute.Name)
		}
	}
	for _, names := range [][]string{gaps.NewColumns, gaps.Unmatched, gaps.Lost, gaps.Unlisted} {
		slices.Sort(names)
	}
	return gaps
}

// isScaffold holds of an abstract feature that has children, or stands under another that has no column,
// and of one that only carries a matched value.
func (v *View) isScaffold(id afm.FeatureID) bool {
	if slices.ContainsFunc(v.index.Attributes[id], func(a afm.AttributeID) bool { return v.isTyped(a) && v.pairs[a] != nil }) {
		return true
	}
	feature := v.model.Features[id]
	under := feature.Parent != afm.Root && v.model.Features[feature.Parent].Abstract && v.twins[feature.Parent] == afm.NoFeature
	return feature.Abstract && (len(v.index.Children[id])+len(v.index.Attributes[id]) > 0 || under)
}

func (b *Binding) isLive(id afm.FeatureID) bool {
	return b.whole.Features[id].Kind != matrix.Header && b.whole.Features[id].Rows.Count() > 0
}

func hasValue(domain value.Domain) bool {
	return slices.ContainsFunc(domain.Values, func(v value.Value) bool { return v != domain.Null })
}

func (b *Binding) newColumns() map[string]bool {
	table, isNew := b.Second, map[string]bool{}
	known := map[string]bool{"": true}
	for i, feature := range table.model.Features {
		if id := afm.FeatureID(i); !table.isFree(id) {
			known[feature.Source.Column] = true
		} else if b.isLive(id) {
			isNew[feature.Source.Column] = true
		}
	}
	for id, attribute := range table.model.Attributes {
		if table.pairs[id] != nil || table.folds[id] != nil {
			known[attribute.Source.Column] = true
		} else if hasValue(attribute.Domain) {
			isNew[attribute.Source.Column] = true
		}
	}
	for column := range known {
		delete(isNew, column)
	}
	return isNew
}

// Verdict says how a model's configurations differ from a table's rows, in the columns that both have.
type Verdict struct {
	// Missing and Repeated are rows of the matrix that Table was given.
	Missing, Repeated []int
	// Extra has examples over the variables of Table.
	Extra []afm.Configuration
	// Stated has the same examples over the file's variables.
	Stated []afm.Configuration
	Table  *matrix.Matrix
}

// Exact reports whether nothing is missing, extra or repeated.
func (v *Verdict) Exact() bool { return len(v.Missing)+len(v.Extra)+len(v.Repeated) == 0 }

// Verify proves that a file has the table's rows, or says how it has not. over defines the model's
// variables over the file's.
func (b *Binding) Verify(ctx context.Context, file *afm.Model, over afm.Translation, examples int) (*Verdict, error) {
	rows, binding := b.commonGround(over)
	found, err := reason.Verify(ctx, file, rows, binding, reason.VerifyOptions{Examples: max(examples, 1)})
	if err != nil {
		return nil, err
	}
	given := func(list []int) []int {
		set := matrix.NewRowSet(rows.Rows)
		for _, row := range list {
			set.Add(row)
		}
		return slices.Collect(b.givenRows(rows, set).All())
	}
	verdict := &Verdict{Missing: given(found.Missing), Repeated: given(found.Repeated), Table: rows, Stated: found.Extra}
	for _, c := range found.Extra {
		verdict.Extra = append(verdict.Extra, translate(file, binding, c))
	}
	return verdict, nil
}

func translate(file *afm.Model, t afm.Translation, c afm.Configuration) afm.Configuration {
	product := afm.Configuration{Features: make([]bool, len(t.Features)), Values: make([]value.Value, len(t.Attributes))}
	for i, e := range t.Features {
		product.Features[i] = file.Holds(e, c)
	}
	for j, term := range t.Attributes {
		product.Values[j] = file.Evaluate(term, c)
	}
	return product
}

// commonGround gives the table less its new columns, and with what the model must not have.
func (b *Binding) commonGround(over afm.Translation) (*matrix.Matrix, afm.Translation) {
	all, isNew := b.Second.Define(over), b.newColumns()
	rows := *b.whole
	rows.Features, rows.Attributes = nil, nil
	var binding afm.Translation
	for id, feature := range b.whole.Features {
		if !isNew[b.Second.model.Features[id].Source.Column] {
			feature.Owner = 0
			rows.Features, binding.Features = append(rows.Features, feature), append(binding.Features, all.Features[id])
		}
	}
	for id, attribute := range b.whole.Attributes {
		if !isNew[b.Second.model.Attributes[id].Source.Column] {
			attribute.Owner = 0
			rows.Attributes, binding.Attributes = append(rows.Attributes, attribute), append(binding.Attributes, all.Attributes[id])
		}
	}
	constant := func(name string, always value.Value, term afm.Term) {
		binding.Attributes = append(binding.Attributes, term)
		rows.Attributes = append(rows.Attributes, matrix.Attribute{
			Name: name, Domain: value.Domain{Values: []value.Value{always}}, Codes: table.MakeCodes(rows.Rows, 1), Column: -1,
		})
	}
	// A value or a note that was made from a cell must not occur once no cell has it.
	model := b.First
	features, attributes := model.Unmatched()
	for _, id := range features {
		if feature := model.model.Features[id]; feature.Source.Value != "" && !b.isLost(feature.Source) {
			binding.Features = append(binding.Features, over.Features[id])
			rows.Features = append(rows.Features, matrix.Feature{Name: feature.Name, Rows: matrix.NewRowSet(rows.Rows), Column: -1})
		}
	}
	for _, id := range attributes {
		if attribute := model.model.Attributes[id]; attribute.Source.Note && !b.isLost(attribute.Source) {
			constant(attribute.Name, attribute.Domain.Null, over.Attributes[id])
		}
	}
	// Nor may a value that no feature stands for pass for the absence of them all.
	for id, f := range model.folds {
		if f != nil {
			constant(model.model.Attributes[id].Name, value.Value{}, model.strayValue(f, over))
		}
	}
	if len(isNew) > 0 {
		return distinct(&rows), binding
	}
	return &rows, binding
}

// lostColumns marks the columns that the model was made from, and that the table has lost whole.
func (b *Binding) lostColumns() map[string]bool {
	if b.lost != nil {
		return b.lost
	}
	b.lost = map[string]bool{}
	model := b.First.model
	features, attributes := b.First.Unmatched()
	for _, id := range features {
		if own := model.Features[id].Source; own.Known() && own.Value == "" {
			b.lost[own.Column] = true
		}
	}
	for _, id := range attributes {
		if own := model.Attributes[id].Source; own.Known() && !own.Note {
			b.lost[own.Column] = true
		}
	}
	return b.lost
}

func (b *Binding) isLost(source afm.Source) bool { return b.lostColumns()[source.Column] }

// strayValue is the attribute's value where no feature stands for that, and no value otherwise.
func (v *View) strayValue(f *fold, over afm.Translation) afm.Term {
	known := []afm.Expr{v.isNone(f, over)}
	for _, o := range f.options {
		known = append(known, v.is(f.attribute, o.value, over))
	}
	return afm.Cases{Cases: []afm.Case{{When: afm.AnyOf(known...), Then: afm.Literal{}}}, Else: over.Attributes[f.attribute]}
}
