package uvl

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/ascii"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// notInStrings holds the printable characters that FeatureIDE or flamapy refuse in a string.
const notInStrings = `'.`

// groupSuffix matches how FeatureIDE ends the names that it makes up for groups, and what a
// serial number could turn into that.
var groupSuffix = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`_(OR|ALTERNATIVE|MANDATORY|OPTIONAL|GROUP_CARDINALITY)(_[0-9]+)*$`)
})

// legalName keeps to ASCII, since flamapy fails on any other byte.
func legalName(name string) string {
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`"`+notInStrings, r) {
			return '_'
		}
		return r
	}, ascii.Spell(emit.OneLine(name)))
	if strings.Contains(name, "_") {
		name = groupSuffix().ReplaceAllStringFunc(name, strings.ToLower)
	}
	return cmp.Or(name, "_")
}

func quoteName(name string) string {
	bare := name != "" && !language.IsKeyword(name)
	for i, r := range name {
		letter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		bare = bare && (letter || i > 0 && (r == '_' || '0' <= r && r <= '9'))
	}
	if bare {
		return name
	}
	return `"` + name + `"`
}

// isString reports whether text can stand between single quotes.
func isString(text string) bool {
	return text != "" && !strings.ContainsAny(text, notInStrings) &&
		!strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

func keepsDescription(text string, _ bool) bool {
	return !strings.Contains(text, `\n`) && isString(strings.ReplaceAll(text, "\n", " "))
}

func keepsConstant(constant afm.Constant, _ bool) bool {
	switch constant.Name {
	case abstractKey, descriptionKey, extendedKey, "constraint", "constraints":
		return false
	}
	return legalName(constant.Name) == constant.Name && !strings.HasPrefix(constant.Name, legendKey) &&
		(constant.Unit == "" || isString(constant.Unit)) &&
		(!constant.Value.IsText() || isString(constant.Value.String()))
}
