package match

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Projection is a table's rows over a model's variables, on which the model's formulas can be evaluated.
type Projection struct {
	Matrix *matrix.Matrix
	// Guessed marks the features that the table lacks. They are present where the tree demands it.
	Guessed []bool
	// Unbound marks the attributes that the table lacks. Their columns mean nothing.
	Unbound []bool

	binding  *Binding
	rows     *check.Rows
	rejected matrix.RowSet // once asked for
}

// Project restates the rows of b.Matrix over the model's variables.
func (b *Binding) Project() *Projection {
	model, m := b.First, b.whole
	rows := make([]matrix.RowSet, len(model.twins))
	for id, twin := range model.twins {
		if source := model.model.Features[id].Source; twin != afm.NoFeature {
			rows[id] = m.Features[twin].Rows
		} else if source.Value != "" && !b.isLost(source) {
			rows[id] = matrix.NewRowSet(m.Rows)
		}
	}
	if rows[afm.Root] == nil {
		rows[afm.Root] = matrix.AllRows(m.Rows)
	}
	for id, f := range b.Second.folds {
		if f != nil {
			f.spread(&m.Attributes[id], m.Rows, rows)
		}
	}
	p := &Projection{
		Matrix:  &matrix.Matrix{Rows: m.Rows, RowOf: m.RowOf, Table: m.Table, Identifiers: m.Identifiers},
		Guessed: model.completeTree(rows, m.Rows), Unbound: make([]bool, len(model.pairs)), binding: b,
	}
	for id, feature := range model.model.Features {
		p.Matrix.Features = append(p.Matrix.Features, matrix.Feature{Name: feature.Name, Rows: rows[id], Column: -1})
	}
	for id, attribute := range model.model.Attributes {
		cells, bound := b.cells(afm.AttributeID(id), rows[attribute.Feature])
		p.Matrix.Attributes, p.Unbound[id] = append(p.Matrix.Attributes, check.Column(attribute.Name, cells)), !bound
	}
	p.rows = check.NewRows(model.model, p.Matrix)
	return p
}

// spread gives their rows to the features that stand for a table's attribute.
func (f *fold) spread(attribute *matrix.Attribute, count int, rows []matrix.RowSet) {
	if f.holder != afm.NoFeature {
		rows[f.holder] = matrix.NewRowSet(count)
	}
	featureOf := map[value.Value]afm.FeatureID{}
	for _, o := range f.options {
		featureOf[o.value], rows[o.feature] = o.feature, matrix.NewRowSet(count)
	}
	for row := range count {
		v := attribute.Domain.Values[attribute.Codes.At(row)]
		feature, has := featureOf[v]
		if has {
			rows[feature].Add(row)
		}
		if f.holder != afm.NoFeature && !f.isFlag && (has || v != f.none && v != f.values.Null) {
			rows[f.holder].Add(row)
		}
	}
}

// completeTree gives rows to the features that have none, and marks those.
func (v *View) completeTree(rows []matrix.RowSet, count int) (guessed []bool) {
	guessed = make([]bool, len(rows))
	for id := range rows {
		if guessed[id] = rows[id] == nil; guessed[id] {
			rows[id] = matrix.NewRowSet(count)
		}
	}
	for _, id := range slices.Backward(v.index.Preorder[1:]) {
		if parent := v.model.Features[id].Parent; guessed[parent] {
			rows[parent].Unite(rows[id])
		}
	}
	for _, id := range v.index.Preorder[1:] {
		if feature := v.model.Features[id]; guessed[id] && feature.Mandatory {
			rows[id].Unite(rows[feature.Parent])
		}
	}
	return guessed
}

// cells gives by row the value of one of the model's attributes, whose feature the rows of host have.
func (b *Binding) cells(id afm.AttributeID, host matrix.RowSet) (cells []value.Value, bound bool) {
	m, declared := b.whole, b.First.model.Attributes[id]
	cells = make([]value.Value, m.Rows)
	switch p, f := b.First.pairs[id], b.First.folds[id]; {
	case p != nil:
		attribute, back := &m.Attributes[p.twin], b.Second.pairs[p.twin]
		converted := make([]value.Value, len(attribute.Domain.Values))
		for code, v := range attribute.Domain.Values {
			converted[code] = back.of(v)
		}
		for row := range cells {
			code := attribute.Codes.At(row)
			v := attribute.Domain.Values[code]
			if cells[row] = converted[code]; !host.Has(row) && (v == p.absent || v == attribute.Domain.Null && !p.from.has(cells[row])) {
				cells[row] = declared.Domain.Null
			}
		}
	case f != nil:
		several := f.values.outside(value.Text("several values"), "")
		for _, o := range f.options {
			for row := range m.Features[o.feature].Rows.All() {
				if cells[row].IsNone() {
					cells[row] = o.value
				} else {
					cells[row] = several
				}
			}
		}
		for row, v := range cells {
			if v.IsNone() && host.Has(row) {
				cells[row] = f.none
			} else if v.IsNone() {
				cells[row] = declared.Domain.Null
			}
		}
	case declared.Source.Note && !b.isLost(declared.Source):
		cells = slices.Repeat([]value.Value{declared.Domain.Null}, m.Rows)
	default:
		return cells, false
	}
	return cells, true
}

// Breaking gives the rows, of the matrix that Table was given, that break a formula of the model. A row breaks
// one on a guessed feature only if no choice of such features makes it a configuration. It gives nil for
// a formula on an unbound attribute.
func (p *Projection) Breaking(ctx context.Context, e afm.Expr) (matrix.RowSet, error) {
	checkable, guessed := true, false
	afm.Variables(e,
		func(id afm.FeatureID) { guessed = guessed || p.Guessed[id] },
		func(id afm.AttributeID) { checkable = checkable && !p.Unbound[id] })
	if !checkable {
		return nil, nil
	}
	breaking := p.rows.Breaking(e)
	if guessed && breaking.Count() > 0 {
		if p.rejected == nil {
			var err error
			if p.rejected, err = p.rejectedWith(ctx, afm.NoFeature, nil); err != nil {
				return nil, err
			}
		}
		breaking.Intersect(p.rejected)
	}
	return p.binding.givenRows(p.Matrix, breaking), ctx.Err()
}

// rejectedWith gives the rows that are no configuration, whatever else the table lacks, if a guessed feature has the given rows.
// With NoFeature it fixes none.
func (p *Projection) rejectedWith(ctx context.Context, fixed afm.FeatureID, rows matrix.RowSet) (matrix.RowSet, error) {
	var binding afm.Translation
	bound := &matrix.Matrix{Rows: p.Matrix.Rows}
	for i, feature := range p.Matrix.Features {
		if id := afm.FeatureID(i); id == fixed {
			feature.Rows = rows
		} else if p.Guessed[id] {
			continue
		}
		bound.Features, binding.Features = append(bound.Features, feature), append(binding.Features, afm.FeatureID(i))
	}
	for id, attribute := range p.Matrix.Attributes {
		if !p.Unbound[id] {
			bound.Attributes, binding.Attributes = append(bound.Attributes, attribute), append(binding.Attributes, afm.AttributeID(id))
		}
	}
	known := distinct(bound)
	verdict, err := reason.Verify(ctx, p.binding.First.model, known, binding, reason.VerifyOptions{AllowExtra: true})
	if err != nil {
		return nil, err
	}
	missing, rejected := matrix.NewRowSet(known.Rows), matrix.NewRowSet(p.Matrix.Rows)
	for _, row := range verdict.Missing {
		missing.Add(row)
	}
	for row, merged := range known.RowOf {
		if missing.Has(int(merged)) {
			rejected.Add(row)
		}
	}
	return rejected, nil
}

// distinct merges the rows of a matrix that have become equal.
func distinct(from *matrix.Matrix) *matrix.Matrix {
	var firsts []int
	var key []byte
	merged, seen := make([]int32, from.Rows), map[string]int32{}
	for row := range merged {
		key = key[:0]
		for _, attribute := range from.Attributes {
			key = binary.AppendUvarint(key, uint64(attribute.Codes.At(row)))
		}
		for id, feature := range from.Features {
			if feature.Rows.Has(row) {
				key = binary.AppendUvarint(key, uint64(id))
			}
		}
		if _, repeated := seen[string(key)]; !repeated {
			seen[string(key)], firsts = int32(len(firsts)), append(firsts, row)
		}
		merged[row] = seen[string(key)]
	}
	m := &matrix.Matrix{Rows: len(firsts), RowOf: slices.Clone(productRows(from)), Table: from.Table, Identifiers: from.Identifiers}
	for product, row := range m.RowOf {
		if row >= 0 {
			m.RowOf[product] = merged[row]
		}
	}
	for _, feature := range from.Features {
		kept := matrix.NewRowSet(m.Rows)
		for row, first := range firsts {
			if feature.Rows.Has(first) {
				kept.Add(row)
			}
		}
		feature.Rows, feature.Unknown = kept, nil
		m.Features = append(m.Features, feature)
	}
	for _, attribute := range from.Attributes {
		kept := table.MakeCodes(m.Rows, len(attribute.Domain.Values))
		for row, first := range firsts {
			kept.Set(row, attribute.Codes.At(first))
		}
		attribute.Codes, attribute.Unknown = kept, nil
		m.Attributes = append(m.Attributes, attribute)
	}
	return m
}
