package dnnf

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// ErrTooManyLoads says that a knapsack's tables would outgrow their budget.
var ErrTooManyLoads = errors.New("the sum has too many values to tabulate")

// Knapsack holds, of a circuit's solutions whose load is at most 0, those that cost the least.
// It is dynamic programming over the circuit, with a table of loads for each part.
type Knapsack struct {
	circuit *Circuit
	root    *part
	best    []entry
	total   big.Int
}

// part is some literals, or else a choice between two parts or their conjunction.
type part struct {
	literals []cnf.Lit
	a, b     *part
	choice   bool
	// least is the least load. The table's loads, which rise, are what a solution has above it.
	least int64
	table []entry
}

// entry counts the cheapest solutions of one load.
type entry struct {
	load, cost int64
	count      *big.Int
}

func (p *part) at(load int64) (entry, bool) {
	i, found := slices.BinarySearchFunc(p.table, load, func(e entry, load int64) int { return int(e.load - load) })
	if !found {
		return entry{}, false
	}
	return p.table[i], true
}

// Knapsack needs a circuit that is not signed. The load and the cost are sums of terms.
func (c *Circuit) Knapsack(ctx context.Context, load, cost []cnf.Term) (*Knapsack, error) {
	k, p := &Knapsack{circuit: c}, &packer{load: c.weights(load), cost: c.weights(cost), parts: map[int32]*part{}}
	if root := c.Nodes[c.root()]; root.Or && len(root.Children) == 0 {
		return k, nil
	}
	k.root = p.join(p.leaf(cnf.True), p.part(c, c.root()), false)
	slack := -k.root.least
	if slack < 0 {
		return k, nil
	}
	if slack >= budget.KnapsackEntries {
		return nil, ErrTooManyLoads
	}
	p.scratch = make([]entry, slack+1)
	for _, next := range p.order {
		if p.fill(next); p.steps > budget.KnapsackSteps || p.entries > budget.KnapsackEntries {
			return nil, ErrTooManyLoads
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	cheapest := slices.MinFunc(k.root.table, func(a, b entry) int { return int(a.cost - b.cost) })
	for _, e := range k.root.table {
		if e.cost == cheapest.cost {
			k.best = append(k.best, e)
			k.total.Add(&k.total, e.count)
		}
	}
	return k, nil
}

// packer makes the parts, and then their tables.
type packer struct {
	load, cost []int64 // by literal
	parts      map[int32]*part
	order      []*part
	// scratch has a place for each load that can still fit.
	scratch        []entry
	steps, entries int
}

func (p *packer) leaf(literals ...cnf.Lit) *part {
	leaf := &part{literals: literals, table: []entry{{count: big.NewInt(1)}}}
	for _, l := range literals {
		leaf.least, leaf.table[0].cost = leaf.least+p.load[l], leaf.table[0].cost+p.cost[l]
	}
	return leaf
}

func (p *packer) join(a, b *part, choice bool) *part {
	joined := &part{a: a, b: b, choice: choice, least: a.least + b.least}
	if choice {
		joined.least = min(a.least, b.least)
	}
	p.order = append(p.order, joined)
	return joined
}

func (p *packer) part(c *Circuit, at int32) *part {
	if known := p.parts[at]; known != nil {
		return known
	}
	node := c.Nodes[at]
	var pieces []*part
	if !node.Or {
		pieces = append(pieces, p.leaf(node.Literals...))
	}
	for _, l := range node.Free {
		pieces = append(pieces, p.join(p.leaf(l), p.leaf(l.Not()), true))
	}
	for _, child := range node.Children {
		pieces = append(pieces, p.part(c, child))
	}
	whole := pieces[0]
	for _, piece := range pieces[1:] {
		whole = p.join(whole, piece, node.Or)
	}
	p.parts[at] = whole
	return whole
}

func (p *packer) fill(whole *part) {
	var loads []int64
	var product big.Int
	offer := func(load, cost int64, count *big.Int) {
		switch place := &p.scratch[load]; {
		case place.count == nil:
			*place, loads = entry{load, cost, new(big.Int).Set(count)}, append(loads, load)
		case cost < place.cost:
			place.cost = cost
			place.count.Set(count)
		case cost == place.cost:
			place.count.Add(place.count, count)
		}
	}
	room := int64(len(p.scratch))
	for _, side := range []*part{whole.a, whole.b} {
		for _, e := range side.table {
			if load := e.load + side.least - whole.least; whole.choice && load < room {
				offer(load, e.cost, e.count)
			}
		}
	}
	for i := 0; !whole.choice && i < len(whole.a.table) && p.steps <= budget.KnapsackSteps; i++ {
		a := whole.a.table[i]
		for _, b := range whole.b.table {
			if a.load+b.load >= room {
				break
			}
			p.steps++
			offer(a.load+b.load, a.cost+b.cost, product.Mul(a.count, b.count))
		}
	}
	slices.Sort(loads)
	whole.table = make([]entry, len(loads))
	for i, load := range loads {
		whole.table[i], p.scratch[load] = p.scratch[load], entry{}
	}
	p.entries += len(loads)
}

// Total is the number of solutions, which the caller must not change.
func (k *Knapsack) Total() *big.Int { return &k.total }

// Solution gives the solution that has the given rank, from 0 to before Total.
func (k *Knapsack) Solution(rank *big.Int) (holds func(cnf.Lit) bool) {
	truth, rank := make([]bool, 2*len(k.circuit.Equal)), new(big.Int).Set(rank)
	for _, e := range k.best {
		if fallsIn(rank, e.count) {
			k.root.unrank(e, rank, truth)
			break
		}
	}
	return func(l cnf.Lit) bool { return truth[k.circuit.resolve(l)] }
}

// fallsIn reports whether rank is below count, and otherwise takes count off it.
func fallsIn(rank, count *big.Int) bool {
	if rank.Cmp(count) < 0 {
		return true
	}
	rank.Sub(rank, count)
	return false
}

func (p *part) unrank(wanted entry, rank *big.Int, truth []bool) {
	for _, l := range p.literals {
		truth[l] = true
	}
	switch {
	case p.choice:
		for _, side := range []*part{p.a, p.b} {
			if e, found := side.at(wanted.load + p.least - side.least); found && e.cost == wanted.cost && fallsIn(rank, e.count) {
				side.unrank(e, rank, truth)
				return
			}
		}
	case p.a != nil:
		var product, digit big.Int
		for _, b := range p.b.table {
			if a, found := p.a.at(wanted.load - b.load); found && a.cost+b.cost == wanted.cost && fallsIn(rank, product.Mul(a.count, b.count)) {
				rank.QuoRem(rank, b.count, &digit)
				p.a.unrank(a, rank, truth)
				p.b.unrank(b, &digit, truth)
				return
			}
		}
	}
}
