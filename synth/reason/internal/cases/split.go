// Package cases lists a formula's solutions, 64 at a time.
//
// A table written as a formula is one big disjunction with a selector for each row. A solver that
// visits a row there also visits every other row's selector. So the disjunction is taken out, and
// the small rest is solved under each row's literals in turn.
package cases

import (
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Split is a formula seen as a core and a list of cases, each a conjunction over the core.
//
// Every solution of the formula, less the removed variables, solves the core and fits a case.
// A solution of the core that fits just one case extends to just one solution of the formula.
// One that fits several may extend to any number.
type Split struct {
	whole, core *cnf.Simplified
	open        []int // the core's variables
	gates

	wholeSolver *sat.Solver
	marks       cnf.Marks
}

// gates holds the removed variables. Each is a conjunction of later ones and of the core's.
type gates struct {
	outputs  []cnf.Lit
	operands cnf.Lists
	gateOf   []int32 // by variable, its index in outputs plus one
	// selectors has for each case the literal that holds when the case fits.
	selectors []cnf.Lit
}

// New splits f on its heaviest disjunction, if about minWeight literals hang from that.
// Otherwise there is one case, which always fits. The wanted literals stay in the core.
func New(f *cnf.Simplified, wanted []cnf.Lit, minWeight int) *Split {
	s := &Split{whole: f, core: f}
	p := newPeeler(f, wanted)
	if clause, weight := p.heaviest(); weight >= max(minWeight, 1) {
		if paired := p.pairDemands(clause); paired != nil {
			s.whole, p, clause = paired, newPeeler(paired, wanted), 0
		}
		p.removeClause(int32(clause))
		p.disjunction(s.whole.Clauses.At(clause))
		p.innerConjunctions()
		s.core = p.rest()
	} else {
		p.addCase(cnf.True)
	}
	s.gates, s.open = p.gates, s.core.Open()
	return s
}

// Cases is the number of cases.
func (s *Split) Cases() int { return len(s.selectors) }

// cube appends the core's literals that make l hold.
func (s *Split) cube(to []cnf.Lit, l cnf.Lit) []cnf.Lit {
	gate := s.gateOf[l.Var()]
	if gate == 0 {
		return append(to, l)
	}
	if !s.marks.Has(l) {
		s.marks.Add(l)
		for _, operand := range s.operands.At(int(gate - 1)) {
			to = s.cube(to, operand)
		}
	}
	return to
}

func (s *Split) caseCube(buffer []cnf.Lit, i int) []cnf.Lit {
	s.marks.Reset(s.core.Vars)
	return s.cube(buffer[:0], s.selectors[i])
}
