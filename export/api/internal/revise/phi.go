package revise

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	// mostKeptRows bounds a pairing of rows that takes time in their square.
	mostKeptRows = 20_000
	// mostGuarded is the most products that a guarded feature has. They must also be under a quarter of all.
	mostGuarded = 8
	// Each round of keepRows is a proof.
	mostRounds = 8
)

// largestTable gives the place of the longest table of rows in a Φ, and that table or nil.
func largestTable(phi []afm.Expr) (at int, largest *afm.Rows) {
	for i, formula := range phi {
		if rows, isTable := formula.(*afm.Rows); isTable && (largest == nil || len(rows.Rows) > len(largest.Rows)) {
			at, largest = i, rows
		}
	}
	return at, largest
}

// rowFinder finds the table's rows that a row of Φ admits.
type rowFinder struct {
	rows int
	// breaking has, by literal, the rows that break it. It is nil for one on a variable that is gone.
	breaking []matrix.RowSet
}

// newRowFinder passes over the literals that are nil.
func newRowFinder(model *afm.Model, table *matrix.Matrix, literals []afm.Expr) rowFinder {
	f, rows := rowFinder{table.Rows, make([]matrix.RowSet, len(literals))}, check.NewRows(model, table)
	for i, literal := range literals {
		if literal != nil {
			f.breaking[i] = rows.Breaking(literal)
		}
	}
	return f
}

func (f rowFinder) admitted(row []int32) matrix.RowSet {
	admitted := matrix.AllRows(f.rows)
	for _, literal := range row {
		if f.breaking[literal] != nil {
			admitted.Subtract(f.breaking[literal])
		}
	}
	return admitted
}

func (f rowFinder) admits(row []int32, candidate int) bool {
	return !slices.ContainsFunc(row, func(literal int32) bool { return f.breaking[literal] != nil && f.breaking[literal].Has(candidate) })
}

// only gives the one row that a row of Φ admits, or -1.
func (f rowFinder) only(row []int32) int {
	if admitted := f.admitted(row); admitted.Count() == 1 {
		return admitted.FirstShared(admitted)
	}
	return -1
}

// surviving has nil in place of the old literals that name a variable which is gone.
func (r *Revision) surviving(literals []afm.Expr, stays func(afm.FeatureID) bool) []afm.Expr {
	literals = slices.Clone(literals)
	for i, literal := range literals {
		gone := false
		afm.Variables(literal, func(id afm.FeatureID) { gone = !stays(id) }, func(id afm.AttributeID) { gone = !r.isBound(id) || r.Replaced[id] })
		if gone {
			literals[i] = nil
		}
	}
	return literals
}

// rowKeeper words the rows of a new Φ as the old one had them, where that still leaves each only its product.
type rowKeeper struct {
	*part
	// fresh is the new table, with the old literals before its own.
	fresh       *afm.Rows
	oldLiterals int
	// products has, by row of fresh, the rows of the table that it admits.
	products []matrix.RowSet
	// kept has, by row of fresh, the old wording or nil.
	kept [][]int32
	// A guard says what goes with a rare feature, so that the other rows need not deny it.
	guardable, guarded []afm.FeatureID
}

// keepRows changes the Φ of a completed part so that it differs little from the old one. It leaves one that it cannot prove.
func (r *Revision) keepRows(ctx context.Context, p *part, completed *afm.Model) error {
	_, old := largestTable(r.old.Phi)
	at, fresh := largestTable(completed.Phi)
	if old == nil || fresh == nil || max(len(old.Rows), p.table.Rows) > mostKeptRows {
		return nil
	}
	k := r.newRowKeeper(p, old, fresh)
	trial := *completed
	for round := 0; round < mostRounds && slices.ContainsFunc(k.kept, func(row []int32) bool { return row != nil }); round++ {
		trial.Phi = slices.Concat(completed.Phi[:at], k.guards(), []afm.Expr{k.rows()}, completed.Phi[at+1:])
		verdict, err := reason.Verify(ctx, &trial, p.table, match.Identity(&trial), reason.VerifyOptions{Examples: min(p.table.Rows, 200)})
		if err != nil {
			return err
		}
		if verdict.Exact() {
			completed.Phi = trial.Phi
			break
		}
		tried := slices.Clone(k.guarded)
		for _, extra := range verdict.Extra {
			k.ruleOut(extra, tried)
		}
	}
	return nil
}

func (r *Revision) newRowKeeper(p *part, old, fresh *afm.Rows) *rowKeeper {
	k := &rowKeeper{part: p, oldLiterals: len(old.Literals), fresh: &afm.Rows{Literals: r.surviving(old.Literals, r.isLive), Names: fresh.Names}, kept: make([][]int32, len(fresh.Rows))}
	for i, literal := range k.fresh.Literals {
		if literal != nil {
			k.fresh.Literals[i] = p.there.Rewrite(literal)
		}
	}
	k.fresh.Literals = append(k.fresh.Literals, fresh.Literals...)
	finder := newRowFinder(p.model, p.table, k.fresh.Literals)
	// A removed product's row may fit another once it has lost its own value, so the row that loses least wins.
	wordings, losses := make([][]int32, p.table.Rows), make([]int, p.table.Rows)
	for _, row := range old.Rows {
		left := slices.DeleteFunc(slices.Clone(row), func(literal int32) bool { return k.fresh.Literals[literal] == nil })
		if product := finder.only(left); product >= 0 && (wordings[product] == nil || len(row)-len(left) < losses[product]) {
			wordings[product], losses[product] = k.withoutHosts(left), len(row)-len(left)
		}
	}
	wasGuarded := map[afm.FeatureID]bool{}
	for _, formula := range r.old.Phi {
		// Some formats give a guard back as clauses.
		if guard, isWhole := formula.(afm.Implies); isWhole {
			formula = guard.If
		}
		if formula != afm.Expr(old) {
			afm.Variables(formula, func(id afm.FeatureID) { wasGuarded[id] = true }, func(afm.AttributeID) {})
		}
	}
	for number, id := range p.features {
		if count := r.rows(id).Count(); (r.isNew(id) || wasGuarded[id]) && count <= mostGuarded && 4*count < p.table.Rows {
			k.guardable = append(k.guardable, afm.FeatureID(number))
		}
	}
	for i, row := range fresh.Rows {
		row, needsNew := slices.Clone(row), false
		for j := range row {
			afm.Variables(fresh.Literals[row[j]], func(id afm.FeatureID) {
				needsNew = needsNew || r.isNew(p.features[id]) && (fresh.Literals[row[j]] == afm.Expr(id) || !slices.Contains(k.guardable, id))
			}, func(id afm.AttributeID) { needsNew = needsNew || int(p.attributes[id]) >= len(r.old.Attributes) })
			row[j] += int32(k.oldLiterals)
		}
		k.fresh.Rows, k.products = append(k.fresh.Rows, row), append(k.products, finder.admitted(row))
		if product := finder.only(row); product >= 0 && !needsNew {
			k.kept[i] = wordings[product]
		}
	}
	return k
}

// withoutHosts drops from a row the features that it says have a value. Some formats add those each time.
func (k *rowKeeper) withoutHosts(row []int32) []int32 {
	hosts := map[afm.FeatureID]bool{}
	for _, literal := range row {
		if test, isTest := k.fresh.Literals[literal].(afm.Test); isTest && test.Op == value.Equal && test.Value != k.model.Attributes[test.Attribute].Domain.Null {
			hosts[k.model.Attributes[test.Attribute].Feature] = true
		}
	}
	return slices.DeleteFunc(row, func(literal int32) bool {
		id, isFeature := k.fresh.Literals[literal].(afm.FeatureID)
		return isFeature && hosts[id]
	})
}

// ruleOut guards a feature of a configuration that is no product, or else gives up the wording that admits it.
// tried has the features that were guarded when it was found.
func (k *rowKeeper) ruleOut(extra afm.Configuration, tried []afm.FeatureID) {
	for i, row := range k.kept {
		if row == nil || slices.ContainsFunc(row, func(literal int32) bool { return !k.model.Holds(k.fresh.Literals[literal], extra) }) {
			continue
		}
		at := slices.IndexFunc(k.guardable, func(id afm.FeatureID) bool {
			return extra.Features[id] && k.products[i].FirstShared(k.table.Features[id].Rows) < 0 && !slices.Contains(tried, id)
		})
		if at < 0 {
			k.kept[i] = nil
		} else if !slices.Contains(k.guarded, k.guardable[at]) {
			k.guarded = append(k.guarded, k.guardable[at])
		}
	}
}

// guards say what the products of each guarded feature have in common, and which values they have.
func (k *rowKeeper) guards() (guards []afm.Expr) {
	slices.SortFunc(k.guarded, func(a, b afm.FeatureID) int { return cmp.Compare(k.model.Features[a].Name, k.model.Features[b].Name) })
	rows := check.NewRows(k.model, k.table)
	for _, id := range k.guarded {
		products := k.table.Features[id].Rows
		first := slices.IndexFunc(k.products, func(own matrix.RowSet) bool { return own.FirstShared(products) >= 0 })
		var common []afm.Expr
		for _, literal := range k.fresh.Rows[first] {
			e, isPlain := k.fresh.Literals[literal], true
			afm.Variables(e, func(other afm.FeatureID) { isPlain = !slices.Contains(k.guardable, other) }, func(afm.AttributeID) { isPlain = false })
			if isPlain && rows.Breaking(e).FirstShared(products) < 0 {
				common = append(common, e)
			}
		}
		for attribute, column := range k.table.Attributes {
			var values []value.Value
			for product := range products.All() {
				values = append(values, column.Domain.Values[column.Codes.At(product)])
			}
			slices.SortFunc(values, value.Compare)
			if values = slices.Compact(values); len(values) < len(column.Domain.Values) && !slices.Contains(values, column.Domain.Null) {
				common = append(common, afm.In{Attribute: afm.AttributeID(attribute), Values: values})
			}
		}
		guards = append(guards, afm.Implies{If: id, Then: afm.AllOf(common...)})
	}
	return guards
}

// rows gives the table with each literal that it uses once. Where it can, an old literal keeps its number, which json files show.
func (k *rowKeeper) rows() *afm.Rows {
	table, keys, isUsed := &afm.Rows{Names: k.fresh.Names}, make([]uint64, len(k.fresh.Literals)), map[uint64]bool{}
	for i, literal := range k.fresh.Literals {
		if literal != nil {
			keys[i] = k.model.Fingerprint(literal)
		}
	}
	for i, row := range k.fresh.Rows {
		if k.kept[i] != nil {
			row = k.kept[i]
		}
		table.Rows = append(table.Rows, slices.Clone(row))
		for _, literal := range row {
			isUsed[keys[literal]] = true
		}
	}
	table.Literals = make([]afm.Expr, len(isUsed))
	numbers, free := map[uint64]int{}, 0
	for i, literal := range k.fresh.Literals {
		if _, repeated := numbers[keys[i]]; repeated || !isUsed[keys[i]] {
			continue
		}
		number := i
		if i >= min(k.oldLiterals, len(table.Literals)) {
			number = free + slices.IndexFunc(table.Literals[free:], func(e afm.Expr) bool { return e == nil })
			free = number
		}
		numbers[keys[i]], table.Literals[number] = number, literal
	}
	for _, row := range table.Rows {
		for j, literal := range row {
			row[j] = int32(numbers[keys[literal]])
		}
	}
	return table
}
