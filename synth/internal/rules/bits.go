package rules

import (
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/square"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// bitSet is a set of small numbers other than rows.
type bitSet = matrix.RowSet

// spreadWords picks up to limit of the words of a row set, evenly.
func spreadWords(rows, limit int) []int {
	all := (rows + 63) / 64
	words := make([]int, min(all, limit))
	for i := range words {
		words[i] = i * all / len(words)
	}
	return words
}

// rowsIn gives, for each span, the chosen words of the set of rows whose value is in it.
func (a *attribute) rowsIn(spans []logic.Span, words []int) []matrix.RowSet {
	cells := logic.Divide(len(a.scale.Values), spans)
	cellOf := a.scale.Cells(cells)
	sets, room := make([]matrix.RowSet, len(spans)), make([]uint64, len(spans)*len(words))
	borders := make([][2]int, len(spans))
	for i, span := range spans {
		sets[i] = room[i*len(words):][:len(words):len(words)]
		borders[i] = [2]int{cells.Of(int(span.Low)), cells.Of(int(span.High)) + 1}
	}
	below := make([]uint64, len(cells))
	for at, word := range words {
		a.rowsBelow(below, cellOf, word)
		for i, border := range borders {
			sets[i][at] = below[border[1]] &^ below[border[0]]
			for cell := border[0]; !spans[i].Solid() && cell < border[1]; cell++ {
				if !spans[i].Has(int(cells[cell])) {
					sets[i][at] &^= below[cell+1] &^ below[cell]
				}
			}
		}
	}
	return sets
}

// rowsBelow finds, for each cell, the rows of one word whose value is in an earlier cell.
func (a *attribute) rowsBelow(below []uint64, cellOf []int32, word int) {
	clear(below)
	from, to := word*64, min(word*64+64, a.Codes.Len())
	if a.Codes.Wide != nil {
		scatter(below[1:], cellOf, a.Codes.Wide[from:to])
	} else {
		scatter(below[1:], cellOf, a.Codes.Narrow[from:to])
	}
	for cell := 1; cell < len(below); cell++ {
		below[cell] |= below[cell-1]
	}
}

func scatter[Code uint8 | uint32](rows []uint64, cellOf []int32, codes []Code) {
	bit := uint64(1)
	for _, code := range codes {
		rows[cellOf[code]] |= bit
		bit <<= 1
	}
}

// rowMajor holds, for each row, which of some row sets have it.
type rowMajor struct {
	width int
	words []uint64
}

func (t rowMajor) at(row int) bitSet { return t.words[row*t.width:][:t.width] }

func transpose(sets []matrix.RowSet, words int) rowMajor {
	return rowMajor{width: (len(sets) + 63) / 64, words: square.Transpose(sets, words)}
}
