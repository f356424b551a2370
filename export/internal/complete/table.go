package complete

import (
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Table gives the products as a table for a model that is to follow them. It has the model's features, those of its
// attributes that have a column or a value in some file, and a variable for each name that is Missed.
// A product that the model lacks is completed by the diagram alone. One that stays open is refused.
func (b *Binding) Table(ctx context.Context) (*matrix.Matrix, error) {
	exact, err := b.Complete(ctx, true)
	if err != nil {
		return nil, err
	}
	rows := check.Tabulate(b.Model, exact.Configurations)
	rejected, loose, diagram := Rejected(b.Model, rows), exact, *b
	if diagram.Model = b.Model.Diagram(); rejected.Count() > 0 && len(b.Model.Phi) > 0 {
		if loose, err = diagram.Complete(ctx, true); err != nil {
			return nil, err
		}
	}
	model, added := b.grown()
	isGiven := make([]bool, len(model.Attributes))
	for _, v := range slices.Concat(b.variables, added.variables) {
		if v.attribute != noAttribute {
			isGiven[v.attribute] = true
		}
	}
	var products []afm.Configuration
	for i, product := range b.set.Products {
		own, c, isKnown := b.closed(product), exact.Configurations[i], !rejected.Has(int(rows.RowOf[i]))
		news := added.stated(product)
		switch {
		case slices.Contains(news.Features, true):
			c, isKnown = own.Configuration, false
		case !isKnown && slices.Contains(loose.Partial, i):
			return nil, problem.New(product.Place, "this configuration is partial, and can be completed in several ways").Mend("Complete it, or take it out.")
		case !isKnown:
			c = loose.Configurations[i]
		}
		for id, attribute := range model.Attributes {
			if id >= len(b.Model.Attributes) {
				if !news.FixedValues[id] {
					news.Values[id] = attribute.Domain.Null
				}
				continue
			}
			if news.Values[id] = c.Values[id]; !own.FixedValues[id] && (!isKnown || len(b.Model.Phi) == 0) {
				news.Values[id] = attribute.Domain.Null
			}
			isOpen := news.Values[id] == attribute.Domain.Null && !attribute.Domain.Contains(attribute.Domain.Null) && c.Features[attribute.Feature]
			if news.Values[id] == severalValues || isOpen && (isGiven[id] || attribute.Source.Known()) {
				return nil, problem.New(product.Place, "this configuration does not give %q one value", attribute.Name).Mend("Complete it, or take it out.")
			}
		}
		copy(news.Features, c.Features)
		news.Features[afm.Root] = true
		products = append(products, news.Configuration)
	}
	m := check.Tabulate(model, products)
	var columns []matrix.Attribute
	for id, column := range m.Attributes {
		if domain := model.Attributes[id].Domain; isGiven[id] || model.Attributes[id].Source.Known() {
			domain.Values, domain.Ranges = column.Domain.Values, nil
			column.Domain, column.Bounds = domain, domain.Values
			columns = append(columns, column)
		}
	}
	m.Attributes = columns
	return m, nil
}

// grown gives the model with a variable at its root for each name that is Missed, and a binding of those alone.
func (b *Binding) grown() (*afm.Model, *Binding) {
	model := &afm.Model{Features: slices.Clone(b.Model.Features), Attributes: slices.Clone(b.Model.Attributes)}
	added := &Binding{Model: model, set: b.set, variables: slices.Repeat([]variable{unbound}, len(b.variables))}
	keepsPrefix := slices.ContainsFunc(model.Features, func(f afm.Feature) bool { return strings.HasPrefix(f.Name, kconfigPrefix) })
	isMissed := map[string]bool{}
	for _, name := range b.Missed {
		isMissed[name] = true
	}
	for at, name := range b.set.Names {
		if !isMissed[name] {
			continue
		}
		has := func(wanted configuration.State) bool {
			return slices.ContainsFunc(b.set.Products, func(p *configuration.Product) bool { state, _ := p.State(at); return state == wanted })
		}
		if !keepsPrefix {
			name = strings.TrimPrefix(name, kconfigPrefix)
		}
		switch v := &added.variables[at]; {
		case has(configuration.Text):
			v.attribute = model.AddAttribute(afm.Attribute{Name: name, Domain: value.Domain{Type: value.TextType, Null: value.Text("(not set)")}})
		case has(configuration.Number):
			v.attribute = model.AddAttribute(afm.Attribute{Name: name, Domain: value.Domain{Type: value.DecimalType, Null: value.Text("none")}})
		default:
			if v.feature = model.AddFeature(afm.Feature{Name: name}); has(configuration.Module) {
				v.module = model.AddFeature(afm.Feature{Name: name + configuration.ModuleSuffix})
			}
		}
	}
	return model, added
}
