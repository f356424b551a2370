package html

import (
	"slices"

	"github.com/afmsynth/afmsynth/formats/html/internal/space"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
)

// putWidelyHeldFirst orders each node's children. A group or a card counts as its most held part.
func putWidelyHeldFirst(root *diagram.Node, features int, described *space.Space) {
	held := map[*diagram.Node]int{}
	var visit func(node *diagram.Node)
	visit = func(node *diagram.Node) {
		for _, child := range node.Children {
			visit(child)
		}
		slices.SortStableFunc(node.Children, func(a, b *diagram.Node) int { return held[b] - held[a] })
		switch node.Kind {
		case diagram.Feature:
			held[node] = described.Variables[node.ID].Held
		case diagram.Group:
			held[node] = held[node.Children[0]]
		case diagram.Card:
			for _, entry := range node.Entries {
				if entry.Attribute >= 0 {
					held[node] = max(held[node], described.Variables[features+int(entry.Attribute)].Held)
				}
			}
		}
	}
	visit(root)
}

// picture draws the tree in one column, which the script can stack again after a fold.
func picture(root *diagram.Node) string {
	const margin = 24
	layout := diagram.InOnePiece(root)
	direction := "left-to-right"
	if layout.TopDown {
		direction = "top-down"
	}
	var d diagram.Drawing
	d.Markup(`<svg id="tree" class="diagram %s" aria-label="Feature diagram" width="%.0[2]f" height="%.0[3]f" viewBox="-%[4]d -%[4]d %.0[2]f %.0[3]f">`+"\n",
		direction, layout.Width+2*margin, layout.Height+2*margin, margin)
	d.Tree(layout)
	d.Markup("</svg>")
	return d.String()
}

func legend(root *diagram.Node) string {
	var d diagram.Drawing
	for _, symbol := range diagram.Legend(root) {
		d.Markup(`<li><svg class="diagram" aria-hidden="true" width="%d" height="%d">`, diagram.SymbolWidth, diagram.SymbolHeight)
		d.Symbol(symbol, 0, 0)
		d.Markup("</svg>%s</li>\n", symbol.Meaning)
	}
	return d.String()
}
