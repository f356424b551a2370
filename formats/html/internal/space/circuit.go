package space

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason"
)

// shareRuns moves the literals and free atoms of each conjunction into gates of their own, one for each
// block of atoms, and shares those. Many gates settle a branch of the tree alike, so this can save most of a circuit.
func shareRuns(circuit []reason.Gate) (shared []reason.Gate) {
	const blockSize, fewestShared = 128, 3
	known, moved := map[string]int32{}, make([]int32, len(circuit))
	for i, old := range circuit {
		gate, blocks := reason.Gate{Or: old.Or}, map[int32]*reason.Gate{}
		blockOf := func(literal int32) *reason.Gate {
			at := max(literal, -literal) / blockSize
			if blocks[at] == nil {
				blocks[at] = &reason.Gate{}
			}
			return blocks[at]
		}
		for _, literal := range slices.Sorted(slices.Values(old.Literals)) {
			block := blockOf(literal)
			block.Literals = append(block.Literals, literal)
		}
		for _, atom := range slices.Sorted(slices.Values(old.Free)) {
			block := blockOf(atom)
			block.Free = append(block.Free, atom)
		}
		for _, at := range slices.Sorted(maps.Keys(blocks)) {
			block := *blocks[at]
			if old.Or || len(block.Literals)+len(block.Free) < fewestShared {
				gate.Literals, gate.Free = append(gate.Literals, block.Literals...), append(gate.Free, block.Free...)
				continue
			}
			key, _ := binary.Append(nil, binary.LittleEndian, flatten([]reason.Gate{block}))
			if _, made := known[string(key)]; !made {
				known[string(key)], shared = int32(len(shared)), append(shared, block)
			}
			gate.Children = append(gate.Children, known[string(key)])
		}
		for _, child := range old.Children {
			gate.Children = append(gate.Children, moved[child])
		}
		moved[i], shared = int32(len(shared)), append(shared, gate)
	}
	return shared
}

func flatten(circuit []reason.Gate) (numbers []int32) {
	for _, gate := range circuit {
		numbers = append(numbers, int32(bit(gate.Or)))
		for _, list := range [][]int32{gate.Literals, gate.Free, gate.Children} {
			numbers = append(append(numbers, int32(len(list))), list...)
		}
	}
	return numbers
}
