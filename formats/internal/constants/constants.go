// Package constants maps a feature's constants to and from the four types of FeatureIDE,
// which its XML and its UVL share.
package constants

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// The types, as FeatureIDE spells them.
const (
	Boolean = "boolean"
	Long    = "long"
	Double  = "double"
	String  = "string"
)

// TypeOf names the type that holds the constant's value. FeatureIDE silently drops a constant
// whose value does not fit, as a null value of "N/A" does not fit a long.
func TypeOf(c afm.Constant) string {
	text, none := c.Value.String(), c.Value.IsNone()
	_, whole := c.Value.Int64()
	switch {
	case c.Type == value.BoolType && (none || text == "true" || text == "false"):
		return Boolean
	case c.Type == value.IntType && (none || whole):
		return Long
	case c.Type == value.DecimalType && none || c.Value.IsNumber():
		return Double
	}
	return String
}

// Type is the model's type for one of FeatureIDE's.
func Type(name string) (value.Type, error) {
	switch name {
	case Boolean:
		return value.BoolType, nil
	case Long:
		return value.IntType, nil
	case Double:
		return value.DecimalType, nil
	case String:
		return value.TextType, nil
	}
	return "", fmt.Errorf("its type %q is not boolean, long, double or string", name)
}

// Parse reads a value of the type.
func Parse(of value.Type, text string) (value.Value, error) {
	switch of {
	case value.TextType:
		return value.Text(text), nil
	case value.BoolType:
		if truth := strings.ToLower(text); truth == "true" || truth == "false" {
			return value.Text(truth), nil
		}
	default:
		if number, ok := value.ParseNumber(strings.TrimSpace(text)); ok && (of == value.DecimalType || number.Places() == 0) {
			return number, nil
		}
	}
	return value.Value{}, fmt.Errorf("its value %q does not fit its type", text)
}

// SurvivesSaving reports whether FeatureIDE, which holds all numbers but longs as doubles, writes
// the constant's value again as it was.
func SurvivesSaving(c afm.Constant) bool {
	if TypeOf(c) != Double || c.Value.IsNone() {
		return true
	}
	saved, ok := value.ParseNumber(strconv.FormatFloat(c.Value.Float64(), 'f', -1, 64))
	return ok && saved == c.Value
}

// Warn tells of the constants that are not safe. harm says what FeatureIDE does to one.
func Warn(m *afm.Model, safe func(afm.Constant) bool, harm string) []problem.Diagnostic {
	var unsafe []string
	for _, feature := range m.Features {
		for _, c := range feature.Constants {
			if !safe(c) {
				unsafe = append(unsafe, fmt.Sprintf("%q of %q", c.Name, feature.Name))
			}
		}
	}
	if len(unsafe) == 0 {
		return nil
	}
	return []problem.Diagnostic{problem.Warn("constant-harmed-on-saving", problem.Place{},
		"if FeatureIDE saves this file again, it %s %s", harm, english.Some(unsafe, 3, len(unsafe), strings.Clone))}
}
