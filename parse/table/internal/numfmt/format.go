// Package numfmt applies a spreadsheet's number formats.
//
// It shows what the spreadsheet shows, but for what would lose digits or make them ambiguous: nothing is rounded or
// grouped, fractions and exponents are written as decimals, and dates and times have one form. That is why it does
// not use excelize's formatter, which also passes over conditions.
package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Format is a parsed format code. The zero value is General.
type Format struct {
	sections []section
	// text is the section for cells that hold no number.
	text []token
}

// Settings are what a number's text depends on beside its format.
type Settings struct {
	// From1904 says that day 0 is 1 January 1904.
	From1904 bool
	// Unpadded leaves out the zeros that fill up a fraction.
	Unpadded bool
}

// BuiltIn returns a format that a workbook refers to by number alone. The currency of some is the reader's own, so they have none.
func BuiltIn(id int) Format {
	switch {
	case id == 2 || id == 4 || id == 7 || id == 8 || id == 39 || id == 40 || id == 43 || id == 44:
		return Parse("0.00")
	case id == 9:
		return Parse("0%")
	case id == 10:
		return Parse("0.00%")
	case id >= 18 && id <= 21, id == 32 || id == 33 || id == 45:
		return Parse("h:mm:ss")
	case id == 46:
		return Parse("[h]:mm:ss")
	case id == 47:
		return Parse("mm:ss.0")
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return Parse("yyyy-mm-dd")
	}
	return Format{}
}

// ChangesText reports whether Text may return another text than it is given.
func (f Format) ChangesText() bool {
	return slices.ContainsFunc(f.text, func(t token) bool { return t.kind == literal })
}

// Text returns what a cell that holds a text shows.
func (f Format) Text(stored string) string {
	if !f.ChangesText() {
		return stored
	}
	var shown strings.Builder
	placed := false
	for _, t := range f.text {
		if shown.WriteString(t.text); t.kind == cellText && !placed {
			shown.WriteString(stored)
			placed = true
		}
	}
	return strings.TrimSpace(shown.String())
}

// Number returns what a cell that holds a number shows.
func (f Format) Number(stored string, settings Settings) string {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
		return stored
	}
	s, signed := f.sectionFor(number)
	if s.has(calendar) || s.has(elapsed) {
		if shown, fits := s.moment(number, settings); fits {
			return shown
		}
		s, signed = plain, true
	}
	digits := strings.TrimLeft(stored, "+-")
	if s.exponent != 0 || strings.Trim(digits, "0123456789") != "" {
		digits = decimal(math.Abs(number), s.exponent)
	}
	shown := strings.TrimSpace(s.fill(digits, settings))
	if signed && number < 0 && s.showsNumber() {
		return "-" + strings.TrimPrefix(shown, "+")
	}
	return shown
}

// decimal writes a number times a power of ten with the 15 digits of a spreadsheet. The rest is the noise of binary fractions.
func decimal(number float64, exponent int) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(number, 'e', 14, 64), "e")
	own, _ := strconv.Atoi(power)
	if scaled, err := strconv.ParseFloat(mantissa+"e"+strconv.Itoa(own+exponent), 64); err == nil {
		number = scaled
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

var plain = section{tokens: []token{{kind: general}}}

// sectionFor picks the section that shows a number, and says whether a minus sign is to be added to it.
func (f Format) sectionFor(number float64) (s section, signed bool) {
	at := f.match(number)
	if at < 0 {
		return plain, true
	}
	s, first := f.sections[at], f.sections[0]
	switch words := s.words(); {
	case !slices.ContainsFunc(f.sections, func(s section) bool { return len(s.tokens) > 0 }):
		return plain, true // ;;; hides the number behind an icon or a bar
	case first.showsNumber() && (words == "" && !s.showsNumber() || words == first.words()) && s.operator == "" && first.operator == "" &&
		(number < 0 || !s.showsNumber()):
		// Brackets or a colour for a negative amount, and a dash or a blank for zero, are only ways to write the number.
		return first, true
	case s.operator != "":
		return s, s.operator != "<" || s.bound != 0
	}
	return s, at == 0 || first.operator != "" && (at == 2 || len(f.sections) == 2 && !first.takesNoNegative())
}

// match returns the index of the first section whose condition holds, or -1.
func (f Format) match(number float64) int {
	for at, s := range f.sections {
		switch last := at == len(f.sections)-1; {
		case s.operator != "":
			if s.holds(number) {
				return at
			}
		case last, at == 0 && (number > 0 || number == 0 && len(f.sections) == 2), at == 1 && number < 0:
			return at
		}
	}
	return -1
}

func (s *section) holds(number float64) bool {
	return number < s.bound && strings.Contains(s.operator, "<") || number > s.bound && strings.Contains(s.operator, ">") ||
		number == s.bound && strings.Contains(s.operator, "=")
}

// takesNoNegative holds of [>=0] and [>0], which leave the negative numbers to a section of their own.
func (s *section) takesNoNegative() bool { return s.bound == 0 && s.operator[0] == '>' }

// showsNumber is false of a section that is all words, and of the padding beside the dash of accounts: "-"??.
func (s *section) showsNumber() bool {
	hasDash := slices.ContainsFunc(s.tokens, func(t token) bool { return t.kind == literal && strings.ContainsAny(t.text, "-–—") })
	return slices.ContainsFunc(s.tokens, func(t token) bool { return t.isNumeric() && (t.text != "?" || !hasDash) })
}

// words returns the section's literals, less the signs that only say negative or zero.
func (s *section) words() string {
	var words strings.Builder
	for _, t := range s.tokens {
		if t.kind == literal {
			words.WriteString(t.text)
		}
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("()+-−–— \u00a0", r) {
			return -1
		}
		return r
	}, words.String())
}

// fill puts the digits of a number without sign in the section's placeholders.
func (s *section) fill(digits string, settings Settings) string {
	whole, fraction, _ := strings.Cut(digits, ".")
	parts := make([]string, len(s.tokens))
	var wholePlaces, fractionPlaces []int
	pointAt := -1
	for at, t := range s.tokens {
		switch {
		case t.kind == literal:
			parts[at] = t.text
		case t.kind == general:
			parts[at] = digits
		case t.kind == point:
			pointAt = at
		case t.kind == digit && pointAt < 0:
			wholePlaces = append(wholePlaces, at)
		case t.kind == digit:
			fractionPlaces = append(fractionPlaces, at)
		}
	}
	if !s.showsNumber() {
		return strings.Join(parts, "")
	}
	for i, at := range slices.Backward(wholePlaces) {
		switch {
		case i == 0 && whole != "":
			parts[at], whole = whole, ""
		case whole != "":
			parts[at], whole = whole[len(whole)-1:], whole[:len(whole)-1]
		case s.tokens[at].text == "0" && !s.grouped:
			parts[at] = "0"
		}
	}
	for i, at := range fractionPlaces {
		if s.tokens[at].text == "0" && !settings.Unpadded && len(fraction) <= i {
			fraction += strings.Repeat("0", i+1-len(fraction))
		}
	}
	if fraction != "" {
		fraction = "." + fraction
	}
	if pointAt >= 0 {
		parts[pointAt] = whole + fraction
	} else if len(wholePlaces) > 0 {
		parts[wholePlaces[len(wholePlaces)-1]] += fraction
	}
	return strings.Join(parts, "")
}
