// Package bitset has sets of small numbers. Sets that meet in one call have one size.
package bitset

import (
	"iter"
	"math/bits"
)

// Set has a bit for each number.
type Set []uint64

// Words is the length of a set for the numbers below size.
func Words(size int) int { return (size + 63) / 64 }

// New makes an empty set for the numbers below size.
func New(size int) Set { return make(Set, Words(size)) }

// Of makes a set for the numbers below size.
func Of(size int, members []int) Set {
	s := New(size)
	for _, i := range members {
		s.Add(i)
	}
	return s
}

// Full makes the set of all numbers below size.
func Full(size int) Set {
	s := New(size)
	for i := range size {
		s.Add(i)
	}
	return s
}

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add makes i a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove makes i no member.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Toggle adds i or removes it.
func (s Set) Toggle(i int) { s[i>>6] ^= 1 << (i & 63) }

// Unite adds the members of other.
func (s Set) Unite(other Set) {
	for w, word := range other[:len(s)] {
		s[w] |= word
	}
}

// Intersect keeps only the members of other.
func (s Set) Intersect(other Set) {
	for w, word := range other[:len(s)] {
		s[w] &= word
	}
}

// Subtract removes the members of other.
func (s Set) Subtract(other Set) {
	for w, word := range other[:len(s)] {
		s[w] &^= word
	}
}

// Shared counts the members that other has too.
func (s Set) Shared(other Set) (count int) {
	for w, word := range other[:len(s)] {
		count += bits.OnesCount64(s[w] & word)
	}
	return count
}

// Next gives the first member from i on, or -1.
func (s Set) Next(i int) int {
	for w, skipped := i>>6, i&63; w < len(s); w, skipped = w+1, 0 {
		if word := s[w] >> skipped; word != 0 {
			return w<<6 + skipped + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
