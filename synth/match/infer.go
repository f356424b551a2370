package match

import (
	"cmp"
	"context"
	"hash/fnv"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// coded lists the model's attributes that hold numbers where the table has texts or a choice.
func (v *View) coded() (ids []afm.AttributeID) {
	for i, attribute := range v.model.Attributes {
		if attribute.Domain.Type != value.IntType || attribute.Source.Known() {
			continue
		}
		p, f := v.pairs[i], v.folds[i]
		spelledAlike := func(val value.Value) bool { return p.values[val].String() == val.String() }
		if p != nil && p.to.Type == value.TextType && !slices.ContainsFunc(p.from.Values, spelledAlike) || f != nil && !f.isFlag && len(f.strays) == len(f.options) {
			ids = append(ids, afm.AttributeID(i))
		}
	}
	return ids
}

// InferCodes changes the binding for a file that stores texts as numbers of its author's choosing: each
// number is taken for the text that occurs in the same company. It names those attributes. It names none
// if the file has none, or plainly has other products than the table.
func (b *Binding) InferCodes(ctx context.Context, file *afm.Model, over afm.Translation) (names []string, err error) {
	coded := b.First.coded()
	if len(coded) == 0 {
		return nil, nil
	}
	// Both lists get one more value for each coded column, and lose what they said of it before.
	var stated, rows []afm.Configuration
	binding := b.Second.Define(over)
	for c, err := range reason.List(ctx, file) {
		if err != nil || len(stated) == b.whole.Rows {
			return nil, err
		}
		product := translate(file, binding, c)
		for _, id := range coded {
			b.take(id, product)
			product.Values = append(product.Values, file.Evaluate(over.Attributes[id], c))
		}
		stated = append(stated, product)
	}
	table := check.NewRows(b.Second.model, b.whole)
	for row := range b.whole.Rows {
		product := table.Configuration(row)
		for _, id := range coded {
			product.Values = append(product.Values, b.take(id, product))
		}
		rows = append(rows, product)
	}
	textOf := make([]map[value.Value]value.Value, len(coded))
	for i := range coded {
		at := len(b.whole.Attributes) + i
		codes, texts := byCompany(stated, at), byCompany(rows, at)
		if len(codes) != len(texts) {
			return nil, nil
		}
		textOf[i] = map[value.Value]value.Value{}
		for rank, code := range codes {
			textOf[i][code] = texts[rank]
		}
		for _, c := range stated {
			c.Values[at] = textOf[i][c.Values[at]]
		}
	}
	for i, id := range coded {
		b.decode(id, textOf[i])
		names = append(names, b.First.model.Attributes[id].Name)
	}
	return names, nil
}

// take removes a coded attribute's column from a configuration over the table's variables, and returns
// its text. That of a choice is the name of its feature.
func (b *Binding) take(id afm.AttributeID, product afm.Configuration) (text value.Value) {
	if p := b.First.pairs[id]; p != nil {
		text, product.Values[p.twin] = product.Values[p.twin], text
		return text
	}
	f := b.First.folds[id]
	for _, o := range f.options {
		if product.Features[o.feature] {
			text = value.Text(b.whole.Features[o.feature].Name)
		}
		product.Features[o.feature] = false
	}
	if f.holder != afm.NoFeature {
		product.Features[f.holder] = false
	}
	return text
}

func (b *Binding) decode(id afm.AttributeID, textOf map[value.Value]value.Value) {
	codeOf := map[value.Value]value.Value{}
	for code, text := range textOf {
		codeOf[text] = code
	}
	if p := b.First.pairs[id]; p != nil {
		p.values, b.Second.pairs[p.twin].values = textOf, codeOf
		if p.absent = p.of(p.from.Null); len(p.from.Ranges) > 0 {
			p.from.listed = slices.SortedFunc(maps.Keys(textOf), value.Compare)
		}
		return
	}
	f := b.First.folds[id]
	f.none = codeOf[value.Value{}]
	for i, o := range f.options {
		if code, found := codeOf[value.Text(b.whole.Features[o.feature].Name)]; found {
			f.options[i].value = code
			delete(f.strays, o.feature)
		}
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
