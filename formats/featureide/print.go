package featureide

import (
	"context"
	"io"
	"slices"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type printer struct {
	xmlprint.Writer
	model *afm.Model
	index *afm.Index
	// variables holds each feature's var element.
	variables []string
	err       error
}

func (featureIDE) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{Writer: xmlprint.Start(w), model: model, index: model.Index()}
	root := plainRoot
	if slices.ContainsFunc(model.Features, func(f afm.Feature) bool { return len(f.Constants) > 0 }) {
		root = extendedRoot
	}
	p.WriteString("<" + root + ">\n")
	tree := etree.NewElement("struct")
	p.addFeature(tree, afm.Root)
	p.Element(tree, 1)
	if err := p.constraints(ctx); err != nil {
		return err
	}
	if len(document.Legend) > 0 {
		comments := etree.NewElement("comments")
		for _, line := range document.Legend {
			comments.CreateElement("c").SetText(line)
		}
		p.Element(comments, 1)
	}
	p.WriteString("</" + root + ">\n")
	return p.Flush()
}

func (p *printer) addFeature(parent *etree.Element, id afm.FeatureID) {
	feature := p.model.Features[id]
	element := parent.CreateElement(p.tag(id))
	// A flag that is not set is left out: flamapy takes mandatory="false" for mandatory.
	setFlag(element, "abstract", feature.Abstract)
	setFlag(element, "hidden", feature.Hidden)
	setFlag(element, "mandatory", feature.Mandatory || id == afm.Root)
	element.CreateAttr("name", feature.Name)
	if feature.Description != "" {
		element.CreateElement("description").SetText(feature.Description)
	}
	for _, constant := range feature.Constants {
		addConstant(element, constant)
	}
	for _, child := range p.index.Children[id] {
		p.addFeature(element, child)
	}
}

func setFlag(element *etree.Element, name string, set bool) {
	if set {
		element.CreateAttr(name, "true")
	}
}

func (p *printer) tag(id afm.FeatureID) string {
	switch groups := p.index.Groups[id]; {
	case len(p.index.Children[id]) == 0:
		return "feature"
	case len(groups) == 0:
		return "and"
	case p.model.Groups[groups[0]].Kind() == afm.XorGroup:
		return "alt"
	}
	return "or"
}

func addConstant(feature *etree.Element, constant afm.Constant) {
	element := feature.CreateElement("attribute")
	element.CreateAttr("name", constant.Name)
	element.CreateAttr("type", constants.TypeOf(constant))
	element.CreateAttr("unit", constant.Unit)
	if !constant.Value.IsNone() {
		element.CreateAttr("value", constant.Value.String())
	}
}

// constraints writes its element even if that is empty, since flamapy needs one.
func (p *printer) constraints(ctx context.Context) error {
	p.variables = make([]string, len(p.model.Features))
	for id, feature := range p.model.Features {
		p.variables[id] = "<var>" + xmlprint.Text(feature.Name) + "</var>"
	}
	p.WriteString("\t<constraints>\n")
	heading := func() { p.WriteString("\t\t<!-- " + emit.PhiHeading + " -->\n") }
	err := emit.Constraints(ctx, p.model, heading, p.rule)
	p.WriteString("\t</constraints>\n")
	return err
}

// rule puts the description last, since flamapy takes a rule's first element for its formula.
func (p *printer) rule(constraint afm.Constraint) error {
	p.WriteString("\t\t<rule>")
	p.formula(constraint.Expr)
	if constraint.Description != "" {
		p.WriteString("<description>" + xmlprint.Text(constraint.Description) + "</description>")
	}
	p.WriteString("</rule>\n")
	return p.err
}

func (p *printer) formula(e afm.Expr) {
	switch e := e.(type) {
	case afm.FeatureID:
		p.WriteString(p.variables[e])
	case afm.Not:
		p.operation("<not>", "</not>", e.X)
	case afm.Implies:
		p.operation("<imp>", "</imp>", e.If, e.Then)
	case afm.Iff:
		p.operation("<eq>", "</eq>", e.Left, e.Right)
	case afm.And:
		p.balanced("<conj>", "</conj>", e)
	case afm.Or:
		p.balanced("<disj>", "</disj>", e)
	default:
		p.err = emit.NotLowered(e)
	}
}

func (p *printer) operation(start, end string, operands ...afm.Expr) {
	p.WriteString(start)
	for _, operand := range operands {
		p.formula(operand)
	}
	p.WriteString(end)
}

// balanced nests operands in pairs: flamapy loses a third operand, and overflows on a long chain.
func (p *printer) balanced(start, end string, operands []afm.Expr) {
	if len(operands) == 1 {
		p.formula(operands[0])
		return
	}
	p.WriteString(start)
	if half := len(operands) / 2; half > 0 {
		p.balanced(start, end, operands[:half])
		p.balanced(start, end, operands[half:])
	}
	p.WriteString(end)
}
