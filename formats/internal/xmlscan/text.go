package xmlscan

import (
	"bytes"
	"encoding/binary"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

type textKind uint8

const (
	elementText textKind = iota
	attributeText
	literalText
)

// IsCharacter reports whether XML 1.0 can hold r.
func IsCharacter(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return utf8.ValidRune(r) && r != 0xFFFE && r != 0xFFFF
}

// decode sets data to the file's text in UTF-8.
func (s *Scanner) decode(data []byte, options Options) {
	s.data = data
	marked := s.decodeMarked()
	valid := utf8.Valid(s.data)
	name := declared(s.data, "encoding")
	if name == "" && !valid {
		name = options.Fallback
	}
	// A declaration that can be read as it stands is not in UTF-16, whatever it says.
	if !marked && (!valid || !options.PreferUTF8) && name != "" && !strings.HasPrefix(strings.ToUpper(name), "UTF") {
		encoding, err := htmlindex.Get(name)
		if err != nil {
			s.failAt(0, "Save the file as UTF-8.", "the encoding %q is not known", name)
			return
		}
		s.data, _ = encoding.NewDecoder().Bytes(s.data) // decoders replace what they cannot read
		valid = true
	}
	if !valid {
		s.failAt(firstInvalid(s.data), "Save the file as UTF-8, or name its encoding in the XML declaration.", "the text is not UTF-8")
	} else if at := firstControl(s.data); at >= 0 {
		s.failAt(at, "Remove it.", "XML cannot hold the control character U+%04X", s.data[at])
	}
}

// decodeMarked follows a byte order mark, and reports whether there was one.
func (s *Scanner) decodeMarked() bool {
	if bytes.HasPrefix(s.data, []byte("\xff\xfe")) || bytes.HasPrefix(s.data, []byte("\xfe\xff")) {
		s.data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(s.data)
		return true
	}
	var marked bool
	s.data, marked = bytes.CutPrefix(s.data, []byte("\ufeff"))
	return marked
}

func firstInvalid(data []byte) int {
	for at := 0; ; {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}

// firstControl returns the offset of the first control character that XML forbids, or -1.
func firstControl(data []byte) int {
	const ones = 0x0101010101010101
	for at := 0; at < len(data); at += 8 {
		if at+8 <= len(data) {
			if word := binary.LittleEndian.Uint64(data[at:]); (word-' '*ones)&^word&(0x80*ones) == 0 {
				continue // none of the eight bytes is below a space
			}
		}
		for i, b := range data[at:min(at+8, len(data))] {
			if b < ' ' && !isSpace(b) {
				return at + i
			}
		}
	}
	return -1
}

// unescape appends the text that data[start:end] stands for.
func (s *Scanner) unescape(text []byte, start, end int, kind textKind) []byte {
	for at := start; at < end && s.err == nil; at++ {
		plain := at
		for at < end && s.data[at] != '&' && s.data[at] >= ' ' {
			at++
		}
		if text = append(text, s.data[plain:at]...); at == end {
			break
		}
		switch b := s.data[at]; {
		case b == '&' && kind != literalText:
			r, size := s.reference(at, end)
			text, at = utf8.AppendRune(text, r), at+size-1
		case b == '\r' && at+1 < end && s.data[at+1] == '\n':
		case kind == attributeText:
			text = append(text, ' ')
		case b == '\r':
			text = append(text, '\n')
		default:
			text = append(text, b)
		}
	}
	return text
}

// reference reads the character that the & at start brings in.
func (s *Scanner) reference(start, end int) (r rune, size int) {
	const longest = 64
	name, _, closed := strings.Cut(string(s.data[start+1:min(end, start+longest)]), ";")
	size = len(name) + len("&;")
	if !closed || name == "" || strings.ContainsAny(name, " \t\r\n&") {
		s.failAt(start, "Write &amp; for the character itself.", "& starts no reference")
		return 0, 1
	}
	if digits, numeric := strings.CutPrefix(name, "#"); numeric {
		base := 10
		if strings.HasPrefix(digits, "x") {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(digits, base, 31)
		if err != nil || !IsCharacter(rune(code)) {
			s.failAt(start, "Remove it.", "&%s; is no character that XML can hold", name)
		}
		return rune(code), size
	}
	for i, predefined := range [...]string{"amp", "lt", "gt", "quot", "apos"} {
		if name == predefined {
			return rune(`&<>"'`[i]), size
		}
	}
	s.failAt(start, "Write its text in its place.", "the entity &%s; is not one of XML's own, and no other is ever loaded", name)
	return 0, size
}
