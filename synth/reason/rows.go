package reason

import (
	"iter"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
)

// boundRows is a matrix in terms of a circuit's literals.
type boundRows struct {
	*matrix.Matrix
	// lits has a literal for each feature, and then for each value of each attribute.
	lits []cnf.Lit
	// firstValue gives each attribute's place in lits.
	firstValue []int

	// The rows with one hash form a chain. Both hold a row plus one.
	withHash map[uint64]int32
	sameHash []int32
}

func bindRows(frame *encode.Frame, rows *matrix.Matrix, binding afm.Translation) (*boundRows, error) {
	variables := &afm.Model{Features: make([]afm.Feature, len(rows.Features))}
	for i, feature := range rows.Features {
		variables.Features[i].Name = feature.Name
	}
	variables.Features[afm.Root].Parent = afm.NoFeature
	for _, attribute := range rows.Attributes {
		variables.AddAttribute(afm.Attribute{Name: attribute.Name, Domain: attribute.Domain})
	}
	bound, err := frame.Translate(variables, binding)
	if err != nil {
		return nil, during("the binding is malformed", err)
	}
	b := &boundRows{Matrix: rows, lits: bound.Features}
	for i, attribute := range rows.Attributes {
		b.firstValue = append(b.firstValue, len(b.lits))
		for _, v := range attribute.Domain.Values {
			b.lits = append(b.lits, bound.Attributes[i].Is(v))
		}
	}
	return b, nil
}

// cube yields the literals that together say "the configuration maps to this row".
func (b *boundRows) cube(row int) iter.Seq[cnf.Lit] {
	return func(yield func(cnf.Lit) bool) {
		for i := range b.Features {
			if !yield(b.lits[i].When(b.Features[i].Rows.Has(row))) {
				return
			}
		}
		for i, first := range b.firstValue {
			if !yield(b.lits[first+b.Attributes[i].Codes.At(row)]) {
				return
			}
		}
	}
}

// index hashes each row as the sum of a random number for each place in lits that holds.
func (b *boundRows) index() {
	hashes := make([]uint64, b.Rows)
	for i, feature := range b.Features {
		weight := cnf.Scatter(i)
		for row := range feature.Rows.All() {
			hashes[row] += weight
		}
	}
	for i, first := range b.firstValue {
		codes := b.Attributes[i].Codes
		for row := range hashes {
			hashes[row] += cnf.Scatter(first + codes.At(row))
		}
	}
	b.withHash, b.sameHash = make(map[uint64]int32, b.Rows), make([]int32, b.Rows)
	for row, hash := range hashes {
		b.sameHash[row], b.withHash[hash] = b.withHash[hash], int32(row+1)
	}
}

// hashes hashes each lane of a batch as index does a row.
func (b *boundRows) hashes(batch *cases.Batch) (hashes [lanes.Width]uint64) {
	for place, holding := range batch.Wanted() {
		weight := cnf.Scatter(place)
		for lane := range holding.All() {
			hashes[lane] += weight
		}
	}
	return hashes
}

// rowOf returns the row that a lane's solution maps to, or -1. The hash only says where to look.
func (b *boundRows) rowOf(batch *cases.Batch, lane int, hash uint64) int {
chain:
	for next := b.withHash[hash]; next != 0; next = b.sameHash[next-1] {
		for l := range b.cube(int(next - 1)) {
			if !batch.Holds(l).Has(lane) {
				continue chain
			}
		}
		return int(next - 1)
	}
	return -1
}

// assume puts rows into the lanes, starting with the 64 × block-th.
func (b *boundRows) assume(p *lanes.Propagator, block int, open lanes.Mask) {
	p.Start(open)
	for i, feature := range b.Features {
		p.Assume(b.lits[i], lanes.Mask(feature.Rows[block]))
		p.Assume(b.lits[i].Not(), ^lanes.Mask(feature.Rows[block]))
	}
	for i, first := range b.firstValue {
		for lane := range open.All() {
			p.Assume(b.lits[first+b.Attributes[i].Codes.At(block*lanes.Width+lane)], lanes.Only(lane))
		}
	}
}
