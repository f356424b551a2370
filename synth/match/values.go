package match

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// enumPrefix is what people, and afmsynth, put before a TVL enum's values.
const enumPrefix = "v_"

// values are those that an attribute can have, or that some features stand for.
type values struct {
	value.Domain
	// listed has Values, and the null if the attribute's feature is optional. That may be no value.
	listed []value.Value
	set    map[value.Value]bool
	// recorded is set if they come from a column.
	optional, recorded bool
	// codes is how the other side's format would store them.
	codes map[value.Value]value.Value
}

func newValues(domain value.Domain, optional bool) *values {
	s := &values{Domain: domain, listed: slices.Clip(domain.Values), set: make(map[value.Value]bool, len(domain.Values)), optional: optional}
	for _, v := range s.listed {
		s.set[v] = true
	}
	if optional && !s.set[domain.Null] {
		s.listed, s.set[domain.Null] = append(s.listed, domain.Null), true
	}
	return s
}

func (v *View) valuesOf(id afm.AttributeID) *values {
	attribute := v.model.Attributes[id]
	s := newValues(attribute.Domain, !v.index.Core[attribute.Feature])
	s.recorded, s.codes = attribute.Source.Known(), v.spelled.Attributes[attribute.Name].Codes
	return s
}

func (s *values) has(v value.Value) bool {
	return s.set[v] || len(s.Ranges) > 0 && value.Domain{Ranges: s.Ranges}.Contains(v)
}

// outside gives a value that is none of these, and that shows v to a person.
func (s *values) outside(v value.Value, unit string) value.Value {
	if v.IsNumber() && unit != "" && unit != s.Unit {
		v = value.Text(v.String() + " " + unit)
	}
	for s.has(v) || v == s.Null && !v.IsNone() {
		v = value.Text("(" + v.String() + ")")
	}
	return v
}

// conversion takes the values of one side to those of the other.
type conversion struct {
	from, to *values
	// values has the listed values that have a counterpart.
	values map[value.Value]value.Value
	// factor converts an amount. It is nil if the units do not convert.
	factor *big.Rat
}

// of gives a value's counterpart, or else one that the other side has not.
func (c *conversion) of(v value.Value) value.Value {
	if counterpart, found := c.values[v]; found {
		return counterpart
	}
	if amount, exact := scale(v, c.factor); exact && (len(c.from.Ranges) > 0 || !c.to.has(amount)) {
		return amount
	}
	return c.to.outside(v, c.from.Unit)
}

func (c *conversion) keepsAmounts() bool { return c.factor != nil && c.factor.Cmp(unity) == 0 }

var unity = big.NewRat(1, 1)

func scale(v value.Value, factor *big.Rat) (value.Value, bool) {
	switch {
	case factor == nil || !v.IsNumber():
		return v, false
	case factor.Cmp(unity) == 0:
		return v, true
	}
	return value.FromRat(new(big.Rat).Mul(v.Rat(), factor))
}

// converter matches two lists of values.
type converter struct {
	*pairer
	there, back *conversion
}

// convert matches this side's values with the other's. name is the attribute's.
func (v *View) convert(name string, ours, theirs *values) (there, back *conversion) {
	there = &conversion{from: ours, to: theirs, values: make(map[value.Value]value.Value, len(ours.listed)), factor: factor(ours, theirs)}
	back = &conversion{from: theirs, to: ours, values: make(map[value.Value]value.Value, len(theirs.listed))}
	if there.factor != nil {
		back.factor = new(big.Rat).Inv(there.factor)
	}
	if ours.recorded && theirs.recorded && (ours.Unit == "") != (theirs.Unit == "") {
		v.noteLoose(name, cmp.Or(ours.Unit, "no unit"), cmp.Or(theirs.Unit, "no unit"), loosely)
	}
	c := converter{v.newPairer(len(ours.listed), len(theirs.listed)), there, back}
	c.pair = func(a, b int, l level) {
		left, right := ours.listed[a], theirs.listed[b]
		there.values[left], back.values[right] = right, left
		v.noteLoose(name, left.String(), right.String(), l)
	}
	// Two numbers are matched as amounts, or not at all.
	c.allowed = func(a, b int) bool { return !ours.listed[a].IsNumber() || !theirs.listed[b].IsNumber() }
	c.byCodes()
	c.byEquality(0, there, back)
	c.byEquality(1, back, there)
	c.by(exactly, ours.byText, theirs.byText)
	for _, l := range looseLevels {
		c.by(l, ours.byLooseText, theirs.byLooseText)
	}
	c.allowed = nil
	c.byMeaning()
	return there, back
}

// factor picks, where a kilobyte may have 1,000 bytes or 1,024, the size under which more amounts agree.
func factor(ours, theirs *values) *big.Rat {
	if ours.Unit == "" || theirs.Unit == "" || ours.Unit == theirs.Unit {
		return unity
	}
	var best *big.Rat
	most := -1
	for _, candidate := range matrix.Factors(ours.Unit, theirs.Unit) {
		agreeing := 0
		for _, v := range ours.listed {
			if amount, exact := scale(v, candidate); exact && theirs.has(amount) {
				agreeing++
			}
		}
		if agreeing > most {
			best, most = candidate, agreeing
		}
	}
	return best
}

// byCodes takes a file's values for the codes that its format gives, if that explains more of them.
func (c converter) byCodes() {
	ours, theirs := c.there.from, c.there.to
	allowed := c.allowed
	c.allowed = nil
	if ours.areCodedIn(theirs) {
		c.by(asSpelled, ours.byCode, theirs.byText)
	} else if theirs.areCodedIn(ours) {
		c.by(asSpelled, ours.byText, theirs.byCode)
	}
	c.allowed = allowed
}

func (s *values) areCodedIn(file *values) bool {
	asValues, asCodes := 0, 0
	for v, code := range s.codes {
		if file.has(v) {
			asValues++
		}
		if file.has(code) {
			asCodes++
		}
	}
	return asCodes > asValues
}

func (s *values) byCode(i int) []string { return one(s.codes[s.listed[i]].String()) }

func (s *values) byText(i int) []string { return one(s.listed[i].String()) }

func (s *values) byLooseText(i int) []string {
	v := s.listed[i]
	if v.IsNumber() && s.Unit != "" {
		return []string{v.String(), v.String() + " " + s.Unit}
	}
	if bare, prefixed := strings.CutPrefix(v.String(), enumPrefix); prefixed {
		return []string{v.String(), bare}
	}
	return one(v.String())
}

// byEquality matches one list's amounts, and the texts that the other has just so.
func (c converter) byEquality(list int, there, back *conversion) {
	for i, v := range there.from.listed {
		counterpart, exact := scale(v, there.factor)
		if _, matched := there.values[v]; !matched && (exact || !v.IsNumber()) && there.to.has(counterpart) {
			if _, taken := back.values[counterpart]; !taken {
				there.values[v], back.values[counterpart] = counterpart, v
			}
		}
		_, c.taken[list][i] = there.values[v]
	}
}

// answer is what a value says, if it is one of the usual words.
type answer string

const (
	yes     answer = "yes"
	nothing answer = "nothing"
	unknown answer = "unknown"
)

func answerOf(v value.Value) answer {
	switch lexicon.Mean(strings.ToLower(strings.Trim(strings.TrimPrefix(v.String(), enumPrefix), "()"))) {
	case lexicon.Yes:
		return yes
	case lexicon.No, lexicon.None, lexicon.Dash:
		return nothing
	case lexicon.Unknown, lexicon.Blank:
		return unknown
	}
	return ""
}

// byMeaning matches what is left by what it says: "true" with "yes", and one side's null with the other's.
func (c converter) byMeaning() {
	ours, theirs := c.there.from, c.there.to
	named := c.pair
	// No value, and a number that stands in for it, have no spelling that could differ.
	c.pair = func(a, b int, _ level) {
		if ours.listed[a].IsText() && theirs.listed[b].IsText() {
			named(a, b, loosely)
		} else {
			named(a, b, exactly)
		}
	}
	c.by(exactly, ours.byAnswer, theirs.byAnswer)
	c.allowed = func(a, b int) bool {
		// In a table, "unknown" and "none" are different things to say.
		left, right := ours.listed[a], theirs.listed[b]
		return !ours.recorded || !theirs.recorded || !left.IsText() || !right.IsText() || answerOf(left) == "" || answerOf(right) == ""
	}
	c.by(exactly, ours.asNull, theirs.asNull)
	c.allowed = func(a, b int) bool {
		return ours.listed[a] == ours.Null && !ours.Null.IsText() || theirs.listed[b] == theirs.Null && !theirs.Null.IsText()
	}
	c.by(exactly, ours.asAbsence, theirs.asAbsence)
	c.pair = named
}

func (s *values) byAnswer(i int) []string { return one(string(answerOf(s.listed[i]))) }

func (s *values) asNull(i int) []string {
	if s.listed[i] != s.Null {
		return nil
	}
	return []string{"null"}
}

// asAbsence offers what a table may hold where a model has no value. That is often 0, which is never its null.
func (s *values) asAbsence(i int) []string {
	if v := s.listed[i]; v == s.Null || answerOf(v) == nothing || v == value.Int(0) && !s.has(s.Null) {
		return []string{"absent"}
	}
	return nil
}
