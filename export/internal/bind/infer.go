package bind

import (
	"cmp"
	"context"
	"hash/fnv"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Product restates a configuration of the file over the table's variables.
func (b *Binding) Product(file *afm.Model, c afm.Configuration) afm.Configuration {
	product := afm.Configuration{Features: make([]bool, len(b.Features)), Values: make([]value.Value, len(b.Attributes))}
	for i, e := range b.Features {
		product.Features[i] = file.Holds(e, c)
	}
	for j, term := range b.Attributes {
		product.Values[j] = file.Evaluate(term, c)
	}
	return product
}

// codedColumn is a text attribute of the table or, if it has options, a choice.
type codedColumn struct {
	note     legend.Attribute
	variable int
	options  []int
}

// InferCodes gives another binding for a file that stores texts as numbers of its author's choosing:
// each number is taken for the text that occurs in the same company. It returns nil if the file has
// no such attribute, or plainly has other products than the table. It also names the attributes.
func (b *Binding) InferCodes(ctx context.Context, file *afm.Model, m *matrix.Matrix) (*Binding, []string, error) {
	if len(b.guessed) == 0 {
		return nil, nil, nil
	}
	// Both lists get one more value for each coded column, and lose what they said of it before.
	var stated, rows []afm.Configuration
	codeTerms := make([]afm.Term, len(b.guessed))
	for i, column := range b.guessed {
		codeTerms[i] = b.link.Decode(column.withValues(m, nil))
	}
	for c, err := range reason.List(ctx, file) {
		if err != nil || len(stated) == m.Rows {
			return nil, nil, err
		}
		product := b.Product(file, c)
		for i, column := range b.guessed {
			column.take(m, product)
			product.Values = append(product.Values, file.Evaluate(codeTerms[i], c))
		}
		stated = append(stated, product)
	}
	table := check.NewRows(check.FlatModel(m), m)
	for row := range m.Rows {
		product := table.Configuration(row)
		for _, column := range b.guessed {
			product.Values = append(product.Values, column.take(m, product))
		}
		rows = append(rows, product)
	}

	inferred := *b
	inferred.Features, inferred.Attributes, inferred.Unmatched = slices.Clone(b.Features), slices.Clone(b.Attributes), slices.Clone(b.Unmatched)
	var names []string
	for i, column := range b.guessed {
		at := len(m.Attributes) + i
		codes, texts := byCompany(stated, at), byCompany(rows, at)
		if len(codes) != len(texts) {
			return nil, nil, nil
		}
		var entries []legend.Entry
		textOf := map[value.Value]value.Value{}
		for i, code := range codes {
			textOf[code] = texts[i]
			entries = append(entries, legend.Entry{Value: legend.Value{Value: texts[i]}, Code: legend.Value{Value: code}})
		}
		for _, c := range stated {
			c.Values[at] = textOf[c.Values[at]]
		}
		column.bind(&inferred, m, b.link.Decode(column.withValues(m, entries)))
		names = append(names, column.note.Name)
	}
	return &inferred, names, nil
}

func (c codedColumn) withValues(m *matrix.Matrix, entries []legend.Entry) legend.Attribute {
	note := c.note
	note.Values, note.Null = entries, legend.Value{}
	if c.options == nil {
		note.Null.Value = m.Attributes[c.variable].Domain.Null
	}
	return note
}

// take removes the column from a configuration over the table's variables, and returns its text.
func (c codedColumn) take(m *matrix.Matrix, product afm.Configuration) (text value.Value) {
	if c.options == nil {
		text, product.Values[c.variable] = product.Values[c.variable], text
		return text
	}
	for _, option := range c.options {
		if product.Features[option] {
			text = value.Text(m.Features[option].Name)
		}
		product.Features[option] = false
	}
	product.Features[c.variable] = false
	return text
}

func (c codedColumn) bind(b *Binding, m *matrix.Matrix, text afm.Term) {
	if c.options == nil {
		b.Attributes[c.variable] = text
		return
	}
	var options []afm.Expr
	for _, option := range c.options {
		b.Features[option] = afm.Compare{Left: text, Right: afm.Literal{Value: value.Text(m.Features[option].Name)}}
		options = append(options, b.Features[option])
	}
	if _, own := b.Features[c.variable].(afm.FeatureID); !own {
		b.Features[c.variable] = afm.AnyOf(options...)
	}
	for _, bound := range append([]int{c.variable}, c.options...) {
		b.Unmatched = slices.DeleteFunc(b.Unmatched, func(name string) bool { return name == m.Features[bound].Name })
	}
}

// byCompany sorts attribute j's values by a digest of the configurations that they occur in,
// as far as the attributes before j go.
func byCompany(configurations []afm.Configuration, j int) []value.Value {
	company := map[value.Value]uint64{}
	for _, c := range configurations {
		digest := fnv.New64a()
		for i, present := range c.Features {
			if present {
				digest.Write([]byte{byte(i), byte(i >> 8), byte(i >> 16)})
			}
		}
		for _, v := range c.Values[:j] {
			digest.Write([]byte(v.String() + "\x00"))
		}
		sum := digest.Sum64()
		company[c.Values[j]] += sum * (sum>>32 | 1) // not linear, so that sums of different digests differ
	}
	return slices.SortedFunc(maps.Keys(company), func(a, b value.Value) int {
		return cmp.Or(cmp.Compare(company[a], company[b]), value.Compare(a, b))
	})
}
