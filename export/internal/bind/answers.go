package bind

import (
	"encoding/binary"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// answer is one of the things that a column's cells say, and the model's value for it.
type answer struct {
	features []int
	// note is the value of the column's note attribute, unless that is its null.
	note value.Value
	rows matrix.RowSet
	// names are the cells that say it, and synonyms the other usual words for it.
	names, synonyms []string

	value   value.Value
	matched bool
}

func (a *answer) isPlainNo() bool { return len(a.features) == 0 && a.note.IsNone() }

// stated is the model's value, or else a text that is none of them, so that the domain is seen to break.
func (a *answer) stated() value.Value {
	if a.value.IsNone() {
		return value.Text("\xffno value") // not UTF-8, so no file holds it
	}
	return a.value
}

// answers sorts the rows by some features of a column, and by its note attribute if that is not nil.
func (b *binder) answers(column int, features []int, note *matrix.Attribute) []*answer {
	m := b.matrix
	present := make([][]int, m.Rows)
	for _, i := range features {
		for row := range m.Features[i].Rows.All() {
			present[row] = append(present[row], i)
		}
	}
	var answers []*answer
	byRow, byKey := make([]*answer, m.Rows), map[string]*answer{}
	for row := range byRow {
		var remark value.Value
		key := []byte{0}
		if note != nil && note.Domain.Values[note.Codes.At(row)] != note.Domain.Null {
			remark, key = note.Domain.Values[note.Codes.At(row)], binary.AppendUvarint(nil, uint64(note.Codes.At(row))+1)
		}
		for _, i := range present[row] {
			key = binary.AppendUvarint(key, uint64(i))
		}
		if byKey[string(key)] == nil {
			byKey[string(key)] = b.newAnswer(present[row], remark)
			answers = append(answers, byKey[string(key)])
		}
		byRow[row] = byKey[string(key)]
		byRow[row].rows.Add(row)
	}
	if m.Table == nil || column < 0 {
		return answers
	}
	cells := &m.Table.Columns[column]
	seen := make([]bool, len(cells.Texts))
	for product, row := range m.RowOf {
		if text := cells.Codes.At(product); row >= 0 && !seen[text] {
			seen[text], byRow[row].names = true, append(byRow[row].names, cells.Texts[text])
		}
	}
	return answers
}

func (b *binder) newAnswer(features []int, note value.Value) *answer {
	a := &answer{features: features, note: note, rows: matrix.NewRowSet(b.matrix.Rows)}
	switch {
	case !note.IsNone():
		a.synonyms = []string{note.String()}
	case len(features) == 0:
		a.synonyms = []string{"false", "no", "none", "0"}
	case b.matrix.Features[features[0]].Kind != matrix.Option:
		a.synonyms = []string{"true", "yes", "1"}
	case len(features) == 1:
		a.names = []string{b.optionValue(features[0])}
	}
	return a
}

// matchValues gives each answer the attribute's value of its name, if there is one; any number will do
// for a ranged attribute. The null, or having no value, goes to an answer with no feature that is left without.
func matchValues(answers []*answer, attribute legend.Attribute, ranged bool) {
	values, numbers := newDirectory[value.Value](), map[value.Value]bool{}
	for _, entry := range attribute.Values {
		if v := entry.Value.Value; v.IsNumber() {
			numbers[v] = true
		} else {
			values.add(v.String(), v)
			values.add(strings.TrimPrefix(v.String(), enumPrefix), v)
		}
	}
	match := func(a *answer, loosest int, names []string) {
		if !a.matched {
			a.value, a.matched = values.take(loosest, names...)
		}
		for _, name := range names {
			if n, isNumber := value.ParseNumber(name); !a.matched && isNumber && !values.taken[n] && (numbers[n] || ranged) {
				a.value, a.matched, values.taken[n] = n, true, true
			}
		}
	}
	for _, loosest := range []int{exactly, loosely} {
		for _, a := range answers {
			match(a, loosest, a.names)
		}
	}
	for _, a := range answers {
		match(a, loosely, a.synonyms)
	}
	for _, plain := range []bool{true, false} {
		for _, a := range answers {
			if null := attribute.Null.Value; !a.matched && len(a.features) == 0 && a.isPlainNo() == plain && !values.taken[null] {
				a.value, a.matched, values.taken[null] = null, true, true
			}
		}
	}
}
