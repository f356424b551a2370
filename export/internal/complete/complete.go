// Package complete makes whole configurations of a model from those that files give: it works out the abstract
// and hidden features that a file leaves out, and what a partial one leaves open.
package complete

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Result has a whole configuration for each product. One that cannot be made valid keeps what its file says, and
// has the rest from a valid one near it, so that it breaks only what its own choices break.
type Result struct {
	Configurations []afm.Configuration
	// Partial lists the products that are valid only with further choices, and Open those that are valid if they make none.
	Partial, Open []int
}

// Complete completes the products. With onlyForced, a partial one that can be completed in several ways is left as it is.
func (b *Binding) Complete(ctx context.Context, onlyForced bool) (*Result, error) {
	result := &Result{}
	for _, product := range b.set.Products {
		result.Configurations = append(result.Configurations, b.closed(product).Configuration)
	}
	rows := check.Tabulate(b.Model, result.Configurations)
	rejected := Rejected(b.Model, rows)
	var completer *reason.Completer
	for i, product := range b.set.Products {
		var err error
		if rejected.Has(int(rows.RowOf[i])) {
			if completer == nil {
				completer, err = reason.NewCompleter(ctx, b.Model, result.Configurations)
			}
			if err == nil {
				err = b.search(completer, i, onlyForced, result)
			}
		} else if b.leavesOpen(product, result.Configurations[i]) {
			result.Open = append(result.Open, i)
		}
		if err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return result, nil
}

// Rejected gives the rows that are no configuration of a model whose variables they have.
func Rejected(model *afm.Model, m *matrix.Matrix) matrix.RowSet {
	rows, rejected := check.NewRows(model, m), matrix.NewRowSet(m.Rows)
	for _, statement := range Statements(model) {
		rejected.Unite(rows.Breaking(statement.Expr))
	}
	return rejected
}

// Statements spells out what a model demands. Unlike a table, a configuration can deny the root.
func Statements(model *afm.Model) []afm.Constraint {
	return append([]afm.Constraint{{Expr: afm.Root, Description: "the root"}}, check.Statements(model)...)
}

// closed gives a product that has nothing but what it names, and what the tree then demands of the features that it may leave out.
// What could be worked out otherwise is not fixed.
func (b *Binding) closed(product *configuration.Product) reason.Partial {
	p := b.stated(product)
	stated := slices.Clone(p.FixedFeatures)
	isWorkedOut := func(id afm.FeatureID) bool {
		feature := b.Model.Features[id]
		// Some models have a symbol present while it is a module, and others absent.
		module, hasModule := b.index.FeatureNamed[feature.Name+configuration.ModuleSuffix]
		return feature.Abstract || feature.Hidden || id == afm.Root || product.Form == configuration.Kconfig && hasModule && p.Features[module]
	}
	demand := func(id afm.FeatureID) {
		p.Features[id] = p.Features[id] || !stated[id] && (isWorkedOut(id) || product.MayBePartial())
	}
	demand(afm.Root)
	for _, id := range slices.Backward(b.index.Preorder[1:]) {
		if p.Features[id] {
			demand(b.Model.Features[id].Parent)
		}
	}
	for _, id := range b.index.Preorder[1:] {
		if feature := b.Model.Features[id]; feature.Mandatory && p.Features[feature.Parent] {
			demand(id)
		}
	}
	for id := range p.FixedFeatures {
		p.FixedFeatures[id] = stated[id] || !isWorkedOut(afm.FeatureID(id))
	}
	for id, attribute := range b.Model.Attributes {
		if !p.FixedValues[id] {
			// A whole Kconfig file leaves out the symbols that have no value.
			isUnset := product.Form == configuration.Kconfig && !product.MayBePartial() && !attribute.Domain.Null.IsNone()
			p.Values[id], p.FixedValues[id] = attribute.Domain.Null, isUnset
		}
	}
	return p
}

// leavesOpen reports whether a product says nothing of some concrete feature that it could have said something of, and lacks it.
func (b *Binding) leavesOpen(product *configuration.Product, c afm.Configuration) bool {
	if !product.MayBePartial() {
		return false
	}
	for id, isStated := range b.stated(product).FixedFeatures {
		if feature := b.Model.Features[id]; !isStated && !c.Features[id] && !feature.Abstract && !feature.Hidden && c.Features[feature.Parent] {
			return true
		}
	}
	return false
}

// search completes a product that the tree alone does not make valid.
func (b *Binding) search(completer *reason.Completer, i int, onlyForced bool, into *Result) error {
	product := b.set.Products[i]
	p := b.closed(product)
	found, err := completer.Complete(p)
	if found == nil && err == nil && product.MayBePartial() {
		p.FixedFeatures = b.stated(product).FixedFeatures
		if found, err = completer.Complete(p); found != nil {
			var isForced bool
			if isForced, err = completer.Determines(p, *found); !isForced {
				if into.Partial = append(into.Partial, i); onlyForced {
					return err
				}
			}
		}
	}
	if found == nil && err == nil {
		found, err = completer.Nearest(p)
	}
	if found == nil {
		return err
	}
	for id, isFixed := range p.FixedFeatures {
		if isFixed {
			found.Features[id] = p.Features[id]
		}
	}
	for id, attribute := range b.Model.Attributes {
		if p.FixedValues[id] || !found.Features[attribute.Feature] {
			found.Values[id] = p.Values[id]
		}
	}
	into.Configurations[i] = *found
	return err
}
