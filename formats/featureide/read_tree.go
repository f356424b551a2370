package featureide

import (
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func isFeature(tag []byte) bool {
	return string(tag) == "feature" || string(tag) == "and" || string(tag) == "or" || string(tag) == "alt"
}

func (r *reader) tree() {
	for r.Next() {
		switch {
		case !isFeature(r.Name()):
			r.dropElement("a feature")
		case r.Builder != nil:
			r.Fail(problem.New(r.Place(), "the model has a second root, beside %q", r.Model.Features[afm.Root].Name).
				Mend("Put both under one <and>."))
		default:
			r.feature(afm.NoFeature)
		}
	}
}

func (r *reader) feature(parent afm.FeatureID) afm.FeatureID {
	tag := r.Name()
	id := r.declare(parent)
	if r.Err() != nil {
		return id
	}
	var children []afm.FeatureID
	var passedDown []string
	for r.Next() {
		switch name := r.Name(); {
		case isFeature(name):
			children = append(children, r.feature(id))
		case string(name) == "description":
			r.Model.Features[id].Description = unindent(string(r.Text()))
		case string(name) == "attribute":
			passedDown = append(passedDown, r.constant(id)...)
		case isProperty(name):
			r.Model.Features[id].Properties = r.appendProperty(r.Model.Features[id].Properties)
		default:
			r.unknownElement("a feature or a part of one")
		}
	}
	for _, name := range passedDown {
		delete(r.recursive, name)
	}
	if lone := &r.Model.Features[id]; len(children) == 1 && (string(tag) == "alt" || string(tag) == "or") {
		lone.Properties = append(lone.Properties, property(afm.Spelling, loneKey, string(tag)))
	}
	switch string(tag) {
	case "alt":
		r.group(id, children, 1)
	case "or":
		r.group(id, children, len(children))
	}
	return id
}

func (r *reader) declare(parent afm.FeatureID) afm.FeatureID {
	place := r.Place()
	feature := afm.Feature{Name: string(r.Required("name")), Parent: parent, Comment: r.takeRemarks()}
	feature.Properties = r.appendAttributes(nil, oldLayout, "coordinates")
	feature.Mandatory, feature.Abstract, feature.Hidden = r.flag("mandatory"), r.flag("abstract"), r.flag("hidden")
	id, err := r.Declare(feature.Name, feature, place)
	r.Fail(err)
	for name, text := range r.Attributes() {
		switch string(name) {
		case "name", "coordinates":
		case "mandatory", "abstract", "hidden":
			if string(text) != "true" && string(text) != "false" {
				r.warn("flag-not-true", place, `%s=%q counts as false, as in FeatureIDE, which takes only "true"`, name, text)
			}
		default:
			r.warn("unknown-xml-attribute", place, "the XML attribute %q means nothing on a feature, and is ignored", name)
		}
	}
	return id
}

func (r *reader) flag(name string) bool {
	text, _ := r.Attribute(name)
	return string(text) == "true"
}

// group overrules the members' own mandatory flags, which real files set at random.
func (r *reader) group(parent afm.FeatureID, members []afm.FeatureID, most int) {
	for _, member := range members {
		r.Model.Features[member].Mandatory = len(members) == 1
	}
	if len(members) > 1 {
		r.Model.Groups = append(r.Model.Groups, afm.Group{Parent: parent, Members: members, Min: 1, Max: most})
	}
}

// constant reads an attribute element. It returns its name if the feature's descendants inherit it.
func (r *reader) constant(id afm.FeatureID) (passedDown []string) {
	defer r.Skip()
	name := string(r.Required("name"))
	constant, inherited := r.recursive[name]
	constant.Name = name
	if unit, stated := r.Attribute("unit"); stated {
		constant.Unit = string(unit)
	}
	var err error
	if kind, stated := r.Attribute("type"); stated || !inherited {
		constant.Recursive, constant.Configurable = r.flag("recursive"), r.flag("configurable")
		constant.Type, err = constants.Type(string(kind))
	}
	if r.flag("recursive") && !inherited && err == nil {
		r.recursive[name], passedDown = constant, []string{name}
	}
	if text, stated := r.Attribute("value"); stated && err == nil {
		constant.Value, err = constants.Parse(constant.Type, string(text))
	}
	for setting := range r.Attributes() {
		switch string(setting) {
		case "name", "type", "unit", "value", "recursive", "configurable":
		default:
			r.Fail(problem.New(r.Place(), "the attribute %q has the unknown setting %q", name, setting).
				Mend("FeatureIDE knows name, type, unit, value, recursive and configurable."))
		}
	}
	feature := &r.Model.Features[id]
	if err != nil {
		r.warn("constant-left-out", r.Place(), "the attribute %q of %q is left out, as in FeatureIDE: %v", name, feature.Name, err)
	} else {
		feature.Constants = append(feature.Constants, constant)
	}
	return passedDown
}
