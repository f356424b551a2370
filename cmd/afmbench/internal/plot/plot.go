// Package plot draws curves on two logarithmic axes, as SVG.
package plot

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// Point has two positive coordinates.
type Point struct{ X, Y float64 }

// Curve is a named line through points.
type Curve struct {
	Name, Colour string
	Dashed       bool
	Points       []Point
}

// Panel is one pair of axes.
type Panel struct {
	Title string
	// Label words a mark on the vertical axis.
	Label  func(y float64) string
	Curves []Curve
}

// Chart is panels side by side, whose horizontal axes mean the same.
type Chart struct {
	Title, Across string
	// Label words a mark on a horizontal axis.
	Label  func(x float64) string
	Panels []Panel
}

// Sizes in pixels.
const (
	plotWidth, plotHeight  = 340, 200
	left, right, top, foot = 74, 30, 56, 76
	panelWidth             = left + plotWidth + right
	legendStep             = 200
)

// SVG draws the chart. Curves of the same name share an entry in the legend.
func (c Chart) SVG() string {
	var out strings.Builder
	width, height := len(c.Panels)*panelWidth, top+plotHeight+foot
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d" role="img" `+
		`font-family="sans-serif" font-size="12" fill="#222">`+"\n<title>%s</title>\n", width, height, html.EscapeString(c.Title))
	out.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	text(&out, Point{left, 20}, `font-size="14" font-weight="bold"`, c.Title)
	listed := map[string]bool{}
	for i, panel := range c.Panels {
		fmt.Fprintf(&out, "<g transform=\"translate(%d %d)\">\n", i*panelWidth+left, top)
		c.drawPanel(&out, panel)
		out.WriteString("</g>\n")
		for _, curve := range panel.Curves {
			if at := (Point{float64(left + legendStep*len(listed)), float64(height - 16)}); !listed[curve.Name] && len(curve.Points) > 0 {
				listed[curve.Name] = true
				curve.draw(&out, []Point{at, {at.X + 24, at.Y}})
				text(&out, Point{at.X + 32, at.Y + 4}, "", curve.Name)
			}
		}
	}
	return out.String() + "</svg>\n"
}

func (c Chart) drawPanel(out *strings.Builder, panel Panel) {
	across, up := axis{math.Inf(1), math.Inf(-1)}, axis{math.Inf(1), math.Inf(-1)}
	for _, curve := range panel.Curves {
		for _, p := range curve.Points {
			across.include(p.X)
			up.include(p.Y)
		}
	}
	text(out, Point{0, -12}, "", panel.Title)
	text(out, Point{plotWidth / 2, plotHeight + 36}, `text-anchor="middle"`, c.Across)
	for power := across.low; power <= across.high; power++ {
		x := plotWidth * across.share(math.Pow(10, power))
		fmt.Fprintf(out, "<path d=\"M%.1f 0v%d\" stroke=\"#ddd\"/>\n", x, plotHeight)
		text(out, Point{x, plotHeight + 18}, `text-anchor="middle"`, c.Label(math.Pow(10, power)))
	}
	for power := up.low; power <= up.high; power++ {
		y := plotHeight * (1 - up.share(math.Pow(10, power)))
		fmt.Fprintf(out, "<path d=\"M0 %.1fh%d\" stroke=\"#ddd\"/>\n", y, plotWidth)
		text(out, Point{-8, y + 4}, `text-anchor="end"`, panel.Label(math.Pow(10, power)))
	}
	for _, curve := range panel.Curves {
		var pixels []Point
		for _, p := range curve.Points {
			pixels = append(pixels, Point{plotWidth * across.share(p.X), plotHeight * (1 - up.share(p.Y))})
		}
		curve.draw(out, pixels)
	}
}

func (c Curve) draw(out *strings.Builder, pixels []Point) {
	var path []string
	for _, p := range pixels {
		path = append(path, fmt.Sprintf("%.1f,%.1f", p.X, p.Y))
		if !c.Dashed {
			fmt.Fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=%q/>\n", p.X, p.Y, c.Colour)
		}
	}
	dashes := "none"
	if c.Dashed {
		dashes = "4 3"
	}
	fmt.Fprintf(out, "<polyline points=%q fill=\"none\" stroke=%q stroke-width=\"1.5\" stroke-dasharray=%q/>\n", strings.Join(path, " "), c.Colour, dashes)
}

func text(out *strings.Builder, at Point, attributes, words string) {
	fmt.Fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", at.X, at.Y, attributes, html.EscapeString(words))
}

// axis runs between two powers of ten.
type axis struct{ low, high float64 }

func (a *axis) include(x float64) {
	const rounding = 1e-9
	a.low, a.high = min(a.low, math.Floor(math.Log10(x)+rounding)), max(a.high, math.Ceil(math.Log10(x)-rounding))
}

func (a *axis) share(x float64) float64 { return (math.Log10(x) - a.low) / max(a.high-a.low, 1) }
