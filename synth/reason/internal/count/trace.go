package count

import (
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

// Trace counts as Count does, and returns the record: a smooth d-DNNF over the open variables,
// children before parents and the root last. The counter must be new, and its problem Verbatim.
func (c *Counter) Trace(maxSteps int) ([]Node, error) {
	c.trace = []Node{}
	total, err := c.Count(maxSteps)
	if err != nil {
		return nil, err
	}
	if total.Sign() == 0 {
		return []Node{{Or: true}}, nil
	}
	return c.trace, nil
}

// describe starts the node of a component that has just been split.
func (c *Counter) describe(whole component) (node Node) {
	if c.trace == nil {
		return node
	}
	for _, v := range whole.vars {
		if l := cnf.Positive(int(v)); !c.isOpen(l) {
			node.Literals = append(node.Literals, l.When(c.solver.Holds(l)))
		} else if c.uses[v] == 0 {
			node.Free = append(node.Free, l)
		}
	}
	return node
}

func (c *Counter) record(count *big.Int, node Node) result {
	switch {
	case c.trace == nil || count.Sign() == 0:
		return result{count: count}
	case node.Or && len(node.Children) == 1:
		return result{count, node.Children[0]}
	}
	c.trace = append(c.trace, node)
	return result{count, int32(len(c.trace) - 1)}
}
