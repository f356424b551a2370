package html

import "github.com/afmsynth/afmsynth/formats/internal/diagram"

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
