package column

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

func (c *Column) placeOf(key string) problem.Place { return c.Knowledge.ColumnPlace(c.Name(), key) }

// fault blames a key of the column's knowledge.
func (c *Column) fault(key, format string, args ...any) *problem.Error {
	return problem.New(c.placeOf(key), "column %q: %s", c.Name(), fmt.Sprintf(format, args...))
}

// refuse blames a key for what the first product with the text shows.
func (c *Column) refuse(text int, key, complaint string) *problem.Error {
	return c.fault(key, "%s has %s, which %s", Describe(c.Table, c.Identifiers, c.firstWith(text)), Quote(c.texts()[text]), complaint)
}

func (c *Column) firstWith(text int) int {
	codes, product := c.Table.Columns[c.Index].Codes, 0
	for product < c.Table.Rows-1 && codes.At(product) != text {
		product++
	}
	return product
}

// at says where a text first stands.
func (c *Column) at(text int) problem.Place {
	if text < 0 || c.trial {
		return problem.Place{}
	}
	return c.Table.Place(c.firstWith(text), c.Index)
}

// accepts reports whether the cells allow a reading. A trial words no remedy, which would take more trials.
func (c *Column) accepts(given knowledge.Column) bool {
	source := c.Source
	given.UnknownCells, given.Spelling = c.Given.UnknownCells, c.Given.Spelling
	source.Given, source.trial = given, true
	_, err := Read(source)
	return err == nil
}

// Roles lists the roles that the cells allow with no further keys.
func (c *Column) Roles() []knowledge.Role {
	roles := []knowledge.Role{knowledge.Choice, knowledge.Set, knowledge.Attribute, knowledge.Identifier, knowledge.Ignore}
	if c.accepts(knowledge.Column{As: knowledge.Feature}) {
		roles = slices.Insert(roles, 0, knowledge.Feature)
	}
	return roles
}

func (c *Column) legalRoles() string {
	if c.trial {
		return ""
	}
	return "The column can be read as: " + join(c.Roles()) + "."
}

func (c *Column) legalTypes() string {
	if c.trial {
		return ""
	}
	types := slices.DeleteFunc([]knowledge.Type{knowledge.Int, knowledge.Decimal, knowledge.Date, knowledge.Version, knowledge.Range, knowledge.Text},
		func(t knowledge.Type) bool {
			return !c.accepts(knowledge.Column{Type: t, NullValue: c.Given.NullValue})
		})
	return "The types that fit every cell are: " + join(types) + "."
}

func join[W ~string](words []W) string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return strings.Join(texts, ", ")
}
