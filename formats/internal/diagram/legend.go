package diagram

import "github.com/afmsynth/afmsynth/synth/afm"

// Symbol is an item of the legend.
type Symbol struct {
	// Name is a Mark, a kind of group, "card", "abstract" or "concealed".
	Name    string
	Meaning string
}

// The room that a symbol's picture takes.
const (
	SymbolWidth  = 28
	SymbolHeight = 20
)

// Legend lists the symbols that a tree uses.
func Legend(root *Node) []Symbol {
	used := map[string]bool{}
	root.Walk(func(node *Node) {
		used[string(node.Mark)], used[string(node.Group)], used[string(node.Kind)] = true, true, true
		used["abstract"] = used["abstract"] || node.Feature.Abstract
		used["concealed"] = used["concealed"] || node.Feature.Hidden
	})
	var symbols []Symbol
	for _, symbol := range []Symbol{
		{string(Mandatory), "mandatory"},
		{string(Optional), "optional"},
		{string(afm.XorGroup), "xor: exactly one"},
		{string(afm.OrGroup), "or: at least one"},
		{string(afm.MutexGroup), "mutex: at most one"},
		{string(afm.CardinalityGroup), "m..n: that many"},
		{string(Card), "attributes"},
		{"abstract", "abstract"},
		{"concealed", "hidden"},
	} {
		if used[symbol.Name] {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// Symbol adds a symbol's picture, with its top left corner at x and y.
func (d *Drawing) Symbol(symbol Symbol, x, y float64) {
	d.Markup(`<g transform="translate(%s %s)"><g class="%s">`, number(x), number(y+SymbolHeight/2), symbol.Name)
	switch symbol.Name {
	case string(Mandatory), string(Optional):
		d.path("edge", "M2 0H18")
		d.dot(Mark(symbol.Name), point{20, 0})
	case string(Card), "abstract", "concealed":
		d.Markup(`<rect class="box" x="3" y="-7" width="22" height="14" rx="2"/>`)
	default:
		d.path("edge", "M25 -9.5L3 0L25 9.5")
		d.path("arc", "M3 0L18.6 -6.7A17 17 0 0 1 18.6 6.7Z")
	}
	d.Markup("</g></g>")
}

// Width is the room that a symbol takes with its meaning beside it.
func (s Symbol) Width() float64 { return whole(SymbolWidth + textWidth(s.Meaning, entrySize)) }

// Widths are the room that a rule's lines take, and its support.
func (r Rule) Widths() (lines, support float64) {
	return whole(widest(r.Lines, nameSize)), whole(textWidth(r.Support, entrySize))
}
