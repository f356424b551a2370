package matrix

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// curateTable splits columns, makes twins one, and sets headings, in a copy of the table.
// Doing so to the copy again changes nothing.
func (b *builder) curateTable(context.Context) error {
	t := *b.Table
	t.Columns = slices.Clone(t.Columns)
	b.Table, b.replaced = &t, map[int]string{}
	if err := cmp.Or(b.splitColumns(), b.joinTwins(), b.setHeadings()); err != nil {
		return err
	}
	if len(b.replaced)+len(b.known.Headings) == 0 {
		b.Table = b.source
	}
	return nil
}

// columnNamed finds a column by its header or its new name, or gives -1.
func (b *builder) columnNamed(name string) int {
	if i := slices.IndexFunc(b.Table.Columns, func(c table.Column) bool { return c.Name == name }); i >= 0 {
		return i
	}
	old := b.oldName(name)
	return slices.IndexFunc(b.Table.Columns, func(c table.Column) bool { return c.Name == old })
}

func (b *builder) sourceOf(i int) column.Source {
	return column.Source{Table: b.Table, Index: i, Given: b.known.Columns[b.Table.Columns[i].Name], Knowledge: b.known}
}

// replace leaves a column unread, as others now say what it did.
func (b *builder) replace(i int, why string) {
	name := b.Table.Columns[i].Name
	entry := b.known.Columns[name]
	entry.As = knowledge.Ignore
	b.known.Columns[name], b.replaced[i] = entry, why
}

func (b *builder) splitColumns() error {
	made := map[string]bool{}
	for i := 0; i < len(b.Table.Columns); i++ { // a part may be split in turn
		source, name := b.sourceOf(i), b.Table.Columns[i].Name
		if source.Given.Split == nil {
			continue
		}
		parts, err := column.Split(source)
		if err != nil {
			return err
		}
		for _, part := range parts {
			at := slices.IndexFunc(b.Table.Columns, func(c table.Column) bool { return c.Name == part.Name })
			if part.Name == "" || made[part.Name] || at >= 0 && (at <= i || !b.Table.Columns[at].Derived) {
				return problem.New(b.known.ColumnPlace(name, "split"), "column %q: a part cannot be named %q", name, part.Name).
					Mend("Give each part a name that no other column has.")
			}
			if made[part.Name] = true; at < 0 {
				b.Table.Columns = append(b.Table.Columns, part)
			} else {
				b.Table.Columns[at] = part
			}
		}
		b.replace(i, "Split into "+column.Several(source.Given.Split, column.Quote)+".")
	}
	return nil
}

func (b *builder) joinTwins() error {
	for i := range b.Table.Columns {
		name := b.Table.Columns[i].Name
		for _, other := range b.known.Columns[name].SameAs {
			place, twin := b.known.ColumnPlace(name, "same_as"), b.columnNamed(other)
			if twin < 0 {
				return b.refuseColumn(other, place, b.headers())
			}
			if twin == i || b.replaced[twin] != "" || b.replaced[i] != "" || len(b.sourceOf(twin).Given.SameAs) > 0 {
				return problem.New(place, "%q cannot be made part of %q", other, name).
					Mend("List all the other columns once, under the one that stays, and split none of them.")
			}
			joined, disagree := column.Join(b.sourceOf(i), twin)
			if disagree != nil {
				return b.refuseTwins(i, twin, disagree)
			}
			b.Table.Columns[i] = joined
			b.replace(twin, fmt.Sprintf("Read as part of %q.", name))
		}
	}
	return nil
}

func (b *builder) refuseTwins(i, twin int, disagree []int) error {
	own, other, product := &b.Table.Columns[i], &b.Table.Columns[twin], disagree[0]
	var identifiers []int
	for _, identifier := range column.Identifiers(b.Table, b.known.Columns, b.distinctWithout) {
		if identifier.Role == knowledge.Identifier {
			identifiers = append(identifiers, identifier.Index)
		}
	}
	describe := func(product int) string { return column.Describe(b.Table, identifiers, product) }
	fault := problem.New(b.known.ColumnPlace(own.Name, "same_as"), "%q and %q disagree: %s has %s and %s",
		own.Name, other.Name, describe(product), column.Quote(own.Cell(product)), column.Quote(other.Cell(product)))
	if len(disagree) > 1 {
		fault.Cause += "; likewise " + column.Several(disagree[1:], describe)
	}
	return fault.Mend("Mend the table, list the two spellings under merge, or keep the columns apart.")
}

// setHeadings puts columns below the headings that the knowledge gives, as a header of several rows would.
func (b *builder) setHeadings() error {
	if len(b.known.Headings) == 0 {
		return nil
	}
	above, over, err := b.findHeadings()
	if err != nil {
		return err
	}
	b.headings = over
	for _, heading := range slices.Sorted(maps.Keys(above)) {
		// A chain of headings that is longer than all of them has come round.
		for top, steps := above[heading], 0; top != "" && steps < len(above); top, steps = above[top], steps+1 {
			if top == heading {
				return b.refuseCycle(heading, above[heading])
			}
		}
	}
	for i := range b.Table.Columns {
		c := &b.Table.Columns[i]
		groups := c.Groups
		if heading, given := over[i]; given {
			groups = []string{heading}
		}
		for len(groups) > 0 && above[groups[0]] != "" {
			top := above[groups[0]]
			if slices.Contains(groups, top) {
				return b.refuseCycle(top, groups[0])
			}
			groups = append([]string{top}, groups...)
		}
		c.Groups = groups
	}
	return nil
}

func (b *builder) refuseCycle(heading, under string) error {
	return problem.New(b.known.HeadingPlace(heading), "the heading %q stands below itself", heading).Mend("Take it out of the list of %q.", under)
}

// findHeadings gives the heading above each other heading, and over each column. A name counts before a wildcard.
func (b *builder) findHeadings() (above map[string]string, over map[int]string, err error) {
	above, over = map[string]string{}, map[int]string{}
	fits := map[int]int{} // the length of the wildcard that gave a column its heading
	for _, heading := range slices.Sorted(maps.Keys(b.known.Headings)) {
		place := b.known.HeadingPlace(heading)
		for _, member := range b.known.Headings[heading] {
			i, found := b.columnNamed(member), false
			switch {
			case i >= 0 && fits[i] == math.MaxInt, i < 0 && above[member] != "":
				return nil, nil, problem.New(place, "%q stands below two headings", member).Mend("Name it once.")
			case i >= 0:
				over[i], fits[i] = heading, math.MaxInt
				continue
			case b.known.Headings[member] != nil || slices.ContainsFunc(b.Table.Columns, func(c table.Column) bool { return slices.Contains(c.Groups, member) }):
				above[member] = heading
				continue
			}
			for i, c := range b.Table.Columns {
				if strings.Contains(member, "*") && knowledge.Matches(member, c.Name) {
					if found = true; len(member) > fits[i] {
						over[i], fits[i] = heading, len(member)
					}
				}
			}
			if !found {
				return nil, nil, b.refuseColumn(member, place, b.headers())
			}
		}
	}
	return above, over, nil
}
