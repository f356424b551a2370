package htmltable

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/table/internal/css"
)

// look is how an element is shown.
type look struct {
	// gone marks one that takes no room, and invisible one that leaves its room empty. Children inherit both.
	gone, invisible bool
	// inPicture marks the parts of an svg, whose text describes it.
	inPicture  bool
	keepsLines bool
	struck     bool
	box        box
	// spacesChildren says that each child is a box of its own, as in a flex layout.
	spacesChildren bool
	// generated is the text that a style rule puts before or after the element.
	generated string
}

type box uint8

const (
	// apart stands in the line, but is no part of the words beside it, as the zero box is.
	apart box = iota + 1
	block
)

func (l look) shown() bool { return !l.gone && !l.invisible }

func lookOf(e *element, style css.Style, inCell bool) look {
	above, display := e.parent.look, style[css.Display]
	l := look{
		gone:           above.gone || display == "none" || display == "" && e.has("hidden") || isNeverShown(e) || inCell && isAnnotation(e, style),
		invisible:      above.invisible && style[css.Visibility] != "visible" || style[css.Visibility] == "hidden" || style[css.Visibility] == "collapse",
		inPicture:      above.inPicture || e.tag == atom.Svg,
		keepsLines:     above.keepsLines || e.tag == atom.Pre,
		struck:         e.tag == atom.Del || e.tag == atom.S || e.tag == atom.Strike,
		spacesChildren: strings.HasSuffix(display, "flex") || strings.HasSuffix(display, "grid"),
		generated:      style[css.Content],
	}
	if decoration := style[css.Decoration]; decoration != "" {
		l.struck = strings.Contains(decoration, "line-through")
	}
	if spaces := style[css.WhiteSpace]; spaces != "" {
		l.keepsLines = strings.HasPrefix(spaces, "pre")
	}
	switch {
	case display == "" && isBlock(e.tag), slices.Contains([]string{"block", "flex", "grid", "list-item", "table", "table-row", "flow-root"}, display):
		l.box = block
	case display != "" && display != "inline" && display != "contents", above.spacesChildren, isBlock(e.tag),
		e.tag == atom.Small, e.tag == atom.Button, e.tag == atom.Select, e.tag == atom.Input, e.tag == atom.Img, e.tag == atom.Svg:
		l.box = apart
	}
	return l
}

func isNeverShown(e *element) bool {
	switch e.tag {
	case atom.Script, atom.Style, atom.Noscript, atom.Datalist, atom.Rp, atom.Iframe, atom.Video, atom.Audio, atom.Canvas, atom.Annotation:
		return true
	case atom.Template:
		return !e.has("shadowrootmode")
	case atom.Dialog:
		return !e.has("open")
	}
	return false
}

// isAnnotation knows the footnote marks, sort keys and tooltips of a cell, which style sheets in other files hide or set apart.
// Transparency counts only here, as pages fade whole tables in.
func isAnnotation(e *element, style css.Style) bool {
	if len(e.Attributes) == 0 && style[css.Opacity] == "" {
		return false
	}
	opacity, err := strconv.ParseFloat(style[css.Opacity], 64)
	role := e.attribute("role")
	return err == nil && opacity == 0 || role == "doc-noteref" || role == "tooltip" || e.has("popover") ||
		e.hasClass("sortkey", "reference", "mw-ref", "footnote-ref", "footnote", "mw-editsection", "noprint", "navbar", "penicon",
			"tooltiptext", "tooltip-text", "tooltip-content", "tooltip__content", "tooltip__text")
}

func isBlock(tag atom.Atom) bool {
	switch tag {
	case atom.Hr, atom.P, atom.Div, atom.Li, atom.Dd, atom.Dt, atom.Dl, atom.Ul, atom.Ol, atom.Table, atom.Pre, atom.Blockquote,
		atom.Center, atom.Details, atom.Summary, atom.Figure, atom.Figcaption, atom.Section, atom.Article, atom.Aside, atom.Header,
		atom.Footer, atom.Nav, atom.Main, atom.Address, atom.Form, atom.Fieldset:
		return true
	}
	return isHeading(tag)
}

func isHeading(tag atom.Atom) bool {
	return tag == atom.H1 || tag == atom.H2 || tag == atom.H3 || tag == atom.H4 || tag == atom.H5 || tag == atom.H6
}

// styleSheet gathers the rules of a page's style elements, which hold for what comes before them too.
func styleSheet(source string) *css.Sheet {
	sheet := css.NewSheet(len(source))
	last := max(strings.LastIndex(source, "<style"), strings.LastIndex(source, "<STYLE"), strings.LastIndex(source, "<Style"))
	z := tokenizer{Tokenizer: html.NewTokenizer(strings.NewReader(source))}
	for read := 0; read <= last && z.Next() != html.ErrorToken; {
		read += len(z.Raw())
		if token := z.token(); token.Type == html.StartTagToken && token.DataAtom == atom.Style {
			media, _ := (&css.Element{Attributes: token.Attr}).Attribute("media")
			z.Next()
			if read += len(z.Raw()); css.MediaApplies(media) {
				sheet.Add(string(z.Raw()))
			}
		}
	}
	return sheet
}

// Hides reports whether an element with this style attribute takes no room.
func Hides(style string) bool {
	e := css.Element{Attributes: []html.Attribute{{Key: "style", Val: style}}}
	return css.NewSheet(0).Style(&e)[css.Display] == "none"
}
