package uvl

import (
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// AsFeatureIDELoads gives the model of a UVL file as FeatureIDE has it. Below a feature that has several lines of children,
// FeatureIDE adds a mandatory feature for each line, such as Bike_OPTIONAL_0, which its configurations must have too.
// Those follow the model's own features.
func AsFeatureIDELoads(m *afm.Model) *afm.Model {
	p, loaded, taken := printer{model: m, index: m.Index()}, *m, map[string]bool{}
	loaded.Features, loaded.Groups = slices.Clone(m.Features), slices.Clone(m.Groups)
	var visit func(afm.FeatureID)
	visit = func(id afm.FeatureID) {
		taken[m.Features[id].Name] = true
		blocks := p.blocks(id)
		for _, b := range blocks {
			parent := id
			if len(blocks) > 1 {
				parent = loaded.AddFeature(afm.Feature{Name: blockName(m.Features[id].Name, b.line, taken), Parent: id, Mandatory: true, Abstract: true})
			}
			if group := p.index.GroupOf[b.members[0]]; group >= 0 {
				loaded.Groups[group].Parent = parent
			}
			for _, member := range b.members {
				loaded.Features[member].Parent = parent
				visit(member)
			}
		}
	}
	visit(afm.Root)
	return &loaded
}

func blockName(parent, line string, taken map[string]bool) string {
	if line[0] == '[' {
		line = "group_cardinality"
	}
	for number := 0; ; number++ {
		if name := parent + "_" + strings.ToUpper(line) + "_" + strconv.Itoa(number); !taken[name] {
			taken[name] = true
			return name
		}
	}
}
