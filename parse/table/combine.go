package table

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// So many tables are looked at for stacking and joining, which compares each with each; and so many more if they start as the chosen one does.
const (
	mostCombined = 300
	mostAlike    = 10_000
)

// part is one of the tables that may be stacked or joined.
type part struct {
	// index is the table's in Grids.
	index int
	*shape.Table
	// asked says that the user named the table, or the file of which it is the main one. Then less is enough to relate it.
	asked bool
	// turn gives the table in its other orientation. It is nil if that has been tried.
	turn func() *shape.Table
}

// pile is some tables with one header, and the table that they make together.
type pile struct {
	parts []*part
	*shape.Table
}

// combine stacks the tables that have the same header, and joins to the chosen one's pile those about its products.
// It returns the tables that it used.
func (r *reading) combine(ctx context.Context, chosen *part, others []*part) (*shape.Table, []int, error) {
	parts := slices.Insert(others, 0, chosen)
	for _, p := range others {
		if p.turn != nil && !r.related(chosen, p) {
			if turned := p.turn(); turned != nil && r.related(chosen, &part{index: p.index, Table: turned}) {
				p.Table = turned
			}
		}
	}
	piles, err := r.stackAll(ctx, parts)
	if err != nil {
		return nil, nil, err
	}
	t, used := piles[0].Table, r.tell(piles[0], chosen)
	// A table that shares too few products with the first may share enough once others are joined.
	for waiting, before := piles[1:], 0; len(waiting) != before && ctx.Err() == nil; {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(p *pile) bool {
			asked := slices.ContainsFunc(p.parts, func(p *part) bool { return p.asked })
			match := shape.MatchProducts(t, p.Table, false, false)
			if asked && match.Shared == 0 {
				match = shape.MatchProducts(t, p.Table, true, false)
			}
			if err != nil || !match.SameProducts() && (!asked || match.Shared == 0) {
				return false
			}
			members := r.tell(p, chosen)
			used, err = append(used, members...), r.join(t, p.Table, match, members, chosen.index)
			return true
		})
	}
	if len(used) > 1 {
		r.warnings = append(r.warnings, shape.NameColumns(t.Columns)...)
	}
	return t, used, err
}

func (r *reading) related(a, b *part) bool {
	return sameHeader(a, b) || shape.MatchProducts(a.Table, b.Table, false, false).SameProducts()
}

// sameHeader allows for a column or two that only one of the tables has, or for more columns that only the wider has.
func sameHeader(a, b *part) bool {
	shared, fewer, more := shape.HeaderOverlap(a.Table, b.Table)
	return shared == more && (more > 1 || b.asked) || shared > 2 && 10*shared >= 7*more || shared > 4 && 4*shared >= 3*fewer ||
		b.asked && shared > 1 && 2*shared > fewer
}

// stacks reports whether a table goes below another. On a page, two with the same header and the same products tell of
// different things, such as reading and writing, and are joined. Sheets and files like that are editions of one list.
func (r *reading) stacks(upper, lower *part) bool {
	if !sameHeader(upper, lower) {
		return false
	}
	shared, _, more := shape.HeaderOverlap(upper.Table, lower.Table)
	onOnePage := upper.File == lower.File && r.Grids[upper.index].Layout == grid.Marked
	return shared == more && !onOnePage && !r.options.Join && len(r.options.JoinWith) == 0 ||
		!shape.MatchProducts(upper.Table, lower.Table, false, false).SameProducts()
}

// stackAll puts each table on the first pile that takes it. The first pile has the first of the parts.
func (r *reading) stackAll(ctx context.Context, parts []*part) ([]*pile, error) {
	var piles []*pile
	for _, p := range parts {
		at := slices.IndexFunc(piles, func(other *pile) bool { return ctx.Err() == nil && r.stacks(other.parts[0], p) })
		if at < 0 {
			piles = append(piles, &pile{parts: []*part{p}, Table: p.Table})
		} else {
			piles[at].parts = append(piles[at].parts, p)
		}
	}
	for _, p := range piles {
		if len(p.parts) == 1 {
			continue
		}
		slices.SortFunc(p.parts, func(a, b *part) int { return a.index - b.index })
		var tables []*shape.Table
		var titles []string
		rows, columns := 0, len(p.Columns)
		for _, member := range p.parts {
			shared, _, _ := shape.HeaderOverlap(p.Table, member.Table)
			rows, columns = rows+len(member.Lines), columns+max(0, len(member.Columns)-1-shared)
			if err := r.checkSize(rows, columns, member.index); err != nil {
				return nil, err
			}
			tables, titles = append(tables, member.Table), append(titles, r.title(member.index))
		}
		p.Table = shape.Stack(tables, titles)
	}
	return piles, ctx.Err()
}

// checkSize refuses to add a table if the result would pass a limit, or be mostly unknown cells that no file has.
func (r *reading) checkSize(rows, columns, added int) error {
	switch place := r.start(added); {
	case rows > grid.MaxProducts:
		return grid.TooManyRows(place)
	case columns > grid.MaxColumns:
		return grid.TooManyColumns(place)
	case rows*columns > grid.MaxFilled+grid.FilledPerCell*r.cells:
		return problem.New(place, "adding this table would fill more than 20,000,000 slots with unknown cells, which is the limit").
			Mend("Pick tables with --table or --join-with.")
	}
	return nil
}

// join adds to t the columns of another table, which was made of the members.
func (r *reading) join(t, other *shape.Table, match shape.Match, members []int, chosen int) error {
	if err := r.checkSize(len(t.Lines)+len(other.Lines)-match.Shared, len(t.Columns)+len(other.Columns)-1, members[0]); err != nil {
		return err
	}
	r.joined = append(r.joined, members...)
	title := r.title(members[0])
	if len(members) > 1 || title == r.title(chosen) {
		title = "" // a choice already, or the page's heading, which says nothing of this table
	}
	t.Join(other, match, title)
	return nil
}

// joinAsFirstRelease joins each table on its own, and only if asked to.
func (r *reading) joinAsFirstRelease(chosen *part, others []*part) (used []int, err error) {
	t := chosen.Table
	for _, p := range others {
		if match := shape.MatchProducts(t, p.Table, true, true); match.SameProducts() || p.asked && match.Shared > 0 {
			if err := r.join(t, p.Table, match, []int{p.index}, chosen.index); err != nil {
				return nil, err
			}
			r.passOn(p, t)
		}
	}
	if r.joined != nil {
		r.warnings = append(r.warnings, shape.NameColumns(t.Columns)...)
	}
	return append([]int{chosen.index}, r.joined...), nil
}
