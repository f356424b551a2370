package featureide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// The kinds of property besides afm.Layout. Any other is the data-type of a property element.
const (
	calculations = "calculations"
	custom       = "custom"
	// These hold the forms of FeatureIDE 2 and 3.0, which are written back as they came.
	oldCalculations = "old calculations"
	oldLayout       = "old layout"
	oldColours      = "colour scheme"
)

// loneKey is the spelling of a feature whose only child stands in an alt or an or.
const loneKey = "tag"

func property(kind, key, text string) afm.Property {
	return afm.Property{Format: formatName, Kind: kind, Key: key, Value: text}
}

func isProperty(tag []byte) bool { return string(tag) == afm.Layout || string(tag) == "property" }

// appendProperty reads a graphics, calculations or property element.
func (r *reader) appendProperty(to []afm.Property) []afm.Property {
	defer r.Skip()
	kind := string(r.Name())
	if kind == "property" {
		stated, _ := r.Attribute("data-type")
		kind = cmp.Or(string(stated), custom)
	}
	key, hasKey := r.Attribute("key")
	text, hasValue := r.Attribute("value")
	if !hasKey || !hasValue {
		r.warn("property-incomplete", r.Place(), "<%s> lacks its key or its value, and is ignored, as in FeatureIDE", r.Name())
		return to
	}
	return append(to, property(kind, string(key), string(text)))
}

// appendAttributes keeps each XML attribute of the element last entered, or only the named ones.
func (r *reader) appendAttributes(to []afm.Property, kind string, only ...string) []afm.Property {
	for name, text := range r.Attributes() {
		if len(only) == 0 || slices.Contains(only, string(name)) {
			to = append(to, property(kind, string(name), string(text)))
		}
	}
	return to
}

func (r *reader) properties() {
	for r.Next() {
		if isProperty(r.Name()) || string(r.Name()) == calculations {
			r.notes.Properties = r.appendProperty(r.notes.Properties)
		} else {
			r.unknownElement("a property")
		}
	}
}

func (r *reader) colourSchemes() {
	for r.Next() {
		name, _ := r.Attribute("name")
		current, _ := r.Attribute("cur")
		r.notes.Properties = append(r.notes.Properties, property(oldColours, string(name), string(current)))
		for r.Next() {
			r.unknownElement("a part of a colour scheme")
		}
	}
}

func (r *reader) comments() {
	for r.Next() {
		text := string(r.Text())
		if trimmed := strings.TrimLeft(text, " \t\n"); strings.HasPrefix(trimmed, format.LegendPrefix+"{") {
			line, _, _ := strings.Cut(trimmed, "\n")
			r.legend = append(r.legend, line)
		} else {
			r.notes.Comments = append(r.notes.Comments, text)
		}
	}
}

// remember holds an XML comment for the feature or the rule that follows it.
func (r *reader) remember(comment []byte) {
	if text := strings.TrimSpace(unindent(string(comment))); text != "" && !emit.IsHeading(text) {
		r.remarks = append(r.remarks, text)
	}
}

func (r *reader) takeRemarks() string {
	text := strings.Join(r.remarks, "\n")
	r.remarks = nil
	return text
}

// ordered is a line of the feature order.
type ordered struct {
	name  string
	place problem.Place
}

// featureOrder keeps only an order that the user made, as FeatureIDE does when it saves.
func (r *reader) featureOrder() {
	if r.userOrdered = r.flag("userDefined"); !r.userOrdered {
		r.Skip()
		return
	}
	for r.Next() {
		r.order = append(r.order, ordered{string(r.Required("name")), r.Place()})
		r.Skip()
	}
}

func (r *reader) rankFeatures() {
	rank := 0
	for _, line := range r.order {
		id, known := r.Find(line.name)
		if !known {
			r.warn("order-names-unknown", line.place, "the feature order names %q, which is no feature; FeatureIDE refuses that", line.name)
		} else if r.Model.Features[id].Rank == 0 {
			rank++
			r.Model.Features[id].Rank = rank
		}
	}
	// FeatureIDE takes an empty order for that of the concrete features in the tree.
	for id := range r.Model.Features {
		if feature := &r.Model.Features[id]; r.userOrdered && len(r.order) == 0 && !feature.Abstract {
			rank++
			feature.Rank = rank
		}
	}
}

// addProperties gives an element the properties that are FeatureIDE's, and that it keeps in such an element.
func addProperties(to *etree.Element, properties []afm.Property) {
	for _, p := range properties {
		if p.Format != formatName {
			continue
		}
		var element *etree.Element
		switch p.Kind {
		case afm.Spelling, oldCalculations, oldLayout, oldColours:
			continue
		case afm.Layout, calculations:
			element = to.CreateElement(p.Kind)
		default:
			element = to.CreateElement("property")
			element.CreateAttr("data-type", xmlprint.Legal(p.Kind))
		}
		element.CreateAttr("key", xmlprint.Legal(p.Key))
		element.CreateAttr("value", xmlprint.Legal(p.Value))
	}
}

// oldAttributes lists the XML attributes that properties of the old kinds may become.
var oldAttributes = []string{"Auto", "Constraints", "Features", "Redundant", "Tautology", "chosenLayoutAlgorithm", "coordinates", "horizontalLayout", "showHiddenFeatures"}

func addAttributes(to *etree.Element, properties []afm.Property, kind string) {
	for _, p := range properties {
		if p.Format == formatName && p.Kind == kind && slices.Contains(oldAttributes, p.Key) {
			to.CreateAttr(p.Key, xmlprint.Legal(p.Value))
		}
	}
}

// oldLayoutText spells the old layout as the attributes of a start tag.
func oldLayoutText(properties []afm.Property) (text string) {
	var holder etree.Element
	addAttributes(&holder, properties, oldLayout)
	for _, attribute := range holder.Attr {
		text += " " + attribute.Key + "=" + xmlprint.Quoted(attribute.Value)
	}
	return text
}

// lastSections writes what follows the constraints.
func (p *printer) lastSections(legend []string) {
	old, colours := etree.NewElement(calculations), etree.NewElement("colorSchemes")
	addAttributes(old, p.model.Notes.Properties, oldCalculations)
	for _, each := range p.model.Notes.Properties {
		if each.Format == formatName && each.Kind == oldColours {
			scheme := colours.CreateElement("colorscheme")
			setFlag(scheme, "cur", each.Value == "true")
			scheme.CreateAttr("name", xmlprint.Legal(each.Key))
		}
	}
	comments := etree.NewElement("comments")
	for _, text := range p.model.Notes.Comments {
		comments.CreateElement("c").SetText(emit.NoLegend(xmlprint.Legal(text)))
	}
	for _, line := range legend {
		comments.CreateElement("c").SetText(line)
	}
	p.section(old)
	p.section(comments)
	p.section(p.featureOrder())
	p.section(colours)
}

func (p *printer) section(element *etree.Element) {
	if len(element.Child)+len(element.Attr) > 0 {
		p.Element(element, 1)
	}
}

func (p *printer) featureOrder() *etree.Element {
	var ranked []*afm.Feature
	for id := range p.model.Features {
		if feature := &p.model.Features[id]; feature.Rank > 0 {
			ranked = append(ranked, feature)
		}
	}
	slices.SortStableFunc(ranked, func(a, b *afm.Feature) int { return cmp.Compare(a.Rank, b.Rank) })
	order := etree.NewElement("featureOrder")
	setFlag(order, "userDefined", len(ranked) > 0)
	for _, feature := range ranked {
		order.CreateElement("feature").CreateAttr("name", feature.Name)
	}
	return order
}
