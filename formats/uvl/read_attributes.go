package uvl

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (r *reader) attributes(in *scope, id afm.FeatureID, all *attributes) {
	feature := &r.Model.Features[id]
	r.postponeConstraints(in, all)
	for _, a := range r.lastOfEachKey(in, all) {
		key := unquote(a.Key)
		_, plain := in.plainValue(a.Value)
		switch text := plain.String(); {
		case key == extendedKey:
		case key == abstractKey:
			if feature.Abstract = text != "false"; !feature.Abstract {
				r.noteSpelling(id, abstractKey, text) // FeatureIDE takes it for abstract
			}
		case key == descriptionKey:
			feature.Description = strings.ReplaceAll(text, `\n`, "\n")
		case strings.HasPrefix(key, legendKey) && strings.HasPrefix(text, format.LegendPrefix):
			if in.prefix == "" {
				r.noteLegendLine(key, text)
			}
		default:
			feature.Constants = r.appendConstants(in, feature.Constants, key, a.Value)
		}
	}
}

// postponeConstraints finds the constraints among attributes, at any depth.
func (r *reader) postponeConstraints(in *scope, all *attributes) {
	var inside func(*attributeValue)
	inside = func(v *attributeValue) {
		if v.Nested != nil {
			r.postponeConstraints(in, v.Nested)
		}
		for _, item := range v.List {
			inside(item)
		}
	}
	for _, a := range all.List {
		if r.postpone(in, a.Constraints); a.Value != nil {
			inside(a.Value)
		}
	}
}

// lastOfEachKey lists the attributes that are no constraints. As in FeatureIDE, a key's last value wins.
func (r *reader) lastOfEachKey(in *scope, all *attributes) (kept []*attribute) {
	places := map[string]int{}
	for _, a := range all.List {
		if a.Key == "" {
			continue
		}
		key := unquote(a.Key)
		if at, repeated := places[key]; repeated {
			r.Warn("attribute-repeated", in.place(a.Pos.Offset), "the attribute %q is given again; as in FeatureIDE, the last value wins", key)
			kept[at] = a
		} else {
			places[key], kept = len(kept), append(kept, a)
		}
	}
	return kept
}

// appendConstants names the parts of a nested value "outer.inner".
func (r *reader) appendConstants(in *scope, list []afm.Constant, name string, v *attributeValue) []afm.Constant {
	constant := afm.Constant{Name: name}
	switch {
	case v == nil || v.Nested == nil:
		constant.Type, constant.Value = in.plainValue(v)
		constant.List = v != nil && v.Text == "" && constant.Type == value.TextType
	case slices.ContainsFunc(v.Nested.List, func(a *attribute) bool { return !isSetting(a) }):
		for _, inner := range r.lastOfEachKey(in, v.Nested) {
			list = r.appendConstants(in, list, name+"."+unquote(inner.Key), inner.Value)
		}
		return list
	default:
		in.applySettings(&constant, v.Nested)
	}
	return append(list, constant)
}

// isSetting reports whether FeatureIDE takes a nested attribute for a part of the outer one.
func isSetting(a *attribute) bool {
	switch a.Key {
	case "type":
		_, err := constants.Type(a.text())
		return err == nil
	case "value", "unit", "recursive", "configurable":
		return true
	}
	return false
}

func (a *attribute) text() string {
	if a.Value == nil || a.Value.Text == "" {
		return ""
	}
	return lex.Unquote(a.Value.Text)
}

func (m *module) applySettings(constant *afm.Constant, settings *attributes) {
	constant.Type = value.TextType
	for _, setting := range settings.List {
		switch {
		case setting.Key == "value":
			constant.Type, constant.Value = m.plainValue(setting.Value)
		case setting.Key == "recursive":
			constant.Recursive = setting.Value == nil || setting.Value.Truth == "true"
		case setting.Key == "configurable":
			constant.Configurable = setting.Value == nil || setting.Value.Truth == "true"
		case setting.Key == "unit":
			constant.Unit = setting.text()
		case setting.Key == "type" && constant.Value.IsNone():
			constant.Type, _ = constants.Type(setting.text())
		}
	}
}

// plainValue gives a list as the text that spells it.
func (m *module) plainValue(v *attributeValue) (value.Type, value.Value) {
	switch {
	case v == nil:
		return value.BoolType, value.Text("true")
	case v.Truth != "":
		return value.BoolType, value.Text(v.Truth)
	case v.Text != "":
		return value.TextType, value.Text(lex.Unquote(v.Text))
	case v.Number != "":
		number, _ := value.ParseNumber(v.Number)
		if strings.Contains(v.Number, ".") {
			return value.DecimalType, number
		}
		return value.IntType, number
	}
	return value.TextType, value.Text(strings.TrimSpace(m.stream.Text.Data[v.Pos.Offset:v.EndPos.Offset]))
}
