package logic

import "slices"

// Cells divides an attribute's ranks into intervals that some spans cannot tell apart.
// It holds each cell's first rank, rising, and then the number of ranks.
type Cells []int32

// Divide makes the fewest cells of which each span is a union.
func Divide(size int, spans []Span) Cells {
	cells := append(make(Cells, 0, 2+2*len(spans)), 0, int32(size))
	for _, span := range spans {
		if span.Empty() {
			continue
		}
		cells = append(cells, span.Low, span.High+1)
		for i := 1; i < len(span.holes); i++ {
			if span.holes[i] != span.holes[i-1] {
				cells = append(cells, span.Low+int32(i))
			}
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// Singletons makes a cell of each rank.
func Singletons(size int) Cells {
	cells := make(Cells, size+1)
	for rank := range cells {
		cells[rank] = int32(rank)
	}
	return cells
}

// Len is the number of cells.
func (c Cells) Len() int { return len(c) - 1 }

// Of is the cell that holds a rank.
func (c Cells) Of(rank int) int {
	if int(c[c.Len()]) == c.Len() {
		return rank
	}
	cell, first := slices.BinarySearch(c, int32(rank))
	if first {
		return cell
	}
	return cell - 1
}

// Span is a cell's ranks.
func (c Cells) Span(cell int) Span { return Span{Low: c[cell], High: c[cell+1] - 1} }
