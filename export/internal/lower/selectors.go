package lower

import (
	"strconv"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// selectRows states a disjunction of rows by a group with a feature for each row, which implies
// the row's literals. No configuration satisfies two rows, so the selectors are determined.
func (l *lowering) selectRows(table *afm.Rows) {
	if len(table.Rows) < 2 {
		l.assert(l.translate(table, true))
		return
	}
	demands := make([][]afm.Expr, len(table.Literals))
	for i, source := range table.Literals {
		demands[i] = l.demands(l.translate(source, true))
	}
	holder := l.addHelper("Products", afm.Root, true)
	l.tables = append(l.tables, holder)
	l.legend.Tables = append(l.legend.Tables, l.out.Features[holder].Name)
	selectors := make([]afm.FeatureID, len(table.Rows))
	var demanded []afm.Expr
	for i, row := range table.Rows {
		// Selectors are concrete, since FeatureIDE is slow to count around abstract ones.
		selectors[i] = l.out.AddFeature(afm.Feature{Name: l.names.feature(rowName(table, i)), Parent: holder})
		demanded = demanded[:0]
		for _, index := range row {
			demanded = append(demanded, demands[index]...)
		}
		l.demand(selectors[i], demanded)
	}
	// An or group spares the tools that work on clauses one for each pair of rows.
	// Where formulas must be narrow, the tool searches blindly and would try each subset of rows.
	most := len(selectors)
	if l.limits.Formulas == format.NarrowFormulas {
		most = 1
	}
	l.addGroup(holder, selectors, most)
}

// longestRowName keeps a table whose identifiers are whole sentences from bloating the file.
const longestRowName = 40

func rowName(table *afm.Rows, row int) string {
	if len(table.Names) == 0 || table.Names[row] == "" || len(table.Names[row]) > longestRowName {
		return "Row " + strconv.Itoa(row+1)
	}
	return "Row " + table.Names[row]
}

// demands splits a formula into parts that a selector can imply with one constraint each.
func (l *lowering) demands(e afm.Expr) []afm.Expr {
	var parts []afm.Expr
	for _, clause := range l.clauses(e) {
		if l.limits.Formulas == format.RequiresExcludes {
			clause = []literal{l.or("", clause...)}
		}
		part := l.disjunction(clause)
		if _, impossible := part.(afm.Bool); impossible {
			part = afm.Not{X: afm.Root}
		}
		parts = append(parts, part)
	}
	return parts
}

func (l *lowering) demand(id afm.FeatureID, parts []afm.Expr) {
	var selector, unselected afm.Expr = id, afm.Not{X: id}
	if l.limits.Formulas == format.ShortFormulas && len(parts) > 0 {
		l.emit(afm.Implies{If: selector, Then: afm.AllOf(parts...)})
		return
	}
	for _, part := range parts {
		if l.limits.Formulas == format.Clauses {
			l.emit(afm.AnyOf(unselected, part))
		} else {
			l.emit(afm.Implies{If: selector, Then: part})
		}
	}
}
