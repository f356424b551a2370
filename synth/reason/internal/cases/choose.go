package cases

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// heaviest guesses, by counting occurrences, which clause has the most literals hanging from it.
// A wrong guess costs only time.
func (p *peeler) heaviest() (clause, weight int) {
	weights := make([]int, 2*p.formula.Vars)
	for i, lits := range p.formula.Clauses.All() {
		total := 0
		for _, l := range lits {
			if p.alternatives(l.Not()) != nil {
				total = 0 // the clause is an inner part of a disjunction
				break
			}
			total += p.weigh(l, weights)
		}
		if total > weight {
			clause, weight = i, total
		}
	}
	return clause, weight
}

// alternatives returns the clause that defines l, if l looks like a disjunction that is used once.
func (p *peeler) alternatives(l cnf.Lit) []cnf.Lit {
	against := p.inClause.Of(l.Not())
	if len(against) != 1 || p.wanted[l.Var()] {
		return nil
	}
	clause := p.formula.Clauses.At(int(against[0]))
	if len(clause) != len(p.inClause.Of(l)) || len(clause) == 2 && !p.implies(clause[0]^clause[1]^l.Not(), l) {
		return nil
	}
	return clause
}

// implies reports whether a two-literal clause says that a implies b, which must be a rare literal.
func (p *peeler) implies(a, b cnf.Lit) bool {
	for _, i := range p.inClause.Of(b) {
		if other, isPair := p.partner(i, b); isPair && other == a.Not() {
			return true
		}
	}
	return false
}

func (p *peeler) weigh(l cnf.Lit, weights []int) int {
	if weights[l] != 0 || p.wanted[l.Var()] {
		return weights[l]
	}
	if clause := p.alternatives(l); clause != nil {
		weights[l] = 1
		for _, next := range clause {
			if next != l.Not() {
				weights[l] = min(weights[l]+p.weigh(next, weights), p.formula.Clauses.Size())
			}
		}
	} else if len(p.inClause.Of(l)) <= 2 {
		demands := p.inClause.Of(l.Not())
		// A selector may imply its row's literals through one conjunction.
		if weights[l] = len(demands); len(demands) == 1 {
			if row, isPair := p.partner(demands[0], l.Not()); isPair && len(p.inClause.Of(row)) == 2 {
				weights[l] += len(p.inClause.Of(row.Not()))
			}
		}
	}
	return weights[l]
}

// pairDemands restates each "selector implies a or b" as "selector implies a new variable", so that
// the selectors of a disjunction imply only literals. The disjunction becomes the first clause.
// It returns nil if there is nothing to restate.
func (p *peeler) pairDemands(disjunction int) *cnf.Simplified {
	selectorOf := map[int]cnf.Lit{}
	for _, l := range p.formula.Clauses.At(disjunction) {
		if len(p.inClause.Of(l)) > 1 || p.wanted[l.Var()] {
			continue
		}
		for _, i := range p.inClause.Of(l.Not()) {
			if len(p.formula.Clauses.At(int(i))) > 2 {
				selectorOf[int(i)] = l
			}
		}
	}
	if len(selectorOf) == 0 {
		return nil
	}
	r := cnf.NewRewrite(p.formula)
	r.AtMostOne = p.formula.AtMostOne
	r.Clauses.Add(p.formula.Clauses.At(disjunction)...)
	for i, clause := range p.formula.Clauses.All() {
		if len(clause) > 2 {
			if selector, found := selectorOf[i]; found {
				demand := slices.DeleteFunc(slices.Clone(clause), func(l cnf.Lit) bool { return l == selector.Not() })
				clause = []cnf.Lit{selector.Not(), r.Or(demand)}
			}
		}
		if i != disjunction {
			r.Clauses.Add(clause...)
		}
	}
	return r.Done()
}
