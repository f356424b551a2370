package bind

import (
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// projection is a table's rows over a model's variables.
type projection struct {
	file   *afm.Model
	source *matrix.Matrix
	rows   []matrix.RowSet // by feature; nil while unbound
	values [][]value.Value // by attribute and row; nil while unbound
	// nulls holds, by attribute, what the table's rows have in place of its null.
	nulls map[afm.AttributeID]value.Value
}

// Projection is a table's rows over a file's variables, on which its formulas can be evaluated.
type Projection struct {
	Matrix *matrix.Matrix
	// GuessedFeatures marks those that the table lacks. They are present where the tree demands it.
	GuessedFeatures []bool
	// UnboundAttributes marks those that the table lacks. Their columns mean nothing.
	UnboundAttributes []bool
}

// Project restates the table's rows over the file's variables.
func (b *Binding) Project(file *afm.Model, m *matrix.Matrix) *Projection {
	p := projection{file: file, source: m, nulls: map[afm.AttributeID]value.Value{}, rows: make([]matrix.RowSet, len(file.Features)), values: make([][]value.Value, len(file.Attributes))}
	for i, e := range b.Features {
		p.feature(e, m.Features[i].Rows)
	}
	for j, term := range b.Attributes {
		p.attribute(term, &m.Attributes[j])
	}
	for _, column := range b.folded {
		for _, a := range column.answers {
			p.assign(column.term, a.stated(), a.isPlainNo(), a.rows)
		}
	}
	guessed := p.completeTree()
	projected := &matrix.Matrix{Rows: m.Rows, RowOf: m.RowOf, Table: m.Table, Identifiers: m.Identifiers}
	for id, feature := range file.Features {
		projected.Features = append(projected.Features, matrix.Feature{Name: feature.Name, Rows: p.rows[id], Column: -1})
	}
	unbound := make([]bool, len(file.Attributes))
	for id := range file.Attributes {
		unbound[id] = p.values[id] == nil
		projected.Attributes = append(projected.Attributes, p.column(afm.AttributeID(id)))
	}
	return &Projection{projected, guessed, unbound}
}

func (p *projection) feature(e afm.Expr, rows matrix.RowSet) {
	switch e := e.(type) {
	case afm.FeatureID:
		p.rows[e] = rows
	case afm.Compare:
		if literal, fixed := e.Right.(afm.Literal); fixed {
			p.assign(e.Left, literal.Value, false, rows)
		}
	}
}

func (p *projection) attribute(term afm.Term, attribute *matrix.Attribute) {
	rowsOf := make([]matrix.RowSet, len(attribute.Domain.Values))
	for row := range p.source.Rows {
		code := attribute.Codes.At(row)
		if rowsOf[code] == nil {
			rowsOf[code] = matrix.NewRowSet(p.source.Rows)
		}
		rowsOf[code].Add(row)
	}
	for code, v := range attribute.Domain.Values {
		if rowsOf[code] != nil {
			p.assign(term, v, false, rowsOf[code])
		}
	}
}

// assign sets, in some rows, whatever makes a decoding term have the value v.
// null says that the term also has that value while the attribute's feature is absent.
func (p *projection) assign(term afm.Term, v value.Value, null bool, rows matrix.RowSet) {
	switch term := term.(type) {
	case afm.AttributeID:
		p.store(term, v, null, rows)
	case afm.Cases:
		for _, branch := range term.Cases {
			if literal, fixed := branch.Then.(afm.Literal); !fixed || literal.Value != v {
				continue
			}
			switch when := branch.When.(type) {
			case afm.FeatureID:
				p.rows[when] = rows
				return
			case afm.Test:
				p.store(when.Attribute, when.Value, null, rows)
				return
			case afm.Not:
				null = true
			}
		}
		p.assign(term.Else, v, null, rows)
	}
}

func (p *projection) store(id afm.AttributeID, v value.Value, null bool, rows matrix.RowSet) {
	if null {
		p.nulls[id] = v
	}
	if p.values[id] == nil {
		p.values[id] = make([]value.Value, p.source.Rows)
	}
	for row := range rows.All() {
		p.values[id][row] = v
	}
}

func (p *projection) completeTree() (free []bool) {
	preorder := p.file.Index().Preorder
	free = make([]bool, len(p.rows))
	for id := range p.rows {
		if free[id] = p.rows[id] == nil; free[id] {
			p.rows[id] = matrix.NewRowSet(p.source.Rows)
		}
	}
	for _, id := range slices.Backward(preorder[1:]) {
		if parent := p.file.Features[id].Parent; free[parent] {
			p.rows[parent].Unite(p.rows[id])
		}
	}
	for _, id := range preorder[1:] {
		if feature := p.file.Features[id]; free[id] && feature.Mandatory {
			p.rows[id].Unite(p.rows[feature.Parent])
		}
	}
	return free
}

// column completes an attribute's values. While its feature is absent it has the file's own null,
// unless the table has a value that the file knows. Where the table only says what it is not,
// as of a choice whose codes were inferred, it has a value that no other row takes.
func (p *projection) column(id afm.AttributeID) matrix.Attribute {
	declared, values := p.file.Attributes[id], p.values[id]
	if values == nil {
		values = make([]value.Value, p.source.Rows)
	}
	known, taken, other := setOf(declared.Domain.Values), setOf(values), value.Value{}
	for v := range declared.Domain.All() {
		if !taken[v] {
			other = v
			break
		}
	}
	for row, v := range values {
		switch present := p.rows[declared.Feature].Has(row); {
		case present && v.IsNone():
			values[row] = other
		case !present && (v == p.nulls[id] || !known[v] && !v.IsNumber()):
			values[row] = declared.Domain.Null
		}
	}
	column := matrix.Attribute{Name: declared.Name, Column: -1}
	column.Domain.Values = slices.SortedFunc(maps.Keys(setOf(values)), value.Compare)
	column.Codes = table.MakeCodes(len(values), len(column.Domain.Values))
	for row, v := range values {
		code, _ := slices.BinarySearchFunc(column.Domain.Values, v, value.Compare)
		column.Codes.Set(row, code)
	}
	return column
}
