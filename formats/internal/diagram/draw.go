package diagram

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"strings"
)

// Style is the style sheet that the elements of a Drawing need.
//
//go:embed diagram.css
var Style string

// Escape makes a text safe as the content of an element or of an attribute.
func Escape(text string) string { return html.EscapeString(oneLine(text)) }

// Drawing collects SVG elements. All text that it is given stays text.
type Drawing struct{ strings.Builder }

// Markup adds elements. Its operands are not escaped.
func (d *Drawing) Markup(format string, operands ...any) { fmt.Fprintf(d, format, operands...) }

// Title gives the open element a name, which viewers show as a tooltip.
func (d *Drawing) Title(text string) { d.Markup("<title>%s</title>", Escape(text)) }

// Text adds a line whose middle is at y, and returns its width.
func (d *Drawing) Text(class string, x, y, size float64, text string) float64 {
	text = oneLine(text)
	width, reliable := measure(text, size)
	d.Markup(`<text class="%s" x="%s" y="%s" font-size="%s"`, class, number(x), number(y+0.35*size), number(size))
	if reliable && width > 0 {
		// A viewer that lacks the font squeezes its own into the same room.
		d.Markup(` textLength="%s" lengthAdjust="spacingAndGlyphs"`, number(width))
	}
	d.Markup(">%s</text>", html.EscapeString(text))
	return width
}

// Tree adds an element for each node, parents first. Their data attributes are for a script.
func (d *Drawing) Tree(layout Layout) {
	serial := 0
	var add func(node *Node, parent int)
	add = func(node *Node, parent int) {
		own := serial
		serial++
		d.Markup(`<g class="%s" transform="translate(%s %s)" data-node="%d %s %s"`,
			classes(node, parent < 0), number(node.X), number(node.Y), parent, number(node.Width), number(node.Height))
		if node.Kind == Feature {
			d.Markup(` data-feature="%d"`, node.ID)
		}
		d.Markup(">")
		d.node(layout, node)
		d.Markup("</g>\n")
		for _, child := range node.Children {
			add(child, own)
		}
	}
	add(layout.Root, -1)
}

func classes(node *Node, root bool) string {
	names := string(node.Kind) + " " + string(node.Group)
	if root {
		names += "root "
	}
	if node.Feature.Abstract {
		names += "abstract "
	}
	if node.Feature.Hidden {
		names += "concealed"
	}
	return strings.TrimSpace(names)
}

func (d *Drawing) node(layout Layout, node *Node) {
	drawn := layout.strokes(node)
	d.path("tie", drawn.dashed)
	d.path("edge", drawn.solid)
	d.path("arc", drawn.arc)
	switch node.Kind {
	case Feature:
		d.feature(layout, node)
	case Card:
		d.card(node)
	case Group:
		for _, bounds := range node.Lines {
			d.bounds(layout, node, bounds)
		}
	}
}

func (d *Drawing) path(class, data string) {
	if data != "" {
		d.Markup(`<path class="%s" d="%s"/>`, class, data)
	}
}

func (d *Drawing) box(node *Node, corner int) {
	d.Markup(`<rect class="box" y="%s" width="%s" height="%s" rx="%d"/>`, number(-node.Height/2), number(node.Width), number(node.Height), corner)
}

func (d *Drawing) feature(layout Layout, node *Node) {
	d.Markup(`<g class="face">`)
	switch name := node.Feature.Name; {
	case node.Feature.Description != "":
		d.Title(name + ": " + node.Feature.Description)
	case len(node.Lines) > 1:
		d.Title(name)
	}
	d.box(node, 6)
	for i, line := range node.Lines {
		d.Text("name", padding+1, float64((2*i+1-len(node.Lines))*lineHeight)/2, nameSize, line)
	}
	d.Markup("</g>")
	if node.Mark != "" {
		d.dot(node.Mark, layout.entry(node, node))
	}
}

func (d *Drawing) dot(mark Mark, at point) {
	d.Markup(`<circle class="%s" cx="%s" cy="%s" r="4.5"/>`, mark, number(at.x), number(at.y))
}

func (d *Drawing) card(node *Node) {
	d.box(node, 2)
	offset := valuesOffset(node.Entries)
	for i, entry := range node.Entries {
		y := float64((2*i+1-len(node.Entries))*entryHeight) / 2
		d.Markup(`<g class="entry" data-attribute="%d">`, entry.Attribute)
		d.Title(entry.Hint)
		d.Text("name", padding, y, entrySize, entry.Name)
		d.Text("faint", offset, y, entrySize, entry.Values)
		d.Markup("</g>")
	}
}

func (d *Drawing) bounds(layout Layout, group *Node, text string) {
	at := point{-3, -9}
	if layout.TopDown {
		radius, from, to := layout.arcSpan(group)
		at = onArc(layout.exit(group), radius+13, (from+to)/2)
		at.x -= group.Width / 2
		d.Markup(`<rect class="paper" x="%s" y="%s" width="%s" height="14" rx="3"/>`, number(at.x-2), number(at.y-7), number(group.Width+4))
	}
	d.Text("faint", at.x, at.y, entrySize, text)
}
