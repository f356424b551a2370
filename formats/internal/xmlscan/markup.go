package xmlscan

import (
	"bytes"

	"github.com/afmsynth/afmsynth/export/format"
)

// advance moves past the next start or end tag, and reports whether it was a start tag.
// It gives the text on the way to collect, which may be nil.
func (s *Scanner) advance(collect func(start, end int, kind textKind)) bool {
	if s.empty {
		s.empty, s.open = false, s.open[:len(s.open)-1]
		return false
	}
	for s.err == nil {
		if s.at < len(s.data) && s.data[s.at] != '<' {
			s.characters(collect)
			continue
		}
		if s.at+1 >= len(s.data) {
			inside := s.open[len(s.open)-1]
			opened := s.placeOf(inside.start).Line
			s.failAt(len(s.data), "Is the file cut short?", "the file ends inside <%s>, which opens on line %d", s.data[inside.start:inside.end], opened)
			break
		}
		switch s.data[s.at+1] {
		case '/':
			s.endTag()
			return false
		case '!', '?':
			s.otherMarkup(collect)
		default:
			s.startTag()
			return s.err == nil
		}
	}
	return false
}

func (s *Scanner) characters(collect func(start, end int, kind textKind)) {
	start, end, plain := s.at, s.at, true
	for ; end < len(s.data) && s.data[end] != '<'; end++ {
		plain = plain && s.data[end] != '&'
	}
	s.at = end
	switch {
	case collect != nil:
		collect(start, end, elementText)
	case !plain:
		s.unescape(nil, start, end, elementText)
	}
}

func (s *Scanner) otherMarkup(collect func(start, end int, kind textKind)) {
	if s.take("<![CDATA[") {
		if start, end := s.through("]]>", "CDATA section"); collect != nil {
			collect(start, end, literalText)
		}
	} else if !s.skipRemark() {
		s.failAt(s.at, "Write a comment as <!-- ... -->.", "<! starts neither a comment nor a CDATA section")
	}
}

// skipRemark passes a comment or a processing instruction, if one starts here.
func (s *Scanner) skipRemark() bool {
	switch {
	case s.take("<!--"):
		if start, end := s.through("-->", "comment"); s.comment != nil {
			s.comment(s.data[start:end])
		}
	case s.take("<?"):
		s.through("?>", "processing instruction")
	default:
		return false
	}
	return true
}

func (s *Scanner) skipBetweenElements() {
	s.skipSpace()
	for s.err == nil && s.skipRemark() {
		s.skipSpace()
	}
}

func (s *Scanner) skipProlog() {
	s.skipBetweenElements()
	if start := s.at; s.take("<!DOCTYPE") {
		s.skipDoctype(start)
		s.skipBetweenElements()
	}
}

// skipDoctype ignores the declarations. An entity that they define is refused where it is used.
func (s *Scanner) skipDoctype(start int) {
	for subset := false; s.err == nil; {
		switch {
		case s.at == len(s.data):
			s.failAt(start, "Remove it; it is never used.", "the DOCTYPE is never closed")
		case s.skipRemark():
		case s.take(`"`), s.take(`'`):
			s.through(string(s.data[s.at-1]), "quoted text")
		case s.take("["), s.take("]"):
			subset = s.data[s.at-1] == '['
		case !subset && s.take(">"):
			return
		default:
			s.at++
		}
	}
}

func (s *Scanner) startTag() {
	s.start = s.at
	s.at++
	s.name, s.attributes = s.scanName(), s.attributes[:0]
	if len(s.name) == 0 {
		s.failAt(s.start, "Write &lt; for the character itself.", "< starts no element")
		return
	}
	s.open = append(s.open, span{s.start + 1, s.at})
	if len(s.open) > maxDepth {
		s.failAt(s.start, "Flatten the tree, or split the formula.", "the nesting is deeper than the limit of %d levels", format.MaxNesting)
	}
	if s.elements++; s.elements%elementsPerPoll == 1 {
		s.Fail(s.ctx.Err())
	}
	for s.err == nil && !s.takeByte('>') {
		if s.empty = s.take("/>"); s.empty {
			return
		}
		if !s.skipSpace() {
			s.scanAttribute()
		}
	}
}

func (s *Scanner) endTag() {
	start, inside := s.at, s.open[len(s.open)-1]
	s.at += len("</")
	name := s.scanName()
	s.skipSpace()
	if !s.takeByte('>') {
		s.failAt(start, "End it with >.", "the tag </%s is not closed by >", name)
	} else if expected := s.data[inside.start:inside.end]; !bytes.Equal(name, expected) {
		opened := s.placeOf(inside.start).Line
		s.failAt(start, "Close the inner element first.", "</%s> stands where <%s>, which opens on line %d, must be closed", name, expected, opened)
	}
	s.open = s.open[:len(s.open)-1]
}

func (s *Scanner) scanName() []byte {
	start, end := s.at, s.at
	for end < len(s.data) && isNameByte(s.data[end]) {
		end++
	}
	s.at = end
	return s.data[start:end]
}

func isNameByte(b byte) bool {
	return (b|0x20)-'a' < 26 || b >= '-' && b <= ':' && b != '/' || b == '_' || b >= 0x80
}

func isSpace(b byte) bool { return b == ' ' || b == '\n' || b == '\t' || b == '\r' }

func (s *Scanner) skipSpace() bool {
	start := s.at
	for s.at < len(s.data) && isSpace(s.data[s.at]) {
		s.at++
	}
	return s.at > start
}

func (s *Scanner) takeByte(b byte) bool {
	if s.at == len(s.data) || s.data[s.at] != b {
		return false
	}
	s.at++
	return true
}

func (s *Scanner) take(text string) bool {
	if len(s.data)-s.at < len(text) || string(s.data[s.at:s.at+len(text)]) != text {
		return false
	}
	s.at += len(text)
	return true
}

// through moves past the next closer, and returns the bounds of what stood before it.
func (s *Scanner) through(closer, what string) (start, end int) {
	start = s.at
	length := bytes.Index(s.data[start:], []byte(closer))
	if length < 0 {
		s.failAt(start, "Is the file cut short?", "the %s is never closed by %s", what, closer)
		return start, start
	}
	s.at += length + len(closer)
	return start, start + length
}
