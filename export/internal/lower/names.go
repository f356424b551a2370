package lower

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// namer hands out legal names, each once.
type namer struct {
	rules format.Names
	// next holds each name that is taken, and the first suffix that may be free for it.
	next map[string]int
}

func newNamer(rules format.Names) *namer { return &namer{rules: rules, next: map[string]int{}} }

func (n *namer) feature(wanted string) string { return n.take(legal(n.rules.Feature, wanted)) }

func (n *namer) attribute(wanted string) string { return n.take(legal(n.rules.Attribute, wanted)) }

func legal(rule func(string) string, name string) string {
	if rule != nil {
		name = rule(name)
	}
	return cmp.Or(name, "Unnamed")
}

func (n *namer) take(base string) string {
	baseKey := n.key(base)
	name, key := base, baseKey
	for n.next[key] != 0 {
		suffix := "_" + strconv.Itoa(n.next[baseKey])
		n.next[baseKey]++
		name, key = base+suffix, baseKey+suffix
	}
	n.next[key] = 2
	return name
}

// key folds case as Java does, since that is what the tools are written in.
func (n *namer) key(name string) string {
	if !n.rules.FoldCase {
		return name
	}
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, name)
}

// nameFeatures names the source's structural features (the root and abstract ones), or the others.
// A name that is legal already goes first, so that it is kept.
func (l *lowering) nameFeatures(structural bool) {
	var kept, changed []afm.FeatureID
	for i, feature := range l.source.Features {
		switch id := afm.FeatureID(i); {
		case structural != (id == afm.Root || feature.Abstract):
		case legal(l.limits.Names.Feature, feature.Name) == feature.Name:
			kept = append(kept, id)
		default:
			changed = append(changed, id)
		}
	}
	for _, ids := range [][]afm.FeatureID{kept, changed} {
		slices.SortFunc(ids, func(a, b afm.FeatureID) int {
			return strings.Compare(l.source.Features[a].Name, l.source.Features[b].Name)
		})
		for _, id := range ids {
			l.out.Features[id].Name = l.names.feature(l.source.Features[id].Name)
		}
	}
}
