package cases

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// peeler takes a disjunction out of a formula, with the variables that exist only to serve it.
type peeler struct {
	formula         *cnf.Simplified
	inClause, inSet cnf.Index
	wanted          []bool // by variable

	clauseGone, setGone []bool
	// left counts, by literal, the clauses and sets that hold it and are not gone.
	left []int32
	// inCube marks the literals that some case needs. Their variables cannot be selectors.
	inCube, queued []bool
	queue          []cnf.Lit

	gates
	selectors []cnf.Lit
	scratch   []cnf.Lit
	marks     cnf.Marks
}

func newPeeler(f *cnf.Simplified, wanted []cnf.Lit) *peeler {
	p := &peeler{
		formula:    f,
		inClause:   cnf.NewIndex(f.Vars, &f.Clauses),
		inSet:      cnf.NewIndex(f.Vars, &f.AtMostOne),
		wanted:     make([]bool, f.Vars),
		clauseGone: make([]bool, f.Clauses.Len()),
		setGone:    make([]bool, f.AtMostOne.Len()),
		left:       make([]int32, 2*f.Vars),
		inCube:     make([]bool, 2*f.Vars),
		queued:     make([]bool, 2*f.Vars),
		gates:      gates{gateOf: make([]int32, f.Vars)},
	}
	for _, l := range wanted {
		p.wanted[l.Var()] = true
	}
	for l := range p.left {
		p.left[l] = int32(len(p.inClause.Of(cnf.Lit(l))) + len(p.inSet.Of(cnf.Lit(l))))
	}
	return p
}

// partner returns the other literal of a clause, if it has just two.
func (p *peeler) partner(clause int32, l cnf.Lit) (cnf.Lit, bool) {
	lits := p.formula.Clauses.At(int(clause))
	return lits[0] ^ lits[1] ^ l, len(lits) == 2
}

func (p *peeler) remove(lits []cnf.Lit) {
	for _, l := range lits {
		p.left[l]--
	}
}

func (p *peeler) removeClause(i int32) {
	if !p.clauseGone[i] {
		p.clauseGone[i] = true
		p.remove(p.formula.Clauses.At(int(i)))
	}
}

// disjunction makes a case of each literal, or of each of its own alternatives.
func (p *peeler) disjunction(lits []cnf.Lit) {
	p.removeSetsWithin(lits)
	for _, l := range lits {
		p.left[l]++ // until its turn, so that no inner disjunction takes it
	}
	for _, l := range lits {
		if p.left[l]--; p.inCube[l] || p.inCube[l.Not()] {
			p.addCase(l, l)
		} else if cube, found := p.conjunction(l, true); found {
			p.addCase(l, cube...)
		} else if cube, found := p.conjunction(l.Not(), false); found {
			p.disjunction(cnf.AppendNegated(nil, cube))
		} else {
			p.addCase(l, l)
		}
	}
}

func (p *peeler) addCase(selector cnf.Lit, cube ...cnf.Lit) {
	p.selectors = append(p.selectors, selector)
	p.note(cube)
}

func (p *peeler) note(cube []cnf.Lit) {
	for _, l := range cube {
		if p.inCube[l] = true; !p.queued[l] {
			p.queued[l], p.queue = true, append(p.queue, l)
		}
	}
}

// innerGates removes the gates that only abbreviate parts of cubes: conjunctions and, if asked, choices.
func (p *peeler) innerGates(choices bool) {
	for ; len(p.queue) > 0; p.queue = p.queue[1:] {
		l := p.queue[0]
		if p.queued[l] = false; p.inCube[l.Not()] {
			continue
		}
		if cube, found := p.conjunction(l, false); found {
			p.note(cube)
		} else if choices {
			denied, _ := p.conjunction(l.Not(), false)
			p.note(cnf.AppendNegated(nil, denied))
		}
	}
}

// rest is the formula without what was removed. The removed variables are fixed and mean nothing.
func (p *peeler) rest() *cnf.Simplified {
	rest := &cnf.Simplified{Formula: cnf.Formula{Vars: p.formula.Vars}, Fixed: slices.Clone(p.formula.Fixed)}
	for i, clause := range p.formula.Clauses.All() {
		if !p.clauseGone[i] {
			rest.Clauses.Add(clause...)
		}
	}
	// What stays of a removed set still holds, and spares the search many candidates that fit no solution.
	for _, set := range p.formula.AtMostOne.All() {
		if set = slices.DeleteFunc(slices.Clone(set), func(l cnf.Lit) bool { return p.gateOf[l.Var()] != 0 }); len(set) > 1 {
			rest.AtMostOne.Add(set...)
		}
	}
	for _, gate := range p.outputs {
		rest.Fixed[gate] = true
	}
	return rest
}

// removeSetsWithin drops the at-most-one sets that hold whenever just one of lits does.
func (p *peeler) removeSetsWithin(lits []cnf.Lit) {
	p.marks.Fill(p.formula.Vars, lits)
	for _, l := range lits {
		for _, i := range p.inSet.Of(l) {
			if set := p.formula.AtMostOne.At(int(i)); set[0] == l && !p.setGone[i] && p.marks.HasAll(set) {
				p.setGone[i] = true
				p.remove(set)
			}
		}
	}
}

// conjunction removes l's variable if all that is left of it says that l equals a conjunction or,
// for a selector, that l implies one. It returns the conjunction.
func (p *peeler) conjunction(l cnf.Lit, selector bool) ([]cnf.Lit, bool) {
	if p.wanted[l.Var()] || p.gateOf[l.Var()] != 0 || p.left[l] > 1 || p.left[l] == 0 && !selector {
		return nil, false
	}
	cube := p.scratch[:0]
	for _, i := range p.inClause.Of(l.Not()) {
		if operand, isPair := p.partner(i, l.Not()); isPair && !p.clauseGone[i] {
			cube = append(cube, operand)
		}
	}
	p.scratch = cube
	if len(cube) != int(p.left[l.Not()]) || p.left[l] == 1 && !p.impliedBy(l, cube) {
		return nil, false
	}
	for _, i := range p.inClause.Of(l) {
		p.removeClause(i)
	}
	for _, i := range p.inClause.Of(l.Not()) {
		p.removeClause(i)
	}
	p.outputs = append(p.outputs, l)
	p.operands.Add(cube...)
	p.gateOf[l.Var()] = int32(len(p.outputs))
	return cube, true
}

// impliedBy reports whether the one clause left with l says just that the cube implies l.
func (p *peeler) impliedBy(l cnf.Lit, cube []cnf.Lit) bool {
	at := slices.IndexFunc(p.inClause.Of(l), func(i int32) bool { return !p.clauseGone[i] })
	if at < 0 {
		return false
	}
	clause := p.formula.Clauses.At(int(p.inClause.Of(l)[at]))
	p.marks.Reset(p.formula.Vars)
	p.marks.Add(l)
	distinct := 1
	for _, operand := range cube {
		if !p.marks.Has(operand.Not()) {
			p.marks.Add(operand.Not())
			distinct++
		}
	}
	return distinct == len(clause) && p.marks.HasAll(clause)
}
