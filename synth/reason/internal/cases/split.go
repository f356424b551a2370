// Package cases lists a formula's solutions, 64 at a time.
//
// A table written as a formula is one big disjunction with a selector for each row. A solver that
// visits a row there also visits every other row's selector. So the disjunction is taken out, and
// the small rest is solved under each row's literals in turn.
package cases

import (
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Split is a formula seen as a core and a list of cases, each a conjunction over the core.
//
// Every solution of the formula, less the removed variables, solves the core and fits a case.
// A solution of the core that fits just one case extends to just one solution of the formula.
// One that fits several may extend to any number.
type Split struct {
	whole *cnf.Simplified
	core  *view
	open  []int // the core's variables
	gates
	// selectors has for each case a literal that holds when the case fits.
	selectors []cnf.Lit
	minWeight int

	wholeSolver *sat.Solver
	wide        *Batch
}

// gates holds the removed variables. Each is a conjunction of later ones and of the core's.
type gates struct {
	outputs  []cnf.Lit
	operands cnf.Lists
	gateOf   []int32 // by variable, its index in outputs plus one
}

// New splits f on its heaviest disjunction, if about minWeight literals hang from that.
// Otherwise there is one case, which always fits. The wanted literals stay in the core.
func New(f *cnf.Simplified, wanted []cnf.Lit, minWeight int) *Split {
	p := newPeeler(f, wanted)
	clause, weight := p.heaviest()
	if weight < max(minWeight, 1) {
		var always cnf.Lists
		always.Add(cnf.True)
		s := Given(f, &always, minWeight)
		s.want(wanted)
		return s
	}
	if paired := p.pairDemands(clause); paired != nil {
		f, p, clause = paired, newPeeler(paired, wanted), 0
	}
	s := p.split(clause, true, minWeight)
	if s == nil {
		s = newPeeler(f, wanted).split(clause, false, minWeight)
	}
	s.want(wanted)
	return s
}

// Given makes a Split whose core is all of f, and whose cases are the cubes.
func Given(f *cnf.Simplified, cubes *cnf.Lists, minWeight int) *Split {
	s := &Split{whole: f, core: &view{formula: f, cubes: cubes}, open: f.Open(), minWeight: max(minWeight, 1)}
	s.selectors = slices.Repeat([]cnf.Lit{cnf.True}, cubes.Len())
	if cubes.Len() >= casesPerWeight*s.minWeight {
		if s.core.families = findFamilies(f, s.minWeight); len(s.core.families) > 0 {
			findVetoes(f, s.core.families, cubes)
		}
	}
	return s
}

// split takes a clause out. With choices it takes the disjunctions inside its rows out too, and gives
// nil if they multiply out to too much.
func (p *peeler) split(clause int, choices bool, minWeight int) *Split {
	p.removeClause(int32(clause))
	p.disjunction(p.formula.Clauses.At(clause))
	p.innerGates(choices)
	m := multiplier{gates: &p.gates, vars: p.formula.Vars, left: math.MaxInt}
	if choices {
		m.left = budget.CubeGrowth * (p.operands.Size() + len(p.selectors))
	}
	buffer := make([]cnf.Lit, 0, len(p.inCube))
	for _, selector := range p.selectors {
		if !m.multiplyOut(selector, selector, buffer, nil) {
			return nil
		}
	}
	s := Given(p.rest(), &m.cubes, minWeight)
	s.whole, s.gates, s.selectors = p.formula, p.gates, m.selectors
	return s
}

func (s *Split) want(wanted []cnf.Lit) {
	for place, l := range wanted {
		s.core.wanted = append(s.core.wanted, wantedLit{int32(place), l})
	}
}

// Cases is the number of cases.
func (s *Split) Cases() int { return len(s.selectors) }
