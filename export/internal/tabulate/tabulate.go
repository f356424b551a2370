// Package tabulate makes a Φ that needs no help from the rules that a format finds hard to state.
package tabulate

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Rows lists every row of m, less the values that plainly follow from the others by the diagram.
// The diagram's variables are numbered as m's are. It gives nil if that takes more than
// mostLiterals, or if ctx ends.
func Rows(ctx context.Context, diagram *afm.Model, m *matrix.Matrix, mostLiterals int) *afm.Rows {
	t := &tabulator{diagram: diagram, matrix: m, rows: check.NewRows(diagram, m), indexOf: map[afm.Expr]int32{}}
	t.determines = make([][]edge, len(diagram.Features)+len(diagram.Attributes)+len(diagram.Groups))
	t.knownIn = slices.Repeat([]int{-1}, len(t.determines))
	t.linkTree()
	t.linkAttributes()
	t.linkRules()

	preorder := diagram.Index().Preorder
	richestFirst := make([]afm.AttributeID, len(m.Attributes))
	for id := range richestFirst {
		richestFirst[id] = afm.AttributeID(id)
	}
	slices.SortStableFunc(richestFirst, func(a, b afm.AttributeID) int {
		return cmp.Compare(len(m.Attributes[b].Domain.Values), len(m.Attributes[a].Domain.Values))
	})
	// The order of the table must not show in a model file.
	names, order := m.RowLabels(), slices.Collect(m.Features[afm.Root].Rows.All())
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(names[a], names[b]), m.CompareRows(a, b)) })
	for _, row := range order {
		literals := t.describe(row, preorder, richestFirst)
		if mostLiterals -= len(literals); mostLiterals < 0 || ctx.Err() != nil {
			return nil
		}
		if t.table.Rows = append(t.table.Rows, literals); len(m.Identifiers) > 0 {
			t.table.Names = append(t.table.Names, names[row])
		}
	}
	return &t.table
}

// node is a feature, then an attribute, then a group, numbered in that order.
type node int

// edge says that in some rows the value of one node settles another's. Nil rows stand for all.
type edge struct {
	to   node
	rows matrix.RowSet
}

type tabulator struct {
	diagram    *afm.Model
	matrix     *matrix.Matrix
	rows       *check.Rows
	determines [][]edge
	// knownIn holds, by node, the last row in which it was settled.
	knownIn []int
	table   afm.Rows
	indexOf map[afm.Expr]int32
}

func (t *tabulator) attribute(id afm.AttributeID) node {
	return node(len(t.diagram.Features) + int(id))
}

func (t *tabulator) link(from, to node, when afm.Expr) {
	var rows matrix.RowSet
	if when != nil {
		rows = t.rows.Breaking(afm.Negate(when))
	}
	t.determines[from] = append(t.determines[from], edge{to, rows})
}

func (t *tabulator) linkTree() {
	for i, feature := range t.diagram.Features[1:] {
		child, parent := afm.FeatureID(i+1), feature.Parent
		if feature.Mandatory {
			t.link(node(child), node(parent), nil)
			t.link(node(parent), node(child), nil)
		} else {
			t.link(node(child), node(parent), child)
			t.link(node(parent), node(child), afm.Not{X: parent})
		}
	}
	for g, group := range t.diagram.Groups {
		if group.Max != 1 {
			continue
		}
		filled := node(len(t.diagram.Features) + len(t.diagram.Attributes) + g)
		for _, member := range group.Members {
			t.link(node(member), filled, member)
			t.link(filled, node(member), nil)
		}
	}
}

func (t *tabulator) linkAttributes() {
	for i, attribute := range t.diagram.Attributes {
		id, host := afm.AttributeID(i), attribute.Feature
		t.link(t.attribute(id), node(host), afm.Not{X: afm.Test{Attribute: id, Value: attribute.Domain.Null}})
		if attribute.Domain.Size() == 1 {
			t.link(node(host), t.attribute(id), nil)
		} else {
			t.link(node(host), t.attribute(id), afm.Not{X: host})
		}
	}
}

func (t *tabulator) linkRules() {
	for _, constraint := range t.diagram.Constraints {
		if !afm.IsRule(constraint.Expr) {
			continue
		}
		rule := constraint.Expr.(afm.Implies)
		condition, consequence := t.subject(rule.If), t.subject(rule.Then)
		if test, isTest := rule.Then.(afm.Test); !isTest || test.Op == value.Equal {
			t.link(condition, consequence, rule.If)
		}
		if _, isTest := rule.If.(afm.Test); !isTest {
			t.link(consequence, condition, afm.Negate(rule.Then))
		}
	}
}

func (t *tabulator) subject(factor afm.Expr) (subject node) {
	afm.Variables(factor, func(id afm.FeatureID) { subject = node(id) }, func(id afm.AttributeID) { subject = t.attribute(id) })
	return subject
}

// describe states what a row has before what it lacks, since that settles more.
func (t *tabulator) describe(row int, preorder []afm.FeatureID, attributes []afm.AttributeID) (literals []int32) {
	c := t.rows.Configuration(row)
	state := func(subject node, literal afm.Expr) {
		if t.knownIn[subject] != row {
			literals = append(literals, t.index(literal))
			t.settle(subject, row)
		}
	}
	t.settle(node(afm.Root), row)
	for _, id := range attributes {
		if c.Values[id] != t.diagram.Attributes[id].Domain.Null {
			state(t.attribute(id), afm.Test{Attribute: id, Value: c.Values[id]})
		}
	}
	for _, id := range slices.Backward(preorder) {
		if c.Features[id] {
			state(node(id), id)
		}
	}
	for _, id := range preorder {
		state(node(id), afm.Not{X: id})
	}
	for _, id := range attributes {
		state(t.attribute(id), afm.Test{Attribute: id, Value: c.Values[id]})
	}
	return literals
}

func (t *tabulator) settle(subject node, row int) {
	t.knownIn[subject] = row
	for _, next := range t.determines[subject] {
		if t.knownIn[next.to] != row && (next.rows == nil || next.rows.Has(row)) {
			t.settle(next.to, row)
		}
	}
}

func (t *tabulator) index(literal afm.Expr) int32 {
	index, listed := t.indexOf[literal]
	if !listed {
		index = int32(len(t.table.Literals))
		t.indexOf[literal], t.table.Literals = index, append(t.table.Literals, literal)
	}
	return index
}
