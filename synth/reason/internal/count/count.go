// Package count counts a formula's solutions without listing them. It decides variables in the
// order of a tree decomposition, multiplies the counts of independent parts and remembers each part.
package count

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// ErrBudget says that a count needs more steps than it was given.
var ErrBudget = errors.New("the count ran out of steps")

// Unlimited is a number of steps that no count reaches.
const Unlimited = math.MaxInt

const (
	cacheBytes    = 256 << 20 // for each of two generations
	entryOverhead = 120
	stepsPerPoll  = 1 << 16
)

// Counter counts one formula. A count that ran out of steps goes on where it stopped.
type Counter struct {
	formula *cnf.Simplified
	solver  *sat.Solver
	ranks   []int32
	splitter

	recent, older map[string]result
	recentBytes   int
	key           []byte
	trace         []Node // nil unless it is wanted

	ctx             context.Context
	err             error
	steps, nextPoll int
}

// result is a component's count, which nobody may change, and its node in the trace.
type result struct {
	count *big.Int
	node  int32
}

// New prepares to count f, which Flatten must have made.
func New(ctx context.Context, f *cnf.Simplified) *Counter {
	perVariable := func() []int32 { return make([]int32, f.Vars) }
	return &Counter{
		formula:  f,
		solver:   sat.New(f),
		ranks:    rankVariables(ctx, f),
		splitter: splitter{leader: perVariable(), uses: perVariable(), part: perVariable()},
		recent:   map[string]result{},
		ctx:      ctx,
	}
}

// Count gives the number of solutions. A step is a look at one variable or clause.
func (c *Counter) Count(maxSteps int) (*big.Int, error) {
	if c.formula.Void {
		return new(big.Int), nil
	}
	c.err, c.steps, c.nextPoll = nil, maxSteps, maxSteps
	var whole component
	for _, v := range c.formula.Open() {
		whole.vars = append(whole.vars, int32(v))
	}
	for i := range c.formula.Clauses.Len() {
		whole.clauses = append(whole.clauses, int32(2*i))
	}
	total := c.product(whole)
	if c.err != nil {
		return nil, c.err
	}
	return total.count, nil
}

func (c *Counter) spend(steps int) bool {
	if c.steps -= steps; c.steps < 0 {
		c.err = ErrBudget
	} else if c.steps < c.nextPoll && c.err == nil {
		c.err, c.nextPoll = c.ctx.Err(), c.steps-stepsPerPoll
	}
	return c.err == nil
}

// product counts what the present assignment leaves of a component.
func (c *Counter) product(whole component) result {
	total := new(big.Int)
	if !c.spend(len(whole.vars) + len(whole.clauses)) {
		return result{count: total}
	}
	lists, stacked := len(c.lists), len(c.parts)
	parts, free := c.split(whole)
	total.SetBit(total, int(free), 1)
	node := c.describe(whole)
	for _, part := range parts {
		counted := c.sum(part)
		if total.Mul(total, counted.count); total.Sign() == 0 {
			break
		}
		if c.trace != nil {
			node.Children = append(node.Children, counted.node)
		}
	}
	c.lists, c.parts = c.lists[:lists], c.parts[:stacked]
	return c.record(total, node)
}

// sum counts a component by trying both values of its pivot.
func (c *Counter) sum(part component) result {
	c.key = part.key(c.key[:0])
	if known, found := c.recent[string(c.key)]; found {
		return known
	}
	key := string(c.key)
	if known, found := c.older[key]; found {
		c.remember(key, known)
		return known
	}
	total, node := new(big.Int), Node{Or: true}
	for _, truth := range [...]bool{true, false} {
		if c.solver.Push(cnf.Positive(int(part.pivot)).When(truth)) {
			counted := c.product(part)
			if total.Add(total, counted.count); c.trace != nil && counted.count.Sign() > 0 {
				node.Children = append(node.Children, counted.node)
			}
		}
		c.solver.Pop()
	}
	counted := c.record(total, node)
	if c.err == nil {
		c.remember(key, counted)
	}
	return counted
}

func (c *Counter) remember(key string, counted result) {
	if c.recentBytes += len(key) + 8*len(counted.count.Bits()) + entryOverhead; c.recentBytes > cacheBytes {
		c.older, c.recent, c.recentBytes = c.recent, map[string]result{}, 0
	}
	c.recent[key] = counted
}
