package space

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// nameFromPhi gives listed configurations the names that the rows of Φ have kept from a table.
func (s *Space) nameFromPhi(listed []format.Product) {
	for _, e := range s.model.Phi {
		if rows, isRows := e.(*afm.Rows); isRows && len(rows.Names) > 0 {
			s.nameFromRows(rows, listed)
		}
	}
}

func (s *Space) nameFromRows(rows *afm.Rows, listed []format.Product) {
	uses := make([]int, len(rows.Literals))
	for _, row := range rows.Rows {
		for _, literal := range row {
			uses[literal]++
		}
	}
	holders := map[int][][]int{}
	for i, name := range rows.Names {
		if name == "" || len(rows.Rows[i]) == 0 {
			continue
		}
		// Only the configurations that meet the row's rarest literal need a look.
		rarest := slices.MinFunc(rows.Rows[i], func(a, b int32) int { return uses[a] - uses[b] })
		factor := s.factorFor(rows.Literals[rarest], true)
		if holders[factor.Variable] == nil {
			holders[factor.Variable] = s.byOption(listed, factor.Variable)
		}
		var matches []int
		for _, run := range factor.Runs {
			matches = append(matches, slices.Concat(holders[factor.Variable][run[0]:run[1]]...)...)
		}
		var row afm.Expr = afm.And(rows.Row(i))
		matches = slices.DeleteFunc(matches, func(match int) bool { return !s.model.Holds(row, listed[match].Configuration) })
		if len(matches) == 1 {
			s.Products.Names[matches[0]] = name
		}
	}
}

// byOption sorts the configurations' indexes by their option for a variable.
func (s *Space) byOption(listed []format.Product, variable int) [][]int {
	sorted := make([][]int, s.Variables[variable].size())
	for i := range listed {
		option := s.optionIn(&listed[i].Configuration, variable)
		sorted[option] = append(sorted[option], i)
	}
	return sorted
}
