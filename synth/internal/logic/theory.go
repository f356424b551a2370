package logic

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Theory is a solver that knows a diagram of a matrix. A mandatory feature shares its parent's
// literal. An attribute is a ladder of literals, one for each border between two of its cells.
type Theory struct {
	*sat.Solver

	matrix   *matrix.Matrix
	scales   []*Scale
	cells    []Cells
	features []sat.Lit
	ladders  [][]sat.Lit // by attribute and cell: "the value is below this cell", and at last True
	meanings []meaning   // by variable
	named    map[attributeSpan]sat.Lit
}

type attributeSpan struct {
	attribute int
	span      Span
}

// meaning says in which rows a variable is true: a feature's rows, or else those in a span.
type meaning struct {
	rows matrix.RowSet
	attributeSpan
}

// Scales ranks the values of each of m's attributes.
func Scales(m *matrix.Matrix) []*Scale {
	scales := make([]*Scale, len(m.Attributes))
	for id, attribute := range m.Attributes {
		scales[id] = NewScale(attribute.Domain)
	}
	return scales
}

// Heads gives each feature the highest ancestor to which mandatory edges tie it, or itself.
func Heads(diagram *afm.Model) []afm.FeatureID {
	heads := make([]afm.FeatureID, len(diagram.Features))
	var resolve func(afm.FeatureID) afm.FeatureID
	resolved := make([]bool, len(heads))
	resolve = func(id afm.FeatureID) afm.FeatureID {
		if feature := &diagram.Features[id]; !resolved[id] {
			heads[id], resolved[id] = id, true
			if feature.Mandatory && id != afm.Root {
				heads[id] = resolve(feature.Parent)
			}
		}
		return heads[id]
	}
	for id := range heads {
		resolve(afm.FeatureID(id))
	}
	return heads
}

// CellsFor divides each attribute as finely as the diagram and some further spans need.
// The spans are listed by attribute, or are nil.
func CellsFor(diagram *afm.Model, scales []*Scale, spans [][]Span) []Cells {
	needed := make([][]Span, len(scales))
	copy(needed, spans)
	for _, constraint := range diagram.Constraints {
		addSpans(needed, scales, constraint.Expr)
	}
	cells := make([]Cells, len(scales))
	for id, scale := range scales {
		null := scale.Span(value.Equal, diagram.Attributes[id].Domain.Null)
		cells[id] = Divide(len(scale.Values), append(needed[id], null))
	}
	return cells
}

// addSpans adds to each attribute's spans those that some formulas test.
func addSpans(spans [][]Span, scales []*Scale, formulas ...afm.Expr) {
	if len(scales) == 0 {
		return
	}
	afm.Visitor{Expr: func(e afm.Expr) bool {
		switch e := e.(type) {
		case afm.Test:
			spans[e.Attribute] = append(spans[e.Attribute], scales[e.Attribute].Span(e.Op, e.Value))
		case afm.In:
			for _, v := range e.Values {
				spans[e.Attribute] = append(spans[e.Attribute], scales[e.Attribute].Span(value.Equal, v))
			}
		}
		return true
	}}.Walk(formulas...)
}

// NewTheory states a diagram that admits every row of m. Its groups must be mutex, or or xor groups,
// and the features that m lacks mandatory. Of its constraints it states their Clauses. An attribute that is null in no row must
// sit on a feature that mandatory edges tie to the root. The cells must be as fine as CellsFor's.
func NewTheory(m *matrix.Matrix, diagram *afm.Model, scales []*Scale, cells []Cells) *Theory {
	t := &Theory{
		Solver: sat.New(), matrix: m, scales: scales, cells: cells,
		meanings: []meaning{{rows: m.Features[afm.Root].Rows}},
		named:    map[attributeSpan]sat.Lit{},
	}
	t.stateTree(diagram)
	for _, group := range diagram.Groups {
		t.stateGroup(group)
	}
	for id, attribute := range diagram.Attributes {
		t.stateAttribute(id, attribute)
	}
	for _, constraint := range diagram.Constraints {
		t.state(constraint.Expr)
	}
	t.Settle()
	return t
}

// state adds the clauses of a formula.
func (t *Theory) state(formula afm.Expr) (added []sat.Clause) {
	if afm.IsRule(formula) {
		rule := formula.(afm.Implies)
		return []sat.Clause{t.Add(t.factor(rule.If).Not(), t.factor(rule.Then))}
	}
	clauses, _ := Clauses(formula)
	for _, clause := range clauses {
		literals := make([]sat.Lit, len(clause))
		for i, literal := range clause {
			literals[i] = t.factor(literal)
		}
		slices.Sort(literals)
		literals = slices.DeleteFunc(slices.Compact(literals), func(l sat.Lit) bool { return l == sat.False })
		if !slices.ContainsFunc(literals, func(l sat.Lit) bool { return l == sat.True || slices.Contains(literals, l.Not()) }) {
			added = append(added, t.Add(literals...))
		}
	}
	return added
}

func (t *Theory) newVariable(means meaning) sat.Lit {
	t.meanings = append(t.meanings, means)
	return t.NewVariable()
}

func (t *Theory) stateTree(diagram *afm.Model) {
	heads := Heads(diagram)
	t.features = make([]sat.Lit, len(heads))
	for id := 1; id < len(heads); id++ {
		if int(heads[id]) == id {
			t.features[id] = t.newVariable(meaning{rows: t.matrix.Features[id].Rows})
		}
	}
	for id := 1; id < len(heads); id++ {
		if int(heads[id]) != id {
			t.features[id] = t.features[heads[id]]
		} else if parent := heads[diagram.Features[id].Parent]; parent != afm.Root {
			t.Add(t.features[id].Not(), t.features[parent])
		}
	}
}

func (t *Theory) stateGroup(group afm.Group) {
	members := make([]sat.Lit, len(group.Members), len(group.Members)+1)
	for i, member := range group.Members {
		members[i] = t.features[member]
	}
	if group.Max == 1 {
		t.AtMostOne(members)
	}
	if group.Min == 1 {
		t.Add(append(members, t.features[group.Parent].Not())...)
	}
}

func (t *Theory) stateAttribute(id int, attribute afm.Attribute) {
	cells := t.cells[id]
	ladder := make([]sat.Lit, len(cells))
	ladder[0], ladder[cells.Len()] = sat.False, sat.True
	for cell := 1; cell < cells.Len(); cell++ {
		ladder[cell] = t.newVariable(meaning{attributeSpan: attributeSpan{id, Span{High: cells[cell] - 1}}})
		if cell > 1 {
			t.Add(ladder[cell-1].Not(), ladder[cell])
		}
	}
	t.ladders = append(t.ladders, ladder)
	null := t.scales[id].Span(value.Equal, attribute.Domain.Null)
	if place := t.features[attribute.Feature]; place != sat.True && !null.Empty() {
		t.Add(place, t.In(id, null))
	}
}

func (t *Theory) factor(e afm.Expr) sat.Lit {
	switch e := e.(type) {
	case afm.Not:
		return t.factor(e.X).Not()
	case afm.Test:
		return t.In(int(e.Attribute), t.scales[e.Attribute].Span(e.Op, e.Value))
	}
	return t.features[e.(afm.FeatureID)]
}

// Feature is the literal "the feature is present".
func (t *Theory) Feature(id afm.FeatureID) sat.Lit { return t.features[id] }

// Cells is how the theory divides an attribute.
func (t *Theory) Cells(attribute int) Cells { return t.cells[attribute] }

// Below is the literal "the attribute's value is in a cell before this one".
func (t *Theory) Below(attribute, cell int) sat.Lit { return t.ladders[attribute][cell] }

// In is the literal "the attribute's value is in the span", which must be a union of cells.
func (t *Theory) In(attribute int, span Span) sat.Lit {
	if span.Empty() {
		return sat.False
	}
	cells := t.cells[attribute]
	from, upTo := t.Below(attribute, cells.Of(int(span.Low))).Not(), t.Below(attribute, cells.Of(int(span.High))+1)
	switch {
	case span.Solid() && from == sat.True:
		return upTo
	case span.Solid() && upTo == sat.True:
		return from
	}
	key := attributeSpan{attribute, span}
	in, known := t.named[key]
	if !known {
		in = t.newVariable(meaning{attributeSpan: key})
		t.named[key] = in
		if span.Solid() {
			t.defineAsAny(in.Not(), from.Not(), upTo.Not())
		} else {
			t.defineAsAny(in, t.Runs(attribute, span)...)
		}
	}
	return in
}

// Runs gives a literal for each interval of a span.
func (t *Theory) Runs(attribute int, span Span) []sat.Lit {
	var runs []sat.Lit
	for low := int(span.Low); low <= int(span.High); low++ {
		if !span.Has(low) {
			continue
		}
		high := low
		for span.Has(high + 1) {
			high++
		}
		runs = append(runs, t.In(attribute, Interval(low, high)))
		low = high
	}
	return runs
}

func (t *Theory) defineAsAny(defined sat.Lit, alternatives ...sat.Lit) {
	for _, alternative := range alternatives {
		t.Add(alternative.Not(), defined)
	}
	t.Add(append(alternatives, defined.Not())...)
}

// Row is a row of the matrix as a solution of the theory.
func (t *Theory) Row(row int) sat.Reference { return &rowSolution{t, row} }

type rowSolution struct {
	theory *Theory
	row    int
}

func (r *rowSolution) Holds(l sat.Lit) bool {
	means := &r.theory.meanings[l.Variable()]
	if means.rows != nil {
		return means.rows.Has(r.row) != l.Negated()
	}
	code := r.theory.matrix.Attributes[means.attribute].Codes.At(r.row)
	return means.span.Has(r.theory.scales[means.attribute].Rank(code)) != l.Negated()
}
