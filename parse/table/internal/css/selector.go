package css

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// Element is what a selector can ask of an element while its page is still being read.
type Element struct {
	Name       string
	Attributes []html.Attribute
	Parent     *Element
	// Position counts the element among its parent's children from 1.
	Position int
}

// Attribute returns the value of an attribute, and whether the element has it.
func (e *Element) Attribute(name string) (string, bool) {
	for _, a := range e.Attributes {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

// selector is a chain of compounds, the subject last.
type selector struct {
	compounds   []compound
	specificity int
	// generates marks one that ends in ::before or ::after.
	generates bool
}

// compound is what one element must be, as in td.price:first-child.
type compound struct {
	// name is empty for any element.
	name  string
	tests []test
	// isChild says that the element must be a child of the previous compound's, and not just a descendant.
	isChild bool
}

// test asks for an attribute, or with a position for a place among siblings.
type test struct {
	attribute, operator, value string
	position                   int
	negated                    bool
}

// The weights that ids, classes and names have in a selector's specificity.
const idWeight, classWeight, nameWeight = 1 << 20, 1 << 10, 1

// mostCompounds keeps matching, which backtracks, shallow.
const mostCompounds = 16

// parseSelector returns false for one that asks about siblings, later content or a state such as :hover.
func parseSelector(source string) (s selector, simple bool) {
	for rest := strings.TrimSpace(source); rest != ""; rest = strings.TrimSpace(rest) {
		var c compound
		rest, c.isChild = strings.CutPrefix(rest, ">")
		rest = strings.TrimSpace(rest)
		length := len(rest)
		if c.name, rest = identifier(strings.TrimPrefix(rest, "*")); c.name != "" {
			c.name, s.specificity = strings.ToLower(c.name), s.specificity+nameWeight
		}
		for rest != "" && strings.IndexByte(".#[:", rest[0]) >= 0 {
			if pseudo := strings.TrimLeft(rest, ":"); pseudo != rest && (pseudo == "before" || pseudo == "after") {
				s.generates, rest = true, ""
				break
			}
			t, after, known := parseTest(rest)
			if !known {
				return s, false
			}
			if s.specificity += classWeight; t.attribute == "id" && rest[0] != '[' {
				s.specificity += idWeight - classWeight
			}
			c.tests, rest = append(c.tests, t), after
		}
		if s.compounds = append(s.compounds, c); len(rest) == length || len(s.compounds) > mostCompounds {
			return s, false
		}
	}
	return s, len(s.compounds) > 0
}

func parseTest(source string) (t test, rest string, known bool) {
	name, rest := identifier(source[1:])
	switch source[0] {
	case '.':
		return test{attribute: "class", operator: "~=", value: name}, rest, name != ""
	case '#':
		return test{attribute: "id", operator: "=", value: name}, rest, name != ""
	case '[':
		inside, after, closed := strings.Cut(rest, "]")
		inside = strings.TrimSpace(inside)
		value := strings.TrimLeft(inside, "~^$*=")
		t = test{attribute: strings.ToLower(name), operator: inside[:len(inside)-len(value)], value: strings.Trim(value, ` "'`)}
		return t, after, closed && name != "" && (t.operator != "" || inside == "")
	}
	argument, after, _ := strings.Cut(strings.TrimPrefix(rest, "("), ")")
	switch argument = strings.TrimSpace(argument); name {
	case "first-child":
		return test{position: 1}, rest, true
	case "nth-child":
		position, err := strconv.Atoi(argument)
		return test{position: position}, after, err == nil && position > 0
	case "not":
		if argument != "" && strings.IndexByte(".#[:", argument[0]) >= 0 && !strings.Contains(argument, "(") {
			t, rest, known = parseTest(argument)
			t.negated = true
			return t, after, known && rest == ""
		}
	}
	return t, rest, false
}

// identifier cuts a name off the source, and resolves its escapes.
func identifier(source string) (name, rest string) {
	end := 0
	for end < len(source) {
		b := source[end]
		switch {
		case b == '\\':
			_, length := escape(source[end:])
			end += length
		case b == '-' || b == '_' || b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z' || b >= utf8.RuneSelf:
			end++
		default:
			return unescape(source[:end]), source[end:]
		}
	}
	return unescape(source), ""
}

// escape reads the escape at the start of the source, as in \: or \2713.
func escape(source string) (r rune, length int) {
	const mostDigits = 6
	digits := min(len(source)-1-len(strings.TrimLeft(source[1:], "0123456789abcdefABCDEF")), mostDigits)
	if digits == 0 {
		r, size := utf8.DecodeRuneInString(source[1:])
		return r, 1 + size
	}
	code, _ := strconv.ParseInt(source[1:1+digits], 16, 32)
	if length = 1 + digits; strings.HasPrefix(source[length:], " ") {
		length++
	}
	return rune(code), length
}

func unescape(source string) string {
	var text strings.Builder
	for {
		at := strings.IndexByte(source, '\\')
		if at < 0 {
			return text.String() + source
		}
		r, length := escape(source[at:])
		text.WriteString(source[:at] + string(r))
		source = source[at+length:]
	}
}

// key is the id, a class or the name that the subject must have, by which its rule is looked up.
func (s selector) key() string {
	subject := s.compounds[len(s.compounds)-1]
	for _, t := range subject.tests {
		switch {
		case t.negated:
		case t.attribute == "id" && t.operator == "=":
			return "#" + t.value
		case t.attribute == "class" && t.operator == "~=":
			return "." + t.value
		}
	}
	return subject.name
}

// matches reports whether an element is the subject of a chain of compounds.
func (s *Sheet) matches(compounds []compound, e *Element) bool {
	subject, before := compounds[len(compounds)-1], compounds[:len(compounds)-1]
	if s.steps--; subject.name != "" && subject.name != e.Name || slices.ContainsFunc(subject.tests, func(t test) bool { return s.holds(t, e) == t.negated }) {
		return false
	}
	for above := e.Parent; len(before) > 0 && above != nil && !s.Exhausted(); above = above.Parent {
		if found := s.matches(before, above); found || subject.isChild {
			return found
		}
	}
	return len(before) == 0
}

func (s *Sheet) holds(t test, e *Element) bool {
	const bytesAStep = 32
	value, has := e.Attribute(t.attribute)
	s.steps -= 1 + len(e.Attributes) + len(value)/bytesAStep
	switch {
	case t.position > 0:
		return e.Position == t.position
	case !has || t.operator == "":
		return has
	case t.operator == "~=":
		for word := range strings.FieldsSeq(value) {
			if word == t.value {
				return true
			}
		}
		return false
	case t.operator == "^=":
		return strings.HasPrefix(value, t.value)
	case t.operator == "$=":
		return strings.HasSuffix(value, t.value)
	case t.operator == "*=":
		return strings.Contains(value, t.value)
	}
	return value == t.value
}
