// Package svg draws a model's feature diagram as an SVG picture.
package svg

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is the view "svg".
var Format format.Format = view{}

type view struct{}

func (view) Info() format.Info {
	return format.Info{Name: "svg", Title: "feature diagram, as a picture", Endings: []string{".svg"}}
}

func (view) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	evident, _ := model.WithoutChance()
	layout := diagram.Arrange(diagram.Tree(evident))
	if err := ctx.Err(); err != nil {
		return err
	}
	page := sheet{width: max(layout.Width, narrowest), y: layout.Height}
	page.Title(model.Features[afm.Root].Name + ": " + diagram.Summary(model))
	page.Markup("\n")
	rules, notes := diagram.TopRules(model)
	for _, rule := range rules {
		lines, support := rule.Widths()
		page.ruleWidth, page.supportWidth = max(page.ruleWidth, lines), max(page.supportWidth, symbolGap+support)
	}
	page.width = max(page.width, page.ruleWidth+page.supportWidth)
	page.tree(layout)
	page.legend(diagram.Legend(layout.Root))
	page.rules(rules)
	page.notes(notes)

	width, height := page.width+2*margin, page.y+2*margin
	_, err := fmt.Fprintf(w, frame, width, height, margin, diagram.Style, page.String())
	return err
}

const frame = `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" class="diagram" role="img" width="%.0[1]f" height="%.0[2]f" viewBox="-%[3]d -%[3]d %.0[1]f %.0[2]f">
<style>
%[4]s</style>
<rect class="paper" x="-%[3]d" y="-%[3]d" width="%.0[1]f" height="%.0[2]f" rx="10"/>
%[5]s</svg>
`

const (
	margin, narrowest     = 28, 500
	columnGap             = 56
	lineHeight, symbolGap = 20, 22
	textSize, smallSize   = 13, 12
)

// sheet is a drawing that is filled from the top down.
type sheet struct {
	diagram.Drawing
	width, ruleWidth, supportWidth, y float64
}

func (s *sheet) tree(layout diagram.Layout) {
	left := 0.0
	if layout.TopDown {
		left = (s.width - layout.Width) / 2
	}
	s.Markup("<g transform=\"translate(%.0f)\">\n", left)
	s.Tree(layout)
	s.Markup("</g>\n")
}

func (s *sheet) legend(symbols []diagram.Symbol) {
	if len(symbols) == 0 {
		return
	}
	s.y += margin
	s.Markup("<path d=\"M0 %.0fH%.0f\" stroke=\"#dde2ea\"/>\n", s.y, s.width)
	s.y += lineHeight / 2
	x := 0.0
	for _, symbol := range symbols {
		if x+symbol.Width() > s.width {
			x, s.y = 0, s.y+lineHeight+4
		}
		s.Symbol(symbol, x, s.y)
		s.Text("faint", x+diagram.SymbolWidth+3, s.y+lineHeight/2, smallSize, symbol.Meaning)
		s.Markup("\n")
		x += symbol.Width() + symbolGap
	}
	s.y += lineHeight
}

// rules sets the rules in as many columns as fit, each with its support to its right.
func (s *sheet) rules(rules []diagram.Rule) {
	if len(rules) == 0 {
		return
	}
	const fewestInColumn = 4
	s.y += lineHeight * 3 / 4
	s.line("heading", 0, textSize, "Rules")
	pitch := s.ruleWidth + s.supportWidth + columnGap
	columns := max(1, int((s.width+columnGap)/pitch))
	top, bottom, x := s.y, s.y, 0.0
	for column := range slices.Chunk(rules, max(fewestInColumn, (len(rules)+columns-1)/columns)) {
		s.y = top
		for _, rule := range column {
			if rule.Support != "" {
				s.Text("faint", x+s.ruleWidth+symbolGap, s.y+lineHeight/2, smallSize, rule.Support)
			}
			for i, text := range rule.Lines {
				s.line("rule", x+float64(min(i, 1)*symbolGap/2), textSize, text)
			}
		}
		x, bottom = x+pitch, max(bottom, s.y)
	}
	s.y = bottom
}

func (s *sheet) notes(notes []string) {
	if len(notes) > 0 {
		s.y += lineHeight / 3
	}
	for _, note := range notes {
		s.line("faint", 0, smallSize, note)
	}
}

func (s *sheet) line(class string, x, size float64, text string) {
	s.Text(class, x, s.y+lineHeight/2, size, text)
	s.Markup("\n")
	s.y += lineHeight
}
