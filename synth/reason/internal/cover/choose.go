package cover

import (
	"container/heap"
	"context"

	"github.com/afmsynth/afmsynth/synth/reason/internal/bitset"
)

// Choose picks, from a list of all rows, some that cover the tuples of t items. A row lists its
// items. It always takes the row that covers the most that is new.
func Choose(ctx context.Context, rows [][]int, items, t int) ([]int, error) {
	open, err := allTuples(t, items)
	if err != nil {
		return nil, err
	}
	gain := func(members []int) (count int) {
		open.linesOf(members, func(line bitset.Set) {
			for _, item := range members {
				if line.Has(item) {
					count++
				}
			}
		})
		return count
	}
	waiting := make(candidates, len(rows))
	for i, members := range rows {
		waiting[i] = candidate{i, len(members) * len(members) * len(members)}
	}
	heap.Init(&waiting)
	var chosen []int
	// Gains only fall, so a row whose gain is as it was last is the best.
	for len(waiting) > 0 && waiting[0].gain > 0 && ctx.Err() == nil {
		best := &waiting[0]
		members, before := rows[best.row], best.gain
		if best.gain = gain(members); best.gain == before {
			open.linesOf(members, func(line bitset.Set) {
				for _, item := range members {
					line.Remove(item)
				}
			})
			chosen, best.gain = append(chosen, best.row), 0
		}
		heap.Fix(&waiting, 0)
	}
	return chosen, ctx.Err()
}

type candidate struct{ row, gain int }

type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c candidates) Less(i, j int) bool {
	return c[i].gain > c[j].gain || c[i].gain == c[j].gain && c[i].row < c[j].row
}
func (c *candidates) Push(x any) { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
