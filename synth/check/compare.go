package check

import (
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// keptWideTests limits the sets that are kept, since there may be a rule for each of thousands of values.
const keptWideTests = 1000

// test returns the rows of which a comparison is true.
func (r *Rows) test(e afm.Test) matrix.RowSet {
	rows, known := r.tests[e]
	if known {
		return rows
	}
	attribute := &r.matrix.Attributes[e.Attribute]
	if attribute.Codes.Wide != nil && (e.Value.IsNumber() || e.Op == value.Equal) {
		if r.sorted[e.Attribute] == nil {
			r.sorted[e.Attribute] = sortRows(attribute.Codes.Wide, len(attribute.Domain.Values))
		}
		if rows = r.sorted[e.Attribute].between(passingCodes(attribute.Domain.Values, e)); len(r.tests) < keptWideTests {
			r.tests[e] = rows
		}
		return rows
	}
	order := r.model.Attributes[e.Attribute].Domain.Order
	passes := make([]uint8, len(attribute.Domain.Values))
	for code, v := range attribute.Domain.Values {
		if order.Holds(v, e.Op, e.Value) {
			passes[code] = 1
		}
	}
	rows = matrix.NewRowSet(r.matrix.Rows)
	addPassing(rows, attribute.Codes.Narrow, passes)
	addPassing(rows, attribute.Codes.Wide, passes)
	r.tests[e] = rows
	return rows
}

func addPassing[Code uint8 | uint32](rows matrix.RowSet, codes []Code, passes []uint8) {
	for word := 0; word<<6 < len(codes); word++ {
		var bits uint64
		for i, code := range codes[word<<6 : min(word<<6+64, len(codes))] {
			bits |= uint64(passes[code]) << (i & 63)
		}
		rows[word] = bits
	}
}

// passingCodes gives the stretch of a matrix's rising values that pass an equality, or a comparison with a number.
func passingCodes(values []value.Value, e afm.Test) (first, end int) {
	first, equal := slices.BinarySearchFunc(values, e.Value, value.Compare)
	if end = first; equal {
		end++
	}
	numbers := sort.Search(len(values), func(code int) bool { return !values[code].IsNumber() })
	switch e.Op {
	case value.Less:
		return 0, first
	case value.LessOrEqual:
		return 0, end
	case value.Greater:
		return end, numbers
	case value.GreaterOrEqual:
		return first, numbers
	}
	return first, end
}

// sortedRows has an attribute's rows in the order of their codes.
type sortedRows struct {
	rows []int32
	// starts gives each code its first place in rows.
	starts []int32
	// heads[i] is the set of the first i*stride rows.
	heads  []matrix.RowSet
	stride int
}

func sortRows(codes []uint32, values int) *sortedRows {
	const heads = 32 // they take as much room as the codes
	s := &sortedRows{rows: make([]int32, len(codes)), starts: make([]int32, values+2), stride: len(codes)/heads + 1}
	for _, code := range codes {
		s.starts[code+2]++
	}
	for code := range values {
		s.starts[code+2] += s.starts[code+1]
	}
	for row, code := range codes {
		s.rows[s.starts[code+1]] = int32(row)
		s.starts[code+1]++
	}
	head := matrix.NewRowSet(len(codes))
	for stretch := range slices.Chunk(s.rows, s.stride) {
		s.heads = append(s.heads, slices.Clone(head))
		toggle(head, stretch)
	}
	s.heads = append(s.heads, head)
	return s
}

// between returns the rows whose code is from first to end, less one.
func (s *sortedRows) between(first, end int) matrix.RowSet {
	from, to := int(s.starts[first]), int(s.starts[end])
	if to-from <= s.stride {
		rows := matrix.NewRowSet(len(s.rows))
		toggle(rows, s.rows[from:to])
		return rows
	}
	rows := slices.Clone(s.heads[to/s.stride])
	rows.Subtract(s.heads[from/s.stride])
	toggle(rows, s.rows[from-from%s.stride:from])
	toggle(rows, s.rows[to-to%s.stride:to])
	return rows
}

func toggle(set matrix.RowSet, rows []int32) {
	for _, row := range rows {
		set[row>>6] ^= 1 << (row & 63)
	}
}
