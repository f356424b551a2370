package count

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/dnnf"
)

// Trace counts as Count does, and returns the record: a smooth d-DNNF over the open variables,
// children before parents and the root last. The counter must not have counted without a trace, and
// its problem must have no sums. A gate is left out where nothing uses it.
func (c *Counter) Trace(maxSteps int) ([]dnnf.Node, error) {
	if c.trace == nil {
		c.trace = []dnnf.Node{}
	}
	total, err := c.Count(maxSteps)
	if err != nil {
		return nil, err
	}
	if total.Sign() == 0 {
		return []dnnf.Node{{Or: true}}, nil
	}
	return c.trace, nil
}

// describe starts the node of a component that has just been split.
func (c *Counter) describe(whole component) (node dnnf.Node) {
	if c.trace == nil {
		return node
	}
	for _, v := range whole.vars {
		if l := cnf.Positive(int(v)); !c.isOpen(l) {
			node.Literals = append(node.Literals, l.When(c.solver.Holds(l)))
		} else if c.uses[v] == 0 && !c.isGate[v] {
			node.Free = append(node.Free, l)
		}
	}
	return node
}

func (c *Counter) record(count *big.Int, node dnnf.Node) result {
	switch {
	case c.trace == nil || count.Sign() == 0 || c.err != nil:
		return result{count: count}
	case node.Or && len(node.Children) == 1:
		return result{count, node.Children[0]}
	}
	const nodeBytes = 200 // with its slices' spare room, and its count
	if c.traceBytes += nodeBytes + 6*(len(node.Literals)+len(node.Free)+len(node.Children)) + count.BitLen()/8; c.traceBytes > budget.CircuitBytes {
		c.err = ErrMemory
	}
	c.trace = append(c.trace, node)
	return result{count, int32(len(c.trace) - 1)}
}
