package uvl

import (
	"cmp"
	"context"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/format"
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

// legalName keeps a portable file to ASCII, since flamapy fails on any other byte. A keyword gets an
// underscore, since FeatureIDE saves it without its quotes.
func (u uvl) legalName(name string) string {
	if name = emit.OneLine(strings.ToValidUTF8(name, "_")); u.style.Portable {
		name = ascii.Spell(name)
	}
	name = strings.Map(func(r rune) rune {
		if r == '"' || r == '.' || r == '\'' && !u.asInSource() {
			return '_'
		}
		return r
	}, name)
	switch {
	case u.asInSource():
		return cmp.Or(name, "_")
	case language.IsKeyword(name):
		return name + "_"
	case strings.Contains(name, "_"):
		name = groupSuffix().ReplaceAllStringFunc(name, strings.ToLower)
	}
	// A name that ends in half of the key would have it whole with a serial number.
	if strings.HasSuffix(name, extendedKey[:len(extendedKey)-1]) {
		name = name[:len(name)-1] + "-"
	}
	return cmp.Or(strings.ReplaceAll(name, extendedKey, brokenExtendedKey), "_")
}

// brokenExtendedKey stands for extendedKey in names and comments, where it would ask for FeatureIDE's plug-in.
const brokenExtendedKey = "extended-_"

// asInSource reports whether to keep what UVL allows and FeatureIDE mishandles.
func (u uvl) asInSource() bool { return u.style.Own && !u.style.Portable }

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
func (u uvl) isString(text string) bool {
	return text != "" && utf8.ValidString(text) && emit.OneLine(text) == text && !strings.Contains(text, extendedKey) &&
		!strings.ContainsFunc(text, func(r rune) bool {
			return r == '\'' || r == '.' && !u.asInSource() && !u.typed || r > '~' && u.style.Portable
		})
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}

func commentLine(line string) string {
	line = strings.TrimSpace(emit.OneLine(strings.ToValidUTF8(line, "_")))
	return emit.NoLegend(strings.ReplaceAll(line, extendedKey, brokenExtendedKey))
}

// describesByAttribute reports whether a description can stand where FeatureIDE shows it. FeatureIDE
// refuses a string with a full stop, so such a one stays a comment.
func (u uvl) describesByAttribute(text string) bool {
	return !strings.Contains(text, `\n`) && !strings.Contains(text, ".") && u.isString(strings.ReplaceAll(text, "\n", " "))
}

func (u uvl) keepsDescription(text string, _ bool) bool {
	return u.describesByAttribute(text) || !u.style.Portable && emit.SurvivesAsComment(text, commentLine)
}

func (u uvl) keepsConstant(constant afm.Constant, _ bool) bool {
	for key := range strings.SplitSeq(constant.Name, ".") {
		switch key {
		case abstractKey, descriptionKey, "constraint", "constraints":
			return false
		}
		if !language.IsKeyword(key) && u.legalName(key) != key || strings.HasPrefix(key, legendKey) || key == extendedKey {
			return false
		}
	}
	switch text := constant.Value.String(); {
	case constant.Unit != "" && !u.isString(constant.Unit):
		return false
	case constant.List:
		return isList(text) && (!u.style.Portable || isASCII(text))
	default:
		return !constant.Value.IsText() || u.isString(text)
	}
}

// isList reports whether a text is one value in square brackets, so that it can do no harm in a file.
func isList(text string) bool {
	if !strings.HasPrefix(text, "[") {
		return false
	}
	source := format.Source{Data: []byte("features\n\tR {list " + text + "}")}
	reading, err := uvl{}.Read(context.Background(), source)
	if err != nil || len(reading.Model.Features) != 1 {
		return false
	}
	read := reading.Model.Features[afm.Root].Constants
	return len(read) == 1 && read[0].Value.String() == text
}
