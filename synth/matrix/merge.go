package matrix

import (
	"context"
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// classified is a column with the class of each of its texts. Products are equal if all their classes are.
type classified struct {
	codes   table.Codes
	class   []int32
	classes int
}

func (b *builder) classified(c *column.Column) classified {
	return classified{b.Table.Columns[c.Index].Codes, c.Class, c.Classes}
}

// mergeRows gives equal products one row.
func (b *builder) mergeRows(ctx context.Context) error {
	var columns []classified
	for _, c := range b.columns {
		if c.Classes > 1 {
			columns = append(columns, b.classified(c))
		}
	}
	first, err := firstEquals(ctx, columns, b.Table.Rows)
	if err != nil {
		return err
	}
	dropped := b.droppedProducts()
	b.RowOf = make([]int32, b.Table.Rows)
	rowOfFirst := make([]int32, b.Table.Rows) // one more than the row
	b.products = make([]int32, 0, b.Table.Rows)
	for product, equal := range first {
		if dropped != nil && dropped[product] {
			b.RowOf[product] = -1
			continue
		}
		if rowOfFirst[equal] == 0 {
			b.products = append(b.products, int32(product))
			rowOfFirst[equal] = int32(len(b.products))
		}
		b.RowOf[product] = rowOfFirst[equal] - 1
	}
	if b.Rows = len(b.products); b.Rows == 0 {
		return problem.New(problem.Place{File: b.Table.File}, "every product has an unknown cell, so that dropping those leaves none").
			Mend("Set unknown to keep or no, or to drop only in the columns that matter.")
	}
	if b.Rows == b.Table.Rows {
		b.products = nil
	}
	return nil
}

func (b *builder) droppedProducts() []bool {
	var dropped []bool
	for i, c := range b.columns {
		if c.Dropped == nil {
			continue
		}
		if dropped == nil {
			dropped = make([]bool, b.Table.Rows)
		}
		for product := range dropped {
			dropped[product] = dropped[product] || c.Dropped[b.Table.Columns[i].Codes.At(product)]
		}
	}
	return dropped
}

// distinctWithout reports whether all products differ, as typed, in the other columns.
func (b *builder) distinctWithout(left []int) bool {
	var columns []classified
	for i, c := range b.Table.Columns {
		if !slices.Contains(left, i) {
			columns = append(columns, classified{c.Codes, countUp(len(c.Texts)), len(c.Texts)})
		}
	}
	first, _ := firstEquals(context.Background(), columns, b.Table.Rows) // only a context ends it early
	return slices.Equal(first, countUp(b.Table.Rows))
}

func countUp(count int) []int32 {
	numbers := make([]int32, count)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// firstEquals gives each product the first one that equals it. It refines groups of products by as
// many columns at a time as fit one word, and forgets a product once it is alone in its group,
// so most tables are settled by their first few columns. The words are exact, so nothing is left to check.
func firstEquals(ctx context.Context, columns []classified, products int) ([]int32, error) {
	first, open := make([]int32, products), countUp(products)
	keys := make([]uint64, products)
	for len(columns) > 0 && len(open) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		keys = keys[:len(open)]
		for i, product := range open {
			keys[i] = uint64(first[product])
		}
		for room := 64 - bits.Len(uint(products)); len(columns) > 0; columns = columns[1:] {
			width := bits.Len(uint(columns[0].classes - 1))
			if room -= width; room < 0 {
				break
			}
			if c := columns[0]; c.codes.Wide != nil {
				appendClasses(keys, open, c.codes.Wide, c.class, width)
			} else {
				appendClasses(keys, open, c.codes.Narrow, c.class, width)
			}
		}
		open = regroup(keys, open, first)
	}
	return first, nil
}

func appendClasses[C uint8 | uint32](keys []uint64, open []int32, codes []C, class []int32, width int) {
	keys = keys[:len(open)]
	for i, product := range open {
		keys[i] = keys[i]<<(width&63) | uint64(class[codes[product]])
	}
}

// regroup points each open product to the first with its key, and returns those that are not alone.
func regroup(keys []uint64, open, first []int32) []int32 {
	const golden = 0x9e3779b97f4a7c15
	size := bits.Len(uint(2 * len(open)))
	slots := make([]int32, 1<<size) // one more than an index into open
	shared := make([]bool, len(open))
	for i, key := range keys {
		slot := (key ^ key>>32) * golden >> (64 - size)
		for slots[slot] != 0 && keys[slots[slot]-1] != key {
			slot = (slot + 1) & (1<<size - 1)
		}
		if slots[slot] == 0 {
			slots[slot] = int32(i + 1)
		} else {
			shared[i], shared[slots[slot]-1] = true, true
		}
		first[open[i]] = open[slots[slot]-1]
	}
	still := open[:0]
	for i, product := range open {
		if shared[i] {
			still = append(still, product)
		}
	}
	return still
}
