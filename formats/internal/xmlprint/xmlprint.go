// Package xmlprint writes XML in parts: etree elements for a model's tree, and plain strings,
// escaped once by etree, for the constraints, which are too many to hold as elements.
package xmlprint

import (
	"bufio"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
)

// deepestIndent keeps the size of a very deep tree's file in line with its number of features.
const deepestIndent = 64

// The canonical forms are the ones that keep tabs and line ends as they are.
var settings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}

// Writer holds back any error until Flush.
type Writer struct{ *bufio.Writer }

// Start writes the XML declaration.
func Start(w io.Writer) Writer {
	out := Writer{bufio.NewWriterSize(w, 1<<16)}
	out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	return out
}

// Element writes an element on lines of its own, indented by depth. It adds the indentation to e.
func (w Writer) Element(e *etree.Element, depth int) {
	indent(e, depth)
	w.WriteString(lineBreak(depth)[1:])
	e.WriteTo(w, &settings)
	w.WriteByte('\n')
}

func indent(e *etree.Element, depth int) {
	children := e.Child
	if len(children) == 0 || len(e.ChildElements()) == 0 {
		return
	}
	before := etree.NewText(lineBreak(depth + 1))
	e.Child = make([]etree.Token, 0, 2*len(children)+1)
	for _, child := range children {
		if element, nests := child.(*etree.Element); nests {
			indent(element, depth+1)
		}
		e.Child = append(e.Child, before, child)
	}
	e.Child = append(e.Child, etree.NewText(lineBreak(depth)))
}

func lineBreak(depth int) string { return "\n" + strings.Repeat("\t", min(depth, deepestIndent)) }

// Text escapes the text of an element.
func Text(text string) string { return Inline(etree.NewText(text)) }

// Comment gives the text of an XML comment, which cannot hold two hyphens in a row.
func Comment(text string) string {
	for strings.Contains(text, "--") {
		text = strings.ReplaceAll(text, "--", "- -")
	}
	return " " + Legal(text) + " "
}

// Inline spells an element or a text on one line.
func Inline(e etree.Token) string {
	var text strings.Builder
	e.WriteTo(&text, &settings)
	return text.String()
}

// Quoted escapes and quotes the value of an attribute.
func Quoted(value string) string {
	var escaped strings.Builder
	(&etree.Attr{Value: value}).WriteTo(&escaped, &settings)
	return strings.TrimPrefix(escaped.String(), "=")
}

// Legal puts an underscore in place of each character that XML 1.0 cannot hold.
func Legal(text string) string {
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "_")
	}
	return strings.Map(func(r rune) rune {
		if xmlscan.IsCharacter(r) {
			return r
		}
		return '_'
	}, text)
}

// Holds reports whether XML 1.0 can hold the text as it is.
func Holds(text string) bool { return Legal(text) == text }
