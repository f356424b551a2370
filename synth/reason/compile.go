package reason

import (
	"context"
	"errors"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
)

// Compiled is a model in forms that a small program can configure with.
// Variables are numbered from 1, and a negative literal is a negated variable, as in DIMACS.
type Compiled struct {
	Variables int
	// Clauses have one solution for each configuration.
	Clauses [][]int32
	// Watched has a literal for each watched formula.
	Watched []int32
	// Circuit is a smooth d-DNNF of the clauses, children before parents and the root last.
	// It is nil if the steps ran out.
	Circuit []Gate
}

// Gate is a choice between disjoint children, or else a conjunction of literals, free variables
// and children that share no variable. A choice with no child is false.
type Gate struct {
	Or                       bool
	Literals, Free, Children []int32
}

// Compile turns a model, and formulas over its variables, into clauses and, if maxSteps are
// enough, a circuit. A step is a look at one variable or clause, and takes some 20 ns.
func Compile(ctx context.Context, m *afm.Model, watched []afm.Expr, maxSteps int) (*Compiled, error) {
	s := newSolver(ctx, m)
	lits := s.Exprs(watched)
	if err := s.close(lits); err != nil {
		return nil, during("compiling the model", err)
	}
	formula := count.Flatten(s.formula)
	trace, err := count.New(ctx, count.Verbatim(formula)).Trace(maxSteps)
	if err != nil && !errors.Is(err, count.ErrBudget) && !errors.Is(err, count.ErrMemory) {
		return nil, during("compiling the model", err)
	}
	numbers := newNumbering(formula)
	c := &Compiled{Variables: numbers.count, Clauses: [][]int32{{1}}, Watched: numbers.all(lits)}
	if formula.Void {
		c.Clauses = append(c.Clauses, []int32{-1})
	}
	for _, clause := range formula.Clauses.All() {
		c.Clauses = append(c.Clauses, numbers.all(clause))
	}
	for _, node := range trace {
		c.Circuit = append(c.Circuit, Gate{node.Or, numbers.all(node.Literals), numbers.all(node.Free), node.Children})
	}
	if root := len(c.Circuit) - 1; root >= 0 && !c.Circuit[root].Or {
		c.Circuit[root].Literals = append(c.Circuit[root].Literals, 1)
	}
	return c, nil
}

// CompileWatched gives a circuit with one solution for each configuration, in which only the watched
// formulas can be looked up. It is far smaller than Compile's, and found for far more models.
// The result has no Clauses, and is nil if the steps ran out.
func CompileWatched(ctx context.Context, m *afm.Model, watched []afm.Expr, maxSteps int) (*Compiled, error) {
	s := newSolver(ctx, m)
	lits := s.Exprs(watched)
	if err := s.close(lits); err != nil {
		return nil, during("compiling the model", err)
	}
	compiled, err := count.Compile(ctx, s.formula, count.Compilation{Watched: lits, MaxSteps: maxSteps})
	if errors.Is(err, count.ErrBudget) || errors.Is(err, count.ErrMemory) {
		return nil, nil
	} else if err != nil {
		return nil, during("compiling the model", err)
	}
	c := &Compiled{Variables: 1}
	numbers := map[cnf.Lit]int32{cnf.True: 1, cnf.False: -1}
	number := func(l cnf.Lit) int32 {
		if numbers[l] == 0 {
			c.Variables++
			numbers[l.When(!l.Negative())], numbers[l.When(l.Negative())] = int32(c.Variables), -int32(c.Variables)
		}
		return numbers[l]
	}
	for _, l := range lits {
		c.Watched = append(c.Watched, number(compiled.Equal[l.Var()].When(!l.Negative())))
	}
	lastWatched := int32(c.Variables)
	for _, node := range compiled.Nodes {
		gate := Gate{Or: node.Or, Children: node.Children}
		for _, l := range node.Literals {
			if n := numbers[l]; n != 0 && max(n, -n) <= lastWatched {
				gate.Literals = append(gate.Literals, n)
			}
		}
		for _, l := range node.Free {
			gate.Free = append(gate.Free, number(l))
		}
		c.Circuit = append(c.Circuit, gate)
	}
	if root := &c.Circuit[len(c.Circuit)-1]; !root.Or {
		root.Literals = append(root.Literals, 1)
	}
	return c, nil
}

// numbering gives open variables the numbers from 2 on. Variable 1 is true, and stands for the fixed ones.
type numbering struct {
	of    []int32 // by literal
	count int
}

func newNumbering(formula *cnf.Simplified) numbering {
	n := numbering{of: make([]int32, 2*formula.Vars), count: 1}
	for v := range formula.Vars {
		l, number := cnf.Positive(v), int32(1)
		if formula.Fixed[l.Not()] {
			number = -1
		} else if !formula.Fixed[l] {
			n.count++
			number = int32(n.count)
		}
		n.of[l], n.of[l.Not()] = number, -number
	}
	return n
}

func (n numbering) all(lits []cnf.Lit) []int32 {
	var numbers []int32
	for _, l := range lits {
		numbers = append(numbers, n.of[l])
	}
	return numbers
}
