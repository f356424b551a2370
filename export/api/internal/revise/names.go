package revise

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// Misnamed is a row of the old Φ that still stands for a product, but has no such product's name.
type Misnamed struct {
	// Row is the name of the row, and Product that of the product.
	Row, Product string
}

// MisnamedRows lists those rows. find gives the table's products that a row's name may stand for.
func (r *Revision) MisnamedRows(find func(name string) []int) (misnamed []Misnamed) {
	_, old := largestTable(r.old.Phi)
	if old == nil || len(r.table.Identifiers) == 0 {
		return nil
	}
	hasColumn := func(id afm.FeatureID) bool { return !r.goneFeatures[id] || !r.Lost[r.old.Features[id].Source.Column] }
	finder := newRowFinder(r.model, r.table, r.surviving(old.Literals, hasColumn))
	var unnamed []int
	labels, isNamed := r.table.RowLabels(), make([]bool, r.table.Rows)
	for i, name := range old.Names {
		products := find(name)
		at := slices.IndexFunc(products, func(product int) bool {
			row := int(r.table.RowOf[product])
			return row >= 0 && finder.admits(old.Rows[i], row)
		})
		if at >= 0 {
			isNamed[r.table.RowOf[products[at]]] = true
		} else if name != "" {
			unnamed = append(unnamed, i)
		}
	}
	for _, i := range unnamed {
		if row := finder.only(old.Rows[i]); row >= 0 && !isNamed[row] && labels[row] != "" {
			misnamed = append(misnamed, Misnamed{old.Names[i], labels[row]})
		}
	}
	return misnamed
}
