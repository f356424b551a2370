package bind

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// foldedColumn is a yes/no column, a choice or a set that the file has as one attribute.
type foldedColumn struct {
	name    string
	term    afm.Term
	host    afm.FeatureID
	null    value.Value
	answers []*answer
}

func (b *binder) bindFoldedColumns() {
	options := map[int][]int{}
	for i, feature := range b.matrix.Features {
		if feature.Kind == matrix.Option && b.Features[i] == nil {
			options[feature.Owner] = append(options[feature.Owner], i)
		}
	}
	for i, feature := range b.matrix.Features {
		if flag := feature.Kind == matrix.Flag && b.Features[i] == nil; flag || len(options[i]) > 0 {
			if attribute, found := b.statement(feature.Name); found {
				b.bindFolded(i, options[i], attribute)
			}
		}
	}
}

func (b *binder) bindFolded(own int, options []int, attribute legend.Attribute) {
	feature, features := b.matrix.Features[own], options
	if len(options) == 0 {
		features = []int{own}
	}
	var stored value.Domain
	host := b.index.FeatureNamed[attribute.Host]
	if id, kept := b.index.AttributeNamed[attribute.File]; kept {
		stored, host = b.file.Attributes[id].Domain, b.file.Attributes[id].Feature
	}
	matched := func(note *matrix.Attribute) []*answer {
		answers := b.answers(feature.Column, features, note)
		matchValues(answers, attribute, attribute.Ranges != nil || stored.Ranges != nil)
		return answers
	}
	column := &foldedColumn{name: feature.Name, term: b.link.Decode(attribute), host: host, null: attribute.Null.Value, answers: matched(nil)}
	named := slices.ContainsFunc(column.answers, func(a *answer) bool { return a.matched && len(a.features) > 0 })
	if !named && feature.Kind == matrix.Choice && stored.Type == value.IntType {
		b.guessed = append(b.guessed, codedColumn{note: attribute, variable: own, options: options})
		return
	}
	// The attribute states the column's note too if it has a value for every noted answer.
	if j := b.unmatchedNote(feature.Column); j >= 0 {
		note := &b.matrix.Attributes[j]
		if answers := matched(note); !slices.ContainsFunc(answers, func(a *answer) bool { return !a.matched && !a.note.IsNone() }) {
			column.answers = answers
			b.Attributes[j] = column.noteTerm(note.Domain.Null)
			b.Unmatched = slices.DeleteFunc(b.Unmatched, func(name string) bool { return name == note.Name })
		}
	}
	conditions := map[int][]afm.Expr{}
	for _, a := range column.answers {
		for _, i := range a.features {
			if a.matched {
				conditions[i] = append(conditions[i], column.is(a.value))
			}
		}
	}
	for i, when := range conditions {
		b.Features[i] = afm.AnyOf(when...)
	}
	b.folded = append(b.folded, column)
}

// unmatchedNote finds a column's note attribute if the file has nothing of its name, and is -1 otherwise.
func (b *binder) unmatchedNote(column int) int {
	return slices.IndexFunc(b.matrix.Attributes, func(a matrix.Attribute) bool {
		return a.Note && a.Column == column && slices.Contains(b.Unmatched, a.Name)
	})
}

func (c *foldedColumn) is(v value.Value) afm.Expr {
	if v.IsNone() {
		return afm.Negate(c.host)
	}
	return afm.Compare{Left: c.term, Right: afm.Literal{Value: v}}
}

func (c *foldedColumn) noteTerm(null value.Value) afm.Term {
	term := afm.Cases{Else: afm.Literal{Value: null}}
	for _, a := range c.answers {
		if !a.note.IsNone() {
			term.Cases = append(term.Cases, afm.Case{When: c.is(a.value), Then: afm.Literal{Value: a.note}})
		}
	}
	return term
}

// strayTerm is the attribute's value where no cell stands for that, and no value otherwise.
func (c *foldedColumn) strayTerm() afm.Term {
	known := []afm.Expr{c.is(c.null)}
	for _, a := range c.answers {
		if a.matched {
			known = append(known, c.is(a.value))
		}
	}
	return afm.Cases{Cases: []afm.Case{{When: afm.AnyOf(known...), Then: afm.Literal{}}}, Else: c.term}
}

// WithStrays adds an attribute for each folded column, in which no row has a value. Without it, a value
// of the file that no cell stands for would pass for the absence of the column's features.
func (b *Binding) WithStrays(m *matrix.Matrix) (*Binding, *matrix.Matrix) {
	binding, wider := *b, *m
	binding.Attributes, wider.Attributes = slices.Clone(b.Attributes), slices.Clone(m.Attributes)
	for _, column := range b.folded {
		binding.Attributes = append(binding.Attributes, column.strayTerm())
		wider.Attributes = append(wider.Attributes, matrix.Attribute{
			Name: column.name, Domain: value.Domain{Values: []value.Value{{}}}, Codes: table.MakeCodes(m.Rows, 1), Column: -1,
		})
	}
	return &binding, &wider
}
