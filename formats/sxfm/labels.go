package sxfm

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// The keys of the labels that a model keeps. A group's id is on its first member.
const (
	idKey      = "id"
	groupIDKey = "group's id"
	clauseKey  = "label"
)

// How the printer's own ids and labels start. A number follows.
const (
	featurePrefix, groupPrefix          = "f", "g"
	rulePrefix, chancePrefix, phiPrefix = "rule_", "chance_", "phi_"
)

// isNumbered reports whether a label is one of the prefixes and a number.
func isNumbered(label string, prefixes ...string) bool {
	prefix := strings.TrimRight(label, "0123456789")
	return prefix != label && slices.Contains(prefixes, prefix)
}

func labelled(key, text string) afm.Property {
	return afm.Property{Format: formatName, Kind: afm.Label, Key: key, Value: text}
}

// featureLabels is empty for an id that the printer would give anyway. One that repeats the name is no loss elsewhere.
func featureLabels(line *feature, position int) []afm.Property {
	label := labelled(idKey, line.ID)
	switch line.ID {
	case "", featurePrefix + strconv.Itoa(position):
		return nil
	case line.Name:
		label.Kind = afm.Spelling
	}
	return []afm.Property{label}
}

// keptLabel finds a label that SPLOT and FeatureIDE both read as it is, or gives "".
func keptLabel(properties []afm.Property, key string) string {
	for _, p := range properties {
		if p.Format == formatName && p.Key == key && !isOperator(p.Value) && !strings.ContainsFunc(p.Value, isUnsafe) {
			return p.Value
		}
	}
	return ""
}

func isUnsafe(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-+/", r)
}

// idSet hands out each id once. It holds the ones that the model has kept, and whether they are in use.
type idSet map[string]bool

func keptIDs(model *afm.Model) idSet {
	ids := idSet{}
	for _, feature := range model.Features {
		ids[keptLabel(feature.Properties, idKey)], ids[keptLabel(feature.Properties, groupIDKey)] = false, false
	}
	return ids
}

// take gives the id that was kept, if there is one and it is free, or else a numbered one.
func (ids idSet) take(kept, prefix string, number int) string {
	id := kept
	if id == "" || ids[id] {
		id = prefix + strconv.Itoa(number)
		for _, known := ids[id]; known; _, known = ids[id] {
			id += "_"
		}
	}
	ids[id] = true
	return id
}
