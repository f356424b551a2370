package lex

// arena hands out small slices of larger blocks, as a file may have millions of nodes.
type arena[Item any] struct {
	block []Item
	// before counts the items of the earlier blocks.
	before int
}

const smallestBlock, largestBlock = 16, 1024

// take returns room for n items, which may hold old values.
func (a *arena[Item]) take(n int) []Item {
	used := len(a.block)
	if used+n > cap(a.block) {
		a.before, used = a.mark(), 0
		a.block = make([]Item, 0, max(n, smallestBlock, min(a.before, largestBlock)))
	}
	a.block = a.block[:used+n]
	return a.block[used : used+n : used+n]
}

func (a *arena[Item]) mark() int { return a.before + len(a.block) }

// release takes back what was handed out since a mark, as far as that lies in the current block.
func (a *arena[Item]) release(mark int) { a.block = a.block[:max(mark-a.before, 0)] }

// Mark is a moment in the parsing of formulas.
type Mark struct{ offset, nodes, operands int }

// Mark notes where the next formula starts.
func (s *Stream) Mark() Mark { return Mark{s.Token.Offset, s.nodes.mark(), s.operands.mark()} }

// Release reuses the memory of the nodes made since a mark. None of them may be in use, or shared.
func (s *Stream) Release(since Mark) {
	s.nodes.release(since.nodes)
	s.operands.release(since.operands)
}
