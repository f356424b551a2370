package layout

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/synth/internal/names"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// crowd is the number of children and attributes from which a parent is hard to read.
const crowd = 24

// screenful is the number from which they no longer fit on a screen.
const screenful = 32

// item is what gathering moves as one: a feature, the members of a claimed group, or an attribute.
type item struct {
	features  []int
	attribute int
	name      string
	// isNote marks a column's notes, which follow their column but are no reason to gather.
	isNote bool
	// topic is the words that the item's names start with. The first few may be used up by its parent.
	topic []names.Word
}

// gather puts the columns of a crowded parent that belong together under new mandatory features.
func (l *Layout) gather() {
	load := make([]int, len(l.Features))
	for _, feature := range l.Features[1:] {
		if feature.Kind != matrix.Option {
			load[feature.Parent]++
		}
	}
	for _, place := range l.Places {
		load[place.Feature]++
	}
	before := len(l.Features)
	taken := sync.OnceValue(l.takenNames)
	for parent, items := range l.movableItems(load) {
		if items != nil {
			l.relieve(parent, items, taken)
		}
	}
	if len(l.Features) > before {
		l.sortAdded()
		l.index = sync.OnceValue(l.indexNames)
	}
}

// relieve gathers items by the words that they start with. If a crowd is left,
// it goes on by the nouns that they end in, files the notes away, and at last sorts all into broad areas.
func (l *Layout) relieve(parent int, items []item, taken func() map[string]bool) {
	before := len(l.Features)
	l.gatherUnder(parent, items, 0, taken)
	if items = slices.DeleteFunc(items, l.isGathered); len(items)+len(l.Features)-before < crowd {
		return
	}
	for i, it := range items {
		if items[i].topic = names.Noun(it.name); len(it.features) > 1 {
			items[i].topic = nil
		}
	}
	l.gatherUnder(parent, items, 0, taken)
	const fewestNotes = 3
	if notes := slices.DeleteFunc(slices.Clone(items), func(it item) bool { return !it.isNote || l.isGathered(it) }); len(notes) >= fewestNotes {
		l.addHolder(parent, notes, notesName, taken())
	}
	items = slices.DeleteFunc(items, l.isGathered)
	for f := before; f < len(l.Features); f++ {
		if l.Features[f].Parent == parent {
			items = append(items, item{features: []int{f}, attribute: none, name: l.Features[f].Name})
		}
	}
	if len(items) >= screenful && l.IsSample() {
		l.gatherByArea(parent, items, taken())
	}
}

// gatherByArea puts the items of one area under a feature of that name, which may be one that was just added.
func (l *Layout) gatherByArea(parent int, items []item, taken map[string]bool) {
	byArea := map[string][]item{}
	for _, it := range items {
		if area := names.Area(it.name); area != "" && len(it.features) < 2 {
			byArea[area] = append(byArea[area], it)
		}
	}
	for _, area := range slices.Sorted(maps.Keys(byArea)) {
		bucket := byArea[area]
		at := slices.IndexFunc(bucket, func(it item) bool {
			return it.attribute == none && l.Added(it.features[0]) && strings.EqualFold(strings.TrimSuffix(it.name, detailsSuffix), area)
		})
		switch {
		case at >= 0:
			holder := bucket[at].features[0]
			l.move(slices.Delete(bucket, at, at+1), holder)
		case len(bucket) > 1 && len(bucket) < len(items)*9/10:
			l.addHolder(parent, bucket, area, taken)
		}
	}
}

const notesName, detailsSuffix = "Notes", " details"

func (l *Layout) isGathered(it item) bool {
	if it.attribute != none {
		return l.Places[it.attribute].Source == FromGathering
	}
	return l.Features[it.features[0]].Source == FromGathering
}

// movableItems lists what the evidence alone has put under each crowded parent.
func (l *Layout) movableItems(load []int) [][]item {
	items := make([][]item, len(l.Features))
	add := func(parent int, it item) {
		if load[parent] < crowd {
			return
		}
		it.topic = names.Topic(it.name)
		for _, f := range it.features {
			if name := l.Features[f].Name; name != it.name {
				it.topic = sharedStart(it.topic, names.Topic(name))
			}
		}
		items[parent] = append(items[parent], it)
	}
	claimed := make([]bool, len(l.Features))
	for _, claim := range l.claims {
		for _, f := range claim.members {
			claimed[f] = true
		}
		if leader := l.Features[claim.members[0]]; claim.source == FromEvidence {
			add(leader.Parent, item{features: claim.members, attribute: none, name: leader.Name})
		}
	}
	for f, feature := range l.Features {
		if f != root && !claimed[f] && feature.Source == FromEvidence && feature.Kind != matrix.Option {
			add(feature.Parent, item{features: []int{f}, attribute: none, name: feature.Name})
		}
	}
	for a, place := range l.Places {
		if place.Source == FromEvidence {
			add(place.Feature, item{attribute: a, name: l.Matrix.Attributes[a].Name, isNote: l.Matrix.Attributes[a].Note})
		}
	}
	return items
}

func sharedStart(a, b []names.Word) []names.Word {
	n := 0
	for n < len(a) && n < len(b) && a[n].Stem == b[n].Stem {
		n++
	}
	return a[:n]
}

// gatherUnder sorts items by their word at depth. They all agree on the words before it.
func (l *Layout) gatherUnder(parent int, items []item, depth int, taken func() map[string]bool) {
	for _, bucket := range bucketsAt(items, depth) {
		phrase := bucket[0].topic
		for _, it := range bucket {
			phrase = sharedStart(phrase, it.topic)
		}
		length := len(phrase)
		for len(phrase) > depth && phrase[len(phrase)-1].IsFiller() {
			phrase = phrase[:len(phrase)-1]
		}
		holder := parent
		// A phrase that nearly all siblings share, or that the parent has, tells them apart no better.
		if len(phrase) > depth && len(bucket) < len(items)*9/10 && !l.isNamed(parent, phrase) {
			if name := bucket[0].name[phrase[0].Start:phrase[len(phrase)-1].End]; names.IsHeading(name) {
				holder = l.addHolder(parent, bucket, closeBrackets(name), taken())
			}
		}
		if len(bucket) >= crowd {
			l.gatherUnder(holder, bucket, length, taken)
		}
	}
}

// bucketsAt lists, in order of appearance, the sets of two or more columns with the same word at depth.
func bucketsAt(items []item, depth int) [][]item {
	var buckets [][]item
	position := make(map[string]int)
	for _, it := range items {
		if len(it.topic) <= depth || it.topic[depth].IsNumber() || depth == 0 && len(it.topic[0].Stem) < 2 {
			continue
		}
		at, seen := position[it.topic[depth].Stem]
		if !seen {
			at = len(buckets)
			position[it.topic[depth].Stem] = at
			buckets = append(buckets, nil)
		}
		buckets[at] = append(buckets[at], it)
	}
	return slices.DeleteFunc(buckets, func(bucket []item) bool {
		columns := 0
		for _, it := range bucket {
			if !it.isNote {
				columns++
			}
		}
		return columns < 2
	})
}

func (l *Layout) isNamed(f int, phrase []names.Word) bool {
	return len(sharedStart(phrase, names.Topic(l.Features[f].Name))) == len(phrase)
}

// addHolder moves items under a new feature. If no name for it is free, it leaves them with the parent.
func (l *Layout) addHolder(parent int, items []item, name string, taken map[string]bool) int {
	if taken[strings.ToLower(name)] {
		name += detailsSuffix
	}
	if taken[strings.ToLower(name)] {
		name += " of " + l.Features[parent].Name
	}
	if taken[strings.ToLower(name)] {
		return parent
	}
	taken[strings.ToLower(name)] = true
	holder := l.addAbstract(name, parent, FromGathering)
	l.Graph.ClassOf = append(l.Graph.ClassOf, l.Graph.ClassOf[parent])
	l.move(items, holder)
	return holder
}

func (l *Layout) move(items []item, holder int) {
	for _, it := range items {
		for _, f := range it.features {
			l.Features[f].Parent, l.Features[f].Source = holder, FromGathering
		}
		if it.attribute != none {
			l.Places[it.attribute] = Place{Feature: holder, Source: FromGathering}
		}
	}
}

func closeBrackets(phrase string) string {
	return phrase + strings.Repeat(")", max(0, strings.Count(phrase, "(")-strings.Count(phrase, ")")))
}

func (l *Layout) addAbstract(name string, parent int, source Source) int {
	feature := Feature{Feature: matrix.Feature{Name: name, Column: -1, Kind: matrix.Header}, Parent: parent, Source: source}
	if parent != none {
		feature.Rows = l.Features[parent].Rows
	}
	l.Features = append(l.Features, feature)
	return len(l.Features) - 1
}

// takenNames has, in lower case, every name that a new feature could be mistaken for.
func (l *Layout) takenNames() map[string]bool {
	taken := make(map[string]bool)
	for _, feature := range l.Features {
		taken[strings.ToLower(feature.Name)] = true
	}
	for _, attribute := range l.Matrix.Attributes {
		taken[strings.ToLower(attribute.Name)] = true
	}
	for _, name := range l.Matrix.Dead {
		taken[strings.ToLower(name)] = true
	}
	if l.Matrix.Table != nil {
		for _, column := range l.Matrix.Table.Columns {
			taken[strings.ToLower(column.Name)] = true
		}
	}
	return taken
}

// sortAdded orders the added features by name, so that it does not matter who added which.
func (l *Layout) sortAdded() {
	order := make([]int, len(l.Features))
	for f := range order {
		order[f] = f
	}
	slices.SortFunc(order[len(l.Matrix.Features):], func(a, b int) int { return cmp.Compare(l.Features[a].Name, l.Features[b].Name) })
	moved := make([]int, len(order))
	features, classes := slices.Clone(l.Features), slices.Clone(l.Graph.ClassOf)
	for f, old := range order {
		moved[old] = f
		l.Features[f], l.Graph.ClassOf[f] = features[old], classes[old]
	}
	for f := 1; f < len(l.Features); f++ {
		l.Features[f].Parent = moved[l.Features[f].Parent]
	}
	for a := range l.Places {
		l.Places[a].Feature = moved[l.Places[a].Feature]
	}
}
