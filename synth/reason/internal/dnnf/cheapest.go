package dnnf

import (
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Cheapest gives the circuit of the solutions in which the terms add up to the least.
// The circuit must not be signed.
func (c *Circuit) Cheapest(terms []cnf.Term) *Circuit {
	price := c.weights(terms)
	cheapest := &Circuit{Nodes: make([]Node, len(c.Nodes)), Equal: c.Equal}
	least := make([]int64, len(c.Nodes))
	for at, node := range c.Nodes {
		if node.Or {
			least[at] = math.MaxInt64
			for _, child := range node.Children {
				least[at] = min(least[at], least[child])
			}
			node.Children = slices.DeleteFunc(slices.Clone(node.Children), func(child int32) bool { return least[child] > least[at] })
			cheapest.Nodes[at] = node
			continue
		}
		free := node.Free
		node.Literals, node.Free = slices.Clip(node.Literals), nil
		for _, l := range free {
			if price[l] == price[l.Not()] {
				node.Free, least[at] = append(node.Free, l), least[at]+price[l]
			} else {
				node.Literals = append(node.Literals, l.When(price[l] < price[l.Not()]))
			}
		}
		for _, l := range node.Literals {
			least[at] += price[l]
		}
		for _, child := range node.Children {
			least[at] += least[child]
		}
		cheapest.Nodes[at] = node
	}
	return cheapest
}

// weights gives each of the nodes' literals the weight of the terms that it stands for.
func (c *Circuit) weights(terms []cnf.Term) []int64 {
	weights := make([]int64, 2*len(c.Equal))
	for _, term := range terms {
		weights[c.resolve(term.Lit)] += term.Weight
	}
	return weights
}
