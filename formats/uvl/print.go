package uvl

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// printer writes no comment, no blank line and no include section: each trips FeatureIDE or flamapy.
type printer struct {
	*bufio.Writer
	model  *afm.Model
	index  *afm.Index
	legend []string
	// names holds each feature's name, quoted if need be.
	names []string
	// unwritten counts the features still to come. The last one carries the legend, out of a reader's way.
	unwritten int
	err       error
}

func (uvl) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{Writer: bufio.NewWriterSize(w, 1<<16), model: model, index: model.Index(), legend: document.Legend, unwritten: len(model.Features)}
	for _, feature := range model.Features {
		p.names = append(p.names, quoteName(feature.Name))
	}
	p.WriteString("features\n")
	p.feature(afm.Root, 1)
	if len(model.Constraints)+len(model.Phi) > 0 {
		p.WriteString("constraints\n")
	}
	err := emit.Constraints(ctx, model, func() {}, func(constraint afm.Constraint) error {
		p.WriteByte('\t')
		p.formula(constraint.Expr, 0)
		p.WriteByte('\n')
		return p.err
	})
	if err != nil {
		return err
	}
	return p.Flush()
}

func (p *printer) line(depth int, text string) {
	p.WriteString(strings.Repeat("\t", depth))
	p.WriteString(text)
	p.WriteByte('\n')
}

func (p *printer) feature(id afm.FeatureID, depth int) {
	p.line(depth, p.names[id]+p.attributes(id, depth))
	// Children outside groups share one line of each kind, since FeatureIDE adds a feature for each line.
	var mandatory, optional []afm.FeatureID
	for _, child := range p.index.Children[id] {
		if p.model.Features[child].Mandatory {
			mandatory = append(mandatory, child)
		} else if p.index.GroupOf[child] < 0 {
			optional = append(optional, child)
		}
	}
	for _, child := range p.index.Children[id] {
		switch g := p.index.GroupOf[child]; {
		case g >= 0 && p.model.Groups[g].Members[0] == child:
			p.group(groupLine(p.model.Groups[g]), p.model.Groups[g].Members, depth+1)
		case len(mandatory) > 0 && mandatory[0] == child:
			p.group("mandatory", mandatory, depth+1)
		case len(optional) > 0 && optional[0] == child:
			p.group("optional", optional, depth+1)
		}
	}
}

func (p *printer) group(line string, members []afm.FeatureID, depth int) {
	p.line(depth, line)
	for _, member := range members {
		p.feature(member, depth+1)
	}
}

// groupLine always gives both bounds, since FeatureIDE silently ignores [n].
func groupLine(group afm.Group) string {
	switch group.Kind() {
	case afm.XorGroup:
		return "alternative"
	case afm.OrGroup:
		return "or"
	}
	return fmt.Sprintf("[%d..%d]", group.Min, group.Max)
}

func (p *printer) attributes(id afm.FeatureID, depth int) string {
	feature := p.model.Features[id]
	var attributes []string
	if feature.Abstract {
		attributes = append(attributes, abstractKey)
	}
	if feature.Description != "" {
		attributes = append(attributes, descriptionKey+" '"+strings.ReplaceAll(feature.Description, "\n", `\n`)+"'")
	}
	for _, constant := range feature.Constants {
		attributes = append(attributes, quoteName(constant.Name)+" "+constantValue(constant))
	}
	if id == afm.Root {
		hasConstants := slices.ContainsFunc(p.model.Features, func(f afm.Feature) bool { return len(f.Constants) > 0 })
		if hasConstants || len(p.legend) > 0 {
			attributes = append(attributes, extendedKey)
		}
	}
	if p.unwritten--; p.unwritten == 0 && len(p.legend) > 0 {
		for i, line := range p.legend {
			attributes = append(attributes, legendKey+strconv.Itoa(i+1)+" '"+line+"'")
		}
		lineBreak := "\n" + strings.Repeat("\t", depth)
		return " {" + lineBreak + "\t" + strings.Join(attributes, ","+lineBreak+"\t") + lineBreak + "}"
	}
	if len(attributes) == 0 {
		return ""
	}
	return " {" + strings.Join(attributes, ", ") + "}"
}

// constantValue uses FeatureIDE's nested form where a plain value would not say enough.
func constantValue(constant afm.Constant) string {
	kind, text := constants.TypeOf(constant), constant.Value.String()
	switch {
	case kind == constants.String:
		text = "'" + text + "'"
	case kind == constants.Double && constant.Value.Places() == 0:
		text += ".0"
	}
	setting := "value " + text
	if constant.Value.IsNone() {
		setting = "type '" + kind + "'"
	}
	switch {
	case constant.Unit != "":
		return "{" + setting + ", unit '" + constant.Unit + "'}"
	case constant.Value.IsNone():
		return "{" + setting + "}"
	}
	return text
}

// formula brackets e unless its operator has at least the given level.
func (p *printer) formula(e afm.Expr, level int) {
	switch e := e.(type) {
	case afm.FeatureID:
		p.WriteString(p.names[e])
	case afm.Not:
		p.WriteByte('!')
		p.formula(e.X, notLevel)
	case afm.And:
		p.chain(" & ", andLevel, level, e...)
	case afm.Or:
		p.chain(" | ", orLevel, level, e...)
	case afm.Implies:
		p.chain(" => ", impliesLevel, level, e.If, e.Then)
	case afm.Iff:
		p.chain(" <=> ", iffLevel, level, e.Left, e.Right)
	default:
		p.err = emit.NotLowered(e)
	}
}

// longestChain is far below the few hundred operands in a row that exhaust flamapy's stack.
const longestChain = 50

func (p *printer) chain(operator string, own, level int, operands ...afm.Expr) {
	if own < level {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	if len(operands) > longestChain {
		half := len(operands) / 2
		p.chain(operator, own, own+1, operands[:half]...)
		p.WriteString(operator)
		p.chain(operator, own, own+1, operands[half:]...)
		return
	}
	for i, operand := range operands {
		if i > 0 {
			p.WriteString(operator)
		}
		p.formula(operand, own+1)
	}
}
