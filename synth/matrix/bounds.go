package matrix

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	// smallDomain is the most ordered values that are all interesting.
	smallDomain = 8
	// commonShare makes a text interesting if one in so many rows has it.
	commonShare = 20
)

func (b *builder) setBounds(a *Attribute) error {
	c, given := b.columns[a.Column], b.known.Columns[a.Name].Bounds
	switch {
	case given == nil:
		a.Bounds = defaultBounds(a, !a.Note && slices.Contains([]knowledge.Type{knowledge.Date, knowledge.Version, knowledge.Range}, c.Decided.Type))
	case given.All:
		a.Bounds = slices.Clone(a.Domain.Values)
	default:
		variable := c.Value
		if a.Note {
			variable = c.Note
		}
		for _, text := range given.Values {
			bound, ok := c.Literal(variable, text)
			if !ok {
				return b.refuseBound(a, text)
			}
			a.Bounds = append(a.Bounds, bound)
		}
	}
	slices.SortFunc(a.Bounds, value.Compare)
	a.Bounds = slices.Compact(a.Bounds)
	return nil
}

func (b *builder) refuseBound(a *Attribute, text string) error {
	place := b.known.ColumnPlace(a.Name, "bounds")
	values := column.Several(a.Domain.Values, func(v value.Value) string { return column.Quote(v.String()) })
	if a.Domain.Type != value.TextType {
		return problem.New(place, "the bound %q of %q is not a number", text, a.Name).Mend("Write numbers, or bounds: all; the values are %s.", values)
	}
	texts := make([]string, len(a.Domain.Values))
	for i, v := range a.Domain.Values {
		texts[i] = v.String()
	}
	return problem.New(place, "no product has %q as its %q, so it cannot be a bound", text, a.Name).
		Mend("Did you mean %q? The values are %s.", problem.Nearest(text, texts), values)
}

// defaultBounds takes the numbers, or the quartiles of many, and the common texts.
// With chained, the texts of the domain's order count as numbers.
func defaultBounds(a *Attribute, chained bool) []value.Value {
	values, null := a.Domain.Values, a.Domain.Null
	numbers, _ := slices.BinarySearchFunc(values, value.Text(""), value.Compare)
	rising := values[:numbers:numbers]
	if chained {
		for _, text := range a.Domain.Order.Chains()[0] {
			if _, held := slices.BinarySearchFunc(values, value.Text(text), value.Compare); held {
				rising = append(rising, value.Text(text))
			}
		}
	}
	if slices.Contains(rising, null) {
		rising = slices.DeleteFunc(slices.Clone(rising), func(v value.Value) bool { return v == null })
	}
	var bounds []value.Value
	if count := len(rising); count <= smallDomain {
		bounds = slices.Clone(rising)
	} else {
		bounds = []value.Value{rising[(count-1)/4], rising[(count-1)/2], rising[(3*count-1)/4]}
	}
	if numbers == len(values) && null.IsNone() {
		return bounds
	}
	rows := make([]int, len(values))
	for row := range a.Codes.Len() {
		rows[a.Codes.At(row)]++
	}
	for code, v := range values {
		if (v.IsText() || v == null) && rows[code]*commonShare >= a.Codes.Len() {
			bounds = append(bounds, v)
		}
	}
	return bounds
}
