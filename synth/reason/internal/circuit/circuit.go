// Package circuit builds Boolean circuits in which equal gates are one gate, and turns them into clauses.
package circuit

import (
	"context"
	"errors"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// ErrTooLarge says that a circuit would not fit in memory.
var ErrTooLarge = errors.New("the model's arithmetic is too large to reason about; narrow its domains or lower its powers")

// Kind says what a node computes.
type Kind uint8

// The kinds of node.
const (
	Input Kind = iota
	And
	Xor
	Threshold // only after KeepSums
)

type node struct {
	kind Kind
	list int32 // where its kind's table has the operands
}

// gates is the table of one kind of gate.
type gates struct {
	operands cnf.Set
	outputs  []cnf.Lit
}

// Circuit is a list of nodes, each of which is a variable and depends only on earlier ones.
type Circuit struct {
	ctx    context.Context
	err    error
	nodes  []node
	tables [Xor + 1]gates
	sums   sums

	marks            cnf.Marks
	distinct, turned []cnf.Lit
}

// New makes a circuit that has only the constant. It stops growing when ctx ends; see Err.
func New(ctx context.Context) *Circuit { return &Circuit{ctx: ctx, err: ctx.Err(), nodes: []node{{}}} }

// Err says why the circuit stopped growing. If it is not nil, the circuit means nothing.
func (c *Circuit) Err() error { return c.err }

// Fail stops the circuit, or gives a better reason why it has stopped.
func (c *Circuit) Fail(err error) { c.err = err }

// Poll notices the end of the context, and reports whether it is worth going on.
func (c *Circuit) Poll() bool {
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	return c.err == nil
}

// Vars is the number of nodes.
func (c *Circuit) Vars() int { return len(c.nodes) }

// Input adds a free variable.
func (c *Circuit) Input() cnf.Lit { return c.add(node{kind: Input}) }

func (c *Circuit) add(n node) cnf.Lit {
	c.nodes = append(c.nodes, n)
	if len(c.nodes)%4096 == 0 && c.Poll() && len(c.nodes) >= budget.Nodes {
		c.err = ErrTooLarge
	}
	return cnf.Positive(len(c.nodes) - 1)
}

// Gate returns the kind and the operands of l's node.
func (c *Circuit) Gate(l cnf.Lit) (Kind, []cnf.Lit) {
	n := c.nodes[l.Var()]
	switch n.kind {
	case Input:
		return Input, nil
	case Threshold:
		return Threshold, c.sums.operands.At(int(n.list))
	}
	return n.kind, c.tables[n.kind].operands.At(int(n.list))
}

func (c *Circuit) gate(kind Kind, operands []cnf.Lit) cnf.Lit {
	if c.err != nil {
		return cnf.False
	}
	table := &c.tables[kind]
	list := table.operands.Intern(c.Vars(), operands)
	if list == len(table.outputs) {
		table.outputs = append(table.outputs, c.add(node{kind, int32(list)}))
	}
	return table.outputs[list]
}

// prune drops repeats and the neutral constant. It fails if the literals hold the other constant
// or a literal and its opposite. The result is valid until the next call.
func (c *Circuit) prune(lits []cnf.Lit, neutral cnf.Lit) ([]cnf.Lit, bool) {
	c.marks.Reset(c.Vars())
	c.marks.Add(neutral)
	c.distinct = c.distinct[:0]
	for _, l := range lits {
		if c.marks.Has(l.Not()) {
			return nil, false
		}
		if !c.marks.Has(l) {
			c.marks.Add(l)
			c.distinct = append(c.distinct, l)
		}
	}
	return c.distinct, true
}

// And holds when all operands do.
func (c *Circuit) And(operands ...cnf.Lit) cnf.Lit {
	distinct, possible := c.prune(operands, cnf.True)
	switch {
	case !possible:
		return cnf.False
	case len(distinct) == 0:
		return cnf.True
	case len(distinct) == 1:
		return distinct[0]
	}
	return c.gate(And, distinct)
}

// Or holds when some operand does.
func (c *Circuit) Or(operands ...cnf.Lit) cnf.Lit {
	c.turned = cnf.AppendNegated(c.turned[:0], operands)
	return c.And(c.turned...).Not()
}

// Xor holds when just one of a and b does.
func (c *Circuit) Xor(a, b cnf.Lit) cnf.Lit {
	sameSign := a.Negative() == b.Negative()
	a, b = cnf.Positive(min(a, b).Var()), cnf.Positive(max(a, b).Var())
	switch a {
	case b:
		return cnf.False.When(sameSign)
	case cnf.True:
		return b.When(!sameSign)
	}
	c.turned = append(c.turned[:0], a, b)
	return c.gate(Xor, c.turned).When(sameSign)
}

// Choose is then where condition holds, and otherwise elsewhere.
func (c *Circuit) Choose(condition, then, otherwise cnf.Lit) cnf.Lit {
	if then == otherwise {
		return then
	}
	return c.Or(c.And(condition, then), c.And(condition.Not(), otherwise))
}

// Rebuild makes the gate of l's node again over other operands.
func (c *Circuit) Rebuild(l cnf.Lit, replace func(cnf.Lit) cnf.Lit) cnf.Lit {
	kind, in := c.Gate(l)
	if kind == Xor {
		return c.Xor(replace(in[0]), replace(in[1]))
	}
	operands := make([]cnf.Lit, len(in))
	for i, operand := range in {
		operands[i] = replace(operand)
	}
	return c.And(operands...)
}

// Evaluator gives a function that works out any literal from the values of the inputs,
// also for gates that are added later.
func (c *Circuit) Evaluator(input func(cnf.Lit) bool) func(cnf.Lit) bool {
	values := []bool{true}
	fails := func(l cnf.Lit) bool { return values[l.Var()] == l.Negative() }
	return func(l cnf.Lit) bool {
		for len(values) <= l.Var() {
			switch next := cnf.Positive(len(values)); c.nodes[next.Var()].kind {
			case Input:
				values = append(values, input(next))
			case And:
				_, in := c.Gate(next)
				values = append(values, !slices.ContainsFunc(in, fails))
			case Xor:
				_, in := c.Gate(next)
				values = append(values, fails(in[0]) != fails(in[1]))
			}
		}
		return !fails(l)
	}
}
