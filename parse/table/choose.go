package table

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

const (
	// mostListed is how many tables a message names.
	mostListed = 12
	// mostTurned is how many rows a table may have to be tried in its other orientation, when it fits the chosen one in neither way.
	mostTurned = 1000
)

// choose shapes the table that is wanted, and adds the others that belong to it.
func (r *reading) choose(ctx context.Context) (*shape.Table, error) {
	sheets := r.split()
	candidates, err := r.onSheet(sheets)
	if err != nil {
		return nil, err
	}
	chosen := &part{}
	if chosen.index, candidates, err = r.pick(candidates); err != nil {
		return nil, err
	}
	others, err := r.shapeOthers(ctx, chosen.index)
	if err != nil {
		return nil, err
	}
	if chosen.Table, err = shape.Shape(r.fileName(chosen.index), r.Grids[chosen.index], r.options.forShape()); err != nil {
		return nil, err
	}
	r.shaped = *chosen.Table
	before := len(r.warnings)
	r.warnings = append(r.warnings, chosen.Warnings...)
	t, used := chosen.Table, []int(nil)
	if r.FirstReading {
		used, err = r.joinAsFirstRelease(chosen, others)
	} else {
		t, used, err = r.combine(ctx, chosen, others)
	}
	if err = cmp.Or(err, r.checkAsked(others, used)); err != nil {
		return nil, err
	}
	r.warnOfAdded(t)
	isUsed := make([]bool, len(r.Grids))
	for _, i := range used {
		isUsed[i] = true
	}
	if left := slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return isUsed[i] }); len(left) > 0 {
		r.warnings = slices.Insert(r.warnings, before, r.leftOut(used, left, len(sheets)))
	}
	if len(candidates) > 1 && len(r.files) == 1 && (len(used) == 1 || r.FirstReading) {
		r.options.Table = strconv.Itoa(chosen.index + 1)
	}
	return t, nil
}

// split sets Grids to the tables of all files, and returns the sheets that they were cut from.
func (r *reading) split() (sheets []*grid.Grid) {
	var tables []*grid.Grid
	for i, file := range r.files {
		for _, g := range shape.SideBySide(shape.LendHeaders(file.Grids, r.options.forShape()), r.options.forShape()) {
			r.cells += g.Rows() * len(g.Columns)
			switch {
			case g.Rows() == 0:
			case r.options.OneTable:
				tables = append(tables, g)
			default:
				tables = append(tables, shape.Split(g, r.options.forShape())...)
			}
		}
		sheets, r.fileOf = append(sheets, file.Grids...), append(r.fileOf, slices.Repeat([]int{i}, len(tables)-len(r.fileOf))...)
	}
	r.Grids = tables
	return sheets
}

// pick returns the index of the table that the options name, or else of the first file's largest, and the tables that it was picked from.
func (r *reading) pick(candidates []int) (chosen int, among []int, err error) {
	for i, file := range r.files {
		if !slices.Contains(r.fileOf, i) {
			return 0, nil, file.noTable()
		}
	}
	if len(candidates) == 0 {
		return 0, nil, r.noTable()
	}
	if r.options.Table != "" {
		chosen, err = r.named(candidates)
		return chosen, nil, err
	}
	own := r.inFile(candidates, r.fileOf[candidates[0]])
	if r.options.HeaderLine > 0 && r.Grids[0].Layout == grid.Free {
		own = r.holding(own, int32(r.options.HeaderLine))
	}
	if r.FirstReading {
		candidates = own
	}
	return r.largest(own), candidates, nil
}

func (r *reading) inFile(tables []int, file int) []int {
	return slices.DeleteFunc(slices.Clone(tables), func(i int) bool { return r.fileOf[i] != file })
}

// largest returns the table with most cells. Tables with the same first row count together, as they will be stacked.
func (r *reading) largest(tables []int) int {
	together := map[string]float64{}
	weights, tops := map[int]float64{}, map[int]string{}
	for _, i := range tables {
		if weights[i] = weight(r.Grids[i]); !r.FirstReading && weights[i] >= 1 && len(tables) > 1 {
			tops[i] = topRow(r.Grids[i])
			together[tops[i]] += weights[i]
		}
	}
	return slices.MaxFunc(tables, func(a, b int) int {
		return cmp.Or(cmp.Compare(together[tops[a]], together[tops[b]]), cmp.Compare(weights[a], weights[b]))
	})
}

// topRow is a table's first row without its corner, as one text.
func topRow(g *grid.Grid) string {
	var text strings.Builder
	for c := 1; c < len(g.Columns); c++ {
		text.WriteString(g.Cell(0, c) + "\x00")
	}
	if strings.Trim(text.String(), "\x00") == "" {
		return g.Cell(0, 0) + "\x00"
	}
	return text.String()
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

// onSheet lists the tables on the sheet that the options name, or all.
func (r *reading) onSheet(sheets []*grid.Grid) ([]int, error) {
	sheet := r.options.Sheet
	if sheet != "" {
		if !slices.ContainsFunc(sheets, func(g *grid.Grid) bool { return g.Sheet != "" }) {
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
