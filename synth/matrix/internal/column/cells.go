package column

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	// unknownValue is the null of an attribute whose unknown cells are all that lack a value.
	unknownValue = "N/A"
	unknownNote  = "unknown"
	noNote       = "no note"
)

// entry is one distinct text of the column.
type entry struct {
	clean, key string
	meaning    lexicon.Meaning
	// unknown is settled by the reading: a blank is no among crosses, and unknown among numbers.
	unknown bool
	// note tells the cell from others that have the same value.
	note string
}

func (e *entry) isUnknown() bool { return e.meaning == lexicon.Unknown || e.meaning == lexicon.Blank }

// isNone reports whether the cell, among values, says that the product has none.
func (e *entry) isNone() bool {
	return e.meaning == lexicon.None || e.meaning == lexicon.Dash || e.meaning == lexicon.No
}

func (e *entry) isValue() bool { return !e.isUnknown() && !e.isNone() }

func (c *Column) sortCells() {
	c.cells = make([]entry, len(c.texts()))
	for text := range c.cells {
		clean := c.clean(c.raw(text))
		if c.merger != nil && c.merger.wholeCells {
			clean = c.merged(clean)
		}
		c.cells[text] = entry{clean: clean, key: c.key(clean), meaning: lexicon.Mean(cell.Key(clean))}
	}
	if c.Given.NullValue != nil {
		c.nullKey = c.keyOf(*c.Given.NullValue)
	}
	c.digitCommas = c.holdsDigitCommas()
	c.readInContext()
	if c.Given.UnknownCells == nil {
		return
	}
	unknown := c.keys(c.Given.UnknownCells)
	for text := range c.cells {
		switch e := &c.cells[text]; {
		case unknown[e.key]:
			e.meaning = lexicon.Unknown
		case e.meaning == lexicon.Unknown:
			e.meaning = lexicon.Other
		}
	}
}

// unknownLabel is the value of an unknown cell. It steps aside if the owner says that N/A is a value.
func (c *Column) unknownLabel() value.Value {
	key := c.key(unknownValue)
	if slices.ContainsFunc(c.cells, func(e entry) bool { return e.key == key && !e.isUnknown() }) {
		return value.Text("(" + unknownNote + ")")
	}
	return value.Text(unknownValue)
}

func (c *Column) clean(raw string) string {
	if c.Given.Spelling == knowledge.ExactSpelling {
		return raw
	}
	if !c.notation.First {
		raw = cell.WithBoxAsSign(raw)
	}
	if c.stars {
		raw = cell.CountStars(raw)
	}
	if c.powers {
		raw, _, _ = cell.AsPower(raw)
	}
	return cell.Clean(raw)
}

func (c *Column) key(clean string) string {
	if c.Given.Spelling == knowledge.ExactSpelling {
		return clean
	}
	return c.notation.Fold(clean)
}

func (c *Column) keyOf(raw string) string { return c.key(c.clean(raw)) }

func (c *Column) keys(cells []string) map[string]bool {
	keys := make(map[string]bool, len(cells))
	for _, raw := range cells {
		keys[c.keyOf(raw)] = true
	}
	return keys
}

// shown is a clean text as a name or a value.
func (c *Column) shown(clean string) string {
	if c.Given.Spelling == knowledge.ExactSpelling {
		return clean
	}
	return cell.OneLine(clean)
}

func (c *Column) isEmpty() bool {
	return !slices.ContainsFunc(c.cells, func(e entry) bool { return !e.isUnknown() })
}

// where lists the texts that pass a test.
func (c *Column) where(test func(e *entry) bool) []int {
	var texts []int
	for text := range c.cells {
		if test(&c.cells[text]) {
			texts = append(texts, text)
		}
	}
	return texts
}

// products counts the products that have one of the texts.
func (c *Column) products(texts []int) int {
	sum := 0
	for _, text := range texts {
		sum += c.counts()[text]
	}
	return sum
}

// spellings lists the texts for a knowledge file, one for each key.
func (c *Column) spellings(texts []int) []string {
	var list []string
	seen := map[string]bool{}
	for _, text := range texts {
		if e := c.cells[text]; !seen[e.key] {
			seen[e.key] = true
			list = append(list, c.quotable(text))
		}
	}
	return list
}

// quotable is the tidiest spelling of a text that a knowledge file can name it by.
func (c *Column) quotable(text int) string {
	if e := c.cells[text]; e.clean == c.raw(text) || c.keyOf(e.clean) == e.key {
		return c.shown(e.clean)
	}
	return c.raw(text)
}

// speller picks the commonest spelling of each key, and of equals the least, so that the order of the rows has no say.
type speller struct {
	votes map[string]int
	best  map[string]string
	// keepsFirst takes the first of equals instead.
	keepsFirst bool
}

func (c *Column) newSpeller() speller {
	return speller{map[string]int{}, map[string]string{}, c.notation.First}
}

func (s speller) add(key, spelling string, products int) {
	s.votes[spelling] += products
	best, known := s.best[key]
	if lead := s.votes[spelling] - s.votes[best]; !known || lead > 0 || lead == 0 && !s.keepsFirst && spelling < best {
		s.best[key] = spelling
	}
}

// noteGaps gives notes to the texts that lack a value, so that unknown, none and not applicable stay
// apart. The kind of gap that the text plain has, if it is not -1, needs none.
func (c *Column) noteGaps(gaps []int, plain int) {
	for _, text := range gaps {
		e := &c.cells[text]
		switch {
		case plain >= 0 && c.sameGap(e, &c.cells[plain]):
		case !e.unknown:
			e.note = c.shown(e.clean)
		case c.unknownPolicy() == knowledge.KeepUnknown:
			e.note = unknownNote
		}
	}
}

func (c *Column) sameGap(a, b *entry) bool {
	if a.unknown || b.unknown {
		return a.unknown == b.unknown
	}
	return a.key == b.key || a.meaning == b.meaning && (a.meaning == lexicon.Dash || a.meaning == lexicon.No)
}

// commonestNone picks among gaps the usual way to say "has none", else an unknown one, else -1.
func (c *Column) commonestNone(gaps []int) int {
	best := -1
	for _, text := range gaps {
		switch {
		case best < 0, c.cells[best].unknown && !c.cells[text].unknown:
			best = text
		case !c.cells[text].unknown && c.counts()[text] > c.counts()[best]:
			best = text
		case !c.cells[text].unknown && c.counts()[text] == c.counts()[best] && !c.notation.First && c.cells[text].clean < c.cells[best].clean:
			best = text
		}
	}
	return best
}

func (c *Column) recordUnknowns() {
	spelled := c.where(func(e *entry) bool { return e.unknown && e.key != "" })
	if c.Decided.UnknownCells = c.Given.UnknownCells; c.Given.UnknownCells == nil {
		c.Decided.UnknownCells = c.spellings(spelled)
	}
	unknown := c.where(func(e *entry) bool { return e.unknown })
	if unknown == nil {
		return
	}
	switch c.unknownPolicy() {
	case knowledge.KeepUnknown:
		c.sayAny(pick(c.UnknownAsAbsent, "No cell says no, so an absent feature means unknown", "Unknown"), unknown)
	case knowledge.UnknownIsNo:
		c.sayAny("Unknown, and read as no", unknown)
	case knowledge.DropUnknown:
		c.sayAny("Unknown, so that the product is left out", unknown)
		c.Dropped = make([]bool, len(c.cells))
		for _, text := range unknown {
			c.Dropped[text] = true
		}
	}
}

func (c *Column) makeNote() {
	c.Decided.Notes = cmp.Or(c.Given.Notes, c.Decided.Notes)
	noted := c.where(func(e *entry) bool { return e.note != "" })
	if c.Given.Notes == knowledge.DropNotes {
		// Whether unknown stays apart is a decision of its own.
		noted = c.where(func(e *entry) bool { return e.note != "" && e.unknown })
	} else if len(c.misfits) > 0 || slices.ContainsFunc(noted, func(text int) bool { return !c.cells[text].unknown }) {
		c.Decided.Notes = knowledge.KeepNotes
	}
	if noted == nil {
		return
	}
	names, notes := c.newSpeller(), make([]string, len(c.cells))
	for _, text := range noted {
		e := c.cells[text]
		notes[text] = e.note
		if key := cell.Key(e.note); !e.unknown && (key == noNote || key == unknownNote) {
			notes[text] = "(" + e.note + ")"
		}
		names.add(c.key(notes[text]), notes[text], c.counts()[text])
	}
	null, values := value.Text(noNote), make([]value.Value, len(c.cells))
	for text, note := range notes {
		if values[text] = null; note != "" {
			values[text] = value.Text(names.best[c.key(note)])
		}
	}
	c.Note = newVariable(value.Domain{Type: value.TextType, Null: null}, values)
}

// Unknown says by text whether the cell leaves the column's feature or value open. It is nil if none does.
func (c *Column) Unknown() []bool {
	var open []int
	if c.unknownPolicy() == knowledge.KeepUnknown {
		open = c.where(func(e *entry) bool { return e.unknown })
	}
	if c.Decided.As != knowledge.Feature {
		open = append(open, c.misfits...)
	}
	if open == nil {
		return nil
	}
	unknown := make([]bool, len(c.cells))
	for _, text := range open {
		unknown[text] = true
	}
	return unknown
}
