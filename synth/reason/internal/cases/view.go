package cases

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// view is the core as a run of cases sees it.
//
// A column in which all products differ makes the core as large as the table, and trying each case on
// all of it takes quadratic time. But a quarter of the cases use a quarter of the values. With the other
// values ruled out, the formula condenses to a quarter, and so on down.
type view struct {
	formula *cnf.Simplified
	// cubes are those of the cases from first on.
	cubes *cnf.Lists
	first int
	// wanted are those of the Split's that can still hold.
	wanted   []wantedLit
	families []family
	// weights is filled by hashWeights.
	weights []uint64

	// parent is nil for the core itself.
	parent     *view
	fromParent cnf.Renaming
}

// wantedLit is a literal, and its place among those that New was given.
type wantedLit struct {
	place int32
	lit   cnf.Lit
}

// rename gives the view's literal for one of the core.
func (v *view) rename(l cnf.Lit) cnf.Lit {
	if v.parent == nil {
		return l
	}
	return v.fromParent.Of(v.parent.rename(l))
}

// narrow gives the view of the cases from one place in v.cubes to before another.
func (v *view) narrow(from, to int) *view {
	var cubes cnf.Lists
	var used cnf.Marks
	used.Reset(v.formula.Vars)
	for i := from; i < to; i++ {
		cubes.Add(v.cubes.At(i)...)
		for _, l := range v.cubes.At(i) {
			used.Add(l)
		}
	}
	var units []cnf.Lit
	for _, family := range v.families {
		units = family.appendUnused(units, v.formula.Vars, &cubes, &used)
	}
	n := &view{cubes: &cubes, first: v.first + from, parent: v}
	n.formula, n.fromParent = cnf.Condense(v.formula.With(units))
	cubes.Rename(n.fromParent)
	for _, w := range v.wanted {
		if w.lit = n.fromParent.Of(w.lit); w.lit != cnf.False {
			n.wanted = append(n.wanted, w)
		}
	}
	for _, f := range v.families {
		n.families = append(n.families, family{n.possible(f.members), n.possible(f.vetoes)})
	}
	return n
}

// possible renames the parent's literals, less those that are false here.
func (v *view) possible(lits []cnf.Lit) []cnf.Lit {
	var renamed []cnf.Lit
	for _, l := range lits {
		renamed = append(renamed, v.fromParent.Of(l))
	}
	return slices.DeleteFunc(renamed, func(l cnf.Lit) bool { return l == cnf.False })
}

// members counts the literals of all families.
func (v *view) members() (total int) {
	for _, f := range v.families {
		total += len(f.members)
	}
	return total
}
