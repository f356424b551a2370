package matrix

import (
	"encoding/binary"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
	"github.com/afmsynth/afmsynth/synth/value"
)

// filled is a column's variables over the matrix's rows.
type filled struct {
	has, unknown RowSet
	items        []RowSet
	value, note  *Attribute
}

func (b *builder) fill(c *column.Column) filled {
	var f filled
	if c.Class == nil {
		return f
	}
	texts := b.Table.Columns[c.Index].Codes
	if b.products != nil {
		texts = table.Codes{Narrow: gather(texts.Narrow, b.products), Wide: gather(texts.Wide, b.products)}
	}
	if c.Has != nil {
		f.has = rowsWith(texts, c.Has)
	}
	if unknown := c.Unknown(); unknown != nil {
		f.unknown = rowsWith(texts, unknown)
	}
	f.items = make([]RowSet, len(c.Items))
	for item := range f.items {
		f.items[item] = NewRowSet(b.Rows)
	}
	for row := 0; row < b.Rows && len(c.Items) > 0; row++ {
		for _, item := range c.ItemsOf[texts.At(row)] {
			f.items[item].Add(row)
		}
	}
	f.value, f.note = b.attribute(c, c.Value, texts), b.attribute(c, c.Note, texts)
	if f.note != nil {
		if f.note.Note = true; slices.Equal(f.note.Domain.Values, []value.Value{f.note.Domain.Null}) {
			f.note = nil
		}
	}
	return f
}

func gather[C any](codes []C, products []int32) []C {
	if codes == nil {
		return nil
	}
	gathered := make([]C, len(products))
	for row, product := range products {
		gathered[row] = codes[product]
	}
	return gathered
}

// rowsWith is the set of rows whose text passes.
func rowsWith(texts table.Codes, passes []bool) RowSet {
	set, row := NewRowSet(texts.Len()), 0
	if len(passes) == 2 && passes[0] != passes[1] {
		// The codes are the bits already: a multiplication packs eight of them.
		var flip uint64
		if passes[0] {
			flip = ^flip
		}
		for ; row+64 <= len(texts.Narrow); row += 64 {
			var word uint64
			for at := 0; at < 64; at += 8 {
				word |= binary.LittleEndian.Uint64(texts.Narrow[row+at:]) * 0x0102040810204080 >> 56 << at
			}
			set[row>>6] = word ^ flip
		}
	}
	for ; row < texts.Len(); row++ {
		if passes[texts.At(row)] {
			set.Add(row)
		}
	}
	return set
}

func (b *builder) attribute(c *column.Column, v *column.Variable, texts table.Codes) *Attribute {
	if v == nil {
		return nil
	}
	a := &Attribute{Domain: v.Domain, Column: c.Index}
	codes := v.Codes
	if b.products != nil {
		a.Domain.Values, codes = usedValues(v, texts)
	}
	a.Codes = recode(texts, codes, len(a.Domain.Values))
	return a
}

// usedValues leaves out the values that only dropped products have.
func usedValues(v *column.Variable, texts table.Codes) (values []value.Value, codes []int32) {
	used, renumbered := make([]bool, len(v.Domain.Values)), make([]int32, len(v.Domain.Values))
	for row := range texts.Len() {
		used[v.Codes[texts.At(row)]] = true
	}
	for code, isUsed := range used {
		if isUsed {
			renumbered[code] = int32(len(values))
			values = append(values, v.Domain.Values[code])
		}
	}
	return values, gather(renumbered, v.Codes)
}

// recode turns each row's text into its value. It shares the texts' codes if they are the same.
func recode(texts table.Codes, codeOf []int32, distinct int) table.Codes {
	same := true
	for text, code := range codeOf {
		same = same && int(code) == text
	}
	if same {
		return texts
	}
	codes := table.MakeCodes(texts.Len(), distinct)
	if texts.Wide != nil {
		for row, text := range texts.Wide {
			codes.Set(row, int(codeOf[text]))
		}
		return codes
	}
	var lookup [256]uint8
	for text, code := range codeOf {
		lookup[text] = uint8(code)
	}
	narrow := codes.Narrow[:len(texts.Narrow)]
	for row, text := range texts.Narrow {
		narrow[row] = lookup[text]
	}
	return codes
}
