// Package relation holds the implication and mutex graphs of a set of features, and finds the sets
// of features that partition, cover or exclude each other.
package relation

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Set is a set of classes, one bit each.
type Set = matrix.RowSet

// Core is the class of the features that every row has.
const Core = 0

// Class is the features that have exactly the same rows. They are each other's twins.
type Class struct {
	Rows    matrix.RowSet
	Count   int
	Members []int
	// Nearest lists the classes that hold this one with no class in between, the smallest first.
	Nearest []int

	// above has the strict supersets other than Core, and apart the classes that share no row
	// with this one. Each is nil when empty, as most are in a wide table.
	above, apart Set
}

// Graph relates features through their classes.
type Graph struct {
	// Classes never grow in size along the slice, so a superset comes before its subsets.
	Classes []Class
	ClassOf []int

	// blocks holds, for 64 rows at a time and once asked for, the classes that have each row.
	blocks [][]uint64
}

// New relates the features that have these rows. The first must have every row, and none be empty.
func New(ctx context.Context, features []matrix.RowSet) (*Graph, error) {
	g := &Graph{ClassOf: make([]int, len(features)), blocks: make([][]uint64, len(features[0]))}
	g.Classes = Classify(features)
	for c, class := range g.Classes {
		for _, f := range class.Members {
			g.ClassOf[f] = c
		}
	}
	inside, meeting := g.NewSet(), g.NewSet()
	for c := 1; c < len(g.Classes); c++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g.relate(c, inside, meeting)
	}
	apart := g.transpose(func(c *Class) Set { return c.apart })
	for c, later := range apart {
		if earlier := g.Classes[c].apart; later != nil {
			later.Unite(earlier)
			g.Classes[c].apart = later
		}
	}
	return g, nil
}

// NewSet makes an empty set of classes.
func (g *Graph) NewSet() Set { return matrix.NewRowSet(len(g.Classes)) }

// Of returns a feature's class.
func (g *Graph) Of(feature int) *Class { return &g.Classes[g.ClassOf[feature]] }

// Within reports whether every row of class c is one of class d.
func (g *Graph) Within(c, d int) bool {
	above := g.Classes[c].above
	return c == d || d == Core || above != nil && above.Has(d)
}

// Apart reports whether two classes share no row.
func (g *Graph) Apart(c, d int) bool {
	apart := g.Classes[c].apart
	return apart != nil && apart.Has(d)
}

// Implies reports whether every row with feature f has feature h.
func (g *Graph) Implies(f, h int) bool { return g.Within(g.ClassOf[f], g.ClassOf[h]) }

// Subsets gives each class other than Core its strict subsets, or nil if it has none.
func (g *Graph) Subsets() []Set { return g.transpose(func(c *Class) Set { return c.above }) }

// Classify puts together the features that have the same rows, the largest classes first. It relates none.
func Classify(features []matrix.RowSet) []Class {
	classes := make([]Class, 0, len(features))
	byHash := make(map[uint64]int, len(features))
	for f, rows := range features {
		key := hash(rows)
		c, seen := byHash[key]
		for seen && !slices.Equal(classes[c].Rows, rows) {
			key++
			c, seen = byHash[key]
		}
		if !seen {
			c = len(classes)
			byHash[key] = c
			classes = append(classes, Class{Rows: rows, Count: rows.Count()})
		}
		classes[c].Members = append(classes[c].Members, f)
	}
	slices.SortFunc(classes, func(a, b Class) int { return cmp.Or(b.Count-a.Count, a.Members[0]-b.Members[0]) })
	return classes
}

func hash(rows matrix.RowSet) uint64 {
	var h uint64
	for _, word := range rows {
		h = (h ^ word) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	return h
}

// relate finds which earlier classes hold c, and which miss it. The two sets are scratch room.
func (g *Graph) relate(c int, inside, meeting Set) {
	class := &g.Classes[c]
	exact := g.sift(c, inside[:c>>6+1], meeting[:c>>6+1])
	for d := range descending(inside[:c>>6+1]) {
		if !g.Within(c, d) && (exact || class.Rows.SubsetOf(g.Classes[d].Rows)) {
			g.putWithin(c, d)
		}
	}
	if class.Nearest == nil {
		class.Nearest = []int{Core}
	}
	for i := range meeting[:c>>6+1] {
		meeting[i] = ^meeting[i]
	}
	apart := meeting[:c>>6+1]
	if !exact {
		for d := range apart.All() {
			if class.Rows.FirstShared(g.Classes[d].Rows) >= 0 {
				Remove(apart, d)
			}
		}
	}
	if apart.FirstShared(apart) >= 0 {
		class.apart = g.NewSet()
		copy(class.apart, apart)
	}
}

// sift goes through c's rows, narrowing inside to the earlier classes that have them all and widening
// meeting to those that have one. A few rows settle nearly every pair, so it stops, and reports false,
// once comparing the open pairs one by one is cheaper than going on.
func (g *Graph) sift(c int, inside, meeting Set) (exact bool) {
	const rowsPerRound = 12
	for i := range inside {
		inside[i], meeting[i] = ^uint64(0), 0
	}
	inside[c>>6] = 1<<(c&63) - 1
	meeting[c>>6] = ^inside[c>>6]
	inside[0] &^= 1 << Core
	class, seen := &g.Classes[c], 0
	for row := range class.Rows.All() {
		for i, word := range g.holders(row)[:len(inside)] {
			inside[i] &= word
			meeting[i] |= word
		}
		if seen++; seen%rowsPerRound != 0 {
			continue
		}
		// Supersets mostly follow from each other, so only a few of them are ever compared.
		open := min(inside.Count(), rowsPerRound) + 64*len(meeting) - meeting.Count()
		if open*len(class.Rows) < (class.Count-seen)*len(inside) {
			return false
		}
	}
	return true
}
