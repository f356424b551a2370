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
	"github.com/afmsynth/afmsynth/synth/value"
)

type printer struct {
	xmlprint.Writer
	model  *afm.Model
	index  *afm.Index
	counts map[afm.FeatureID][]value.Range
	// quoted holds each feature's name as an attribute's value.
	quoted                 []string
	relations, constraints int
}

func (f famaXML) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{Writer: xmlprint.Start(w), model: model, index: model.Index(), counts: document.Counts, quoted: make([]string, len(model.Features))}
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
			p.addRelation(element, "binaryRelation", child, p.occurrences(child)...).AddChild(p.feature("solitaryFeature", child))
		} else if group := p.model.Groups[g]; group.Members[0] == child {
			relation := p.addRelation(element, "setRelation", child, value.Range{Low: int64(group.Min), High: int64(group.Max)})
			for _, member := range group.Members {
				relation.AddChild(p.feature("groupedFeature", member))
			}
		}
	}
	return element
}

func (p *printer) occurrences(child afm.FeatureID) []value.Range {
	if counts, cloned := p.counts[child]; cloned {
		return counts
	}
	if p.model.Features[child].Mandatory {
		return []value.Range{{Low: 1, High: 1}}
	}
	return []value.Range{{Low: 0, High: 1}}
}

func (p *printer) addRelation(parent *etree.Element, tag string, first afm.FeatureID, counts ...value.Range) *etree.Element {
	p.relations++
	relation := parent.CreateElement(tag)
	relation.CreateAttr("name", label(p.model.Features[first].Properties, relationKey, relationPrefix, p.relations))
	for _, count := range counts {
		cardinality := relation.CreateElement("cardinality")
		cardinality.CreateAttr("min", strconv.FormatInt(count.Low, 10))
		cardinality.CreateAttr("max", strconv.FormatInt(count.High, 10))
	}
	return relation
}

// label names a relation or a constraint. FaMa lets such names repeat.
func label(properties []afm.Property, key, prefix string, number int) string {
	if name, kept := afm.PropertyValue(properties, formatName, afm.Label, key); kept {
		return xmlprint.Legal(name)
	}
	return prefix + strconv.Itoa(number)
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
		kind, start, second := requires, "\t<requires name=", " requires="
		if negated {
			kind, start, second = excludes, "\t<excludes name=", " excludes="
		}
		if wanted&kind == 0 {
			return nil
		}
		if headingDue != "" {
			p.comment(headingDue)
			headingDue = ""
		}
		p.constraints++
		line := append(append(p.AvailableBuffer(), start...), xmlprint.Quoted(label(constraint.Noted().Properties, constraintKey, constraintPrefix, p.constraints))...)
		line = append(append(line, " feature="...), p.quoted[origin]...)
		line = append(append(line, second...), p.quoted[target]...)
		_, err := p.Write(append(line, "/>\n"...))
		return err
	})
}
