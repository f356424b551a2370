package count

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// probe gives a formula with the same count and fewer open variables. It tries both values of each:
// what follows from both is fixed, and a variable that follows it either way is replaced by it.
// The formula must have no sets.
func probe(ctx context.Context, f *cnf.Simplified) (*cnf.Simplified, aliases) {
	if f.Void {
		return f, newAliases(f.Vars)
	}
	solver, same := sat.New(f), newAliases(f.Vars)
	var ifTrue cnf.Marks
	var units []cnf.Lit
	effort := budget.ProbesPerLiteral * f.Clauses.Size()
	for _, v := range f.Open() {
		l, start := cnf.Positive(v), len(solver.Trail())
		if solver.Holds(l) || solver.Holds(l.Not()) || same.find(l) != l {
			continue
		}
		if effort < 0 || ctx.Err() != nil {
			break
		}
		units = units[:0]
		if !solver.Push(l) {
			units = append(units, l.Not())
		}
		ifTrue.Fill(f.Vars, solver.Trail()[start:])
		effort -= len(solver.Trail()) - start
		solver.Pop()
		if !solver.Push(l.Not()) {
			units = append(units, l)
		} else if len(units) == 0 {
			for _, next := range solver.Trail()[start:] {
				if ifTrue.Has(next) {
					units = append(units, next)
				} else if ifTrue.Has(next.Not()) {
					same.join(next, l.Not())
				}
			}
		}
		effort -= len(solver.Trail()) - start
		solver.Pop()
		if slices.ContainsFunc(units, func(unit cnf.Lit) bool { return !solver.Force(unit) }) {
			return f.With([]cnf.Lit{cnf.False}), same
		}
	}
	return same.apply(f.With(solver.Trail())), same
}

// aliases gives for each variable an equal literal of an earlier one, or else its own.
type aliases []cnf.Lit

func newAliases(vars int) aliases {
	a := make(aliases, vars)
	for v := range a {
		a[v] = cnf.Positive(v)
	}
	return a
}

func (a aliases) find(l cnf.Lit) cnf.Lit {
	for a[l.Var()].Var() != l.Var() {
		l = a[l.Var()].When(!l.Negative())
	}
	return l
}

func (a aliases) join(x, y cnf.Lit) {
	if x, y = a.find(x), a.find(y); x.Var() != y.Var() {
		later := max(x, y)
		a[later.Var()] = min(x, y).When(!later.Negative())
	}
}

// apply replaces each variable of f with its alias, and fixes the replaced ones.
func (a aliases) apply(f *cnf.Simplified) *cnf.Simplified {
	if f.Void {
		return f
	}
	var units, clause []cnf.Lit
	for v := range a {
		if l := cnf.Positive(v); f.IsFixed(v) {
			units = append(units, a.find(l).When(f.Fixed[l]))
		}
	}
	replaced := cnf.Formula{Vars: f.Vars}
	var distinct cnf.Set
	for _, lits := range f.Clauses.All() {
		clause = clause[:0]
		for _, l := range lits {
			clause = append(clause, a.find(l))
		}
		slices.Sort(clause)
		if clause = slices.Compact(clause); !cnf.HasOpposites(clause) {
			distinct.Intern(f.Vars, clause)
		}
	}
	replaced.Clauses = distinct.Lists
	for _, s := range f.Sums {
		replaced.Sums = append(replaced.Sums, s.Replace(a.find))
	}
	for v := range a {
		if l := cnf.Positive(v); a[v] != l {
			units = append(units, l)
		}
	}
	return cnf.Simplify(&replaced, units...)
}
