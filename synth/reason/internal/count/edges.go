package count

import "math/bits"

// edgeSet is a hash set with open addressing. Ordering the variables is nearly all look-ups in it,
// which take a map several times as long.
type edgeSet struct {
	slots []uint64 // 0 is empty, as no edge joins a vertex with itself
	size  int
}

func newEdgeSet(room int) edgeSet { return edgeSet{slots: make([]uint64, 4<<bits.Len(uint(room)))} }

func edge(a, b int32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }

func (s *edgeSet) slot(edge uint64) *uint64 {
	for at := edge * 0x9e3779b97f4a7c15 >> 32; ; at++ {
		if slot := &s.slots[at&uint64(len(s.slots)-1)]; *slot == edge || *slot == 0 {
			return slot
		}
	}
}

func (s *edgeSet) has(a, b int32) bool { return *s.slot(edge(a, b)) != 0 }

// add reports whether the edge is new.
func (s *edgeSet) add(a, b int32) bool {
	slot := s.slot(edge(a, b))
	if *slot != 0 {
		return false
	}
	*slot = edge(a, b)
	if s.size++; 3*s.size > len(s.slots) {
		old := s.slots
		s.slots = make([]uint64, 2*len(old))
		for _, edge := range old {
			*s.slot(edge) = edge
		}
	}
	return true
}
