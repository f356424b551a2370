// Package outline prints a model's tree and rules for a person to read.
package outline

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	mostRules      = 50
	mostChance     = 12
	mostValues     = 8
	longestValue   = 30
	mostPhiLines   = 12
	longestPhiLine = 200
	// Rules longer than this do not push the other rules' supports to the right.
	ruleColumn = 72
)

// Options say what an outline shows.
type Options struct {
	// Products counts, by feature, the products that have it. It may be short or nil.
	Products []int
	AllRules bool
}

type printer struct {
	*bufio.Writer
	Options
	model *afm.Model
	index *afm.Index
}

// Write prints the outline of m.
func Write(w io.Writer, m *afm.Model, options Options) error {
	m, chance := m.WithoutChance()
	p := printer{bufio.NewWriter(w), options, m, m.Index()}
	fmt.Fprintln(p, display.Line(m.Features[afm.Root].Name))
	p.below(afm.Root, "")
	fmt.Fprint(p, "\n● mandatory  ○ optional  ◦ in a group  ▪ attribute")
	if options.Products != nil {
		fmt.Fprint(p, "  (products that have it)")
	}
	fmt.Fprintln(p)
	p.rules("Rules", m.Constraints)
	p.chance(chance)
	p.phi()
	return p.Flush()
}

// branch is a line of the tree, and what hangs from it.
type branch struct {
	label string
	below func(indent string)
}

func (p printer) branches(branches []branch, indent string) {
	for i, b := range branches {
		fork, trunk := "├─", "│ "
		if i == len(branches)-1 {
			fork, trunk = "└─", "  "
		}
		fmt.Fprintln(p, indent+fork+b.label)
		if b.below != nil {
			b.below(indent + trunk)
		}
	}
}

func (p printer) below(parent afm.FeatureID, indent string) {
	var branches []branch
	for _, id := range p.index.Attributes[parent] {
		attribute := p.model.Attributes[id]
		branches = append(branches, branch{label: "▪ " + display.Line(attribute.Name+": "+domain(attribute.Domain))})
	}
	shown := map[int]bool{}
	for _, child := range p.index.Children[parent] {
		switch group := p.index.GroupOf[child]; {
		case group < 0 && p.model.Features[child].Mandatory:
			branches = append(branches, p.feature("● ", child))
		case group < 0:
			branches = append(branches, p.feature("○ ", child))
		case !shown[group]:
			shown[group] = true
			branches = append(branches, p.group(group))
		}
	}
	p.branches(branches, indent)
}

func (p printer) feature(mark string, id afm.FeatureID) branch {
	return branch{mark + p.name(id), func(indent string) { p.below(id, indent) }}
}

func (p printer) name(id afm.FeatureID) string {
	name := display.Line(p.model.Features[id].Name)
	if int(id) < len(p.Products) && !p.model.Features[id].Mandatory {
		name += fmt.Sprintf(" (%d)", p.Products[id])
	}
	return name
}

// group runs the members that are leaves together, and gives each of the others a branch.
func (p printer) group(index int) branch {
	g := p.model.Groups[index]
	label := "┐ " + bounds(g)
	var leaves []string
	var branches []branch
	for _, member := range g.Members {
		if len(p.index.Children[member])+len(p.index.Attributes[member]) == 0 {
			leaves = append(leaves, p.name(member))
		} else {
			branches = append(branches, p.feature("◦ ", member))
		}
	}
	return branch{label, func(indent string) {
		if len(leaves) > 0 {
			lines := display.Wrap(leaves, max(display.Width-utf8.RuneCountInString(indent)-4, display.Width/2))
			branches = append(branches, branch{"◦ " + lines[0], func(indent string) {
				for _, line := range lines[1:] {
					fmt.Fprintln(p, indent+"  "+line)
				}
			}})
		}
		p.branches(branches, indent)
	}}
}

func bounds(g afm.Group) string {
	switch g.Kind() {
	case afm.XorGroup:
		return "exactly one of (xor)"
	case afm.OrGroup:
		return "at least one of (or)"
	case afm.MutexGroup:
		return "at most one of (mutex)"
	}
	return fmt.Sprintf("%d to %d of", g.Min, g.Max)
}

func domain(d value.Domain) string {
	values := slices.DeleteFunc(slices.Clone(d.Values), func(v value.Value) bool { return v == d.Null || v.IsNone() })
	var items []string
	numbers := slices.DeleteFunc(slices.Clone(values), value.Value.IsText)
	total := len(values)
	if len(numbers) > mostValues {
		slices.SortFunc(numbers, value.Compare)
		items = []string{fmt.Sprintf("%s from %s to %s", english.Count(len(numbers), "number"), numbers[0], numbers[len(numbers)-1])}
		values = slices.DeleteFunc(values, value.Value.IsNumber)
		total = len(values) + 1
	}
	for _, r := range d.Ranges {
		items = append(items, fmt.Sprintf("%d..%d", r.Low, r.High))
	}
	for _, v := range values[:min(len(values), mostValues)] {
		items = append(items, display.Clip(parse.Literal(v), longestValue))
	}
	text := display.Some(items, mostValues, total+len(d.Ranges))
	if d.Unit != "" {
		text += " [" + d.Unit + "]"
	}
	if !d.Null.IsNone() {
		text += "; null is " + parse.Literal(d.Null)
	}
	return text
}

// chance folds what is probably chance away, unless it is little.
func (p printer) chance(constraints []afm.Constraint) {
	const heading = "Probably chance: true of these products, but with too little evidence"
	if p.AllRules || len(constraints) <= mostChance {
		p.rules(heading, constraints)
	} else {
		fmt.Fprintf(p, "\n%s\n  %s; --all-rules shows them\n", heading, english.Count(len(constraints), "constraint"))
	}
}

func (p printer) rules(heading string, all []afm.Constraint) {
	rules := all
	if len(rules) == 0 {
		return
	}
	if !p.AllRules {
		rules = rules[:min(len(rules), mostRules)]
	}
	texts, width := make([]string, len(rules)), 0
	for i, rule := range rules {
		texts[i] = parse.Print(p.model, rule.Expr)
		if length := utf8.RuneCountInString(texts[i]); length <= ruleColumn {
			width = max(width, length)
		}
	}
	fmt.Fprintf(p, "\n%s\n", heading)
	for i, rule := range rules {
		if rule.Support > 0 {
			fmt.Fprintf(p, "  %-*s  # %s\n", width, texts[i], english.Count(rule.Support, "product"))
		} else {
			fmt.Fprintf(p, "  %s\n", texts[i])
		}
	}
	if left := len(all) - len(rules); left > 0 {
		fmt.Fprintf(p, "  … and %s; --all-rules shows them\n", english.Count(left, "more rule"))
	}
}

func (p printer) phi() {
	if len(p.model.Phi) == 0 {
		return
	}
	fmt.Fprint(p, "\nΦ, which shuts out the products that the tree and the rules still allow\n")
	lines, short := p.phiLines()
	if !short {
		lines = []string{"is too long to read; every model file has it"}
	}
	for _, line := range lines {
		fmt.Fprintln(p, "  "+line)
	}
}

func (p printer) phiLines() (lines []string, short bool) {
	if len(p.model.Phi) > mostPhiLines {
		return nil, false
	}
	for _, e := range p.model.Phi {
		if rows, isRows := e.(*afm.Rows); isRows && len(rows.Rows) > longestPhiLine {
			return nil, false
		}
		line := parse.Print(p.model, e)
		if len(line) > longestPhiLine {
			return nil, false
		}
		lines = append(lines, line)
	}
	return lines, true
}
