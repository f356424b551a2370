package raise

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

func unnegated(e afm.Expr) afm.Expr {
	if not, negated := e.(afm.Not); negated {
		return not.X
	}
	return e
}

func hasConjunction(operands []afm.Expr) bool {
	return slices.ContainsFunc(operands, func(e afm.Expr) bool {
		_, conjunction := e.(afm.And)
		return conjunction
	})
}

// asRows gives the disjunction of rows that lowering took apart its compact form again,
// unless one of them is no longer a conjunction of literals.
func asRows(rows []afm.Expr) afm.Expr {
	table := &afm.Rows{}
	indexOf := map[afm.Expr]int32{}
	for _, row := range rows {
		literals, conjunction := row.(afm.And)
		if !conjunction {
			literals = afm.And{row}
		}
		indexes := make([]int32, len(literals))
		for i, e := range literals {
			if !afm.IsLiteral(e) {
				return afm.AnyOf(rows...)
			}
			indexes[i] = int32(len(table.Literals))
			if _, unhashable := unnegated(e).(afm.In); !unhashable {
				if index, known := indexOf[e]; known {
					indexes[i] = index
					continue
				}
				indexOf[e] = indexes[i]
			}
			table.Literals = append(table.Literals, e)
		}
		table.Rows = append(table.Rows, indexes)
	}
	return table
}
