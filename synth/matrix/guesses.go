package matrix

import (
	"context"
	"fmt"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// guessedMerge is two products of one configuration that differ in a column.
type guessedMerge struct{ column, first, other int }

// warnOfGuessedMerges tells of the columns in which products of one configuration differ, unless it is certain
// that the difference is none. It looks at the result, so it covers every way in which a guess can merge them.
func (b *builder) warnOfGuessedMerges() {
	if b.products == nil {
		return
	}
	var folded, dropped []guessedMerge
	for _, c := range b.columns {
		switch {
		case c.Decided.As == knowledge.Ignore && b.Readings[c.Index].reason != "" && !b.Readings[c.Index].replaced:
			dropped = append(dropped, b.differingPair(c.Index, func(_, _ int) bool { return false })...)
		case c.Merges():
			folded = append(folded, b.differingPair(c.Index, c.SurelySame)...)
		}
	}
	b.warnOfMerges("spellings-merge-products", folded, "taking %s as one value", "spelling: exact keeps them apart")
	b.warnOfMerges("omission-merges-products", dropped, "leaving out the column, with %s,", "as: attribute keeps it")
}

func (b *builder) warnOfMerges(id string, merges []guessedMerge, guess, remedy string) {
	if merges == nil {
		return
	}
	m, source := merges[0], &b.Table.Columns[merges[0].column]
	guess = fmt.Sprintf(guess, column.Quote(source.Cell(m.first))+" and "+column.Quote(source.Cell(m.other)))
	if len(merges) > 1 {
		remedy += "; likewise in " + column.Several(merges[1:], func(m guessedMerge) string { return column.Quote(b.columns[m.column].Name()) })
	}
	b.Diagnostics = append(b.Diagnostics, problem.Warn(id, b.Table.Place(m.other, m.column), "column %q: %s makes %s and %s one configuration; %s",
		source.Name, guess, b.ProductName(m.first), b.ProductName(m.other), remedy))
}

// differingPair finds the first two products of one row whose texts in a column are not the same, if there are any.
func (b *builder) differingPair(index int, same func(x, y int) bool) []guessedMerge {
	codes, checked := b.Table.Columns[index].Codes, map[[2]int]bool{}
	for product, row := range b.RowOf {
		if row < 0 {
			continue
		}
		pair := [2]int{codes.At(int(b.products[row])), codes.At(product)}
		if pair[0] == pair[1] || checked[pair] {
			continue
		}
		if checked[pair] = true; !same(pair[0], pair[1]) {
			return []guessedMerge{{index, int(b.products[row]), product}}
		}
	}
	return nil
}

// dropIdleNotes leaves a column of only no and unknown out whole, unless its note alone tells two products apart.
func (b *builder) dropIdleNotes(ctx context.Context) error {
	var dead []*column.Column
	var others []classified
	for _, c := range b.columns {
		if c.OnlyKeepsUnknownApart() {
			dead = append(dead, c)
		} else if c.Classes > 1 {
			others = append(others, b.classified(c))
		}
	}
	if dead == nil {
		return nil
	}
	first, err := firstEquals(ctx, others, b.Table.Rows)
	if err != nil {
		return err
	}
	for _, c := range dead {
		codes, needed := b.Table.Columns[c.Index].Codes, false
		firstOf := map[[2]int32]int32{}
		for product, equal := range first {
			key := [2]int32{equal, c.Class[codes.At(product)]}
			if key[1] == c.Class[codes.At(int(equal))] {
				continue
			}
			if _, known := firstOf[key]; !known {
				firstOf[key] = int32(product)
			}
			first[product], needed = firstOf[key], true
		}
		if !needed {
			c.DropNote()
		}
	}
	return nil
}
