package table

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// mostListed is how many tables a message names.
const mostListed = 12

// choose shapes the table that is wanted, and joins others to it if asked.
func (r *reading) choose(ctx context.Context) (*shape.Table, error) {
	sheets := r.Grids
	r.Grids = nil
	for _, g := range sheets {
		switch {
		case g.Rows() == 0:
		case r.options.OneTable:
			r.Grids = append(r.Grids, g)
		default:
			r.Grids = append(r.Grids, shape.Split(g)...)
		}
	}
	chosen, err := r.pick(sheets)
	if err != nil {
		return nil, err
	}
	t, err := shape.Shape(r.File, r.Grids[chosen], r.options.forShape())
	if err != nil {
		return nil, err
	}
	r.warnings = append(r.warnings, t.Warnings...)
	return t, r.join(ctx, t, chosen)
}

// pick returns the index of the table that the options name, or else of the largest.
func (r *reading) pick(sheets []*grid.Grid) (int, error) {
	candidates, err := r.onSheet(sheets)
	if err != nil {
		return 0, err
	}
	if len(candidates) == 0 {
		return 0, r.noTable()
	}
	if r.options.Table != "" {
		return r.named(candidates)
	}
	if r.options.HeaderLine > 0 && r.Grids[0].Layout == grid.Free {
		candidates = r.holding(candidates, int32(r.options.HeaderLine))
	}
	largest := slices.MaxFunc(candidates, func(a, b int) int { return cmp.Compare(weight(r.Grids[a]), weight(r.Grids[b])) })
	if len(candidates) > 1 {
		r.notePick(largest, candidates, len(sheets))
	}
	return largest, nil
}

// holding keeps the tables that have the line, if any has.
func (r *reading) holding(candidates []int, line int32) []int {
	holders := slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return !slices.Contains(r.Grids[i].Lines, line) })
	if len(holders) == 0 {
		return candidates
	}
	return holders
}

// weight counts a table's cells below the first row, in the columns that hold something.
func weight(g *grid.Grid) float64 {
	columns := 0
	for _, c := range g.Columns {
		if len(c.Texts) > 1 || c.Texts[0] != "" {
			columns++
		}
	}
	cells := float64((g.Rows() - 1) * columns)
	if g.Aside || columns == 1 {
		return cells / (cells + 1) // less than any other table with a product
	}
	return cells
}

func (r *reading) notePick(chosen int, candidates []int, sheets int) {
	others := slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return i == chosen })
	d := problem.Warn("table-picked", r.At(0), "read table %s, the largest of %d", r.describe(chosen), len(candidates))
	if r.Grids[chosen].Layout == grid.Free && len(r.Grids) > sheets {
		d = d.Or("one_table", "", "reads across the gaps between tables")
	}
	if r.Grids[chosen].Sheet != "" && sheets > 1 {
		d = d.Or("sheet", "NAME", "picks a sheet")
	}
	r.warn(d.Or("table", "N", "picks another: "+r.list(others)))
	r.options.Table = strconv.Itoa(chosen + 1)
}

func (r *reading) describe(i int) string {
	g, title := r.Grids[i], ""
	if g.Title != "" {
		title = " " + shape.Excerpt(g.Title)
	}
	return fmt.Sprintf("%d%s (%d × %d)", i+1, title, g.Rows(), len(g.Columns))
}

func (r *reading) list(tables []int) string {
	var descriptions []string
	for _, i := range tables[:min(len(tables), mostListed)] {
		descriptions = append(descriptions, r.describe(i))
	}
	if len(tables) > mostListed {
		descriptions = append(descriptions, fmt.Sprintf("and %d more", len(tables)-mostListed))
	}
	return strings.Join(descriptions, ", ")
}

// onSheet lists the tables on the sheet that the options name, or all.
func (r *reading) onSheet(sheets []*grid.Grid) ([]int, error) {
	sheet := r.options.Sheet
	if sheet != "" {
		if r.options.Kind != kindXLSX {
			return nil, problem.New(r.At(0), "the file is no workbook, so it has no sheet %q", sheet).Mend("Pick one of its tables with --table.")
		}
		var names []string
		for _, g := range sheets {
			names = append(names, g.Sheet)
		}
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, sheet) })
		if number, err := strconv.Atoi(sheet); at < 0 && err == nil && number >= 1 && number <= len(names) {
			at = number - 1
		}
		if at < 0 {
			return nil, problem.New(r.At(0), "the workbook has no sheet %q", sheet).Mend("Its sheets are %q.", names)
		}
		if sheet = names[at]; sheets[at].Rows() == 0 {
			return nil, problem.New(r.At(0), "the sheet %q is empty, so it has no products", sheet).Mend("The sheets are %q.", names)
		}
	}
	var tables []int
	for i, g := range r.Grids {
		if sheet == "" || g.Sheet == sheet {
			tables = append(tables, i)
		}
	}
	return tables, nil
}

// named finds the table with the number or the title that the options give. Part of a title will do if it is unique.
func (r *reading) named(candidates []int) (int, error) {
	wanted := strings.ToLower(r.options.Table)
	number, err := strconv.Atoi(wanted)
	for _, matches := range []func(i int) bool{
		func(i int) bool { return err == nil && i+1 == number },
		func(i int) bool { return strings.ToLower(r.Grids[i].Title) == wanted },
		func(i int) bool { return err != nil && strings.Contains(strings.ToLower(r.Grids[i].Title), wanted) },
	} {
		switch found := slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return !matches(i) }); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return 0, problem.New(r.At(0), "several tables match %q", r.options.Table).Mend("Give --table one of these numbers: %s.", r.list(found))
		}
	}
	return 0, problem.New(r.At(0), "there is no table %q", r.options.Table).Mend("Give --table one of these numbers: %s.", r.list(candidates))
}
