package synth

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/internal/square"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const (
	cellsPerWorker = 1 << 16
	golden         = 0x9e3779b97f4a7c15
)

// inCanonicalOrder copies a matrix with its rows in an order that only their contents decide.
// Searches take rows as they come, so this keeps the order of a table from showing in its model.
func inCanonicalOrder(m *matrix.Matrix) *matrix.Matrix { return withRows(m, canonicalOrder(m)) }

// withRepeats has further copies of the rows that several products share, as each is evidence.
// They count for less and less, since such products are often variants of one.
func withRepeats(m *matrix.Matrix) *matrix.Matrix {
	const enoughRows, mostCopies = 4096, 16
	if len(m.RowOf) <= m.Rows || m.Rows >= enoughRows {
		return m
	}
	products := make([]int, m.Rows)
	for _, row := range m.RowOf {
		if row >= 0 {
			products[row]++
		}
	}
	var order []int32
	for row, count := range products {
		order = append(order, slices.Repeat([]int32{int32(row)}, min(mostCopies, int(math.Round(2*math.Sqrt(float64(count))))-1))...)
	}
	return withRows(m, order)
}

// withRows copies a matrix with the given rows, in that order. A product whose row is not among them is dropped.
func withRows(m *matrix.Matrix, order []int32) *matrix.Matrix {
	moved := slices.Repeat([]int32{-1}, m.Rows)
	for row, old := range order {
		moved[old] = int32(row)
	}
	picked := *m
	picked.Rows, picked.Features, picked.Attributes = len(order), slices.Clone(m.Features), slices.Clone(m.Attributes)
	var sets []*matrix.RowSet
	for f := range picked.Features {
		sets = append(sets, &picked.Features[f].Rows, &picked.Features[f].Unknown)
	}
	for i := range picked.Attributes {
		sets = append(sets, &picked.Attributes[i].Unknown)
	}
	batches := slices.Collect(slices.Chunk(slices.DeleteFunc(sets, func(set *matrix.RowSet) bool { return *set == nil }), 64))
	parallel.Ranges(len(batches), 1+cellsPerWorker/m.Rows, func(from, to int) {
		for _, batch := range batches[from:to] {
			gatherSets(batch, order)
		}
	})
	parallel.Ranges(len(m.Attributes), 1+cellsPerWorker/m.Rows, func(from, to int) {
		for i := from; i < to; i++ {
			a := &picked.Attributes[i]
			a.Codes = table.Codes{Narrow: gather(a.Codes.Narrow, order), Wide: gather(a.Codes.Wide, order)}
		}
	})
	if picked.RowOf = slices.Clone(m.RowOf); m.RowOf == nil {
		picked.RowOf = moved
	}
	for product, row := range m.RowOf {
		if row >= 0 {
			picked.RowOf[product] = moved[row]
		}
	}
	return &picked
}

// gatherSets replaces up to 64 sets by ones of the given rows. Turned, they have one word to move for each row.
func gatherSets(sets []*matrix.RowSet, order []int32) {
	before := make([]matrix.RowSet, len(sets))
	for i, set := range sets {
		before[i], *set = *set, matrix.NewRowSet(len(order))
	}
	byRow := square.Transpose(before, len(before[0]))
	for word := range *sets[0] {
		var block square.Bits
		for i, old := range order[64*word : min(64*word+64, len(order))] {
			block[i] = byRow[old]
		}
		block.Transpose()
		for i, set := range sets {
			(*set)[word] = block[i]
		}
	}
}

func gather[Code uint8 | uint32](codes []Code, order []int32) []Code {
	if codes == nil {
		return nil
	}
	gathered := make([]Code, len(order))
	for row, old := range order {
		gathered[row] = codes[old]
	}
	return gathered
}

// canonicalOrder sorts by a hash of the first variables, and then by all. Unlike the plain order,
// it scatters rows that are alike, so that any run of rows is a fair sample.
func canonicalOrder(m *matrix.Matrix) []int32 {
	hashes := hashRows(m)
	// The first bits of the hash deal the rows into buckets of a few.
	shift := 64 - bits.Len(uint(m.Rows))
	bucket := func(row int) uint64 { return hashes[row] * golden >> shift }
	ends, order := make([]int32, 1<<(64-shift)+1), make([]int32, m.Rows)
	for row := range hashes {
		ends[bucket(row)+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for row := range hashes {
		order[ends[bucket(row)]] = int32(row)
		ends[bucket(row)]++
	}
	start := int32(0)
	for _, end := range ends {
		if end-start > 1 {
			slices.SortFunc(order[start:end], func(a, b int32) int {
				if hashes[a] != hashes[b] {
					return cmp.Compare(hashes[a], hashes[b])
				}
				return m.CompareRows(int(a), int(b))
			})
		}
		start = end
	}
	return order
}

// hashRows hashes each row's first variables: enough to tell most rows apart, which takes many if they are rare.
func hashRows(m *matrix.Matrix) []uint64 {
	const fewestCells, cellsPerRow, hashedAttributes = 1 << 20, 12, 8
	hashes, features := make([]uint64, m.Rows), m.Features[:0]
	for telling := 0; len(features) < len(m.Features) && telling < max(fewestCells, cellsPerRow*m.Rows); {
		count := m.Features[len(features)].Rows.Count()
		telling, features = telling+min(count, m.Rows-count), m.Features[:len(features)+1]
	}
	parallel.Ranges((m.Rows+63)/64, cellsPerWorker/64/cellsPerRow, func(from, to int) {
		own := hashes[64*from : min(64*to, m.Rows)]
		for f := range features {
			for row := range features[f].Rows[from:to].All() {
				own[row] = mix(own[row], f+1)
			}
		}
		for _, attribute := range m.Attributes[:min(len(m.Attributes), hashedAttributes)] {
			for row, hash := range own {
				own[row] = mix(hash, attribute.Codes.At(64*from+row))
			}
		}
	})
	return hashes
}

func mix(hash uint64, code int) uint64 { return bits.RotateLeft64((hash+uint64(code))*golden, 29) }
