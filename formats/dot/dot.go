// Package dot writes a model's feature diagram in the language of Graphviz.
package dot

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is the view "dot".
var Format format.Format = view{}

type view struct{}

func (view) Info() format.Info {
	return format.Info{Name: "dot", Title: "feature diagram, for Graphviz", Endings: []string{".dot", ".gv"}}
}

func (view) Print(ctx context.Context, w io.Writer, document format.Document) error {
	evident, _ := document.Model.WithoutChance()
	layout := diagram.Arrange(diagram.Tree(evident))
	if err := ctx.Err(); err != nil {
		return err
	}
	g := graph{out: bufio.NewWriter(w), compass: leftToRight}
	if layout.TopDown {
		g.compass = topDown
	}
	fmt.Fprintf(g.out, preamble, g.rankdir, g.nodesep, g.ranksep, g.splines, g.tail, g.head)
	g.branch(layout.Root, "")
	fmt.Fprintf(g.out, "\n  label=\"%s\"\n}\n", caption(document.Model, layout.Root))
	return g.out.Flush()
}

const preamble = `digraph "feature model" {
  graph [rankdir=%s, nodesep=%s, ranksep=%s, ordering=out, splines=%s, pad=0.3,
    fontname=Helvetica, fontsize=11, fontcolor="#1b2433", labelloc=b, labeljust=l]
  node [shape=box, style="rounded,filled", height=0.3, margin="0.12,0.05",
    fontname=Helvetica, fontsize=11, fontcolor="#1b2433", color="#8ea9dc", fillcolor="#e9f0fd"]
  edge [tailport=%s, headport=%s, arrowhead=none, arrowsize=0.9, color="#5b6678", fontname=Helvetica, fontsize=10]

`

// compass holds what depends on the direction of the tree.
type compass struct {
	rankdir, nodesep, ranksep, splines, tail, head string
	// wedge turns a triangle so that its tip points at the parent.
	wedge int
}

var (
	topDown = compass{"TB", "0.2", "0.45", "line", "s", "n", 0}
	// Straight edges to a tall column of children would cut through the wider ones.
	leftToRight = compass{"LR", "0.1", "0.7", "spline", "e", "w", 90}
)

type graph struct {
	compass
	out   *bufio.Writer
	nodes int
}

func (g *graph) branch(node *diagram.Node, parent string) {
	name := fmt.Sprint("n", g.nodes)
	g.nodes++
	fmt.Fprintf(g.out, "  %s [%s]\n", name, g.look(node, parent == ""))
	if parent != "" {
		fmt.Fprintf(g.out, "  %s -> %s%s\n", parent, name, edgeLook(node))
	}
	for _, child := range node.Children {
		g.branch(child, name)
	}
}

func (g *graph) look(node *diagram.Node, root bool) string {
	switch node.Kind {
	case diagram.Group:
		return fmt.Sprintf(`label="", shape=triangle, orientation=%d, fixedsize=true, width=0.24, height=0.24, color="#36425a", %s`, g.wedge, wedgeFill(node.Group))
	case diagram.Card:
		lines := make([]string, len(node.Entries))
		for i, entry := range node.Entries {
			lines[i] = entry.Name + ": " + entry.Values
		}
		return fmt.Sprintf(`label="%s", style=filled, fontsize=10, color="#dcc487", fillcolor="#fff9ea"`, label(lines, `\l`)+`\l`)
	}
	look := `label="` + label(node.Lines, `\n`) + `"`
	if node.Feature.Hidden {
		look += `, style="rounded,filled,dashed"`
	}
	switch {
	case root:
		look += `, color="#24478f", fillcolor="#24478f", fontcolor=white`
	case node.Feature.Abstract:
		look += `, color="#aab4c4", fillcolor=white, fontname="Helvetica-Oblique"`
	}
	return look
}

func wedgeFill(kind afm.GroupKind) string {
	switch kind {
	case afm.OrGroup:
		return `style=filled, fillcolor="#36425a"`
	case afm.MutexGroup:
		return `style=dashed`
	case afm.CardinalityGroup:
		return `style=filled, fillcolor="#c9d1de"`
	}
	return `style=solid`
}

func edgeLook(to *diagram.Node) string {
	switch {
	case to.Mark == diagram.Mandatory:
		return " [arrowhead=dot]"
	case to.Mark == diagram.Optional:
		return " [arrowhead=odot]"
	case to.Kind == diagram.Card:
		return " [style=dashed]"
	case to.Kind == diagram.Group && len(to.Lines) > 0:
		return fmt.Sprintf(` [headlabel="%s", labeldistance=2]`, to.Lines[0])
	}
	return ""
}

// caption is the legend and the top rules.
func caption(model *afm.Model, root *diagram.Node) string {
	signs := map[string]string{
		string(diagram.Mandatory): "●", string(diagram.Optional): "○", string(diagram.Card): "yellow box:",
		string(afm.XorGroup): "△", string(afm.OrGroup): "▲", string(afm.MutexGroup): "△ 0..1", string(afm.CardinalityGroup): "△",
		"abstract": "white box:", "concealed": "dashed box:",
	}
	var legend []string
	for _, symbol := range diagram.Legend(root) {
		legend = append(legend, signs[symbol.Name]+" "+symbol.Meaning)
	}
	lines := []string{" ", strings.Join(legend, "     "), " "}
	rules, notes := diagram.TopRules(model)
	for _, rule := range rules {
		lines = append(lines, rule.Lines...)
		if rule.Support != "" {
			lines[len(lines)-1] += "   (" + rule.Support + ")"
		}
	}
	return label(append(lines, notes...), `\l`) + `\l`
}

// label joins lines for a quoted string, in which Graphviz reads entities as well as backslashes.
func label(lines []string, lineEnd string) string {
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", lineEnd).Replace(strings.Join(lines, "\n"))
}
