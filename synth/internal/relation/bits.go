package relation

import (
	"iter"
	"math/bits"

	"github.com/afmsynth/afmsynth/synth/internal/square"
)

// holders returns the classes that have a row. The caller must not change the set.
func (g *Graph) holders(row int) Set {
	words := (len(g.Classes) + 63) / 64
	if g.blocks[row>>6] == nil {
		block := make([]uint64, 64*words)
		for w := range words {
			var tile square.Bits
			for i := range min(64, len(g.Classes)-w<<6) {
				tile[i] = g.Classes[w<<6+i].Rows[row>>6]
			}
			tile.Transpose()
			for i, word := range &tile {
				block[i*words+w] = word
			}
		}
		g.blocks[row>>6] = block
	}
	return g.blocks[row>>6][row&63*words:][:words]
}

// transpose turns a relation between classes round. Empty sets are nil on both sides.
func (g *Graph) transpose(related func(*Class) Set) []Set {
	turned := make([]Set, len(g.Classes))
	for first := 0; first < len(g.Classes); first += 64 {
		classes := g.Classes[first:min(first+64, len(g.Classes))]
		for w := range first>>6 + 1 {
			var tile square.Bits
			for i := range classes {
				if set := related(&classes[i]); set != nil {
					tile[i] = set[w]
				}
			}
			tile.Transpose()
			for i, word := range &tile {
				if word == 0 {
					continue
				}
				if turned[w<<6+i] == nil {
					turned[w<<6+i] = g.NewSet()
				}
				turned[w<<6+i][first>>6] = word
			}
		}
	}
	return turned
}

func descending(s Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := len(s) - 1; i >= 0; i-- {
			for word := s[i]; word != 0; {
				top := bits.Len64(word) - 1
				if !yield(i<<6 + top) {
					return
				}
				word &^= 1 << top
			}
		}
	}
}

// Remove takes a class out of a set.
func Remove(s Set, c int) { s[c>>6] &^= 1 << (c & 63) }

func countShared(a, b Set) int {
	count := 0
	for i, word := range a {
		count += bits.OnesCount64(word & b[i])
	}
	return count
}
