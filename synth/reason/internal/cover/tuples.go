// Package cover makes covering arrays: few solutions that between them have every tuple of t items
// that any solution has. An item is a literal, and a row the set of the items that hold in a solution.
package cover

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/bitset"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
)

// MaxStrength is the most items in a tuple.
const MaxStrength = 3

// tuples is a set of tuples of one to three items. A tuple may repeat an item, and so stand for a shorter one.
// For each choice of all but one of the items, a line holds the items that complete it.
type tuples struct {
	t, items, words int
	bits            []uint64
	// partners has, for triples and by item, at least the items with which it is in some tuple.
	partners []bitset.Set
}

// allTuples fails if the set would be too large.
func allTuples(t, items int) (*tuples, error) {
	if t < 1 || t > MaxStrength {
		return nil, fmt.Errorf("combinations of %d cannot be covered; take 1 to %d", t, MaxStrength)
	}
	s := &tuples{t: t, items: items, words: bitset.Words(items)}
	lines := []int{1, items, items * (items + 1) / 2}[t-1]
	if size := 8 * float64(lines) * float64(s.words); size > budget.TupleBytes {
		return nil, fmt.Errorf("the combinations of %d out of %d values would take %.0f MB, and the limit is %d MB; cover smaller combinations, or a part of the model",
			t, items, size/(1<<20), budget.TupleBytes>>20)
	}
	s.bits = make([]uint64, lines*s.words)
	full := bitset.Full(items)
	for at := range lines {
		copy(s.at(at), full)
	}
	for i := 0; i < items && t == 3; i++ {
		s.partners = append(s.partners, slices.Clone(full))
	}
	return s, nil
}

func (s *tuples) at(line int) bitset.Set { return s.bits[line*s.words : (line+1)*s.words] }

// line takes the items that it needs: both for triples, the first for pairs, and none for single items.
func (s *tuples) line(a, b int) bitset.Set {
	switch s.t {
	case 1:
		return s.at(0)
	case 2:
		return s.at(a)
	}
	a, b = max(a, b), min(a, b)
	return s.at(a*(a+1)/2 + b)
}

// tuple has its last item repeated if t is below 3.
type tuple [3]int

func (s *tuples) remove(x tuple) {
	s.line(x[0], x[1]).Remove(x[2])
	s.line(x[1], x[2]).Remove(x[0])
	s.line(x[2], x[0]).Remove(x[1])
}

// removePair removes every tuple that has both items.
func (s *tuples) removePair(a, b int) {
	switch s.t {
	case 2:
		s.remove(tuple{a, b, b})
	case 3:
		for c := range s.line(a, b).All() {
			s.remove(tuple{a, b, c})
		}
	}
}

// linesOf visits the lines that begin tuples of the members.
func (s *tuples) linesOf(members []int, visit func(bitset.Set)) {
	for i, a := range members {
		for _, b := range members[:i+1] {
			if visit(s.line(a, b)); s.t < 3 {
				break
			}
		}
		if s.t == 1 {
			return
		}
	}
}

// linesSampled is about how many lines of triples gain looks at.
const linesSampled = 96

// gain counts the tuples that consist of an item and of members of a row. Of triples it is an estimate.
func (s *tuples) gain(item int, row bitset.Set) (count int) {
	switch s.t {
	case 1:
		if s.at(0).Has(item) {
			count++
		}
	case 2:
		count = s.at(item).Shared(row)
	default:
		partners := s.partners[item]
		stride, skipped := 1+partners.Shared(row)/linesSampled, 0
		for other := range partners.All() {
			if !row.Has(other) {
				continue
			}
			if skipped++; skipped < stride {
				continue
			}
			skipped = 0
			line := s.line(item, other)
			if shared := line.Shared(row); shared > 0 {
				count += stride * shared
			} else if line.Next(0) < 0 {
				partners.Remove(other)
			}
		}
	}
	return count
}

// with picks a tuple that has the item.
func (s *tuples) with(item int, rng *rand.Rand) (tuple, bool) {
	pick := func(line bitset.Set) int {
		if found := line.Next(rng.IntN(s.items)); found >= 0 {
			return found
		}
		return line.Next(0)
	}
	switch s.t {
	case 1:
		return tuple{item, item, item}, s.at(0).Has(item)
	case 2:
		other := pick(s.at(item))
		return tuple{item, other, other}, other >= 0
	}
	for second := pick(s.partners[item]); second >= 0; second = pick(s.partners[item]) {
		if third := pick(s.line(item, second)); third >= 0 {
			return tuple{item, second, third}, true
		}
		s.partners[item].Remove(second)
	}
	return tuple{}, false
}
