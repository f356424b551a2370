package htmltable

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/table/internal/css"
)

// element is an open element, with how it is shown.
type element struct {
	css.Element
	tag    atom.Atom
	parent *element
	look
	children int
	// lastClass is the class of the last child, if nothing has followed that.
	lastClass string
	// start is the length that the cell's text had when the element opened.
	start int
}

func (e *element) attribute(name string) string {
	value, _ := e.Attribute(name)
	return value
}

func (e *element) has(attribute string) bool {
	_, has := e.Attribute(attribute)
	return has
}

func (e *element) hasClass(classes ...string) bool {
	for class := range strings.FieldsSeq(e.attribute("class")) {
		if slices.Contains(classes, class) {
			return true
		}
	}
	return false
}

// tree holds the elements that are open, and closes them as a browser does where end tags are missing.
type tree struct {
	sheet *css.Sheet
	// open starts with a root that never closes.
	open []*element
	// closed is called for each element as it closes, the innermost first.
	closed func(*element)
}

func newTree(sheet *css.Sheet, closed func(*element)) *tree {
	return &tree{sheet: sheet, open: []*element{{}}, closed: closed}
}

func (t *tree) top() *element { return t.open[len(t.open)-1] }

// push opens an element. Inside a cell, more is hidden than on the rest of a page.
func (t *tree) push(token html.Token, inCell bool) *element {
	parent := t.top()
	parent.children++
	e := &element{tag: token.DataAtom, parent: parent}
	e.Element = css.Element{Name: token.Data, Attributes: token.Attr, Parent: &parent.Element, Position: parent.children}
	e.look = lookOf(e, t.sheet.Style(&e.Element), inCell)
	t.open = append(t.open, e)
	return e
}

// closeFrom closes the element at a depth, and all inside it.
func (t *tree) closeFrom(depth int) {
	for len(t.open) > depth {
		e := t.top()
		t.open = t.open[:len(t.open)-1]
		t.closed(e)
	}
}

// find returns the depth of the innermost element that is wanted, or 0 if there is none inside the innermost bound.
func (t *tree) find(wanted, isBound func(*element) bool) int {
	for depth, e := range slices.Backward(t.open) {
		if wanted(e) {
			return depth
		} else if isBound(e) {
			break
		}
	}
	return 0
}

func oneOf(tags ...atom.Atom) func(*element) bool {
	return func(e *element) bool { return slices.Contains(tags, e.tag) }
}

var (
	isTable    = oneOf(atom.Table)
	isScope    = oneOf(atom.Table, atom.Td, atom.Th, atom.Caption, atom.Template)
	isRowGroup = oneOf(atom.Thead, atom.Tbody, atom.Tfoot)
)

// closeInnermost closes the innermost element that is wanted, and reports whether there was one.
func (t *tree) closeInnermost(wanted, isBound func(*element) bool) bool {
	depth := t.find(wanted, isBound)
	if depth > 0 {
		t.closeFrom(depth)
	}
	return depth > 0
}

// end closes the element that an end tag names, unless that lies outside the cell.
func (t *tree) end(name string) bool {
	return t.closeInnermost(func(e *element) bool { return e.Name == name }, isScope)
}

// makeRoom closes the elements that a start tag ends.
func (t *tree) makeRoom(tag atom.Atom) {
	inList := func(e *element) bool { return isScope(e) || e.tag == atom.Ul || e.tag == atom.Ol || e.tag == atom.Dl }
	switch tag {
	case atom.Li:
		t.closeInnermost(oneOf(atom.Li), inList)
	case atom.Dd, atom.Dt:
		t.closeInnermost(oneOf(atom.Dd, atom.Dt), inList)
	case atom.Option, atom.Optgroup:
		t.closeInnermost(oneOf(atom.Option), isScope)
	case atom.A, atom.Nobr, atom.Button:
		t.closeInnermost(oneOf(tag), isScope)
	case atom.Body:
		t.closeInnermost(oneOf(atom.Head), isScope)
	}
	if isBlock(tag) {
		t.closeInnermost(oneOf(atom.P), isScope)
	}
}

// isVoid lists the elements that have no content and no end tag.
func isVoid(tag atom.Atom) bool {
	switch tag {
	case atom.Br, atom.Hr, atom.Img, atom.Input, atom.Wbr, atom.Link, atom.Meta, atom.Source, atom.Area, atom.Col, atom.Base,
		atom.Embed, atom.Param, atom.Track:
		return true
	}
	return false
}

// tokenizer reads what follows an empty element, and all within an svg, as markup: there <title> starts no raw text.
type tokenizer struct {
	*html.Tokenizer
	svgDepth int
}

func (z *tokenizer) token() html.Token {
	token := z.Token()
	switch {
	case token.Type == html.SelfClosingTagToken, token.Type == html.StartTagToken && z.svgDepth > 0 && token.DataAtom == atom.Title:
		z.NextIsNotRawText()
	case token.DataAtom == atom.Svg && token.Type == html.StartTagToken:
		z.svgDepth++
	case token.DataAtom == atom.Svg:
		z.svgDepth = max(z.svgDepth-1, 0)
	}
	return token
}
