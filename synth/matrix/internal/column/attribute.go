package column

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (c *Column) readAttribute() error {
	var s *scale
	switch c.Given.Type {
	case knowledge.Text:
	case knowledge.Int, knowledge.Decimal:
		s = c.numbers()
	case knowledge.Date:
		s = c.dates()
	case knowledge.Version:
		s = c.versions()
	case knowledge.Range:
		s, _ = c.ranges()
	case "":
		if c.Given.Order == nil {
			s = c.guessScale()
		}
	default:
		return c.fault("type", "there is no type %q", c.Given.Type).Mend("%s", c.legalTypes())
	}
	if s == nil {
		return c.readText()
	}
	return c.readScale(s, c.Given.Type == "" || c.Given.Notes != "")
}

// isNull reports whether the owner names the cell as the null value.
func (c *Column) isNull(e *entry) bool { return c.Given.NullValue != nil && e.key == c.nullKey }

// readText gives each spelling of a text its commonest one. "None" and "Not applicable" are values
// like any other, except that the commoner one is the null.
func (c *Column) readText() error {
	c.Decided.As, c.Decided.Type = knowledge.Attribute, knowledge.Text
	c.gatherRareTexts()
	names := c.newSpeller()
	for text := range c.cells {
		e := &c.cells[text]
		if e.unknown = e.isUnknown(); !e.unknown {
			names.add(e.key, c.shown(e.clean), c.counts()[text])
		}
	}
	null, unknown := c.textNull(names)
	values := make([]value.Value, len(c.cells))
	for text := range c.cells {
		switch e := &c.cells[text]; {
		case e.unknown:
			values[text] = unknown
		case c.isNull(e) || value.Text(names.best[e.key]) == null:
			values[text] = null
		default:
			values[text] = value.Text(names.best[e.key])
		}
	}
	c.literal = func(text string) (value.Value, bool) {
		name, known := names.best[c.keyOf(text)]
		return value.Text(name), known
	}
	order, err := c.textOrder()
	if err != nil {
		return err
	}
	c.Value = newVariable(value.Domain{Type: value.TextType, Null: null, Order: order, Unit: c.givenUnit()}, values)
	c.Decided.Unit = c.Given.Unit
	c.recordNull(null)
	c.sayText(len(names.best))
	return nil
}

// textNull gives the null value, and the value of an unknown cell.
func (c *Column) textNull(names speller) (null, unknown value.Value) {
	gap := c.commonestNone(c.where(func(e *entry) bool { return !e.isValue() }))
	switch {
	case c.Given.NullValue != nil:
		null = value.Text(*c.Given.NullValue)
	case gap < 0:
	case c.cells[gap].unknown:
		null = c.unknownLabel()
	default:
		null = value.Text(names.best[c.cells[gap].key])
	}
	_, nullIsACell := names.best[c.keyOf(null.String())]
	if nullIsACell && c.unknownPolicy() == knowledge.KeepUnknown {
		return null, c.unknownLabel()
	}
	return null, null
}

func (c *Column) givenUnit() string {
	if c.Given.Unit == nil {
		return ""
	}
	return *c.Given.Unit
}

func (c *Column) recordNull(null value.Value) {
	if !null.IsNone() {
		c.Decided.NullValue = new(null.String())
	}
}

func (c *Column) textOrder() (*value.Order, error) {
	if c.Decided.Order = c.Given.Order; len(c.Given.Order) == 0 {
		return nil, nil
	}
	chains := make([][]string, len(c.Given.Order))
	for i, chain := range c.Given.Order {
		for _, text := range chain {
			if v, known := c.literal(text); known {
				text = v.String()
			} else {
				c.warn("idle-key", c.placeOf("order"), "the order names %q, which no product has", text)
			}
			chains[i] = append(chains[i], text)
		}
	}
	order, err := value.NewOrder(chains)
	if err != nil {
		return nil, c.fault("order", "%v", err).Mend("Write each chain from low to high.")
	}
	return order, nil
}

func (c *Column) sayText(distinct int) {
	values := c.where(func(e *entry) bool { return !e.unknown })
	if values == nil {
		return
	}
	c.say("%s: %v.", english.Count(distinct, "text"), c.tally(values))
	c.sayMerges(values)
	links := c.where(func(e *entry) bool { return isLink(e.key) })
	if 2*len(links) > len(values) || isProseHeader(c.Name()) {
		c.say("These look like %s; as: ignore leaves them out of the model.", pick(links == nil, "remarks", "links"))
	}
}

// Literal reads a value that the owner typed for one of the column's attributes, as in its bounds.
func (c *Column) Literal(v *Variable, text string) (value.Value, bool) {
	_, exact := slices.BinarySearchFunc(v.Domain.Values, value.Text(text), value.Compare)
	switch {
	case exact:
		return value.Text(text), true
	case !v.Domain.Null.IsNone() && text == v.Domain.Null.String():
		return v.Domain.Null, true
	case v == c.Note:
		return value.Value{}, false
	case c.literal == nil:
		return value.ParseNumber(text)
	}
	return c.literal(text)
}

// readPlainIntegers is the quick way through a column of whole numbers about which little is given.
// It reads them as the long way would.
func (c *Column) readPlainIntegers(role knowledge.Role) bool {
	g, texts := &c.Given, c.texts()
	if role != "" && role != knowledge.Attribute || len(texts) <= 2 || cmp.Or(g.Type, knowledge.Int) != knowledge.Int ||
		g.Unit != nil || g.NullValue != nil || g.Order != nil || g.UnknownCells != nil || g.Absent != nil || g.Present != nil ||
		g.Merge != nil || g.Bins != nil || g.Type == "" && c.holdsSerialDates() {
		return false
	}
	codes := rankIntegers(texts)
	if codes == nil {
		return false
	}
	domain := value.Domain{Type: value.IntType, Values: make([]value.Value, len(codes)), Unit: c.headerUnit().Symbol}
	for text, code := range codes {
		domain.Values[code], _ = value.ParseNumber(texts[text])
	}
	c.Value = &Variable{Domain: domain, Codes: codes}
	c.Class, c.Classes = codes, len(codes)
	c.Decided = knowledge.Column{As: knowledge.Attribute, Type: knowledge.Int, Unknown: g.Unknown, Spelling: g.Spelling, Notes: g.Notes}
	if domain.Unit != "" {
		c.Decided.Unit = &domain.Unit
	}
	c.sayRange("whole number", domain.Values, domain.Unit)
	return true
}
