package phi

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// line is a row of the table: all rows of a node, or those of some of its children.
type line struct {
	*node
	only []node
	name string
}

// table lists the block's rows, less the values that the diagram implies. Rows merge
// where the diagram admits nothing else that has the values on which they agree.
func (t *trie) table(m *matrix.Matrix) *afm.Rows {
	var lines []line
	if t.merge(&lines, t.above(), &t.root) != scattered {
		lines = append(lines, line{node: &t.root})
	}
	return t.write(m, lines)
}

// listing is a table in which no rows merge.
func (t *trie) listing(m *matrix.Matrix) *afm.Rows {
	lines := make([]line, len(t.rows))
	for i, row := range t.rows {
		lines[i].node = &node{row: row}
	}
	return t.write(m, lines)
}

// write puts the lines that have a name in the order of those.
func (t *trie) write(m *matrix.Matrix, lines []line) *afm.Rows {
	named := len(t.rows) == m.Rows && len(m.Identifiers) > 0
	if named {
		names := m.RowLabels()
		for i, l := range lines {
			if l.children == nil {
				lines[i].name = names[l.row]
			}
		}
		slices.SortStableFunc(lines, func(a, b line) int { return strings.Compare(a.name, b.name) })
	}
	w := tableWriter{trie: t, single: make([][]int32, len(t.variables))}
	for _, l := range lines {
		if t.ctx.Err() == nil {
			w.write(l)
		}
		if named {
			w.table.Names = append(w.table.Names, l.name)
		}
	}
	return &w.table
}

// fit says how a node's rows compare with what the diagram admits.
type fit uint8

const (
	// scattered: the diagram admits other configurations with the values on which the rows agree.
	scattered fit = iota
	// whole: it admits no others.
	whole
	// seamless: it admits no others even with only the parent's values and the split.
	seamless
)

// merge finds how a node fits, and adds the lines of one that is scattered.
func (t *trie) merge(lines *[]line, parent, n *node) fit {
	t.enter(parent, n)
	defer t.theory.Retract()
	best := seamless
	for i := range t.unexplained(parent, n) {
		best = whole
		if n.children == nil {
			break
		}
		t.assume(t.fact(i, n.row))
	}
	if n.children == nil || t.ctx.Err() != nil {
		return best
	}
	var joinable []node
	for i := range n.children {
		switch child := &n.children[i]; t.merge(lines, n, child) {
		case whole:
			*lines = append(*lines, line{node: child})
		case seamless:
			joinable = append(joinable, *child)
		}
	}
	switch {
	case len(joinable) == len(n.children) && !t.hasGap(n):
		return best
	case len(joinable) == 1:
		*lines = append(*lines, line{node: &joinable[0]})
	case len(joinable) > 1:
		*lines = append(*lines, line{node: n, only: joinable})
	}
	return scattered
}

type tableWriter struct {
	*trie
	table afm.Rows
	// single holds, by variable and rank, one more than the index of the literal for that value.
	single [][]int32
	agreed []int
}

func (w *tableWriter) write(l line) {
	w.agreed = w.agreed[:0]
	for i := range w.variables {
		if !l.varies(i) {
			w.agreed = append(w.agreed, i)
		}
	}
	w.theory.Assume()
	needed := w.explain(w.agreed, l.row)
	w.theory.Retract()
	row := make([]int32, len(needed))
	for at, i := range needed {
		row[at] = w.literal(i, w.variables[i].rank(l.row))
	}
	if l.only != nil {
		for _, literal := range w.variables[l.split].among(l.only).spelling() {
			row = append(row, int32(len(w.table.Literals)))
			w.table.Literals = append(w.table.Literals, literal)
		}
	}
	w.table.Rows = append(w.table.Rows, row)
}

func (w *tableWriter) literal(variable, rank int) int32 {
	v := w.variables[variable]
	if w.single[variable] == nil {
		w.single[variable] = make([]int32, v.size)
	}
	if w.single[variable][rank] == 0 {
		w.table.Literals = append(w.table.Literals, v.is(rank).comparison())
		w.single[variable][rank] = int32(len(w.table.Literals))
	}
	return w.single[variable][rank] - 1
}
