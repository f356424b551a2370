package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

const (
	// fewWideMembers is how many members of wide groups a tool can search through blindly.
	fewWideMembers = 20
	// widestOwnGroup is the size up to which a group of the source keeps its shape beside Φ.
	widestOwnGroup = 12
)

// nestWideGroups turns wide groups into trees of narrow ones, for a tool that reasons only on
// those. The source's own groups are left alone, unless they would stall the search for Φ's rows.
func (l *lowering) nestWideGroups() {
	fanout := l.limits.Groups.Fanout
	if fanout < 2 {
		return
	}
	var wide []int
	members := 0
	for g, group := range l.out.Groups {
		size, own := len(group.Members), g < len(l.source.Groups)
		if size > fanout && group.Kind() != afm.CardinalityGroup && (!own || len(l.source.Phi) > 0 && size > widestOwnGroup) {
			wide, members = append(wide, g), members+size
		}
	}
	if members <= fewWideMembers {
		return
	}
	for _, g := range wide {
		l.nest(g, l.out.Features[l.out.Groups[g].Parent].Name+" part")
	}
}

// nest shares a group's members out evenly among parts, each with a group of its own.
func (l *lowering) nest(g int, partName string) {
	group, fanout := l.out.Groups[g], l.limits.Groups.Fanout
	if len(group.Members) <= fanout {
		return
	}
	most := func(members []afm.FeatureID) int {
		if group.Max == 1 {
			return 1
		}
		return len(members)
	}
	share := fanout
	for share*fanout < len(group.Members) {
		share *= fanout
	}
	var parts []afm.FeatureID
	for members := range slices.Chunk(group.Members, share) {
		if len(members) == 1 {
			parts = append(parts, members[0])
			continue
		}
		part := l.addPart(partName, group.Parent)
		for _, member := range members {
			l.out.Features[member].Parent = part
		}
		l.addGroup(part, members, most(members))
		l.nest(len(l.out.Groups)-1, partName)
		parts = append(parts, part)
	}
	l.out.Groups[g].Members, l.out.Groups[g].Max = parts, most(parts)
}

// addPart needs no line in the legend below the gates or a table, where the shape tells a part.
func (l *lowering) addPart(name string, parent afm.FeatureID) afm.FeatureID {
	for above := parent; above != afm.Root; above = l.out.Features[above].Parent {
		if above == l.gates.parent || slices.Contains(l.tables, above) {
			return l.addHelper(name, parent, false)
		}
	}
	return l.addHolder(name, parent, false)
}
