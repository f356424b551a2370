package uvl

import (
	"math"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// survivesSaving reports whether FeatureIDE can read a constant that it has saved. It drops lists and
// nested constants, leaves the quotes off a keyword, and gives an exponent, which UVL lacks, to a double outside this range.
func survivesSaving(constant afm.Constant) bool {
	const smallest, tooLarge = 1e-3, 1e7
	if language.IsKeyword(constant.Name) || constant.List || strings.Contains(constant.Name, ".") {
		return false
	}
	if constants.TypeOf(constant) != constants.Double || constant.Value.IsNone() {
		return true
	}
	size := math.Abs(constant.Value.Float64())
	return (size == 0 || smallest <= size && size < tooLarge) && constants.SurvivesSaving(constant)
}

func (u uvl) Warn(lowered *afm.Model) []problem.Diagnostic {
	warnings := emit.WarnOfLongRules(lowered)
	if u.needsPlugin(lowered) {
		warnings = append(warnings, constants.Warn(lowered, survivesSaving, "spoils")...)
	}
	var keywords []string
	for _, feature := range lowered.Features {
		if language.IsKeyword(feature.Name) {
			keywords = append(keywords, feature.Name)
		}
	}
	if len(keywords) > 0 {
		warnings = append(warnings, problem.Warn("name-harmed-on-saving", problem.Place{},
			"if FeatureIDE saves this file again, it leaves the quotes off %s, and cannot read it then; rename such features first",
			english.Some(keywords, 3, len(keywords), strconv.Quote)))
	}
	return warnings
}
