package matrix

import (
	"iter"
	"math/bits"
)

// RowSet is a set of rows, one bit each. Bits past the last row are zero.
// Sets that are combined must have been made for the same number of rows.
type RowSet []uint64

// NewRowSet makes an empty set with room for rows rows.
func NewRowSet(rows int) RowSet { return make(RowSet, (rows+63)/64) }

// AllRows makes the set of all rows.
func AllRows(rows int) RowSet {
	set := NewRowSet(rows)
	for i := range set {
		set[i] = ^uint64(0)
	}
	if rest := rows % 64; rest != 0 {
		set[len(set)-1] = 1<<rest - 1
	}
	return set
}

// Add puts a row in the set.
func (s RowSet) Add(row int) { s[row>>6] |= 1 << (row & 63) }

// Has reports whether the set holds a row.
func (s RowSet) Has(row int) bool { return s[row>>6]>>(row&63)&1 != 0 }

// Count is the number of rows in the set.
func (s RowSet) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// FirstOutside returns the first row of s that other lacks, or -1.
func (s RowSet) FirstOutside(other RowSet) int {
	other = other[:len(s)]
	for i, word := range s {
		if outside := word &^ other[i]; outside != 0 {
			return i<<6 + bits.TrailingZeros64(outside)
		}
	}
	return -1
}

// FirstShared returns the first row that both sets hold, or -1.
func (s RowSet) FirstShared(other RowSet) int {
	other = other[:len(s)]
	for i, word := range s {
		if shared := word & other[i]; shared != 0 {
			return i<<6 + bits.TrailingZeros64(shared)
		}
	}
	return -1
}

// SubsetOf reports whether other holds every row of s.
func (s RowSet) SubsetOf(other RowSet) bool { return s.FirstOutside(other) < 0 }

// Unite adds other's rows to s.
func (s RowSet) Unite(other RowSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// Intersect keeps only the rows of s that other holds.
func (s RowSet) Intersect(other RowSet) {
	for i, word := range other {
		s[i] &= word
	}
}

// Subtract removes other's rows from s.
func (s RowSet) Subtract(other RowSet) {
	for i, word := range other {
		s[i] &^= word
	}
}

// All yields the rows in rising order.
func (s RowSet) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
