package table

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// shapeOthers shapes the tables that may be added to the chosen one: by default all, unless a table or a sheet is named.
func (r *reading) shapeOthers(ctx context.Context, chosen int) ([]*part, error) {
	o := r.options
	for _, number := range o.JoinWith {
		if number < 1 || number > len(r.Grids) {
			return nil, problem.New(r.At(0), "there is no table %d to join", number).Mend("The file has %d.", len(r.Grids))
		}
	}
	all := len(o.JoinWith) == 0 && (o.Join || !r.FirstReading && o.Table == "" && o.Sheet == "")
	wanted := slices.Clone(o.JoinWith)
	for file := range r.files {
		if file == r.fileOf[chosen] {
			continue
		}
		tables := r.inFile(indexes(len(r.Grids)), file)
		if onSheet := slices.DeleteFunc(slices.Clone(tables), func(i int) bool { return !strings.EqualFold(r.Grids[i].Sheet, o.Sheet) }); o.Sheet != "" && len(onSheet) > 0 {
			tables = onSheet
		}
		wanted = append(wanted, r.largest(tables)+1)
	}
	var others []*part
	top, unlike, warned := topRow(r.Grids[chosen]), 0, false
	for i, g := range r.Grids {
		asked := slices.Contains(wanted, i+1)
		if i == chosen || !asked && (!all || g.Aside) || ctx.Err() != nil {
			continue
		}
		alike := topRow(g) == top
		if !alike {
			unlike++
		}
		if !asked && !r.FirstReading && (len(others) >= mostAlike || !alike && unlike > mostCombined) {
			if !warned {
				r.warn(problem.Warn("tables-past-limit", r.start(i), "there are too many tables to compare; from table %d on, some are left out", i+1))
			}
			warned = true
			continue
		}
		p, err := r.shapeOther(i, chosen, asked)
		switch {
		case err == nil:
			others = append(others, p)
		case asked:
			return nil, err
		case o.Join || alike:
			r.warn(problem.Warn("table-unreadable", r.start(i), "did not add table %s, as it cannot be read", r.describe(i)).Or("table", strconv.Itoa(i+1), "says why"))
		}
	}
	return others, nil
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// shapeOther guesses a table's header and orientation afresh, unless it starts as the chosen one does.
func (r *reading) shapeOther(i, chosen int, asked bool) (*part, error) {
	g, options := r.Grids[i], r.options.forShape()
	if r.FirstReading || topRow(g) != topRow(r.Grids[chosen]) && (!r.options.NoHeader || r.fileOf[i] == r.fileOf[chosen]) {
		options.Transposed, options.HeaderRows, options.NoHeader = shape.Guess, 0, false
	}
	if r.fileOf[i] == r.fileOf[chosen] || !asked {
		options.HeaderLine = 0
	}
	mayTurn := !r.FirstReading && g.Layout != grid.Declared && g.Rows() <= mostTurned && options.Transposed == shape.Guess
	used := g
	if mayTurn {
		used = g.Slice(0, g.Rows())
	}
	t, err := shape.Shape(r.fileName(i), used, options)
	p := &part{index: i, Table: t, asked: asked}
	if err == nil && mayTurn {
		p.turn = func() *shape.Table {
			if options.Transposed = shape.Yes; t.Transposed {
				options.Transposed = shape.No
			}
			turned, _ := shape.Shape(r.fileName(i), g, options) // one that cannot be read so is not turned
			return turned
		}
	}
	return p, err
}

// checkAsked refuses a table or a file that the user named, and that fits nowhere.
func (r *reading) checkAsked(others []*part, used []int) error {
	for _, p := range others {
		if !p.asked || slices.Contains(used, p.index) {
			continue
		}
		if slices.Contains(r.options.JoinWith, p.index+1) {
			return problem.New(r.start(p.index), "table %s shares no product with the table that was read", r.describe(p.index)).
				Mend("Tables are joined on the products' names, which must stand in one of the first three columns.")
		}
		if len(r.inFile(used, r.fileOf[p.index])) == 0 {
			return problem.New(r.start(p.index), "the table has neither the header nor any product of %s", r.File).
				Mend("Tables are stacked by their headers, or joined on the products' names in one of the first three columns. Leave the file out, or give it either.")
		}
	}
	if r.options.Join && len(used) == 1 {
		r.warn(problem.Warn("nothing-joined", r.At(0), "joined nothing, as no other table is about the same products").
			Or("join_with", "N", "joins one that shares only a few"))
	}
	return nil
}
