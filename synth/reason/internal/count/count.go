// Package count counts a formula's solutions without listing them. It decides variables in the
// order of a tree decomposition, multiplies the counts of independent parts and remembers each part.
package count

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/dnnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// ErrBudget says that a count needs more steps than it was given.
var ErrBudget = errors.New("the count ran out of steps")

// ErrMemory says that the search went too deep into too large a formula.
var ErrMemory = errors.New("the model is too large and tangled to count in bounded memory; count a part of it, or with fewer constraints")

// Unlimited is a number of steps that no count reaches.
const Unlimited = math.MaxInt

const stepsPerPoll = 1 << 16

var one = big.NewInt(1)

// Counter counts one problem in one order. A count that ran out of steps goes on where it stopped.
type Counter struct {
	*Problem
	solver *sat.Solver
	void   bool
	ranks  []int32
	splitter
	sums
	cache      cache
	trace      []dnnf.Node // nil unless it is wanted
	traceBytes int

	tallies   bool
	tally     tally
	exponents []int64 // by literal, its weight in a sum that is being tallied

	ctx             context.Context
	err             error
	steps, nextPoll int
}

// result is a component's count, which nobody may change, and its node in the trace.
type result struct {
	count *big.Int
	node  int32
}

// New prepares to count p.
func New(ctx context.Context, p *Problem) *Counter { return newCounter(ctx, p, narrowBag) }

func newCounter(ctx context.Context, p *Problem, widest int32) *Counter {
	c := &Counter{
		Problem: p, solver: sat.New(p.Simplified), void: p.Void, ranks: rankVariables(ctx, p, widest),
		splitter: newSplitter(p.Vars), sums: newSums(p), cache: cache{limit: budget.CacheBytes},
		tallies: true, exponents: make([]int64, 2*p.Vars), ctx: ctx,
	}
	for i := range c.states {
		c.void = c.void || !c.enforce(&c.states[i]) || !c.hear()
	}
	return c
}

// newRival is New with another order. Wide numbers in a sum are best decided now one after another,
// and now all together from their highest bits down.
func newRival(ctx context.Context, p *Problem) *Counter {
	other := newCounter(ctx, p, wideBag)
	if slices.ContainsFunc(other.states, func(s sumState) bool { return !s.isNumeral && s.Total > 4*int64(len(s.Terms)) }) {
		other.tallies, other.ranks = false, other.rankBySignificance()
	}
	return other
}

// Count gives the number of solutions. A step is a look at one variable or clause.
func (c *Counter) Count(maxSteps int) (*big.Int, error) {
	if c.void {
		return new(big.Int), nil
	}
	c.err, c.steps, c.nextPoll = c.ctx.Err(), maxSteps, maxSteps
	var whole component
	for _, v := range c.Open() {
		whole.vars = append(whole.vars, int32(v))
	}
	for i := range c.items {
		whole.items = append(whole.items, int32(2*i))
	}
	total := c.product(whole)
	if c.err != nil {
		return nil, c.err
	}
	return total.count, nil
}

func (c *Counter) spend(steps int) bool {
	if c.steps -= steps; c.steps < 0 && c.err == nil {
		c.err = ErrBudget
	} else if len(c.lists) > budget.StackedItems {
		c.err = ErrMemory
	} else if c.steps < c.nextPoll && c.err == nil {
		c.err, c.nextPoll = c.ctx.Err(), c.steps-stepsPerPoll
	}
	return c.err == nil
}

// product counts what the present assignment leaves of a component.
func (c *Counter) product(whole component) result {
	if !c.spend(len(whole.vars) + len(whole.items)) {
		return result{count: new(big.Int)}
	}
	lists, stacked := len(c.lists), len(c.parts)
	parts := c.split(whole)
	total, node := c.loose(whole), c.describe(whole)
	for _, part := range parts {
		if total.Sign() == 0 {
			break
		}
		counted := c.sum(part)
		c.spend(len(total.Bits()) * int(math.Sqrt(float64(len(counted.count.Bits())))) / 4)
		c.tally.truncate(total.Mul(total, counted.count))
		if c.trace != nil {
			node.Children = append(node.Children, counted.node)
		}
	}
	c.lists, c.parts = c.lists[:lists], c.parts[:stacked]
	return c.record(total, node)
}

// loose gives the weight of the variables that split has just left out of every part.
func (c *Counter) loose(whole component) *big.Int {
	total, free := big.NewInt(1), uint(0)
	for _, v := range whole.vars {
		if c.uses[v] > 0 {
			continue
		}
		l, weight := cnf.Positive(int(v)), c.weights[v]
		switch open := c.isOpen(l); {
		case c.isTallied(v):
			c.spend(len(total.Bits()) / 4)
			if weight = c.exponents[l] + c.exponents[l.Not()]; open {
				total.Add(total, c.tally.shift(new(big.Int).Set(total), weight))
			} else if c.exponents[l.When(c.solver.Holds(l))] != 0 {
				c.tally.shift(total, weight)
			}
		case weight != 1 && open:
			total.Mul(total, big.NewInt(weight+1))
		case weight != 1 && c.solver.Holds(l):
			total.Mul(total, big.NewInt(weight))
		case open && !c.isGate[v]:
			free++
		}
	}
	return total.Lsh(total, free)
}

// sum counts a component, or recalls its count.
func (c *Counter) sum(part component) result {
	known, key, found := c.cache.find(c.keyOf(part))
	if !found {
		if known = c.solve(part); c.err == nil {
			c.cache.remember(key, known)
		}
	}
	return known
}

// solve counts a component by a tally, or else by trying both values of one variable.
func (c *Counter) solve(part component) result {
	pivot := c.leadingDigit(cnf.Positive(int(part.pivot)), part)
	if at := c.dominantSum(part); at >= 0 {
		if holds := c.items[part.items[at]>>1].lits[0]; c.isOpen(holds) {
			pivot = holds
		} else if total := c.byTally(part, at); total != nil {
			return result{count: total}
		}
	}
	total, node, trail := new(big.Int), dnnf.Node{Or: true}, len(c.solver.Trail())
	for _, l := range [...]cnf.Lit{pivot, pivot.Not()} {
		if c.push(l) {
			counted := c.product(part)
			if total.Add(total, counted.count); c.trace != nil && counted.count.Sign() != 0 {
				node.Children = append(node.Children, counted.node)
			}
		}
		c.pop(trail)
	}
	return c.record(total, node)
}
