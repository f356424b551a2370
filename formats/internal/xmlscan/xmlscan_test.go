package xmlscan_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
)

func open(ctx context.Context, text string) *xmlscan.Scanner {
	return xmlscan.Open(ctx, format.Source{File: "m.xml", Data: []byte(text)}, xmlscan.Options{})
}

// outline spells out the element that the scanner has just entered. Only a <t> shows its text.
func outline(s *xmlscan.Scanner) string {
	text := string(s.Name())
	for name, value := range s.Attributes() {
		text += fmt.Sprintf(" %s=%q", name, value)
	}
	if string(s.Name()) == "t" {
		return text + fmt.Sprintf("%q", s.Text())
	}
	for s.Next() {
		text += "(" + outline(s) + ")"
	}
	return text
}

var wellFormed = []struct{ text, want string }{
	{`<a/>`, `a`},
	{"\ufeff<?xml version='1.0'?>\n<!-- <b> --><a x = 'y\"'><b/>text<?pi <c/> ?><c ></c ></a><!-- end -->\n", `a x="y\""(b)(c)`},
	{`<!DOCTYPE a SYSTEM "a>.dtd" [<!-- ]> --><!ENTITY e "]>">]><a/>`, `a`},
	{"<a x='1\t2\r\n3&#10;&#x9;&lt;&amp;&quot;'/>", `a x="1 2 3\n\t<&\""`},
	{"<t> a\r\nb\rc&#13;<![CDATA[<&amp;>]]><!-- no --><i>d</i>&apos;</t>", `t" a\nb\nc\r<&amp;>d'"`},
	{"<?xml version='1.0' encoding='ISO-8859-1'?><t>caf\xe9</t>", `t"café"`},
	{"\xff\xfe<\x00t\x00>\x00\xe9\x00<\x00/\x00t\x00>\x00", `t"é"`},
}

func TestWellFormed(t *testing.T) {
	for _, c := range wellFormed {
		s := open(t.Context(), c.text)
		if got, err := outline(s), s.Close(); got != c.want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", c.text, got, err, c.want)
		}
		if got := xmlscan.RootName([]byte(c.text)); got != c.want[:1] {
			t.Errorf("%q: the root is %q", c.text, got)
		}
	}
}

var malformed = []struct{ text, want string }{
	{"", "m.xml:1:1: the file has no XML element"},
	{"hello <a/>", "m.xml:1:1: text stands before"},
	{"<a>\n<é><b></é>", "m.xml:2:7: </é> stands where <b>, which opens on line 2"},
	{"<a>\n  <b>", "m.xml:2:6: the file ends inside <b>"},
	{"<a x='1' x='2'/>", `m.xml:1:10: <a> has the attribute "x" twice`},
	{"<a x=1/>", `m.xml:1:4: the attribute "x" has no quoted value`},
	{"<a x='1'y='2'/>", "m.xml:1:9: the tag <a is not closed"},
	{"<a x='1><b/></a>", "m.xml:1:9: < stands inside the value"},
	{"<a>R & D</a>", "m.xml:1:6: & starts no reference"},
	{"<a x='&#1;'/>", "m.xml:1:7: &#1; is no character"},
	{"<a>\x00</a>", "m.xml:1:4: XML cannot hold the control character U+0000"},
	{"<a>caf\xe9</a>", "m.xml:1:7: the text is not UTF-8"},
	{"<a/><b/>", "m.xml:1:5: the file goes on"},
	{"<a><!-- </a>", "m.xml:1:8: the comment is never closed"},
	{`<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>`, "m.xml:1:49: the entity &e; is not one of XML's own"},
	{strings.Repeat("<a>", 3*format.MaxNesting), "the nesting is deeper than the limit"},
}

func TestMalformed(t *testing.T) {
	for _, c := range malformed {
		s := open(t.Context(), c.text)
		s.Skip()
		if err := s.Close(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v; want %s", c.text, err, c.want)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := open(ctx, "<a>"+strings.Repeat("<b/>", 10_000)+"</a>")
	cancel()
	if s.Skip(); !errors.Is(s.Close(), context.Canceled) {
		t.Errorf("got %v", s.Close())
	}
}

func countElements(e *etree.Element) int {
	count := 1
	for _, child := range e.ChildElements() {
		count += countElements(child)
	}
	return count
}

func countScanned(s *xmlscan.Scanner) int {
	count := 1
	for s.Next() {
		count += countScanned(s)
	}
	return count
}

// FuzzScanner holds the scanner against etree wherever both accept a file.
func FuzzScanner(f *testing.F) {
	for _, c := range append(wellFormed, malformed[:len(malformed)-1]...) {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t.Context(), text)
		scanned := countScanned(s)
		document := etree.NewDocument()
		if s.Close() != nil || document.ReadFromString(text) != nil || document.Root() == nil {
			return
		}
		if want := countElements(document.Root()); scanned != want && !strings.Contains(text, "<!DOCTYPE") {
			t.Errorf("scanned %d elements, and etree has %d", scanned, want)
		}
	})
}
