// Package align lets two models be compared that state one column in different ways: one as an
// attribute and the other as features, or one with a null value and the other with no value.
// That is how a model differs from the one that is synthesised from its own list.
package align

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Input is a model, and what the notes call it.
type Input struct {
	Name  string
	Model *afm.Model
}

// Models gives each model the other's way of stating such columns, and a note for each. The added
// variables follow the model's own and are determined by them, so no configuration is lost or split.
func Models(first, second Input) (a, b *afm.Model, notes []string) {
	one, other := newSide("first", first), newSide("second", second)
	one.matchRoot(other)
	other.matchRoot(one)
	for _, step := range []func(*side, afm.AttributeID, *side) string{(*side).match, (*side).matchNothing} {
		for _, pair := range [][2]*side{{one, other}, {other, one}} {
			for id := range pair[0].source.Attributes {
				if note := step(pair[0], afm.AttributeID(id), pair[1]); note != "" {
					notes = append(notes, note)
				}
			}
		}
	}
	return one.model, other.model, notes
}

// side is a model that is being extended.
type side struct {
	role, name    string
	source, model *afm.Model
	index         *afm.Index
	// matched holds the source's features, and paired its attributes, that stand for one of the other side.
	matched map[afm.FeatureID]bool
	paired  map[afm.AttributeID]bool
}

func newSide(role string, in Input) *side {
	model := *in.Model
	model.Features, model.Attributes, model.Constraints = slices.Clone(model.Features), slices.Clone(model.Attributes), slices.Clone(model.Constraints)
	return &side{role: role, name: in.Name, source: in.Model, model: &model, index: in.Model.Index(), matched: map[afm.FeatureID]bool{}, paired: map[afm.AttributeID]bool{}}
}

// matchRoot adopts the other model's root if that only stands above this one's.
func (s *side) matchRoot(other *side) {
	above := other.source.Features[afm.Root].Name
	_, known := s.index.FeatureNamed[above]
	if _, below := other.index.FeatureNamed[s.source.Features[afm.Root].Name]; below && !known {
		s.model.AddFeature(afm.Feature{Name: above, Mandatory: true})
	}
}

// match looks for an attribute in the other model, and says how it is stated there if not in the same way.
func (s *side) match(id afm.AttributeID, other *side) string {
	if s.paired[id] {
		return ""
	}
	name := s.source.Attributes[id].Name
	if twin, found := other.index.AttributeNamed[name]; found {
		return s.matchAttribute(id, other, twin)
	}
	if _, clash := s.index.FeatureNamed[name]; clash {
		name += listing.ValueSuffix
	}
	if _, own := s.index.AttributeNamed[name]; own && name != s.source.Attributes[id].Name {
		return ""
	}
	if twin, found := other.index.AttributeNamed[name]; found {
		return s.matchAttribute(id, other, twin)
	}
	if holder, found := other.spare(s, name); found {
		return s.matchFeatures(id, other, holder)
	}
	return ""
}

// matchNothing takes an attribute that the other model lacks to be null there.
func (s *side) matchNothing(id afm.AttributeID, other *side) string {
	attribute := s.source.Attributes[id]
	if _, shared := other.index.AttributeNamed[attribute.Name]; shared || s.paired[id] || attribute.Domain.Null.IsNone() {
		return ""
	}
	other.addAttribute(attribute.Name, attribute.Domain, afm.Bool(false))
	return fmt.Sprintf("%s has no attribute %q, so it is taken to be %s there", other.name, attribute.Name, parse.Literal(attribute.Domain.Null))
}

// spare finds the first of the names that is a feature here, has no namesake on the other side, and stands for nothing yet.
func (s *side) spare(other *side, names ...string) (afm.FeatureID, bool) {
	for _, name := range names {
		id, found := s.index.FeatureNamed[name]
		if _, shared := other.index.FeatureNamed[name]; found && !shared && !s.matched[id] && id != afm.Root {
			return id, true
		}
	}
	return afm.NoFeature, false
}

// matchAttribute pairs two attributes that differ in name, or in that only the twin has a null value.
func (s *side) matchAttribute(id afm.AttributeID, other *side, twinID afm.AttributeID) string {
	ours, twin := s.source.Attributes[id], other.source.Attributes[twinID]
	null := twin.Domain.Null
	lacksNull := ours.Domain.Null.IsNone() && !null.IsNone() && !ours.Domain.Contains(null) && ours.Feature != afm.Root
	renamed := ours.Name != twin.Name
	if other.paired[twinID] || !lacksNull && !renamed {
		return ""
	}
	s.paired[id], other.paired[twinID] = true, true
	if !lacksNull {
		other.model.Attributes[twinID].Name = ours.Name
		return fmt.Sprintf("the attribute %q of %s is compared with %q of %s", ours.Name, s.name, twin.Name, other.name)
	}
	// A null cannot just be given to ours, as that may change what its constraints mean.
	twin.Name = private("attribute", twin.Name)
	other.model.Attributes[twinID].Name = twin.Name
	s.mirror(id, twin.Name, null)
	other.mirror(twinID, ours.Name, value.Value{})
	return fmt.Sprintf("where %q has no value in %s, it is compared with %s in %s", ours.Name, s.name, parse.Literal(null), other.name)
}

// mirror adds a copy of an attribute, with another null.
func (s *side) mirror(id afm.AttributeID, name string, null value.Value) {
	domain := s.source.Attributes[id].Domain
	domain.Null = null
	host, added := s.addAttribute(name, domain, s.hasValue(id))
	s.model.Constrain(afm.Imply(host, afm.Compare{Left: added, Op: value.Equal, Right: id}))
}

// hasValue holds where an attribute is not null.
func (s *side) hasValue(id afm.AttributeID) afm.Expr {
	attribute := s.source.Attributes[id]
	if attribute.Domain.Null.IsNone() {
		return attribute.Feature
	}
	return afm.Negate(is(id, attribute.Domain.Null))
}

// option is a value of an attribute, and when the other model has it.
type option struct {
	value value.Value
	when  afm.Expr
}

// matchFeatures pairs an attribute with a feature of its name: a yes/no one, or one with a feature per value.
func (s *side) matchFeatures(id afm.AttributeID, other *side, holder afm.FeatureID) string {
	attribute, column := s.source.Attributes[id], other.source.Features[holder].Name
	if attribute.Domain.Size() > len(other.source.Features)+mostUnmatched {
		return ""
	}
	other.matched[holder] = true
	options := s.matchValues(id, other, column)
	present, stated := s.hasValue(id), "features"
	if slices.ContainsFunc(options, func(o option) bool { return o.value == attribute.Domain.Null }) {
		present = afm.Bool(true)
	}
	if len(options) == 0 {
		yes, no, found := truthValues(attribute.Domain)
		if !found {
			other.matched[holder] = false
			return ""
		}
		present, stated = is(id, yes), "a yes/no feature"
		options = []option{{yes, holder}}
		if attribute.Domain.Contains(no) {
			options = append(options, option{no, other.counterpart(s, attribute.Feature)})
		}
	}
	s.paired[id] = true
	s.define(afm.Feature{Name: column}, present)
	other.addChosen(attribute, options)
	return fmt.Sprintf("%q is an attribute in %s and %s in %s; they are compared value by value", attribute.Name, s.name, stated, other.name)
}

// mostUnmatched bounds how many values may have no feature, which keeps wide ranges from being listed.
const mostUnmatched = 1000

// matchValues finds the other side's features that are named after an attribute's values, and defines them here.
func (s *side) matchValues(id afm.AttributeID, other *side, column string) []option {
	var options []option
	domain := s.source.Attributes[id].Domain
	values := slices.Collect(domain.All())
	if !domain.Null.IsNone() && !domain.Contains(domain.Null) {
		values = append(values, domain.Null)
	}
	for _, v := range values {
		if feature, found := other.spare(s, column+": "+v.String(), column+"="+v.String(), v.String()); found {
			other.matched[feature] = true
			s.define(afm.Feature{Name: other.source.Features[feature].Name}, is(id, v))
			options = append(options, option{v, feature})
		}
	}
	return options
}

// counterpart is the namesake here of the other side's feature, or true if there is none.
func (s *side) counterpart(other *side, feature afm.FeatureID) afm.Expr {
	if id, found := s.index.FeatureNamed[other.source.Features[feature].Name]; found && feature != afm.Root {
		return id
	}
	return afm.Bool(true)
}

// truthValues finds a domain's spelling of yes, and the no that goes with it.
func truthValues(domain value.Domain) (yes, no value.Value, found bool) {
	for _, pair := range [][2]value.Value{{value.Text("true"), value.Text("false")}, {value.Int(1), value.Int(0)}, {value.Text("yes"), value.Text("no")}} {
		if domain.Contains(pair[0]) {
			return pair[0], pair[1], true
		}
	}
	return yes, no, false
}

// addChosen adds an attribute that has the value of the first option that holds, or else is null.
func (s *side) addChosen(like afm.Attribute, options []option) {
	domain := value.Domain{Type: like.Domain.Type, Null: like.Domain.Null}
	var (
		conditions []afm.Expr
		cases      []afm.Case
	)
	for _, o := range options {
		domain.Values = append(domain.Values, o.value)
		conditions = append(conditions, o.when)
		cases = append(cases, afm.Case{When: o.when, Then: afm.Literal{Value: o.value}})
	}
	host, added := s.addAttribute(like.Name, domain, afm.AnyOf(conditions...))
	s.model.Constrain(afm.Imply(host, afm.Compare{Left: added, Op: value.Equal, Right: afm.Cases{Cases: cases, Else: afm.Literal{}}}))
}

// addAttribute adds an attribute on an abstract feature of its own, which a comparison ignores.
func (s *side) addAttribute(name string, domain value.Domain, present afm.Expr) (afm.FeatureID, afm.AttributeID) {
	host := s.define(afm.Feature{Name: private(s.role, name), Abstract: true}, present)
	return host, s.model.AddAttribute(afm.Attribute{Name: name, Feature: host, Domain: domain})
}

// define adds a child of the root that is present exactly where a formula holds.
func (s *side) define(feature afm.Feature, present afm.Expr) afm.FeatureID {
	id := s.model.AddFeature(feature)
	s.model.Constrain(afm.Equate(id, present))
	return id
}

func is(id afm.AttributeID, v value.Value) afm.Expr {
	return afm.Test{Attribute: id, Op: value.Equal, Value: v}
}

// private makes a name that no file can hold, as it is not UTF-8.
func private(kind, name string) string { return "\xff" + kind + " " + name }
