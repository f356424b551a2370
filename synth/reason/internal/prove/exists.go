package prove

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Unrescuable returns a solution of the facts that breaks a goal whatever the hidden inputs are,
// or nil if there is none. The facts must not depend on those inputs. It adds to facts and goals.
//
// It guesses a formula for each hidden input and looks for a counterexample to the guess. If other
// hidden values rescue that one, the guess is mended to give them, and the search goes on among
// the solutions that no guess has covered. Guesses are best if an input follows those that define it.
func Unrescuable(ctx context.Context, e *encode.Encoder, facts, goals *cnf.Formula, hidden []cnf.Lit) (func(cnf.Lit) bool, error) {
	if len(hidden) == 0 {
		return Counterexample(ctx, e, facts, goals)
	}
	spellOutSets(e, &goals.AtMostOne, &goals.Clauses)
	formula, err := e.Formula(&cnf.Formula{Clauses: goals.Clauses}, nil)
	if err != nil {
		return nil, err
	}
	g, rescuer := newGuesser(e, &goals.Clauses, hidden), sat.New(formula)
	var rescued func(cnf.Lit) bool
	for {
		guessed := g.guess(rescued)
		example, err := Counterexample(ctx, e, facts, guessed)
		if example == nil {
			return nil, err
		}
		assumptions := make([]cnf.Lit, len(g.visible))
		for i, l := range g.visible {
			assumptions[i] = l.When(example(l))
		}
		result, err := rescuer.Solve(ctx, assumptions, sat.Unlimited)
		if err != nil {
			return nil, err
		}
		if result == sat.Unsatisfiable {
			return example, nil
		}
		rescued = e.Evaluator(rescuer.Holds)
		var broken []cnf.Lit
		for _, clause := range guessed.Clauses.All() {
			broken = append(broken, e.Or(clause...).Not())
		}
		e.Require(&facts.Clauses, broken...)
	}
}

// stage is a hidden input, with the gates and goals whose last hidden input it is.
type stage struct {
	input cnf.Lit
	gates []cnf.Lit
	goals [][]cnf.Lit
	// eager says that the input is guessed true wherever its goals allow that, and not only where
	// they need it.
	eager bool
}

type guesser struct {
	*encode.Encoder
	stages  []stage // the first has no input
	visible []cnf.Lit
	standIn []cnf.Lit // by variable
}

func newGuesser(e *encode.Encoder, goals *cnf.Lists, hidden []cnf.Lit) *guesser {
	g := &guesser{Encoder: e, stages: make([]stage, len(hidden)+1), standIn: make([]cnf.Lit, e.Vars())}
	stageOf := make([]int, e.Vars())
	last := func(lits []cnf.Lit) (latest int) {
		for _, l := range lits {
			latest = max(latest, stageOf[l.Var()])
		}
		return latest
	}
	for i, l := range hidden {
		g.stages[i+1].input, stageOf[l.Var()] = l, i+1
	}
	for v := range g.standIn {
		l := cnf.Positive(v)
		g.standIn[v] = l
		if kind, in := e.Gate(l); kind != circuit.Input {
			stageOf[v] = last(in)
			g.stages[stageOf[v]].gates = append(g.stages[stageOf[v]].gates, l)
		} else if stageOf[v] == 0 {
			g.visible = append(g.visible, l)
		}
	}
	for _, goal := range goals.All() {
		at := &g.stages[last(goal)]
		at.goals = append(at.goals, goal)
	}
	return g
}

// guess gives the goals with a formula in place of each hidden input. Unless rescued is nil,
// the formulas give the hidden values that it has.
func (g *guesser) guess(rescued func(cnf.Lit) bool) *cnf.Formula {
	guessed := &cnf.Formula{}
	for i := range g.stages {
		s := &g.stages[i]
		if i > 0 {
			formula := g.formulaFor(s)
			if rescued != nil && rescued(formula) != rescued(s.input) {
				s.eager = !s.eager
				formula = g.formulaFor(s)
			}
			g.substitute(s, formula)
		}
		for _, goal := range s.goals {
			g.Require(&guessed.Clauses, g.replaceAll(goal)...)
		}
	}
	return guessed
}

func (g *guesser) formulaFor(s *stage) cnf.Lit {
	g.substitute(s, cnf.True.When(s.eager))
	met := make([]cnf.Lit, len(s.goals))
	for i, goal := range s.goals {
		met[i] = g.Or(g.replaceAll(goal)...)
	}
	return g.And(met...).When(s.eager)
}

func (g *guesser) substitute(s *stage, formula cnf.Lit) {
	g.standIn[s.input.Var()] = formula
	for _, gate := range s.gates {
		g.standIn[gate.Var()] = g.Rebuild(gate, g.replace)
	}
}

func (g *guesser) replace(l cnf.Lit) cnf.Lit { return g.standIn[l.Var()].When(!l.Negative()) }

func (g *guesser) replaceAll(lits []cnf.Lit) []cnf.Lit {
	lits = slices.Clone(lits)
	for i, l := range lits {
		lits[i] = g.replace(l)
	}
	return lits
}
