package shape

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// card is a table of two columns that lists the features of one product.
type card struct {
	*grid.Grid
	name, corner string
	// rows gives the row of each label's key, and keys lists those in order.
	rows map[string]int
	keys []string
}

// asCard returns nil unless a table has no header, or one such as "Feature, Value" or "Feature, Alpha 2".
func asCard(g *grid.Grid) *card {
	if len(g.Columns) != 2 || g.Layout != grid.Marked || g.Aside || g.Rows() < 2 || g.Rows() > 10*sampleRows {
		return nil
	}
	c, body := &card{Grid: g, name: g.Title, rows: map[string]int{}}, 0
	switch corner, header := g.Cell(0, 0), g.Cell(0, 1); {
	case g.Has(0, grid.Spanning):
		c.name, body = corner, 1
	case headsFeatures(corner) || cell.IsBlank(corner):
		if c.corner, body = corner, 1; !cell.IsBlank(header) && !tellsOfRows(header) && !describesFeatures(header) {
			c.name = header
		}
	case g.Has(0, grid.Heading) || !g.Has(0, grid.Labelled|grid.Bold) && cornerOf(corner) == namesProducts:
		return nil
	}
	uses := map[string]int{}
	for row := body; row < g.Rows(); row++ {
		label := cell.Key(g.Cell(row, 0))
		if uses[label]++; !g.Has(row, grid.Spanning) {
			key := fmt.Sprint(label, "\x00", uses[label])
			c.rows[key], c.keys = row, append(c.keys, key)
		}
	}
	return c
}

// isLike reports whether two cards have half of their labels in common.
func (c *card) isLike(other *card) bool {
	shared := count(other.keys, func(key string) bool { _, has := c.rows[key]; return has })
	return shared > 1 && 2*shared >= max(len(c.keys), len(other.keys))
}

// SideBySide makes one table of those that each list the same features for one product. It takes the place of the first.
func SideBySide(grids []*grid.Grid, options Options) []*grid.Grid {
	if options.First || options.KeepLongForm {
		return grids
	}
	var all []*card
	for _, g := range grids {
		if c := asCard(g); c != nil && c.name != "" {
			all = append(all, c)
		}
	}
	if len(all) < 2 || len(all) > grid.MaxColumns {
		return grids
	}
	typical, names := all[len(all)/2], map[string]bool{}
	all = slices.DeleteFunc(all, func(c *card) bool { return !typical.isLike(c) })
	taken := map[*grid.Grid]bool{}
	for _, c := range all {
		names[c.name], taken[c.Grid] = true, true
	}
	if len(all) < 2 || len(names) < len(all) {
		return grids
	}
	whole, at := joinCards(all), slices.Index(grids, all[0].Grid)
	if whole == nil {
		return grids
	}
	return slices.Insert(slices.DeleteFunc(slices.Clone(grids), func(g *grid.Grid) bool { return taken[g] }), at, whole)
}

// joinCards returns nil if the table would be past the limit on missing cells.
func joinCards(cards []*card) *grid.Grid {
	g := &grid.Grid{Layout: grid.Marked, Lines: []int32{cards[0].Lines[0]}}
	keys, labels, known := []string{""}, []string{cards[0].corner}, map[string]bool{}
	for _, c := range cards {
		g.Warnings = append(g.Warnings, c.Warnings...)
		for _, key := range c.keys {
			if row := c.rows[key]; !known[key] {
				known[key], keys, labels, g.Lines = true, append(keys, key), append(labels, c.Cell(row, 0)), append(g.Lines, c.Lines[row])
			}
		}
	}
	if len(keys)*len(cards) > grid.MaxFilled {
		return nil
	}
	g.Marks = make([]grid.Mark, len(keys))
	g.Marks[0] = grid.Heading
	g.Columns = append(g.Columns, grid.NewColumn(len(keys), func(row int) string { return labels[row] }))
	for _, c := range cards {
		g.Columns = append(g.Columns, grid.NewColumn(len(keys), func(i int) string {
			if row, has := c.rows[keys[i]]; has {
				return c.Cell(row, 1)
			} else if i > 0 {
				return notListed
			}
			return c.name
		}))
	}
	g.Warnings = append(g.Warnings, problem.Warn("tables-side-by-side", problem.Place{Line: int(g.Lines[0])},
		"put %d tables of two columns side by side, as they have the same labels", len(cards)).Or("keep_long_form", "", "leaves them apart"))
	return g
}
