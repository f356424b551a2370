// Package square transposes bits, 64 by 64.
package square

import "github.com/afmsynth/afmsynth/parse/parallel"

// Bits has a word for each line of a square.
type Bits [64]uint64

// Transpose swaps the off-diagonal quarters of ever smaller squares.
func (s *Bits) Transpose() {
	if *s == (Bits{}) {
		return
	}
	mask := uint64(1<<32 - 1)
	for half := uint(32); half > 0; half, mask = half/2, mask^mask<<(half/2) {
		for low := uint(0); low < 64; low = (low + half + 1) &^ half {
			high := (low + half) & 63
			swapped := (s[low]>>(half&63) ^ s[high]) & mask
			s[low] ^= swapped << (half & 63)
			s[high] ^= swapped
		}
	}
}

// Transpose turns bit sets of some words each into a set of those sets for each bit, one after another.
func Transpose[Set ~[]uint64](sets []Set, words int) []uint64 {
	width := (len(sets) + 63) / 64
	turned := make([]uint64, 64*words*width)
	parallel.Ranges(words, 1+256/max(width, 1), func(from, to int) {
		for word := from; word < to; word++ {
			for column := range width {
				var block Bits
				for i, set := range sets[64*column : min(64*column+64, len(sets))] {
					block[i] = set[word]
				}
				block.Transpose()
				for i, bits := range &block {
					turned[(64*word+i)*width+column] = bits
				}
			}
		}
	})
	return turned
}
