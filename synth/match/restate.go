package match

import (
	"cmp"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Restated is a table in a model's terms: with its names, spellings and units. The model's variables come
// first, under their numbers, and then the table's new ones, whose names may clash with them.
type Restated struct {
	// Matrix has no Rows for a feature, and no Values for an attribute, that the table lacks.
	Matrix                           *matrix.Matrix
	FeatureSources, AttributeSources []afm.Source
	// Replaced marks the attributes whose values are now the table's own, as they do not convert to the model's.
	Replaced []bool
	// Lost marks the columns that the model was made from, and that are gone.
	Lost map[string]bool
}

// Restate gives b.Matrix in the model's terms. If the model is untraced, with no record of its
// features' columns, a feature that stands among a column's values is taken for one.
func (b *Binding) Restate(untraced bool) *Restated {
	m := &matrix.Matrix{Rows: b.whole.Rows, RowOf: b.whole.RowOf, Table: b.whole.Table, Identifiers: b.whole.Identifiers}
	r := &Restated{Matrix: m, Lost: b.lostColumns(), Replaced: make([]bool, len(b.First.pairs))}
	numberOf := b.restateFeatures(r, untraced)
	b.restateValueFeatures(r)
	for id, attribute := range b.First.model.Attributes {
		restated, source := b.restateAttribute(r, afm.AttributeID(id))
		restated.Name, restated.Owner = attribute.Name, numberOf[restated.Owner]
		m.Attributes, r.AttributeSources = append(m.Attributes, restated), append(r.AttributeSources, source)
	}
	_, attributes := b.Second.Unmatched()
	for _, id := range attributes {
		if attribute := b.whole.Attributes[id]; hasValue(attribute.Domain) {
			attribute.Owner = numberOf[attribute.Owner]
			m.Attributes, r.AttributeSources = append(m.Attributes, attribute), append(r.AttributeSources, b.Second.model.Attributes[id].Source)
		}
	}
	return r
}

// restateFeatures gives each of the table's features its number, or the root's if it has none.
func (b *Binding) restateFeatures(r *Restated, untraced bool) (numberOf []int) {
	model, table, m := b.First, b.Second, r.Matrix
	numberOf = make([]int, len(table.twins))
	inferred := model.origins().sources
	for id, feature := range model.model.Features {
		restated, source := matrix.Feature{Column: -1}, feature.Source
		switch twin := model.twins[id]; {
		case id == int(afm.Root):
			restated.Rows = matrix.AllRows(m.Rows)
		case twin != afm.NoFeature:
			if numberOf[twin] = id; b.whole.Features[twin].Kind != matrix.Header {
				restated, source = b.whole.Features[twin], cmp.Or(table.model.Features[twin].Source, source)
			}
		case untraced && len(model.index.Children[id]) == 0 && !feature.Abstract && !feature.Mandatory:
			source = inferred[id]
		}
		restated.Name = feature.Name
		m.Features, r.FeatureSources = append(m.Features, restated), append(r.FeatureSources, source)
	}
	isNew := make([]bool, len(table.twins))
	features, _ := table.Unmatched()
	for _, id := range features {
		for at := id; b.isLive(id) && at != afm.Root && table.isFree(at); at = afm.FeatureID(b.whole.Features[at].Owner) {
			if isNew[at] = at == id || b.whole.Features[at].Kind == matrix.Header || isNew[at]; !isNew[at] {
				break
			}
		}
	}
	for id, feature := range b.whole.Features {
		if isNew[id] {
			numberOf[id] = len(m.Features)
			m.Features, r.FeatureSources = append(m.Features, feature), append(r.FeatureSources, table.model.Features[id].Source)
		}
	}
	for id := range m.Features {
		m.Features[id].Owner = numberOf[m.Features[id].Owner]
	}
	return numberOf
}

// restateValueFeatures keeps as features the columns that the model has so, and the table as attributes.
func (b *Binding) restateValueFeatures(r *Restated) {
	m := r.Matrix
	for id, f := range b.Second.folds {
		if f == nil {
			continue
		}
		attribute, column := &b.whole.Attributes[id], b.Second.model.Attributes[id].Source.Qualified()
		grown := *f
		grown.options = slices.Clone(f.options)
		for _, v := range f.freeValues() {
			if !f.isFlag && !f.meansNone(v) {
				grown.options = append(grown.options, option{afm.FeatureID(len(m.Features)), v})
				m.Features, r.FeatureSources = append(m.Features, matrix.Feature{Name: attribute.Name + "=" + v.String()}), append(r.FeatureSources, afm.Source{})
			}
		}
		rows := make([]matrix.RowSet, len(m.Features))
		grown.spread(attribute, m.Rows, rows)
		for _, o := range grown.options {
			feature := &m.Features[o.feature]
			feature.Rows, feature.Column, feature.Kind, feature.Owner = rows[o.feature], attribute.Column, matrix.Option, max(0, int(f.holder))
			r.FeatureSources[o.feature] = afm.Source{Column: column, Value: o.value.String()}
		}
		if f.holder != afm.NoFeature {
			m.Features[f.holder] = matrix.Feature{Name: m.Features[f.holder].Name, Rows: rows[f.holder], Column: attribute.Column, Kind: matrix.Choice}
			r.FeatureSources[f.holder] = afm.Source{Column: column}
		}
	}
}

func (b *Binding) restateAttribute(r *Restated, id afm.AttributeID) (matrix.Attribute, afm.Source) {
	declared := b.First.model.Attributes[id]
	domain := value.Domain{Type: declared.Domain.Type, Null: declared.Domain.Null, Order: declared.Domain.Order, Unit: declared.Domain.Unit}
	if f := b.First.folds[id]; f != nil {
		host := r.Matrix.Features[declared.Feature].Rows
		if host == nil {
			host = matrix.AllRows(b.whole.Rows)
		}
		cells, _ := b.cells(id, host)
		for row := range cells {
			if cells[row].IsNone() {
				cells[row], domain.Null = value.Text("none"), value.Text("none")
			}
		}
		restated, first := check.Column(declared.Name, cells), f.options[0].feature
		domain.Values = restated.Domain.Values
		if domain.Type.IsNumeric() && slices.ContainsFunc(domain.Values, func(v value.Value) bool { return v.IsText() && v != domain.Null }) {
			r.Replaced[id], domain.Type, domain.Unit = true, value.TextType, ""
		}
		restated.Domain, restated.Bounds, restated.Column = domain, domain.Values, b.whole.Features[first].Column
		return restated, afm.Source{Column: b.Second.model.Features[first].Source.Column}
	}
	p := b.First.pairs[id]
	if p == nil {
		return matrix.Attribute{Column: -1}, declared.Source
	}
	own, back, source := b.whole.Attributes[p.twin], b.Second.pairs[p.twin], cmp.Or(b.Second.model.Attributes[p.twin].Source, declared.Source)
	converted, numeric := map[value.Value]value.Value{}, domain.Type.IsNumeric()
	for _, v := range own.Domain.Values {
		to := back.of(v)
		if to.IsNone() {
			to, domain.Null = v, v
		}
		if _, matched := back.values[v]; !matched && v != own.Domain.Null && to != domain.Null && to.IsNumber() != numeric {
			r.Replaced[id] = true
			return own, source
		}
		if converted[v] = to; to.Places() > 0 {
			domain.Type = value.DecimalType
		}
	}
	if null, used := converted[own.Domain.Null]; used && !slices.Contains(slices.Collect(maps.Values(converted)), domain.Null) {
		domain.Null = null
	}
	if own.Domain.Order != nil {
		domain.Order = own.Domain.Order
	}
	if domain.Unit == "" && declared.Source.Known() {
		domain.Unit = own.Domain.Unit
	}
	cells := make([]value.Value, b.whole.Rows)
	for row := range cells {
		cells[row] = converted[own.Domain.Values[own.Codes.At(row)]]
	}
	restated, bounds := check.Column(declared.Name, cells), own.Bounds
	domain.Values = restated.Domain.Values
	own.Domain, own.Codes, own.Bounds = domain, restated.Codes, nil
	for _, bound := range bounds {
		if to, listed := converted[bound]; listed {
			own.Bounds = append(own.Bounds, to)
		} else if to, exact := scale(bound, back.factor); exact {
			own.Bounds = append(own.Bounds, to)
		}
	}
	return own, source
}
