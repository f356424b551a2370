package raise

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Attributes returns, by original name, a term over the file for each attribute's original value.
func (k *Link) Attributes() map[string]afm.Term {
	terms := map[string]afm.Term{}
	for _, id := range k.unlistedAttributes() {
		terms[k.file.Attributes[id].Name] = id
	}
	for _, attribute := range k.legend.Attributes {
		if attribute.Constant == nil {
			terms[attribute.Name] = k.Decode(attribute)
		}
	}
	return terms
}

// unlistedAttributes are those of which the legend says nothing, since someone added them.
func (k *Link) unlistedAttributes() []afm.AttributeID {
	listed := map[string]bool{}
	for _, attribute := range k.legend.Attributes {
		listed[attribute.File] = true
	}
	var unlisted []afm.AttributeID
	for id, attribute := range k.file.Attributes {
		if !listed[attribute.Name] {
			unlisted = append(unlisted, afm.AttributeID(id))
		}
	}
	return unlisted
}

func literal(v value.Value) afm.Term { return afm.Literal{Value: v} }

func cases(branches []afm.Case, otherwise afm.Term) afm.Term {
	if len(branches) == 0 {
		return otherwise
	}
	return afm.Cases{Cases: branches, Else: otherwise}
}

func shifted(t afm.Term, operator afm.Operator, offset legend.Value) afm.Term {
	if offset.IsNone() {
		return t
	}
	return afm.Arithmetic{Left: t, Operator: operator, Right: literal(offset.Value)}
}

func powerOfTwo(exponent int) afm.Term {
	power, _ := value.FromRat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(exponent))))
	return literal(power)
}

// isCoded reports whether the file stores any value but null as another.
func isCoded(attribute legend.Attribute) bool {
	return slices.ContainsFunc(attribute.Values, func(e legend.Entry) bool { return !e.Code.IsNone() && e.Value != attribute.Null })
}

// Decode gives the term over the file for an attribute's original value.
func (k *Link) Decode(attribute legend.Attribute) afm.Term {
	switch {
	case attribute.File != "":
		return k.decodeAttribute(attribute)
	case attribute.Bits != nil:
		number := literal(value.Int(0))
		for digit, name := range attribute.Bits {
			if id, found := k.feature(name); found {
				weight := cases([]afm.Case{{When: id, Then: powerOfTwo(digit)}}, literal(value.Int(0)))
				number = afm.Arithmetic{Left: number, Operator: afm.Add, Right: weight}
			}
		}
		host, _ := k.feature(attribute.Host)
		return cases([]afm.Case{{When: host, Then: shifted(number, afm.Add, attribute.Offset)}}, literal(attribute.Null.Value))
	}
	var branches []afm.Case
	for _, entry := range attribute.Values {
		if id, found := k.index.FeatureNamed[entry.Feature]; found && entry.Feature != "" {
			branches = append(branches, afm.Case{When: id, Then: literal(entry.Value.Value)})
		}
	}
	return cases(branches, literal(attribute.Null.Value))
}

func (k *Link) decodeAttribute(attribute legend.Attribute) afm.Term {
	id, found := k.index.AttributeNamed[attribute.File]
	if !found {
		k.miss(attribute.File)
		return literal(value.Value{})
	}
	var branches []afm.Case
	if stored := k.file.Attributes[id]; !k.index.Core[stored.Feature] {
		branches = append(branches, afm.Case{When: afm.Not{X: stored.Feature}, Then: literal(attribute.Null.Value)})
	}
	coded := isCoded(attribute)
	for _, entry := range attribute.Values {
		if coded || !entry.Code.IsNone() {
			branches = append(branches, afm.Case{When: afm.Test{Attribute: id, Value: entry.Stored()}, Then: literal(entry.Value.Value)})
		}
	}
	if coded {
		return cases(branches, literal(value.Value{}))
	}
	return cases(branches, shifted(id, afm.Add, attribute.Offset))
}

// Backward defines the original model's variables over the file's.
func (k *Link) Backward(source *afm.Model) (afm.Translation, error) {
	var translation afm.Translation
	features, attributes := k.Features(), k.Attributes()
	for _, feature := range source.Features {
		id, found := features[feature.Name]
		if !found {
			return translation, fmt.Errorf("the file has no feature for %q", feature.Name)
		}
		translation.Features = append(translation.Features, id)
	}
	for _, attribute := range source.Attributes {
		term, found := attributes[attribute.Name]
		if !found {
			return translation, fmt.Errorf("the file has nothing for attribute %q", attribute.Name)
		}
		translation.Attributes = append(translation.Attributes, term)
	}
	return translation, k.stale
}

// Forward defines the file's variables over the original model's.
func (k *Link) Forward(source *afm.Model) (afm.Translation, error) {
	translation, err := k.forwardBase(source)
	if err == nil {
		translation.Derived, err = k.define().ordered()
	}
	return translation, err
}

// forwardBase leaves out the helpers that are defined by the file's other variables.
func (k *Link) forwardBase(source *afm.Model) (afm.Translation, error) {
	index := source.Index()
	translation := afm.Translation{Features: make([]afm.Expr, len(k.roles)), Attributes: make([]afm.Term, len(k.file.Attributes))}
	for name, id := range k.Features() {
		if counterpart, found := index.FeatureNamed[name]; found {
			translation.Features[id] = counterpart
		}
	}
	for _, id := range k.unlistedAttributes() {
		if counterpart, found := index.AttributeNamed[k.file.Attributes[id].Name]; found {
			translation.Attributes[id] = counterpart
		}
	}
	for _, attribute := range k.legend.Attributes {
		id, found := index.AttributeNamed[attribute.Name]
		hostInFile, _ := k.feature(attribute.Host)
		host, hosted := translation.Features[hostInFile].(afm.FeatureID)
		if hosted && (found || attribute.Constant != nil) {
			k.encode(attribute, id, host, index.Core[host], translation)
		}
	}
	for id, r := range k.roles {
		if translation.Features[id] == nil && r <= bit {
			return translation, fmt.Errorf("feature %q of the file stands for nothing", k.file.Features[id].Name)
		}
	}
	if id := slices.Index(translation.Attributes, nil); id >= 0 {
		return translation, fmt.Errorf("attribute %q of the file stands for nothing", k.file.Attributes[id].Name)
	}
	return translation, k.stale
}

// encode defines whatever states one attribute in the file. id and host are the original's.
func (k *Link) encode(attribute legend.Attribute, id afm.AttributeID, host afm.FeatureID, core bool, into afm.Translation) {
	if stored, found := k.index.AttributeNamed[attribute.File]; found && attribute.File != "" {
		var branches []afm.Case
		if !core {
			branches = append(branches, afm.Case{When: afm.Not{X: host}, Then: literal(k.file.Attributes[stored].Domain.Null)})
		}
		otherwise := shifted(id, afm.Subtract, attribute.Offset)
		for _, entry := range attribute.Values {
			if attribute.Constant != nil {
				otherwise = literal(entry.Stored())
			} else if !entry.Code.IsNone() {
				branches = append(branches, afm.Case{When: afm.Test{Attribute: id, Value: entry.Value.Value}, Then: literal(entry.Stored())})
			}
		}
		if attribute.Constant == nil || len(attribute.Values) > 0 {
			into.Attributes[stored] = cases(branches, otherwise)
		}
	}
	if attribute.Constant != nil {
		return
	}
	for _, entry := range attribute.Values {
		if leaf, found := k.index.FeatureNamed[entry.Feature]; found && k.roles[leaf] == valueLeaf {
			into.Features[leaf] = afm.Test{Attribute: id, Value: entry.Value.Value}
		}
	}
	for digit, name := range attribute.Bits {
		if feature, found := k.feature(name); found {
			high := afm.Arithmetic{Left: shifted(id, afm.Subtract, attribute.Offset), Operator: afm.Quotient, Right: powerOfTwo(digit)}
			parity := afm.Arithmetic{Left: high, Operator: afm.Remainder, Right: powerOfTwo(1)}
			into.Features[feature] = afm.And{host, afm.Compare{Left: parity, Right: powerOfTwo(0)}}
		}
	}
}
