// Package column decides how one column of a table is read, from its distinct texts and
// what its owner says, and gives each text its meaning.
package column

import (
	"cmp"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Source is a column and what is known about it.
type Source struct {
	Table *table.Table
	Index int
	Given knowledge.Column
	// Knowledge gives the table-wide decisions, and places for messages. It may be nil.
	Knowledge *knowledge.Knowledge
	// Custom is how the table's other columns write what this one may leave open.
	Custom Custom
	// Identifiers are the columns that name products in messages.
	Identifiers []int

	trial bool
}

// Column is a column as read. Slices "by text" are indexed like the table column's Texts.
type Column struct {
	Source
	// Decided spells out every decision. Given again, it yields the same Column.
	Decided knowledge.Column

	// Has says by text whether the column's feature is present. It is nil if there is no feature.
	Has []bool
	// Items are the values of a choice or a set, and ItemsOf lists them by text.
	Items   []string
	ItemsOf [][]int32
	// Value is the column's attribute, and Note the one that keeps apart what the rest cannot. Either may be nil.
	Value, Note *Variable
	// Dropped says by text whether the product is left out. It is nil if none is.
	Dropped []bool
	// Class is by text, and equal for texts that mean the same. It is below Classes.
	Class   []int32
	Classes int

	// Doubts are guesses that stayed open, and Warnings whatever else the user should hear.
	Doubts, Warnings []problem.Diagnostic
	// UnknownAsAbsent marks a feature that is absent only where its cell is unknown.
	UnknownAsAbsent bool

	// Idle lists the given keys that had no effect.
	Idle []IdleKey
	// Merged says what the owner's merges came to, and Rare names the values that became Other.
	Merged []Merge
	Rare   []string

	merger *merger
	// proven is what the cells show of the table's custom.
	proven Custom
	// markProof is a text that shows the decimal mark.
	markProof int
	// groupsByCommas is the weaker evidence that the size of the numbers gives.
	groupsByCommas bool
	notation       cell.Notation
	// colours says that the cells' verdicts only colour what they show, and powers that 2³² has no footnote.
	colours, powers bool
	// stars says that the cells are ratings such as ★★★☆☆.
	stars bool
	// digitCommas says that a comma between digits parts no list.
	digitCommas bool
	cells       []entry
	nullKey     string
	counts      func() []int
	evidence    []func() string
	misfits     []int
	// literal reads a bound as a cell of this column would be read.
	literal func(text string) (value.Value, bool)
}

// Variable is an attribute's domain, and by text the index of its value.
type Variable struct {
	Domain value.Domain
	Codes  []int32
}

// Read reads a column. It fails if the cells contradict what is given.
func Read(source Source) (*Column, error) {
	c := &Column{Source: source, notation: notationOf(source.Table)}
	c.counts = sync.OnceValue(c.countTexts)
	role := cmp.Or(c.Given.As, impliedRole(c.Given))
	if role == knowledge.Identifier || role == knowledge.Ignore {
		c.Decided.As = role
		c.findIdleKeys()
		return c, nil
	}
	if c.readPlainIntegers(role) {
		c.findIdleKeys()
		return c, nil
	}
	c.powers, c.stars = c.holdsPowers(), c.holdsStars()
	c.sortCells()
	if c.colours = c.verdictsAreColours(role); c.colours {
		c.sortCells()
		c.say("Yes and no only colour the cells, so what they show was read.")
	}
	c.Decided.Unknown, c.Decided.Spelling = c.Given.Unknown, c.Given.Spelling
	role, err := c.prepareMerges(role)
	if err != nil {
		return nil, err
	}
	if err := c.readAs(role); err != nil {
		return nil, err
	}
	if role == "" {
		c.doubtAnswers()
	}
	c.finish()
	return c, nil
}

// notationOf gives the notation that the table's reading asks for.
func notationOf(t *table.Table) cell.Notation {
	return cell.Notation{First: t.Options.Reading == table.FirstReading}
}

// impliedRole is the one role under which the given keys make sense, if there is one.
func impliedRole(given knowledge.Column) knowledge.Role {
	switch {
	case given.Bins != nil:
		return knowledge.Choice
	case given.Present != nil || given.Partial != "":
		return knowledge.Feature
	case given.Separators != nil:
		return knowledge.Set
	case given.Type != "" || given.NullValue != nil || given.Order != nil || given.Unit != nil || given.Place != "" || given.Bounds != nil:
		return knowledge.Attribute
	}
	return ""
}

func (c *Column) readAs(role knowledge.Role) error {
	if c.Given.Bins != nil && (role == knowledge.Choice || role == knowledge.Attribute) {
		return c.readBins()
	}
	switch role {
	case knowledge.Feature:
		return c.readFlag(c.Given.Notes != "")
	case knowledge.Choice:
		c.readItems(nil)
	case knowledge.Set:
		c.readItems(c.setSeparators())
	case knowledge.Attribute:
		return c.readAttribute()
	case "":
		return c.guess()
	default:
		return problem.New(c.placeOf("as"), "column %q cannot be read as %q", c.Name(), role).Mend("%s", c.legalRoles())
	}
	return nil
}

// guess tries the readings from the most particular to the most general.
func (c *Column) guess() error {
	if c.isEmpty() {
		c.Decided = knowledge.Column{As: knowledge.Ignore}
		c.say("No cell holds a value.")
		return nil
	}
	if c.looksLikeFlag() {
		return c.readFlag(true)
	}
	if scale := c.guessScale(); scale != nil {
		return c.readScale(scale, true)
	}
	separators, tooMany := c.guessSeparators()
	if separators != nil && c.merger == nil {
		c.readItems(separators)
		c.doubtPhrases()
		return nil
	}
	isChoice := c.looksLikeChoice()
	if scale := c.guessRanges(isChoice); scale != nil {
		return c.readScale(scale, true)
	}
	if isChoice || c.Given.Rare > 0 && c.repeatsEnough() {
		c.readItems(nil)
		return nil
	}
	if tooMany {
		c.doubt("lists-read-as-text", problem.Place{}, "its lists have too many or too rare items for a set, so each was read as one text; as: set parts them")
	}
	return c.readText()
}

// doubtAnswers speaks up where a plain yes became a value like any other.
func (c *Column) doubtAnswers() {
	yes := slices.IndexFunc(c.cells, func(e entry) bool { return e.meaning == lexicon.Yes })
	if yes >= 0 && c.Decided.As != knowledge.Feature && !slices.Contains(c.misfits, yes) {
		c.doubt("yes-among-values", c.at(yes), "%s was read as a value like the others; for a feature with notes write as: feature, notes: keep",
			Quote(c.cells[yes].clean))
	}
}

// Name is the column's header.
func (c *Column) Name() string { return c.Table.Columns[c.Index].Name }

func (c *Column) texts() []string { return c.Table.Columns[c.Index].Texts }

func (c *Column) countTexts() []int {
	counts, codes := make([]int, len(c.texts())), c.Table.Columns[c.Index].Codes
	for _, code := range codes.Narrow {
		counts[code]++
	}
	for _, code := range codes.Wide {
		counts[code]++
	}
	return counts
}

func (c *Column) unknownPolicy() knowledge.Unknown {
	if c.Given.Unknown == "" && c.Knowledge != nil {
		return cmp.Or(c.Knowledge.Unknown, knowledge.KeepUnknown)
	}
	return cmp.Or(c.Given.Unknown, knowledge.KeepUnknown)
}

// finish makes the note attribute, and sorts the texts into classes.
func (c *Column) finish() {
	if c.Decided.As == knowledge.Ignore {
		c.findIdleKeys()
		return
	}
	c.recordUnknowns()
	c.makeNote()
	type meaning struct {
		has         bool
		items       string
		value, note int32
	}
	classes := map[meaning]int32{}
	c.Class = make([]int32, len(c.cells))
	for text := range c.cells {
		m := meaning{has: c.Has != nil && c.Has[text], value: c.Value.code(text), note: c.Note.code(text)}
		if c.ItemsOf != nil {
			m.items = setKey(c.ItemsOf[text])
		}
		c.Class[text] = intern(classes, m)
	}
	c.Classes = len(classes)
	c.findIdleKeys()
}

func (v *Variable) code(text int) int32 {
	if v == nil {
		return 0
	}
	return v.Codes[text]
}

// newVariable makes a domain of the values, which are by text.
func newVariable(domain value.Domain, values []value.Value) *Variable {
	order := make([]int32, len(values))
	for text := range order {
		order[text] = int32(text)
	}
	slices.SortFunc(order, func(a, b int32) int { return value.Compare(values[a], values[b]) })
	v := &Variable{Domain: domain, Codes: make([]int32, len(values))}
	for i, text := range order {
		if i == 0 || values[text] != values[order[i-1]] {
			v.Domain.Values = append(v.Domain.Values, values[text])
		}
		v.Codes[text] = int32(len(v.Domain.Values) - 1)
	}
	return v
}

// intern numbers keys in order of first appearance.
func intern[K comparable](numbers map[K]int32, key K) int32 {
	number, known := numbers[key]
	if !known {
		number = int32(len(numbers))
		numbers[key] = number
	}
	return number
}
