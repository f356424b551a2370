package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// scale is an attempt to read a column as numbers, dates or versions. It changes nothing until it is taken.
type scale struct {
	kind knowledge.Type
	noun string
	// values and remarks are by text. A cell that does not fit has no value.
	values  []value.Value
	remarks []string
	// chain orders the values, if they are texts.
	chain   []string
	unit    string
	literal func(text string) (value.Value, bool)
	// read is literal, but also for a value that no product has. compare orders such values.
	read    func(text string) (value.Value, bool)
	compare func(a, b value.Value) int
	// settle records the decisions and the evidence.
	settle func()
}

func (c *Column) newScale(kind knowledge.Type, noun string) *scale {
	return &scale{kind: kind, noun: noun, values: make([]value.Value, len(c.cells)), remarks: make([]string, len(c.cells)), settle: func() {}}
}

// candidates are the texts that should have a value.
func (c *Column) candidates() []int {
	return c.where(func(e *entry) bool { return e.isValue() && !c.isNull(e) })
}

// guessScale returns the scale that most cells fit, or nil.
func (c *Column) guessScale() *scale {
	texts := c.candidates()
	withDigits := c.where(func(e *entry) bool { return strings.ContainsAny(e.key, "0123456789") })
	if len(texts) == 0 || 2*len(withDigits) < len(texts) && 2*c.products(withDigits) < c.products(texts) || c.holdsCodes(texts) || c.isFarFromScales(texts) {
		return nil
	}
	numbers := c.numbers()
	best, most := numbers, c.fitting(numbers, texts)
	if serials := c.holdsSerialDates(); serials || most < c.products(texts) {
		if dates := c.dates(); serials || c.fitting(dates, texts) > most {
			best, most = dates, c.fitting(dates, texts)
		}
	}
	if c.looksVersioned(texts, numbers) {
		if versions := c.versions(); c.fitting(versions, texts) > most || (best == numbers || isVersionHeader(c.Name())) && c.fitting(versions, texts) == most {
			best = versions
		}
	}
	if tenth := c.tenthRelease(texts); best == numbers && numbers.unit == "" && tenth >= 0 {
		best = c.versions()
		best.settle = func() {
			c.doubt("version-or-number", c.at(tenth), "%q was read as a version, which follows x.9; for a number write type: decimal", c.cells[tenth].clean)
		}
	}
	if !c.fitsWell(best, texts) {
		return nil
	}
	return best
}

// isFarFromScales spares a column of very many texts the parsing of them all, if none in an even sample is a number, a date or a version.
func (c *Column) isFarFromScales(texts []int) bool {
	const sample = 1000
	if len(texts) < 10*sample || 2*len(texts) < c.products(texts) {
		return false
	}
	for at := 0; at < len(texts); at += len(texts) / sample {
		bare, _ := cell.Remarked(c.cells[texts[at]].clean)
		_, isNumber := c.notation.Number(c.cells[texts[at]].clean)
		_, isVersion := cell.ParseVersion(cell.Key(bare))
		if day, month := cell.ParseDate(cell.Key(bare)); isNumber || isVersion || day.Year+month.Year > 0 {
			return false
		}
	}
	return true
}

// fitsWell holds if most products fit, or many values beside one common word such as "Never released".
// A few repeating values of which some are words, as 2, 4 and "more", are labels.
func (c *Column) fitsWell(s *scale, texts []int) bool {
	if len(texts) > pick(c.notation.First, 2, 1) { // no limit is no reason to doubt that the others are amounts
		texts = slices.DeleteFunc(slices.Clone(texts), func(text int) bool { return c.isUnlimited(c.cells[text].key) })
	}
	all, fitting := c.products(texts), c.fitting(s, texts)
	if fitting == 0 {
		return false
	}
	if len(texts) <= 5 && 4*fitting <= 3*all && all >= 2*len(texts) {
		return false
	}
	words := len(slices.DeleteFunc(slices.Clone(texts), func(text int) bool { return !s.values[text].IsNone() }))
	announced := !c.notation.First && s.unit != "" && (isAmountHeader(c.Name()) || c.headerUnit().Listed())
	return 3*fitting >= 2*all || 6*words <= len(texts) || announced && 2*fitting >= all
}

func (c *Column) isUnlimited(key string) bool {
	first, _, _ := strings.Cut(key, " ")
	return hasAny([]string{key}, "unlimited", "no limit", "∞", "infinite", "unbegrenzt", "illimité", "ilimitado") ||
		!c.notation.First && (hasAny([]string{first}, "unlimited", "unmetered", "♾", "无限") || strings.HasPrefix(first, "illimit") || strings.HasPrefix(first, "ilimitad"))
}

// holdsSerialDates tells dates that have lost their format, as 44190 under "Release date", from numbers.
func (c *Column) holdsSerialDates() bool {
	return !slices.ContainsFunc(c.texts(), func(text string) bool {
		_, serial := cell.SerialDate(text)
		return !serial && strings.ContainsAny(text, "0123456789")
	}) && isDateHeader(c.Name())
}

// holdsCodes tells postcodes and barcodes, whose leading zeros matter, from numbers.
func (c *Column) holdsCodes(texts []int) bool {
	return slices.ContainsFunc(texts, func(text int) bool { return len(c.cells[text].clean) > 2 && cell.IsCode(c.cells[text].clean) })
}

func (c *Column) fitting(s *scale, texts []int) int {
	fitting := 0
	for _, text := range texts {
		if !s.values[text].IsNone() {
			fitting += c.counts()[text]
		}
	}
	return fitting
}

// looksVersioned holds if the header or a cell shows that 2.10 would be a label and not a number.
func (c *Column) looksVersioned(texts []int, numbers *scale) bool {
	named := isVersionHeader(c.Name())
	return slices.ContainsFunc(texts, func(text int) bool {
		key := c.cells[text].key
		if !numbers.values[text].IsNone() {
			return named && strings.Contains(key, ".")
		}
		version, ok := cell.ParseVersion(key)
		return ok && (version.Marked || named)
	})
}

// readScale takes a scale. Unless lenient, a cell that does not fit it is refused.
func (c *Column) readScale(s *scale, lenient bool) error {
	c.Decided.As, c.Decided.Type, c.literal = knowledge.Attribute, s.kind, s.literal
	var gaps, remarked []int
	for text := range c.cells {
		e := &c.cells[text]
		e.unknown = e.isUnknown()
		switch {
		case !e.isValue() || c.isNull(e):
			gaps = append(gaps, text)
		case !s.values[text].IsNone():
			if e.note = s.remarks[text]; e.note != "" {
				remarked = append(remarked, text)
			}
		case lenient:
			c.misfits, e.note = append(c.misfits, text), c.shown(e.clean)
		default:
			return c.refuse(text, "type", "is not a "+s.noun+pick(s.unit == "", "", " that can be given in "+s.unit)).
				Mend("Make it the null_value, list it under unknown_cells, or write notes: keep to keep it as a note. %s", c.legalTypes())
		}
	}
	domain, err := c.scaleDomain(s)
	if err != nil {
		return err
	}
	c.sayAny("With a remark", remarked)
	s.settle()
	domain.Null = c.scaleNull(s, gaps)
	for _, text := range slices.Concat(gaps, c.misfits) {
		s.values[text] = domain.Null
	}
	c.Value = newVariable(domain, s.values)
	c.recordNull(domain.Null)
	return nil
}

func (c *Column) scaleDomain(s *scale) (value.Domain, error) {
	domain := value.Domain{Type: value.TextType, Unit: s.unit}
	if s.kind != knowledge.Decimal {
		values := make([]value.Value, len(s.chain))
		for i, text := range s.chain {
			values[i] = value.Text(text)
		}
		c.sayRange(s.noun, values, "")
		var err error
		domain.Order, err = value.NewOrder([][]string{s.chain})
		return domain, err
	}
	fraction := slices.IndexFunc(s.values, func(v value.Value) bool { return v.Places() > 0 })
	if fraction >= 0 && c.Given.Type == knowledge.Int {
		return domain, c.refuse(fraction, "type", "is not a whole number"+pick(s.unit == "", "", " of "+s.unit)).Mend("%s", c.legalTypes())
	}
	domain.Type, c.Decided.Type = value.IntType, knowledge.Int
	if fraction >= 0 || c.Given.Type == knowledge.Decimal {
		domain.Type, c.Decided.Type = value.DecimalType, knowledge.Decimal
	}
	numbers := slices.DeleteFunc(slices.Clone(s.values), value.Value.IsNone)
	slices.SortFunc(numbers, value.Compare)
	c.sayRange(pick(fraction < 0, "whole number", "number"), slices.Compact(numbers), s.unit)
	return domain, nil
}

// scaleNull picks the null value, and gives notes to the gaps that it does not stand for.
func (c *Column) scaleNull(s *scale, gaps []int) value.Value {
	c.sayAny("Has none", c.where((*entry).isNone))
	null, plain := c.givenNull(s)
	if plain < 0 && c.unknownPolicy() == knowledge.KeepUnknown {
		plain = slices.IndexFunc(c.cells, func(e entry) bool { return e.unknown })
	}
	if plain < 0 && c.misfits == nil {
		plain = c.commonestNone(gaps)
	}
	c.noteGaps(gaps, plain)
	switch {
	case !null.IsNone() || gaps == nil && c.misfits == nil:
		return null
	case plain < 0 || c.cells[plain].unknown:
		return c.unknownLabel()
	}
	return value.Text(c.shown(c.cells[plain].clean))
}

// givenNull is the owner's null value, and a text that has it or else -1.
func (c *Column) givenNull(s *scale) (null value.Value, text int) {
	if c.Given.NullValue == nil {
		return null, -1
	}
	null, fits := s.literal(*c.Given.NullValue)
	if !fits {
		null = value.Text(*c.Given.NullValue)
	}
	for text := range c.cells {
		if c.isNull(&c.cells[text]) || s.values[text] == null {
			return null, text
		}
	}
	return null, -1
}
