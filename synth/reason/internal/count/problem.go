package count

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Problem is a formula made ready for counting. Its count is the sum, over its solutions, of the
// product of the weights of the variables that are true.
type Problem struct {
	*cnf.Simplified
	weights []int64 // by variable
	// items are the clauses and sums. A variable's definition follows every other item that names it.
	items  []item
	isGate []bool // by variable
}

// item is a clause, or else the sum of that index.
type item struct {
	lits []cnf.Lit
	sum  int32
	// defines is the gate whose definition the item is part of, or 0. The items that define a gate
	// allow it just one value, whatever the other variables are.
	defines int32
}

const noSum = -1

// Prepare gives a problem with the count of f.
func Prepare(ctx context.Context, f *cnf.Simplified) *Problem {
	f = subsume(f)
	probed, _ := probe(ctx, flatten(f, isMostlyInSets(f)))
	p := &Problem{Simplified: probed}
	p.weights = slices.Repeat([]int64{1}, p.Vars)
	p.shortenChains()
	p.subtractLongClauses()
	p.list()
	p.findGates(make([]bool, p.Vars))
	return p
}

// Verbatim gives a problem whose solutions are those of f, which Flatten must have made.
func Verbatim(f *cnf.Simplified) *Problem {
	p := &Problem{Simplified: f, weights: slices.Repeat([]int64{1}, f.Vars)}
	p.list()
	return p
}

func (p *Problem) list() {
	p.isGate = make([]bool, p.Vars)
	for _, clause := range p.Clauses.All() {
		p.items = append(p.items, item{lits: clause, sum: noSum})
	}
	for i, s := range p.Sums {
		lits := []cnf.Lit{s.Holds}
		for _, term := range s.Terms {
			lits = append(lits, term.Lit)
		}
		p.items = append(p.items, item{lits: lits, sum: int32(i)})
	}
}

func (p *Problem) addVariable(weight int64) cnf.Lit {
	p.Vars, p.Fixed, p.weights = p.Vars+1, append(p.Fixed, false, false), append(p.weights, weight)
	return cnf.Positive(p.Vars - 1)
}

// shortenChains replaces a ⇒ x1 ⇒ … ⇒ xn ⇒ b, where nothing else names the x, with a ⇒ b and one
// variable of weight n that can be true only between the two. Such are the values of an attribute
// that no rule tells apart.
func (p *Problem) shortenChains() {
	index := cnf.NewIndex(p.Vars, &p.Clauses)
	inner := make([]bool, p.Vars)
	isLink := func(clauses []int32) bool { return len(clauses) == 1 && len(p.Clauses.At(int(clauses[0]))) == 2 }
	for v := range inner {
		inner[v] = isLink(index.Of(cnf.Positive(v))) && isLink(index.Of(cnf.Positive(v).Not()))
	}
	for _, s := range p.Sums {
		inner[s.Holds.Var()] = false
		for _, term := range s.Terms {
			inner[term.Lit.Var()] = false
		}
	}
	// follow walks along the implications from l to the first literal that is not inside the chain.
	follow := func(l cnf.Lit, passed []int) (cnf.Lit, []int) {
		for {
			link := p.Clauses.At(int(index.Of(l.Not())[0]))
			if l = link[0] ^ link[1] ^ l.Not(); !inner[l.Var()] {
				return l, passed
			}
			inner[l.Var()], passed = false, append(passed, l.Var())
		}
	}
	var clauses cnf.Lists
	for v := range inner {
		if !inner[v] {
			continue
		}
		inner[v] = false
		b, chain := follow(cnf.Positive(v), []int{v})
		notA, chain := follow(cnf.Positive(v).Not(), chain)
		if len(chain) < 2 || b.Var() == notA.Var() || b.Var() == v {
			continue
		}
		between := p.addVariable(int64(len(chain)))
		clauses.Add(notA, b)
		clauses.Add(between.Not(), notA)
		clauses.Add(between.Not(), b)
		for _, gone := range chain {
			p.Fixed[cnf.Positive(gone)] = true
		}
	}
	for _, clause := range p.Clauses.All() {
		if !p.IsFixed(clause[0].Var()) && !p.IsFixed(clause[1].Var()) {
			clauses.Add(clause...)
		}
	}
	p.Clauses = clauses
}

// subtractLongClauses counts the solutions of a long clause as all assignments less those that break
// it, through a variable of weight -1. Deciding that one variable then parts the clause's literals.
func (p *Problem) subtractLongClauses() {
	var clauses cnf.Lists
	for _, clause := range p.Clauses.All() {
		if len(clause) <= longestClause {
			clauses.Add(clause...)
			continue
		}
		broken := p.addVariable(-1)
		for _, l := range clause {
			clauses.Add(broken.Not(), l.Not())
		}
	}
	p.Clauses = clauses
}

// findGates marks the variables that a sum, or a conjunction, of earlier ones defines, but for the needed ones.
func (p *Problem) findGates(needed []bool) {
	pairs := map[[2]cnf.Lit]int{}
	for i, it := range p.items {
		if it.sum == noSum && len(it.lits) == 2 {
			pairs[[2]cnf.Lit{max(it.lits[0], it.lits[1]), min(it.lits[0], it.lits[1])}] = i
		}
	}
	var parts []int
	for i, it := range p.items {
		gate := slices.Max(it.lits)
		parts = append(parts[:0], i)
		defines := len(it.lits) > 2
		if it.sum != noSum {
			defines = !slices.ContainsFunc(it.lits[1:], func(l cnf.Lit) bool { return l.Var() >= it.lits[0].Var() })
		}
		for _, l := range it.lits {
			if it.sum == noSum && defines && l != gate {
				pair, found := pairs[[2]cnf.Lit{gate.Not(), l.Not()}]
				parts, defines = append(parts, pair), found
			}
		}
		if v := gate.Var(); defines && !needed[v] && !p.isGate[v] && !p.IsFixed(v) {
			p.isGate[v] = true
			for _, part := range parts {
				p.items[part].defines = int32(v)
			}
		}
	}
	// Unsigned, the items that define nothing come first.
	slices.SortStableFunc(p.items, func(a, b item) int { return cmp.Compare(uint32(b.defines-1), uint32(a.defines-1)) })
}
