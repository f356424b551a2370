package legend

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Contradiction reports a value's feature that shows a person another value than the legend gives it.
// No proof would notice, since names and constants change no configuration.
func (l *Legend) Contradiction(file *afm.Model) error {
	named := file.Index().FeatureNamed
	for _, attribute := range l.Attributes {
		for _, entry := range attribute.Values {
			id, found := named[entry.Feature]
			if !found || entry.Feature == "" {
				continue
			}
			if v := entry.Value.Value; HasOtherConstant(file.Features[id], attribute.Name, v) || hasOtherName(entry.Feature, attribute.Name, v) {
				return fmt.Errorf("it takes feature %q for the value %s", entry.Feature, v)
			}
		}
	}
	return nil
}

// HasOtherConstant reports whether a feature has a constant of an attribute's name that is not v.
func HasOtherConstant(feature afm.Feature, attribute string, v value.Value) bool {
	return slices.ContainsFunc(feature.Constants, func(c afm.Constant) bool {
		return c.Name == attribute && c.Value.IsNumber() == v.IsNumber() && c.Value != v
	})
}

// hasOtherName judges only what no format respells: numbers, and words of ASCII letters and digits.
func hasOtherName(feature, attribute string, v value.Value) bool {
	shown, qualified := strings.CutPrefix(feature, attribute+"=")
	if !qualified {
		return false
	}
	if number, isNumber := value.ParseNumber(shown); isNumber && v.IsNumber() {
		return number != v
	}
	const plain = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	word, _, _ := strings.Cut(shown, "_")
	return strings.Trim(v.String(), plain) == "" && word != v.String()
}
