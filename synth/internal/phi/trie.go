package phi

import (
	"context"
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// node is the rows of a block that agree on all variables before one, on which they split.
type node struct {
	// row is the first of them, and split the index of that variable. A leaf has one row and no children.
	row      int32
	split    int
	children []node
	// varying is the set of variables on which they do not agree. It is nil in a leaf.
	varying matrix.RowSet
}

func (n *node) varies(variable int) bool { return n.varying != nil && n.varying.Has(variable) }

// trie sorts a block's rows into nodes, and follows them in a theory.
type trie struct {
	*block
	ctx      context.Context
	theory   *logic.Theory
	deadline int
	root     node
	// facts holds what there is to know of each value, by variable and rank.
	facts [][]fact
}

// fact is a variable's having one value.
type fact struct {
	// from and upTo together say that the value is in its cell, and alone that no other is.
	from, upTo sat.Lit
	alone      bool
	// rows counts the block's rows that have the value. The rarer a value, the more it implies.
	rows int32
}

func newTrie(ctx context.Context, b *block, theory *logic.Theory, steps int) *trie {
	t := &trie{block: b, ctx: ctx, theory: theory, deadline: theory.Steps + steps + b.walkSteps(), facts: make([][]fact, len(b.variables))}
	for i, v := range b.variables {
		cells, facts := v.cells(theory), make([]fact, v.size)
		for rank := range facts {
			cell := cells.Of(rank)
			facts[rank].from, facts[rank].upTo = v.inCell(theory, cell)
			facts[rank].alone = cells.Span(cell).Len() == 1
		}
		for _, row := range b.rows {
			facts[v.rank(row)].rows++
		}
		t.facts[i] = facts
	}
	t.root = t.grow(slices.Clone(b.rows), 0)
	return t
}

func (t *trie) grow(rows []int32, split int) node {
	if len(rows) == 1 || t.ctx.Err() != nil {
		return node{row: rows[0]}
	}
	for t.variables[split].agrees(rows) {
		split++
	}
	v := t.variables[split]
	if v.size == 2 {
		v.partition(rows, 1)
	} else {
		slices.SortFunc(rows, func(a, b int32) int { return v.rank(a) - v.rank(b) })
	}
	n := node{split: split, varying: matrix.NewRowSet(len(t.variables))}
	for len(rows) > 0 {
		end, rank := 1, v.rank(rows[0])
		for end < len(rows) && v.rank(rows[end]) == rank {
			end++
		}
		n.children = append(n.children, t.grow(rows[:end], split+1))
		n.varying.Unite(n.children[len(n.children)-1].varying)
		rows = rows[end:]
	}
	n.row = n.children[0].row
	for i := split; i < len(t.variables); i++ {
		if !n.varying.Has(i) && t.variables[i].differs(n.children) {
			n.varying.Add(i)
		}
	}
	return n
}

func (v *variable) agrees(rows []int32) bool {
	rank := v.rank(rows[0])
	return !slices.ContainsFunc(rows[1:], func(row int32) bool { return v.rank(row) != rank })
}

func (v *variable) differs(nodes []node) bool {
	rank := v.rank(nodes[0].row)
	for i := 1; i < len(nodes); i++ {
		if v.rank(nodes[i].row) != rank {
			return true
		}
	}
	return false
}

func (t *trie) fact(variable int, row int32) *fact {
	return &t.facts[variable][t.variables[variable].rank(row)]
}

func (t *trie) exhausted() bool { return t.theory.Steps > t.deadline }

// assume adds a fact to the open level, while there are steps left. Knowing less only makes Φ longer.
func (t *trie) assume(f *fact) {
	if !t.exhausted() {
		t.theory.Extend(f.from, f.upTo)
	}
}

// implied reports whether the theory's assumptions give a fact.
func (t *trie) implied(f *fact) bool {
	return f.alone && t.theory.Holds(f.from) && t.theory.Holds(f.upTo)
}

// above is a node above the root, in which every variable varies.
func (t *trie) above() *node { return &node{split: -1, varying: matrix.AllRows(len(t.variables))} }

// enter opens a level in the theory for the step from a node to its child.
func (t *trie) enter(parent, child *node) {
	t.theory.Assume()
	if parent.split >= 0 {
		t.assume(t.fact(parent.split, child.row))
	}
}

// unexplained yields the variables, but for its split, that vary in a node and not in its child,
// and whose values the theory's assumptions do not give.
func (t *trie) unexplained(parent, child *node) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for word, settled := range parent.varying {
			if child.varying != nil {
				settled &^= child.varying[word]
			}
			for ; settled != 0; settled &= settled - 1 {
				i := word<<6 + bits.TrailingZeros64(settled)
				if i != parent.split && !t.implied(t.fact(i, child.row)) && !yield(i) {
					return
				}
			}
		}
	}
}

// explain assumes a row's values of some variables, rarest first, and returns, in order,
// those that were not implied by then. It reuses the list.
func (t *trie) explain(variables []int, row int32) []int {
	const indexBits = 24
	needed := matrix.NewRowSet(len(t.variables))
	doubtful := variables[:0]
	for _, i := range variables {
		if f := t.fact(i, row); f.alone {
			doubtful = append(doubtful, int(f.rows)<<indexBits|i)
		} else {
			needed.Add(i)
			t.assume(f)
		}
	}
	slices.Sort(doubtful)
	for _, key := range doubtful {
		i := key & (1<<indexBits - 1)
		if f := t.fact(i, row); !t.implied(f) {
			needed.Add(i)
			t.assume(f)
		}
	}
	return slices.AppendSeq(variables[:0], needed.All())
}

// hasGap reports whether the theory lets a node's split variable have a value that no child has.
func (t *trie) hasGap(n *node) bool {
	next := 0
	for rank, f := range t.facts[n.split] {
		if next < len(n.children) && t.variables[n.split].rank(n.children[next].row) == rank {
			next++
			continue
		}
		if t.exhausted() {
			return true
		}
		possible := t.theory.Assume(f.from, f.upTo)
		t.theory.Retract()
		if possible {
			return true
		}
	}
	return false
}

// among is the condition that a variable has its value in one of some nodes.
func (v *variable) among(nodes []node) condition {
	taken := make([]bool, v.size)
	for _, n := range nodes {
		taken[v.rank(n.row)] = true
	}
	return condition{v, logic.SpanOf(v.size, func(rank int) bool { return taken[rank] })}
}

// branchCubes forbids each way of leaving the trie. That needs no search, so it always succeeds.
func (t *trie) branchCubes() []cube { return t.appendBranches(nil, nil, t.above(), &t.root) }

func (t *trie) appendBranches(cubes []cube, path cube, parent, n *node) []cube {
	if t.ctx.Err() != nil {
		return nil
	}
	t.enter(parent, n)
	defer t.theory.Retract()
	if parent.split >= 0 {
		split := t.variables[parent.split]
		path = append(path, split.is(split.rank(n.row)))
	}
	path = slices.Clip(path)
	for _, i := range t.explain(slices.Collect(t.unexplained(parent, n)), n.row) {
		v := t.variables[i]
		cubes = append(cubes, append(path, v.is(v.rank(n.row)).complement()))
	}
	if n.children != nil && t.hasGap(n) {
		cubes = append(cubes, append(path, t.variables[n.split].among(n.children).complement()))
	}
	for i := range n.children {
		cubes = t.appendBranches(cubes, path, n, &n.children[i])
	}
	return cubes
}
