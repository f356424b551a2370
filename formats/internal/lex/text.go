// Package lex is the front end that the text formats share. A format describes its tokens in a
// Language and its operators in a Syntax. It walks the file with a Stream, which hands the
// declarations to a participle grammar token by token, and each run of formulas as one token.
// Formulas bypass participle because a file may hold millions of literals.
package lex

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const tabWidth = 8

// Text is what gets scanned: one file, or pieces of several. Positions in it are byte offsets.
type Text struct {
	Data string

	file       string
	lineStarts []int32 // built on first use
	pieces     []piece
	// Places are mostly asked for in order, so each is counted on from the last.
	line, placed, column int
}

// piece says that the Data from offset at on was copied from another text, at offset from.
type piece struct {
	at, from int
	source   *Text
}

// NewText decodes a file as Decode does.
func NewText(file string, data []byte) (*Text, error) {
	if len(data) > format.MaxFileBytes {
		return nil, problem.New(problem.Place{File: file}, "the file is larger than the limit of %d bytes", format.MaxFileBytes).Mend("Split it.")
	}
	return &Text{Data: string(Decode(data)), file: file}, nil
}

// Decode gives a file in UTF-8, with an LF at the end of each line. The file is in UTF-8, in UTF-16
// with a byte-order mark, or failing those in Windows-1252.
func Decode(data []byte) []byte {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data) // it replaces what it cannot read
	}
	if data = bytes.TrimPrefix(data, []byte("\uFEFF")); !utf8.Valid(data) {
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // it maps every byte
	}
	if returns := bytes.Count(data, []byte("\r")); returns == 0 || returns == bytes.Count(data, []byte("\r\n")) {
		return data
	}
	data = bytes.Clone(data)
	for at := len(data) - 1; at >= 0; at-- {
		switch data[at] {
		case '\r':
			data[at] = '\n'
		case '\n':
			for at > 0 && data[at-1] == '\r' {
				at--
			}
		}
	}
	return data
}

// Splicer joins parts of texts into one whose places point into the original files.
type Splicer struct {
	data   strings.Builder
	pieces []piece
}

// Add appends source.Data[from:to].
func (s *Splicer) Add(source *Text, from, to int) {
	s.pieces = append(s.pieces, piece{at: s.data.Len(), from: from, source: source})
	s.data.WriteString(source.Data[from:to])
}

// Len is the number of bytes added so far.
func (s *Splicer) Len() int { return s.data.Len() }

// Text returns what has been added.
func (s *Splicer) Text() *Text { return &Text{Data: s.data.String(), pieces: s.pieces} }

// Line gives the file and line of an offset. Unlike Place, it is quick on very long lines.
func (t *Text) Line(offset int) problem.Place {
	source, offset := t.origin(offset)
	return problem.Place{File: source.file, Line: source.lineOf(offset)}
}

// Place gives the file, line and column of an offset.
func (t *Text) Place(offset int) problem.Place {
	source, offset := t.origin(offset)
	line := source.lineOf(offset)
	if start := int(source.lineStarts[line-1]); source.placed <= start || source.placed > offset {
		source.placed, source.column = start, 1
	}
	source.column += utf8.RuneCountInString(source.Data[source.placed:offset])
	source.placed = offset
	return problem.Place{File: source.file, Line: line, Column: source.column}
}

// Errorf makes an error at an offset.
func (t *Text) Errorf(offset int, cause string, args ...any) *problem.Error {
	return problem.New(t.Place(offset), cause, args...)
}

// Indent is the width of what precedes an offset on its line. A tab goes to the next multiple of 8.
func (t *Text) Indent(offset int) int {
	width := 0
	for _, r := range t.Data[strings.LastIndexByte(t.Data[:offset], '\n')+1 : offset] {
		if r == '\t' {
			width += tabWidth - width%tabWidth
		} else {
			width++
		}
	}
	return width
}

func (t *Text) origin(offset int) (*Text, int) {
	if len(t.pieces) == 0 {
		return t, offset
	}
	after, _ := slices.BinarySearchFunc(t.pieces, offset+1, func(p piece, at int) int { return cmp.Compare(p.at, at) })
	p := t.pieces[after-1]
	return p.source, p.from + offset - p.at
}

func (t *Text) lineOf(offset int) int {
	if t.lineStarts == nil {
		t.lineStarts = make([]int32, 0, strings.Count(t.Data, "\n")+1)
		start := 0
		for line := range strings.SplitSeq(t.Data, "\n") {
			t.lineStarts = append(t.lineStarts, int32(start))
			start += len(line) + 1
		}
	}
	if next := t.line + 1; next < len(t.lineStarts) && int(t.lineStarts[next-1]) <= offset && offset < int(t.lineStarts[next]) {
		t.line = next
	} else {
		t.line, _ = slices.BinarySearch(t.lineStarts, int32(offset+1))
	}
	return t.line
}

// Head is the start of a file, enough to tell its format by.
func Head(data []byte) *Text {
	const length = 1 << 16
	if len(data) > length {
		data = data[:max(bytes.LastIndexByte(data[:length], '\n'), length/2)]
	}
	text, _ := NewText("", data) // it is short enough
	return text
}
