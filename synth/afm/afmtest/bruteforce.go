package afmtest

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Configurations lists a small model's configurations by trying every assignment that its tree
// and domains allow on afm.Model.Accepts. No solver is involved, so it can judge one.
func Configurations(m *afm.Model) []afm.Configuration {
	search := bruteForce{model: m, order: m.Index().Preorder, current: afm.Configuration{
		Features: make([]bool, len(m.Features)),
		Values:   make([]value.Value, len(m.Attributes)),
	}}
	search.current.Features[afm.Root] = true
	search.features(1)
	return search.found
}

type bruteForce struct {
	model   *afm.Model
	order   []afm.FeatureID
	current afm.Configuration
	found   []afm.Configuration
}

func (b *bruteForce) features(next int) {
	if next == len(b.order) {
		b.attributes(0)
		return
	}
	id := b.order[next]
	feature := b.model.Features[id]
	parent := b.current.Features[feature.Parent]
	if !parent || !feature.Mandatory {
		b.features(next + 1)
	}
	if parent {
		b.current.Features[id] = true
		b.features(next + 1)
		b.current.Features[id] = false
	}
}

func (b *bruteForce) attributes(next int) {
	if next == len(b.model.Attributes) {
		if b.model.Accepts(b.current) {
			b.found = append(b.found, afm.Configuration{
				Features: slices.Clone(b.current.Features),
				Values:   slices.Clone(b.current.Values),
			})
		}
		return
	}
	attribute := b.model.Attributes[next]
	if !b.current.Features[attribute.Feature] {
		b.current.Values[next] = attribute.Domain.Null
		b.attributes(next + 1)
		return
	}
	for v := range attribute.Domain.All() {
		b.current.Values[next] = v
		b.attributes(next + 1)
	}
}
