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

// InferCodes gives another binding for a file that stores texts as numbers of its author's choosing:
// each number is taken for the text that occurs in the same company. It returns nil if the file has
// no such attribute, or plainly has other products than the table. It also names the attributes.
func (b *Binding) InferCodes(ctx context.Context, file *afm.Model, m *matrix.Matrix) (*Binding, []string, error) {
	if len(b.guessed) == 0 {
		return nil, nil, nil
	}
	inferred := *b
	inferred.Attributes = slices.Clone(b.Attributes)
	for j, note := range b.guessed {
		note.Values, note.Null.Value = nil, m.Attributes[j].Domain.Null
		inferred.Attributes[j] = b.link.Decode(note)
	}
	var stated, rows []afm.Configuration
	for c, err := range reason.List(ctx, file) {
		if err != nil || len(stated) == m.Rows {
			return nil, nil, err
		}
		stated = append(stated, inferred.Product(file, c))
	}
	table := check.NewRows(check.FlatModel(m), m)
	for row := range m.Rows {
		rows = append(rows, table.Configuration(row))
	}

	var names []string
	open := maps.Clone(b.guessed)
	for _, j := range slices.Sorted(maps.Keys(b.guessed)) {
		codes, texts := byCompany(stated, j, open), byCompany(rows, j, open)
		if len(codes) != len(texts) {
			return nil, nil, nil
		}
		note, textOf := b.guessed[j], map[value.Value]value.Value{}
		note.Values, note.Null.Value = nil, m.Attributes[j].Domain.Null
		for i, code := range codes {
			textOf[code] = texts[i]
			note.Values = append(note.Values, legend.Entry{Value: legend.Value{Value: texts[i]}, Code: legend.Value{Value: code}})
		}
		for _, c := range stated {
			c.Values[j] = textOf[c.Values[j]]
		}
		delete(open, j)
		inferred.Attributes[j], names = b.link.Decode(note), append(names, note.Name)
	}
	return &inferred, names, nil
}

// byCompany sorts attribute j's values by a digest of the configurations that they occur in,
// leaving the open attributes out of it.
func byCompany(configurations []afm.Configuration, j int, open map[int]legend.Attribute) []value.Value {
	company := map[value.Value]uint64{}
	for _, c := range configurations {
		digest := fnv.New64a()
		for i, present := range c.Features {
			if present {
				digest.Write([]byte{byte(i), byte(i >> 8), byte(i >> 16)})
			}
		}
		for other, v := range c.Values {
			if _, skipped := open[other]; !skipped {
				digest.Write([]byte(v.String() + "\x00"))
			}
		}
		sum := digest.Sum64()
		company[c.Values[j]] += sum * (sum>>32 | 1) // not linear, so that sums of different digests differ
	}
	return slices.SortedFunc(maps.Keys(company), func(a, b value.Value) int {
		return cmp.Or(cmp.Compare(company[a], company[b]), value.Compare(a, b))
	})
}
