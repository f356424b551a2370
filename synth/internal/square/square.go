// Package square transposes bits, 64 by 64.
package square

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
