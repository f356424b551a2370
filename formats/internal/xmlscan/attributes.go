package xmlscan

import (
	"bytes"
	"iter"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// maxAttributes keeps the search for a repeated attribute cheap.
const maxAttributes = 256

type attribute struct{ name, value []byte }

// Attribute returns the value of an attribute of the element last entered.
func (s *Scanner) Attribute(name string) (value []byte, found bool) {
	for _, a := range s.attributes {
		if string(a.name) == name {
			return a.value, true
		}
	}
	return nil, false
}

// Required is Attribute, but ends the scan if there is none of that name.
func (s *Scanner) Required(name string) []byte {
	value, found := s.Attribute(name)
	if !found {
		s.Fail(problem.New(s.Place(), "<%s> lacks its attribute %q", s.name, name).Mend(`Add %s="...".`, name))
	}
	return value
}

// Attributes yields the names and values of the attributes of the element last entered.
func (s *Scanner) Attributes() iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		for _, a := range s.attributes {
			if !yield(a.name, a.value) {
				return
			}
		}
	}
}

func (s *Scanner) scanAttribute() {
	start := s.at
	name := s.scanName()
	if len(name) == 0 || !isSpace(s.data[start-1]) {
		s.failAt(start, "Put a space between attributes, and end the tag with >.", "the tag <%s is not closed by >", s.name)
		return
	}
	if _, repeated := s.Attribute(string(name)); repeated {
		s.failAt(start, "Remove one.", "<%s> has the attribute %q twice", s.name, name)
	} else if len(s.attributes) == maxAttributes {
		s.failAt(start, "", "<%s> has more than %d attributes", s.name, maxAttributes)
	}
	s.skipSpace()
	assigned := s.takeByte('=')
	s.skipSpace()
	if !assigned || !s.takeByte('"') && !s.takeByte('\'') {
		s.failAt(start, "Write name=\"value\".", "the attribute %q has no quoted value", name)
		return
	}
	s.attributes = append(s.attributes, attribute{name, s.scanValue(s.data[s.at-1])})
}

func (s *Scanner) scanValue(quote byte) []byte {
	start, plain := s.at, true
	for i, b := range s.data[start:] {
		switch {
		case b == quote && plain:
			s.at += i + 1
			return s.data[start : start+i]
		case b == quote:
			s.at += i + 1
			return s.unescape(nil, start, start+i, attributeText)
		case b == '<':
			s.failAt(start+i, "Close the value's quote, or write &lt;.", "< stands inside the value of an attribute")
			return nil
		case b == '&' || b < ' ':
			plain = false
		}
	}
	s.failAt(start, "Is the file cut short?", "the value is never closed by %c", quote)
	return nil
}

// declared returns the value of a setting in the XML declaration, or "".
func declared(data []byte, setting string) string {
	declaration, found := bytes.CutPrefix(data, []byte("<?xml"))
	if !found {
		return ""
	}
	declaration, _, _ = bytes.Cut(declaration, []byte("?>"))
	_, rest, _ := bytes.Cut(declaration, []byte(setting))
	rest = bytes.TrimLeft(rest, " \t\r\n=\"'")
	return string(rest[:max(0, bytes.IndexAny(rest, `"'`))])
}
