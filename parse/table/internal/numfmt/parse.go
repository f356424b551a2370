package numfmt

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// mostCodeBytes is the longest code that is read. A spreadsheet allows 255 characters, and the code is applied to each cell.
const mostCodeBytes = 1024

// section is one of the up to four parts of a code, between its semicolons.
type section struct {
	tokens []token
	// operator and bound are the section's condition, as in [>=1000]. Without one, operator is empty.
	operator string
	bound    float64
	// exponent is the power of ten that percent signs and scaling commas multiply by.
	exponent int
	grouped  bool
}

type token struct {
	kind tokenKind
	// text is a literal, the placeholder 0, # or ?, or a run of one letter in lower case, such as mmm.
	text string
}

type tokenKind uint8

const (
	literal tokenKind = iota
	digit
	point
	// general stands for the whole number: General, a fraction or scientific notation.
	general
	// calendar is a part of a date or a time, and elapsed one in square brackets.
	calendar
	elapsed
	cellText
)

// Parse reads a format code such as #,##0.0 "kg" or [>=1000]0.0," TB";0" GB". Any text is some format.
func Parse(code string) Format {
	if len(code) > mostCodeBytes {
		code = "General"
	}
	sections := []section{{}}
	for rest := code; rest != ""; {
		if rest[0] == ';' {
			sections, rest = append(sections, section{}), rest[1:]
		} else {
			rest = sections[len(sections)-1].read(rest)
		}
	}
	var f Format
	for i, s := range sections[:min(len(sections), 4)] {
		if s.simplify(); i == 3 || i == len(sections)-1 && s.has(cellText) {
			f.text = s.tokens
		} else {
			f.sections = append(f.sections, s)
		}
	}
	return f
}

func (s *section) add(kind tokenKind, text string) { s.tokens = append(s.tokens, token{kind, text}) }

func (s *section) has(kind tokenKind) bool {
	return slices.ContainsFunc(s.tokens, func(t token) bool { return t.kind == kind })
}

func (s *section) endsIn(kinds ...tokenKind) bool {
	return len(s.tokens) > 0 && slices.Contains(kinds, s.tokens[len(s.tokens)-1].kind)
}

// read takes one token off the code, and returns the rest.
func (s *section) read(code string) (rest string) {
	r, size := utf8.DecodeRuneInString(code)
	rest = code[size:]
	_, nextSize := utf8.DecodeRuneInString(rest)
	for _, word := range []string{"General", "AM/PM", "A/P"} {
		if len(code) >= len(word) && strings.EqualFold(code[:len(word)], word) {
			if word == "General" {
				s.add(general, "")
			}
			return code[len(word):]
		}
	}
	switch lower := unicode.ToLower(r); {
	case r == '"':
		text, after, _ := strings.Cut(rest, `"`)
		s.add(literal, text)
		return after
	case r == '[':
		inside, after, _ := strings.Cut(rest, "]")
		s.readBracket(inside)
		return after
	case r == '\\':
		s.add(literal, rest[:nextSize])
		return rest[nextSize:]
	case r == '_' || r == '*': // padding as wide as the next character, or as the cell
		return rest[nextSize:]
	case r == '0' || r == '#' || r == '?':
		s.add(digit, string(r))
	case r == '.' && !s.has(point) && !s.has(general):
		s.add(point, ".")
	case r == ',' && s.endsIn(digit, point, general):
		if after := strings.TrimLeft(rest, ","); after != "" && strings.IndexByte("0#?", after[0]) >= 0 {
			s.grouped = true
		} else {
			s.exponent -= 3
		}
	case r == '%':
		s.exponent += 2
		s.add(literal, "%")
	case r == '@':
		s.add(cellText, "")
	case lower == 'e' && s.endsIn(digit, point) && strings.IndexAny(rest, "+-") == 0:
		s.add(general, "")
		return rest[1:]
	case r == '/' && s.endsIn(digit) && strings.IndexAny(rest, "#?0123456789") == 0:
		s.add(general, "")
		return strings.TrimLeft(rest, "#?0123456789")
	case r < utf8.RuneSelf && strings.ContainsRune("ymdhs", lower):
		rest = strings.TrimLeft(code, string(lower)+string(unicode.ToUpper(r)))
		s.add(calendar, strings.ToLower(code[:len(code)-len(rest)]))
	default:
		s.add(literal, string(r))
	}
	return rest
}

// readBracket reads a currency, a condition or an elapsed time. Colours and locales change no text.
func (s *section) readBracket(inside string) {
	lower := strings.ToLower(inside)
	switch operand := strings.TrimLeft(inside, "<>="); {
	case inside == "":
	case inside[0] == '$':
		currency, _, _ := strings.Cut(inside[1:], "-")
		s.add(literal, currency)
	case operand != inside:
		if bound, err := strconv.ParseFloat(strings.TrimSpace(operand), 64); err == nil {
			s.operator, s.bound = inside[:len(inside)-len(operand)], bound
		}
	case strings.IndexAny(lower, "hms") == 0 && strings.Trim(lower, lower[:1]) == "":
		s.add(elapsed, lower)
	}
}

// simplify leaves one token for a number whose notation is not kept, and makes text of a point that has no digits.
func (s *section) simplify() {
	first := slices.IndexFunc(s.tokens, token.isNumeric)
	switch {
	case s.has(general):
		last := len(s.tokens) - 1
		for !s.tokens[last].isNumeric() {
			last--
		}
		s.tokens = slices.Replace(s.tokens, first, last+1, token{kind: general})
	case first >= 0 && !s.has(digit):
		s.tokens[first].kind = literal
	}
}

func (t token) isNumeric() bool { return t.kind == digit || t.kind == point || t.kind == general }
