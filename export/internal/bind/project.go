package bind

import (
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
	p := projection{file: file, source: m, rows: make([]matrix.RowSet, len(file.Features)), values: make([][]value.Value, len(file.Attributes))}
	for i, e := range b.Features {
		p.feature(e, m.Features[i].Rows)
	}
	for j, term := range b.Attributes {
		p.attribute(term, &m.Attributes[j])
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
			p.assign(e.Left, literal.Value, rows)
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
			p.assign(term, v, rowsOf[code])
		}
	}
}

// assign sets, in some rows, whatever makes a decoding term have the value v.
func (p *projection) assign(term afm.Term, v value.Value, rows matrix.RowSet) {
	switch term := term.(type) {
	case afm.AttributeID:
		p.store(term, v, rows)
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
				p.store(when.Attribute, when.Value, rows)
				return
			}
		}
		p.assign(term.Else, v, rows)
	}
}

func (p *projection) store(id afm.AttributeID, v value.Value, rows matrix.RowSet) {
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

// column gives an attribute the file's own null wherever its feature is absent and the table has
// no value that the file knows.
func (p *projection) column(id afm.AttributeID) matrix.Attribute {
	declared := p.file.Attributes[id]
	column := matrix.Attribute{Name: declared.Name, Column: -1, Codes: table.MakeCodes(p.source.Rows, p.source.Rows)}
	codeOf, known := map[value.Value]int{}, setOf(declared.Domain.Values)
	for row := range p.source.Rows {
		v := declared.Domain.Null
		if p.values[id] != nil && (p.rows[declared.Feature].Has(row) || known[p.values[id][row]] || p.values[id][row].IsNumber()) {
			v = p.values[id][row]
		}
		code, seen := codeOf[v]
		if !seen {
			code, codeOf[v] = len(codeOf), len(codeOf)
			column.Domain.Values = append(column.Domain.Values, v)
		}
		column.Codes.Set(row, code)
	}
	return column
}
