package table

import (
	"context"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// mostCompared is how many of a file's tables are looked at only to suggest joining them.
const mostCompared = 50

// join adds to t the other tables about its products, or says that it could.
func (r *reading) join(ctx context.Context, t *shape.Table, chosen int) error {
	for _, number := range r.options.JoinWith {
		if number < 1 || number > len(r.Grids) {
			return problem.New(r.At(0), "there is no table %d to join", number).Mend("The file has %d.", len(r.Grids))
		}
	}
	joining := r.options.Join || len(r.options.JoinWith) > 0
	var related []int
	for i, g := range r.Grids {
		named := slices.Contains(r.options.JoinWith, i+1)
		if i == chosen || !named && (len(r.options.JoinWith) > 0 || g.Aside || !joining && i >= mostCompared) || ctx.Err() != nil {
			continue
		}
		other, match, err := r.matchWith(t, i, named)
		if err == nil && other != nil && joining {
			err = r.joinOne(t, other, match, i, chosen)
		}
		if err != nil {
			return err
		}
		if other != nil {
			related = append(related, i)
		}
	}
	switch {
	case len(related) > 0 && joining:
		r.warnings = append(r.warnings, shape.NameColumns(t.Columns)...)
	case len(related) > 0:
		r.warn(problem.Warn("tables-not-joined", r.At(0), "other tables are about the same products: %s", r.list(related)).Or("join", "", "adds them"))
	case joining:
		r.warn(problem.Warn("nothing-joined", r.At(0), "joined nothing, as no other table is about the same products").
			Or("join_with", "N", "joins one that shares only a few"))
	}
	return nil
}

// matchWith shapes table i, and returns it if it is about t's products. One that the user named need share only one.
func (r *reading) matchWith(t *shape.Table, i int, named bool) (*shape.Table, shape.Match, error) {
	options := r.options.forShape()
	options.Transposed, options.HeaderLine, options.HeaderRows, options.NoHeader = shape.Guess, 0, 0, false
	other, err := shape.Shape(r.File, r.Grids[i], options)
	if err != nil && named {
		return nil, shape.Match{}, err
	} else if err != nil {
		if r.options.Join {
			r.warn(problem.Warn("table-unreadable", r.At(0), "did not join table %s, as it cannot be read", r.describe(i)).Or("table", fmt.Sprint(i+1), "says why"))
		}
		return nil, shape.Match{}, nil
	}
	match := shape.MatchProducts(t, other)
	switch {
	case named && match.Shared == 0:
		return nil, match, problem.New(r.At(int(r.Grids[i].Lines[0])), "table %s shares no product with the table that was read", r.describe(i)).
			Mend("Tables are joined on the products' names, which must stand in one of the first three columns.")
	case !named && !match.SameProducts():
		return nil, match, nil
	}
	return other, match, nil
}

func (r *reading) joinOne(t, other *shape.Table, match shape.Match, i, chosen int) error {
	rows, columns := len(t.Lines)+len(other.Lines)-match.Shared, len(t.Columns)+len(other.Columns)-1
	switch place := r.At(int(r.Grids[i].Lines[0])); {
	case rows > grid.MaxProducts:
		return grid.TooManyRows(place)
	case columns > grid.MaxColumns:
		return grid.TooManyColumns(place)
	}
	text := fmt.Sprintf("joined table %s on the names of %d products", r.describe(i), match.Shared)
	if alone := rows - match.Shared; alone > 0 {
		text += fmt.Sprintf(", leaving cells unknown for the %d that only one side has", alone)
	}
	r.warn(problem.Warn("tables-joined", r.At(0), "%s", text).Or("join_with", "N,…", "picks the tables to join"))
	for _, d := range other.Warnings {
		d.Message = fmt.Sprintf("table %d: %s", i+1, d.Message)
		r.warn(d)
	}
	title := r.Grids[i].Title
	if title == r.Grids[chosen].Title {
		title = "" // the page's heading, which says nothing of this table
	}
	t.Join(other, match, title)
	return nil
}
