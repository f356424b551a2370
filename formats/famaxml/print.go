package famaxml

import (
	"context"
	"io"
	"strconv"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type printer struct {
	xmlprint.Writer
	model *afm.Model
	index *afm.Index
	// quoted holds each feature's name as an attribute's value.
	quoted                 []string
	relations, constraints int
}

func (f famaXML) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{Writer: xmlprint.Start(w), model: model, index: model.Index(), quoted: make([]string, len(model.Features))}
	for id, feature := range model.Features {
		p.quoted[id] = xmlprint.Quoted(feature.Name)
	}
	p.WriteString("<" + rootElement + ">\n")
	for _, text := range model.Notes.Comments {
		p.WriteString("\t<!--" + xmlprint.Comment(emit.NoLegend(text)) + "-->\n")
	}
	p.Element(p.feature("feature", afm.Root), 1)
	// The schema wants every requires before the first excludes. FaMa does not, so a FAMA XML model keeps its order.
	passes := []dependency{requires, excludes}
	if f.style.Own {
		passes = []dependency{requires | excludes}
	}
	for _, wanted := range passes {
		if err := p.dependencies(ctx, wanted); err != nil {
			return err
		}
	}
	for _, line := range document.Legend {
		p.comment(line)
	}
	p.WriteString("</" + rootElement + ">\n")
	return p.Flush()
}

func (p *printer) comment(text string) { p.WriteString("\t<!-- " + text + " -->\n") }

func (p *printer) feature(tag string, id afm.FeatureID) *etree.Element {
	element := etree.NewElement(tag)
	element.CreateAttr("name", p.model.Features[id].Name)
	for _, child := range p.index.Children[id] {
		if g := p.index.GroupOf[child]; g < 0 {
			least := 0
			if p.model.Features[child].Mandatory {
				least = 1
			}
			p.addRelation(element, "binaryRelation", least, 1).AddChild(p.feature("solitaryFeature", child))
		} else if group := p.model.Groups[g]; group.Members[0] == child {
			relation := p.addRelation(element, "setRelation", group.Min, group.Max)
			for _, member := range group.Members {
				relation.AddChild(p.feature("groupedFeature", member))
			}
		}
	}
	return element
}

func (p *printer) addRelation(parent *etree.Element, tag string, least, most int) *etree.Element {
	p.relations++
	relation := parent.CreateElement(tag)
	relation.CreateAttr("name", "R-"+strconv.Itoa(p.relations))
	cardinality := relation.CreateElement("cardinality")
	cardinality.CreateAttr("min", strconv.Itoa(least))
	cardinality.CreateAttr("max", strconv.Itoa(most))
	return relation
}

// dependency is a set of kinds of constraint.
type dependency uint8

const (
	requires dependency = 1 << iota
	excludes
)

func (p *printer) dependencies(ctx context.Context, wanted dependency) error {
	headingDue := ""
	return emit.Constraints(ctx, p.model, func(text string) { headingDue = text }, func(constraint afm.Constraint) error {
		rule, _ := constraint.Expr.(afm.Implies)
		origin, plain := rule.If.(afm.FeatureID)
		target, negated, ok := emit.Literal(rule.Then)
		if !plain || !ok {
			return emit.NotLowered(constraint.Expr)
		}
		kind, start, second := requires, "\t<requires name=\"C-", " requires="
		if negated {
			kind, start, second = excludes, "\t<excludes name=\"C-", " excludes="
		}
		if wanted&kind == 0 {
			return nil
		}
		if headingDue != "" {
			p.comment(headingDue)
			headingDue = ""
		}
		p.constraints++
		line := strconv.AppendInt(append(p.AvailableBuffer(), start...), int64(p.constraints), 10)
		line = append(append(line, `" feature=`...), p.quoted[origin]...)
		line = append(append(line, second...), p.quoted[target]...)
		_, err := p.Write(append(line, "/>\n"...))
		return err
	})
}
