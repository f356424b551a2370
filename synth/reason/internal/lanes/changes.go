package lanes

import (
	"math/bits"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// changeSet holds the literals whose consequences are still to be drawn.
// A sweep also takes those that are added ahead of it while it runs.
type changeSet struct {
	words []uint64
	size  int
}

func (c *changeSet) add(l cnf.Lit) {
	word, bit := &c.words[l>>6], uint64(1)<<(l&63)
	if *word&bit == 0 {
		*word |= bit
		c.size++
	}
}

func (c *changeSet) take(word, bit int) cnf.Lit {
	c.words[word] &^= 1 << bit
	c.size--
	return cnf.Lit(word<<6 + bit)
}

func (c *changeSet) sweepUp(visit func(cnf.Lit)) {
	for i := 0; i < len(c.words) && c.size > 0; i++ {
		for c.words[i] != 0 {
			visit(c.take(i, bits.TrailingZeros64(c.words[i])))
		}
	}
}

func (c *changeSet) sweepDown(visit func(cnf.Lit)) {
	for i := len(c.words) - 1; i >= 0 && c.size > 0; i-- {
		for c.words[i] != 0 {
			visit(c.take(i, bits.Len64(c.words[i])-1))
		}
	}
}
