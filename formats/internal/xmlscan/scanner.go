// Package xmlscan reads XML one element at a time. Unlike a document tree it knows the line and
// column of everything, and allocates nothing for an element, of which a model may have millions.
// It checks that the file is well formed, and never loads a schema, a DTD or an entity.
package xmlscan

import (
	"bytes"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	// maxDepth leaves room for formats that spend two elements on each level of a model.
	maxDepth        = 2*format.MaxNesting + 16
	elementsPerPoll = 1 << 12
)

// Scanner stands inside one element. Next enters a child, which must then be read to its end
// by Next, Text or Skip. The first fault ends the scan, and Close returns it.
type Scanner struct {
	ctx  context.Context
	data []byte
	at   int
	err  error

	open       []span // the names of the elements that the scanner is inside
	start      int    // of the tag last entered
	name       []byte
	attributes []attribute
	empty      bool // the tag last entered closed itself, and its end has not been reported yet
	elements   int

	text    []byte
	placed  int // the offset that place describes
	place   problem.Place
	comment func(text []byte)
}

type span struct{ start, end int }

// Open enters the root element of a file.
func Open(ctx context.Context, source format.Source, options Options) *Scanner {
	s := &Scanner{ctx: ctx, place: problem.Place{File: source.File, Line: 1, Column: 1}, comment: options.Comment}
	s.decode(source.Data, options)
	s.skipProlog()
	switch {
	case s.err != nil:
	case s.at == len(s.data):
		s.failAt(s.at, "", "the file has no XML element")
	case s.data[s.at] != '<':
		s.failAt(s.at, "Remove it.", "text stands before the root element")
	default:
		s.startTag()
	}
	return s
}

// Options adapt a Scanner to a format.
type Options struct {
	// PreferUTF8 reads a file that is valid UTF-8 as such, whatever encoding it declares.
	PreferUTF8 bool
	// Fallback, if set, is the encoding of a file that declares none and is not valid UTF-8.
	Fallback string
	// Comment, if set, is given the text of each comment.
	Comment func(text []byte)
}

// RootName returns the name of the root element, or "" if data does not start like XML.
func RootName(data []byte) string {
	const enough = 1 << 20
	s := Scanner{data: data[:min(len(data), enough)]}
	s.decodeMarked()
	s.skipProlog()
	if s.err != nil || !s.take("<") {
		return ""
	}
	return string(s.scanName())
}

// Next enters the next child element. At the end of the current element it leaves that instead,
// and reports false. Text between elements is ignored.
func (s *Scanner) Next() bool { return s.advance(nil) }

// Skip reads the rest of the current element.
func (s *Scanner) Skip() {
	for depth := len(s.open); len(s.open) >= depth && s.err == nil; {
		s.advance(nil)
	}
}

// Text reads the rest of the current element and returns all text in it, which is valid until
// the next call.
func (s *Scanner) Text() []byte {
	if plain, whole := s.plainText(); whole {
		s.endTag()
		return plain
	}
	s.text = s.AppendText(s.text[:0])
	return s.text
}

// AppendText is as Text, but appends to the caller's slice.
func (s *Scanner) AppendText(text []byte) []byte {
	collect := func(start, end int, kind textKind) { text = s.unescape(slices.Grow(text, end-start), start, end, kind) }
	for depth := len(s.open); len(s.open) >= depth && s.err == nil; {
		s.advance(collect)
	}
	return text
}

// plainText passes the usual kind of content, which needs no copy: one line, and then the end tag.
func (s *Scanner) plainText() (text []byte, whole bool) {
	rest := s.data[s.at:]
	for i, b := range rest {
		if b == '<' || b == '&' || b < ' ' {
			if whole = s.err == nil && !s.empty && bytes.HasPrefix(rest[i:], []byte("</")); whole {
				s.at += i
			}
			return rest[:i], whole
		}
	}
	return nil, false
}

// Name is that of the element last entered.
func (s *Scanner) Name() []byte { return s.name }

// Place is where the element last entered starts.
func (s *Scanner) Place() problem.Place { return s.placeOf(s.start) }

// Mark stands for a Place that may never be needed, and costs nothing until it is.
type Mark int

// Mark marks the start of the element last entered.
func (s *Scanner) Mark() Mark { return Mark(s.start) }

// PlaceOf gives the place of a mark.
func (s *Scanner) PlaceOf(mark Mark) problem.Place { return s.placeOf(int(mark)) }

// Here is the place that the scanner has reached.
func (s *Scanner) Here() problem.Place { return s.placeOf(s.at) }

// Count says how often text occurs in the file, for sizing a list before it is read.
func (s *Scanner) Count(text string) int { return bytes.Count(s.data, []byte(text)) }

// Later skips the current element, and returns a function that puts the scanner back at its start.
// The caller must then read the element to its end.
func (s *Scanner) Later() (back func()) {
	at, open, empty := s.at, slices.Clone(s.open), s.empty
	s.Skip()
	return func() { s.at, s.open, s.empty = at, open, empty }
}

// Fail ends the scan with an error, unless it has ended already.
func (s *Scanner) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Err is the fault that ended the scan, if any.
func (s *Scanner) Err() error { return s.err }

// Close checks what follows the root element, and returns the scan's first fault.
func (s *Scanner) Close() error {
	s.skipBetweenElements()
	if s.err == nil && s.at < len(s.data) {
		s.failAt(s.at, "Remove what follows, or move it inside.", "the file goes on after the end of its root element")
	}
	return s.err
}

func (s *Scanner) failAt(offset int, remedy, cause string, args ...any) {
	s.Fail(problem.New(s.placeOf(offset), cause, args...).Mend("%s", remedy))
}

// placeOf counts on from the place last asked for, so that a whole scan counts each byte once.
func (s *Scanner) placeOf(offset int) problem.Place {
	if offset < s.placed {
		back := s.data[offset:s.placed]
		if lines := bytes.Count(back, []byte{'\n'}); lines > 0 {
			s.place.Line -= lines
			s.place.Column = 1 + utf8.RuneCount(s.data[bytes.LastIndexByte(s.data[:offset], '\n')+1:offset])
		} else {
			s.place.Column -= utf8.RuneCount(back)
		}
		s.placed = offset
	}
	passed := s.data[s.placed:offset]
	if lines := bytes.Count(passed, []byte{'\n'}); lines > 0 {
		s.place.Line, s.place.Column = s.place.Line+lines, 1
		passed = passed[bytes.LastIndexByte(passed, '\n')+1:]
	}
	s.place.Column += utf8.RuneCount(passed)
	s.placed = offset
	return s.place
}
