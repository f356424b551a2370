package layout

import (
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
)

// columnOrder is what the order of the columns says of the tree.
type columnOrder struct {
	// end gives, for each feature, the first one after it that does not imply it.
	end []int
	// rising means that parents come before their children, and nested that each subtree is a run of columns too.
	rising, nested bool
}

// tally counts the signs for and against an order.
type tally struct{ kept, broken int }

func (t *tally) count(kept bool) {
	if kept {
		t.kept++
	} else {
		t.broken++
	}
}

func (l *Layout) readColumnOrder() columnOrder {
	g := l.Graph
	order := columnOrder{end: make([]int, len(l.Features))}
	for f := range slices.Backward(l.Features) {
		next := f + 1
		for next < len(l.Features) && g.Implies(next, f) {
			next = order.end[next]
		}
		order.end[f] = next
	}
	// The signs for nesting are pooled by class and by group, since those of one stand or fall together.
	var rising tally
	pools := make([]tally, len(g.Classes), len(g.Classes)+len(l.claims))
	for c, class := range g.Classes[relation.Core+1:] {
		f := class.Members[0]
		for _, twin := range class.Members[1:] {
			pools[c+1].count(order.encloses(f, twin))
		}
		if above := class.Nearest[0]; len(class.Nearest) == 1 && above != relation.Core {
			rising.count(g.Classes[above].Members[0] < f)
			pools[above].count(order.encloses(g.Classes[above].Members[0], f))
		}
	}
	for _, claim := range l.claims {
		adjoining := tally{broken: -1} // one member is the last
		for _, c := range claim.classes {
			next := order.end[g.Classes[c].Members[0]]
			adjoining.count(next < len(l.Features) && slices.Contains(claim.classes, g.ClassOf[next]))
		}
		rising, pools = tally{rising.kept + adjoining.kept, rising.broken + adjoining.broken}, append(pools, adjoining)
	}
	var nested tally
	for _, pool := range pools {
		if pool != (tally{}) {
			nested.count(pool.kept > 2*pool.broken)
		}
	}
	// A requires rule may break the nesting of one class, whereas shuffled columns seldom keep that of any.
	const fewestSigns = 3
	order.nested = nested.kept >= fewestSigns && nested.kept > nested.broken+1
	order.rising = order.nested || 4*rising.broken <= rising.kept
	return order
}

// encloses reports whether g could be f's parent in a tree that is listed from the top, branch by branch.
func (o columnOrder) encloses(g, f int) bool { return g < f && f < o.end[g] }

// orderScore is what the order of the columns says for g as the parent of f.
func (l *Layout) orderScore(f, g int) float64 {
	switch {
	case g == root || max(f, g) >= len(l.Matrix.Features) || !l.order.rising:
		return 0
	case l.order.nested && !l.order.encloses(g, f):
		return -strayPenalty
	case l.order.nested:
		// A heading is followed by what it heads.
		role := l.index().Role(g)
		return (orderWeight + nestedWeight*max(role.Heading, role.Category)) / math.Sqrt(float64(f-g))
	case g < f:
		return orderWeight / float64(f-g)
	}
	return 0
}

// enclosing lists the nearest features that enclose f, if the columns are nested.
func (l *Layout) enclosing(f int) (found []int) {
	for g := f - 1; l.order.nested && g > max(root, f-4*shortlist); g-- {
		if l.order.encloses(g, f) {
			found = append(found, g)
		}
	}
	return found
}
