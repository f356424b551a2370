package cover

import (
	"math"
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/bitset"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const (
	// rowsTried is the most rows among which a move is chosen.
	rowsTried = 24
	// tenure is for how many moves an item of a row stays as a move has left it.
	tenure = 10
	// wordsPerStep makes the work on bit sets comparable to the solver's.
	wordsPerStep = 24
)

// shrinker is a tabu search for a smaller pairwise cover. It drops a row, and moves the pairs that
// only that row had into the others. open then has the pairs that some row had, and none has now.
type shrinker struct {
	*search
	// single has the pairs that just one row has.
	single *tuples
	// missing has all open pairs, and some that are covered again.
	missing []tuple
	recent  [tenure]move
	moves   int
	// saved has, since the last whole cover, each changed row as it was then.
	saved map[int]row

	some, several bitset.Set
}

type move struct {
	row   int
	flips []cnf.Lit
}

func (s *search) steps() int { return s.solver.Assignments() + s.words/wordsPerStep }

func (s *search) shrink() {
	k := &shrinker{search: s, saved: map[int]row{}, some: bitset.New(len(s.items)), several: bitset.New(len(s.items))}
	k.single = &tuples{t: 2, items: s.open.items, words: s.open.words, bits: make([]uint64, len(s.open.bits))}
	for item := range s.items {
		k.fold(item)
		copy(k.single.at(item), k.some)
		k.single.at(item).Subtract(k.several)
	}
	end := s.steps() + budget.ShrinkSteps
	for len(s.rows) > 1 && s.err == nil {
		dropped := k.drop()
		if !k.recover(end) {
			for at, before := range k.saved {
				s.rows[at] = before
			}
			s.rows = append(s.rows, dropped)
			return
		}
		clear(k.saved)
	}
}

// drop takes out the row that the others miss least.
func (k *shrinker) drop() row {
	least, at := math.MaxInt, 0
	for i, r := range k.rows {
		own := 0
		for item := range r.items.All() {
			if own += k.single.gain(item, r.items); own >= least {
				break
			}
			k.words += len(r.items)
		}
		if own < least {
			least, at = own, i
		}
	}
	dropped := k.rows[at]
	k.rows, k.recent = slices.Delete(k.rows, at, at+1), [tenure]move{}
	for item := range dropped.items.All() {
		k.recount(item)
	}
	return dropped
}

// recover reports whether it has covered every pair again.
func (k *shrinker) recover(end int) bool {
	for patience := budget.ShrinkMoves; len(k.missing) > 0; {
		at := k.rng.IntN(len(k.missing))
		pair := k.missing[at]
		if !k.open.at(pair[0]).Has(pair[1]) {
			k.missing[at] = k.missing[len(k.missing)-1]
			k.missing = k.missing[:len(k.missing)-1]
			continue
		}
		if patience--; patience < 0 || k.steps() > end || k.err != nil {
			return false
		}
		if best, found := k.bestMove(pair); found {
			k.make(best)
		}
	}
	return true
}

// bestMove looks for the row that a pair does the least harm to, first among those that have half of it.
func (k *shrinker) bestMove(pair tuple) (best move, found bool) {
	most, tries, start := math.MinInt, rowsTried, k.rng.IntN(len(k.rows))
	for _, half := range [...]bool{true, false} {
		for i := 0; i < len(k.rows) && tries > 0; i++ {
			at := (start + i) % len(k.rows)
			r := k.rows[at]
			if half != (r.items.Has(pair[0]) || r.items.Has(pair[1])) {
				continue
			}
			tries--
			flips, possible := k.repair(r, pair)
			if !possible || k.undoesRecent(at, flips) {
				continue
			}
			if profit := k.profit(r, flips, k.open, k.single); profit > most {
				most, best, found = profit, move{at, append(best.flips[:0], flips...)}, true
			}
		}
	}
	return best, found
}

func (k *shrinker) undoesRecent(at int, flips []cnf.Lit) bool {
	for _, earlier := range k.recent {
		if earlier.row == at && slices.ContainsFunc(earlier.flips, func(l cnf.Lit) bool { return slices.Contains(flips, l.Not()) }) {
			return true
		}
	}
	return false
}

func (k *shrinker) make(m move) {
	if _, saved := k.saved[m.row]; !saved {
		k.saved[m.row] = k.rows[m.row].clone()
	}
	k.apply(k.rows[m.row], m.flips)
	k.changed(m.flips, false, k.recount)
	k.changed(m.flips, true, k.recount)
	k.recent[k.moves%tenure] = m
	k.moves++
}

// fold finds the items that stand with this one in some row, and in several.
func (k *shrinker) fold(item int) {
	clear(k.some)
	clear(k.several)
	for _, r := range k.rows {
		if r.items.Has(item) {
			for w, word := range r.items {
				k.several[w] |= k.some[w] & word
				k.some[w] |= word
			}
			k.words += len(r.items)
		}
	}
}

// recount brings an item's pairs in open and single up to date, after one row has changed.
// A pair that is open now was open or single before.
func (k *shrinker) recount(item int) {
	k.fold(item)
	open, single := k.open.at(item), k.single.at(item)
	for w, some := range k.some {
		nowOpen, nowSingle := (open[w]|single[w])&^some, some&^k.several[w]
		for changed := open[w] ^ nowOpen; changed != 0; changed &= changed - 1 {
			other := w<<6 + bits.TrailingZeros64(changed)
			if k.open.at(other).Toggle(item); !k.some.Has(other) {
				k.missing = append(k.missing, tuple{item, other, other})
			}
		}
		for changed := single[w] ^ nowSingle; changed != 0; changed &= changed - 1 {
			k.single.at(w<<6 + bits.TrailingZeros64(changed)).Toggle(item)
		}
		open[w], single[w] = nowOpen, nowSingle
	}
}
