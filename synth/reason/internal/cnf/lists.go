package cnf

import (
	"iter"
	"slices"
)

// Lists stores many lists of literals in one array. The zero value is empty.
type Lists struct {
	lits []Lit
	ends []int32
}

// Len is the number of lists.
func (s *Lists) Len() int { return len(s.ends) }

// Size is the number of literals in all lists.
func (s *Lists) Size() int { return len(s.lits) }

// At returns list i, which the caller must not change.
func (s *Lists) At(i int) []Lit {
	start := int32(0)
	if i > 0 {
		start = s.ends[i-1]
	}
	return s.lits[start:s.ends[i]:s.ends[i]]
}

// All yields the lists with their indexes.
func (s *Lists) All() iter.Seq2[int, []Lit] {
	return func(yield func(int, []Lit) bool) {
		start := int32(0)
		for i, end := range s.ends {
			if !yield(i, s.lits[start:end:end]) {
				return
			}
			start = end
		}
	}
}

// Add appends a copy of a list.
func (s *Lists) Add(lits ...Lit) {
	if len(s.lits)+len(lits) > cap(s.lits) {
		s.Grow(0, max(len(lits), len(s.lits)))
	}
	if len(s.ends) == cap(s.ends) {
		s.Grow(len(s.ends), 0)
	}
	s.lits = append(s.lits, lits...)
	s.ends = append(s.ends, int32(len(s.lits)))
}

// AddAll appends a copy of each of other's lists.
func (s *Lists) AddAll(other *Lists) {
	s.Grow(other.Len(), other.Size())
	for _, lits := range other.All() {
		s.Add(lits...)
	}
}

// Rename renames each literal.
func (s *Lists) Rename(as Renaming) {
	for i, l := range s.lits {
		s.lits[i] = as.Of(l)
	}
}

// Grow makes room for more lists with size literals in all.
func (s *Lists) Grow(lists, size int) {
	s.lits, s.ends = slices.Grow(s.lits, size), slices.Grow(s.ends, lists)
}

// Index says which lists each literal occurs in.
type Index struct {
	starts []int32
	lists  []int32
}

// NewIndex indexes lists over vars variables.
func NewIndex(vars int, s *Lists) Index {
	x := Index{starts: make([]int32, 2*vars+2), lists: make([]int32, s.Size())}
	for _, l := range s.lits {
		x.starts[l+2]++
	}
	for i := 2; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	for i, lits := range s.All() {
		for _, l := range lits {
			x.lists[x.starts[l+1]] = int32(i)
			x.starts[l+1]++
		}
	}
	return x
}

// Of returns the lists that hold l, in rising order.
func (x Index) Of(l Lit) []int32 { return x.lists[x.starts[l]:x.starts[l+1]] }

// Implications lists, by literal, the literals that the two-literal clauses make follow from it.
func Implications(vars int, clauses *Lists) [][]Lit {
	sizes, total := make([]int32, 2*vars), 0
	for _, clause := range clauses.All() {
		if len(clause) == 2 {
			sizes[clause[0].Not()]++
			sizes[clause[1].Not()]++
			total += 2
		}
	}
	implied, room := make([][]Lit, 2*vars), make([]Lit, total)
	for l, size := range sizes {
		implied[l], room = room[:0:size], room[size:]
	}
	for _, clause := range clauses.All() {
		if len(clause) == 2 {
			a, b := clause[0], clause[1]
			implied[a.Not()] = append(implied[a.Not()], b)
			implied[b.Not()] = append(implied[b.Not()], a)
		}
	}
	return implied
}

// Set holds distinct sets of literals, and finds one whatever the order of its members.
// The zero value is empty.
type Set struct {
	Lists
	hashes []uint32
	slots  []int32 // open addressing; a list's index plus one
	marks  Marks
}

// Find returns the index of the list with just these literals of vars variables, or -1.
func (s *Set) Find(vars int, lits []Lit) int {
	if len(s.slots) == 0 {
		return -1
	}
	return int(*s.slot(vars, lits, hashOf(lits))) - 1
}

// Intern returns the index of the list with just these literals, adding it if it is new.
func (s *Set) Intern(vars int, lits []Lit) int {
	if 2*s.Len() >= len(s.slots) {
		s.rehash()
	}
	hash := hashOf(lits)
	slot := s.slot(vars, lits, hash)
	if *slot == 0 {
		s.Add(lits...)
		s.hashes = append(s.hashes, hash)
		*slot = int32(s.Len())
	}
	return int(*slot) - 1
}

func hashOf(lits []Lit) uint32 {
	var hash uint64
	for _, l := range lits {
		hash += Scatter(int(l))
	}
	return uint32(hash)
}

func (s *Set) slot(vars int, lits []Lit, hash uint32) *int32 {
	for at := hash; ; at++ {
		slot := &s.slots[at&uint32(len(s.slots)-1)]
		if *slot == 0 {
			return slot
		}
		if s.hashes[*slot-1] != hash {
			continue
		}
		if stored := s.At(int(*slot - 1)); len(stored) == len(lits) {
			if s.marks.Fill(vars, lits); s.marks.HasAll(stored) {
				return slot
			}
		}
	}
}

func (s *Set) rehash() {
	s.slots = make([]int32, max(64, 4*len(s.slots)))
	mask := uint32(len(s.slots) - 1)
	for i, at := range s.hashes {
		for s.slots[at&mask] != 0 {
			at++
		}
		s.slots[at&mask] = int32(i + 1)
	}
}
