package featureide

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type printer struct {
	featureIDE
	xmlprint.Writer
	model *afm.Model
	index *afm.Index
	// recursive holds the constants that the feature being written inherits, by name and with no value.
	recursive map[string]afm.Constant
	// variables holds each feature's var element.
	variables []string
	err       error
}

func (f featureIDE) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{featureIDE: f, Writer: xmlprint.Start(w), model: model, index: document.Index(), recursive: map[string]afm.Constant{}}
	root := plainRoot
	if slices.ContainsFunc(model.Features, func(f afm.Feature) bool { return len(f.Constants) > 0 }) {
		root = extendedRoot
	}
	p.WriteString("<" + root + oldLayoutText(model.Notes.Properties) + ">\n")
	properties, tree := etree.NewElement("properties"), etree.NewElement("struct")
	addProperties(properties, model.Notes.Properties)
	p.section(properties)
	p.addFeature(tree, afm.Root)
	p.section(tree)
	if err := p.constraints(ctx); err != nil {
		return err
	}
	p.lastSections(document.Legend)
	p.WriteString("</" + root + ">\n")
	return p.Flush()
}

func (p *printer) addFeature(parent *etree.Element, id afm.FeatureID) {
	feature := p.model.Features[id]
	if feature.Comment != "" {
		parent.CreateComment(xmlprint.Comment(feature.Comment))
	}
	element := parent.CreateElement(p.tag(id))
	// A flag that is not set is left out: flamapy takes mandatory="false" for mandatory.
	setFlag(element, "abstract", feature.Abstract)
	addAttributes(element, feature.Properties, oldLayout)
	setFlag(element, "hidden", feature.Hidden)
	setFlag(element, "mandatory", feature.Mandatory || id == afm.Root)
	element.CreateAttr("name", feature.Name)
	if feature.Description != "" {
		element.CreateElement("description").SetText(feature.Description)
	}
	if p.takesNotes(len(p.index.Children[id]) == 0) {
		addProperties(element, feature.Properties)
	}
	for _, constant := range feature.Constants {
		if p.addConstant(element, constant) {
			defer delete(p.recursive, constant.Name)
		}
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
	children := p.index.Children[id]
	lone, _ := afm.PropertyValue(p.model.Features[id].Properties, formatName, afm.Spelling, loneKey)
	switch groups := p.index.Groups[id]; {
	case len(children) == 0:
		return "feature"
	case len(children) == 1 && p.model.Features[children[0]].Mandatory && (lone == "alt" || lone == "or"):
		return lone
	case len(groups) == 0:
		return "and"
	case p.model.Groups[groups[0]].Kind() == afm.XorGroup:
		return "alt"
	}
	return "or"
}

// addConstant reports whether the feature's descendants inherit the constant from it.
func (p *printer) addConstant(feature *etree.Element, constant afm.Constant) (passedDown bool) {
	element := feature.CreateElement("attribute")
	declaration := constant
	declaration.Value = value.Value{}
	above, inherited := p.recursive[constant.Name]
	stated := !inherited || above != declaration || constants.TypeOf(above) != constants.TypeOf(constant)
	setFlag(element, "configurable", stated && constant.Configurable)
	element.CreateAttr("name", constant.Name)
	if stated {
		setFlag(element, "recursive", constant.Recursive)
		element.CreateAttr("type", constants.TypeOf(constant))
		element.CreateAttr("unit", constant.Unit)
	}
	if !constant.Value.IsNone() {
		element.CreateAttr("value", constant.Value.String())
	}
	if passedDown = constant.Recursive && !inherited; passedDown {
		p.recursive[constant.Name] = declaration
	}
	return passedDown
}

// constraints writes its element even if that is empty, since flamapy needs one.
func (p *printer) constraints(ctx context.Context) error {
	p.variables = make([]string, len(p.model.Features))
	for id, feature := range p.model.Features {
		p.variables[id] = "<var>" + xmlprint.Text(feature.Name) + "</var>"
	}
	p.WriteString("\t<constraints>\n")
	heading := func(text string) { p.WriteString("\t\t<!-- " + text + " -->\n") }
	err := emit.Constraints(ctx, p.model, heading, p.rule)
	p.WriteString("\t</constraints>\n")
	return err
}

// rule puts the formula first, since flamapy takes a rule's first element for it.
func (p *printer) rule(constraint afm.Constraint) error {
	notes := constraint.Noted()
	if notes.Comment != "" {
		p.WriteString("\t\t<!--" + xmlprint.Comment(notes.Comment) + "-->\n")
	}
	if len(notes.Properties) == 0 {
		p.WriteString("\t\t<rule>")
	} else {
		p.WriteString("\t\t<rule" + oldLayoutText(notes.Properties) + ">")
	}
	p.formula(constraint.Expr)
	if constraint.Description != "" {
		p.WriteString("<description>" + xmlprint.Text(xmlprint.Legal(constraint.Description)) + "</description>")
	}
	if len(notes.Properties) > 0 {
		holder := etree.NewElement("rule")
		addProperties(holder, notes.Properties)
		for _, element := range holder.Child {
			p.WriteString(xmlprint.Inline(element))
		}
	}
	if len(notes.Tags) > 0 {
		p.WriteString("<tags>" + xmlprint.Text(xmlprint.Legal(strings.Join(notes.Tags, ","))) + "</tags>")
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
		p.junction("<conj>", "</conj>", e)
	case afm.Or:
		p.junction("<disj>", "</disj>", e)
	case afm.Between:
		if e.Min > 0 || e.Max != 1 {
			p.err = emit.NotLowered(e)
		}
		p.operation("<atmost1>", "</atmost1>", e.Of...)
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

// junction nests the operands of a portable file in pairs, as a balanced tree: flamapy loses a third
// operand, and overflows on a long chain.
func (p *printer) junction(start, end string, operands []afm.Expr) {
	switch half := len(operands) / 2; {
	case len(operands) == 1:
		p.formula(operands[0])
	case !p.style.Portable || half == 0:
		p.operation(start, end, operands...)
	default:
		p.WriteString(start)
		p.junction(start, end, operands[:half])
		p.junction(start, end, operands[half:])
		p.WriteString(end)
	}
}
