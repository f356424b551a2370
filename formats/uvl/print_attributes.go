package uvl

import (
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func (p *printer) attributes(id afm.FeatureID, depth int) string {
	feature := p.model.Features[id]
	var attributes []string
	if _, denied := spelling(feature.Properties, abstractKey); feature.Abstract {
		attributes = append(attributes, abstractKey)
	} else if denied {
		attributes = append(attributes, abstractKey+" false")
	}
	if p.describesByAttribute(feature.Description) {
		attributes = append(attributes, descriptionKey+" '"+strings.ReplaceAll(feature.Description, "\n", `\n`)+"'")
	}
	attributes = append(attributes, spellConstants(feature.Constants)...)
	if id == afm.Root && p.needsPlugin(p.model) {
		attributes = append(attributes, extendedKey)
	}
	if id == afm.Root && len(p.legend) > 0 {
		for i, line := range p.legend {
			attributes = append(attributes, legendKey+strconv.Itoa(i+1)+" '"+strings.ReplaceAll(line, extendedKey, escapedExtendedKey)+"'")
		}
		lineBreak := "\n" + strings.Repeat("\t", depth)
		return " {" + lineBreak + "\t" + strings.Join(attributes, ","+lineBreak+"\t") + lineBreak + "}"
	}
	if len(attributes) == 0 {
		return ""
	}
	return " {" + strings.Join(attributes, ", ") + "}"
}

// needsPlugin reports whether to have FeatureIDE show the constants, which takes its attributes plug-in.
// Without that it loads the same file, and passes over them.
func (u uvl) needsPlugin(m *afm.Model) bool {
	_, didWithout := spelling(m.Notes.Properties, noPluginKey)
	return !u.style.Plain && !didWithout && hasConstants(m)
}

// spellConstants nests those named "outer.inner" again.
func spellConstants(all []afm.Constant) (spelled []string) {
	for len(all) > 0 {
		outer, _, nested := strings.Cut(all[0].Name, ".")
		if !nested {
			spelled, all = append(spelled, quoteName(outer)+" "+constantValue(all[0])), all[1:]
			continue
		}
		var inner, rest []afm.Constant
		for _, constant := range all {
			if name, inside := strings.CutPrefix(constant.Name, outer+"."); inside {
				constant.Name = name
				inner = append(inner, constant)
			} else {
				rest = append(rest, constant)
			}
		}
		spelled, all = append(spelled, quoteName(outer)+" {"+strings.Join(spellNested(inner), ", ")+"}"), rest
	}
	return spelled
}

// spellNested quotes the keys that would otherwise be read as settings of the outer constant.
func spellNested(inner []afm.Constant) []string {
	spelled := spellConstants(inner)
	for i, text := range spelled {
		switch key, rest, _ := strings.Cut(text, " "); key {
		case "value", "type", "unit", "recursive", "configurable":
			spelled[i] = `"` + key + `" ` + rest
		}
	}
	return spelled
}

// constantValue uses FeatureIDE's nested form where a plain value would not say enough.
func constantValue(constant afm.Constant) string {
	kind, text := constants.TypeOf(constant), constant.Value.String()
	switch {
	case constant.List:
	case kind == constants.String:
		text = "'" + text + "'"
	case kind == constants.Double && constant.Value.Places() == 0:
		text += ".0"
	}
	settings := []string{"value " + text}
	if constant.Value.IsNone() {
		settings[0] = "type '" + kind + "'"
	}
	if constant.Unit != "" {
		settings = append(settings, "unit '"+constant.Unit+"'")
	}
	if constant.Recursive {
		settings = append(settings, "recursive true")
	}
	if constant.Configurable {
		settings = append(settings, "configurable true")
	}
	if len(settings) == 1 && !constant.Value.IsNone() {
		return text
	}
	return "{" + strings.Join(settings, ", ") + "}"
}
