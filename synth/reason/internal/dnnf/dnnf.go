// Package dnnf answers questions in one pass over a formula that is compiled to a smooth d-DNNF.
package dnnf

import (
	"context"
	"math/big"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Node is a choice between disjoint children, or else a conjunction of independent parts.
type Node struct {
	Or       bool
	Literals []cnf.Lit
	Free     []cnf.Lit
	Children []int32
}

// Circuit has a formula's solutions, as far as its watched variables go.
type Circuit struct {
	// Nodes has children before parents, and the root last. A choice with no child is false.
	Nodes []Node
	// Equal gives each of the formula's variables a constant, or a literal of the nodes.
	// A signed circuit has further variables: a conjunction in which one is true counts negative.
	Equal []cnf.Lit

	counts []*big.Int
}

const nodesPerPoll = 1 << 12

func (c *Circuit) root() int32 { return int32(len(c.Nodes) - 1) }

func (c *Circuit) resolve(l cnf.Lit) cnf.Lit { return c.Equal[l.Var()].When(!l.Negative()) }

// Count counts each node's solutions, which Total, Marginals and Solution need.
func (c *Circuit) Count(ctx context.Context) error {
	for at := len(c.counts); at < len(c.Nodes); at++ {
		if at%nodesPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c.counts = append(c.counts, c.countOf(&c.Nodes[at]))
	}
	return nil
}

// Total is the number of solutions, which the caller must not change.
func (c *Circuit) Total() *big.Int { return c.counts[c.root()] }

func (c *Circuit) countOf(node *Node) *big.Int {
	negative := false
	for _, l := range node.Literals {
		negative = negative != (l.Var() >= len(c.Equal) && !l.Negative())
	}
	if len(node.Children) == 1 && len(node.Free) == 0 && !negative {
		return c.counts[node.Children[0]]
	}
	total := new(big.Int)
	if !node.Or {
		total.SetBit(total, len(node.Free), 1)
	}
	if negative {
		total.Neg(total)
	}
	for _, child := range node.Children {
		if node.Or {
			total.Add(total, c.counts[child])
		} else {
			total.Mul(total, c.counts[child])
		}
	}
	return total
}

// Marginals counts, for each literal, the solutions in which it holds.
func (c *Circuit) Marginals(ctx context.Context, lits []cnf.Lit) ([]*big.Int, error) {
	// twice has twice the count of each wanted literal, as a free one has half of a node's solutions.
	twice := make([]*big.Int, 2*len(c.Equal))
	for _, l := range lits {
		twice[c.resolve(l)] = new(big.Int)
	}
	credit := func(l cnf.Lit, solutions *big.Int) {
		if int(l) < len(twice) && twice[l] != nil {
			twice[l].Add(twice[l], solutions)
		}
	}
	credit(cnf.True, new(big.Int).Lsh(c.Total(), 1))
	// outside counts the ways to complete a node's solutions to the root's.
	outside := make([]*big.Int, len(c.Nodes))
	outside[c.root()] = big.NewInt(1)
	var through, doubled, share big.Int
	for at := c.root(); at >= 0; at-- {
		if at%nodesPerPoll == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		node := &c.Nodes[at]
		if outside[at] == nil {
			continue
		}
		if !node.Or {
			doubled.Lsh(through.Mul(outside[at], c.counts[at]), 1)
		}
		for _, l := range node.Literals {
			credit(l, &doubled)
		}
		for _, l := range node.Free {
			credit(l, &through)
			credit(l.Not(), &through)
		}
		for _, child := range node.Children {
			if outside[child] == nil {
				outside[child] = new(big.Int)
			}
			if node.Or {
				outside[child].Add(outside[child], outside[at])
			} else {
				outside[child].Add(outside[child], share.Quo(&through, c.counts[child]))
			}
		}
		outside[at] = nil
	}
	marginals := make([]*big.Int, len(lits))
	for i, l := range lits {
		marginals[i] = new(big.Int).Rsh(twice[c.resolve(l)], 1)
	}
	return marginals, nil
}

// Solution gives the solution that has the given rank, from 0 to before Total.
// The circuit must not be signed.
func (c *Circuit) Solution(rank *big.Int) (holds func(cnf.Lit) bool) {
	truth := make([]bool, 2*len(c.Equal))
	truth[cnf.True] = true
	c.unrank(c.root(), new(big.Int).Set(rank), truth)
	return func(l cnf.Lit) bool { return truth[c.resolve(l)] }
}

// unrank uses rank up.
func (c *Circuit) unrank(at int32, rank *big.Int, truth []bool) {
	node := &c.Nodes[at]
	if node.Or {
		for _, child := range node.Children {
			if fallsIn(rank, c.counts[child]) {
				c.unrank(child, rank, truth)
				return
			}
		}
	}
	for _, l := range node.Literals {
		truth[l] = true
	}
	for i, l := range node.Free {
		truth[l.When(rank.Bit(i) == 1)] = true
	}
	rank.Rsh(rank, uint(len(node.Free)))
	var digit big.Int
	for _, child := range node.Children {
		rank.QuoRem(rank, c.counts[child], &digit)
		c.unrank(child, &digit, truth)
	}
}
