package afmtest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// Describe spells a configuration out by its names, so that those of two models can be compared.
func Describe(m *afm.Model, c afm.Configuration) string {
	var parts []string
	for id, feature := range m.Features {
		if c.Features[id] {
			parts = append(parts, strconv.Quote(feature.Name))
		}
	}
	for id, attribute := range m.Attributes {
		if v := c.Values[id]; v.IsText() {
			parts = append(parts, fmt.Sprintf("%q=%q", attribute.Name, v))
		} else {
			parts = append(parts, fmt.Sprintf("%q=%s", attribute.Name, v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// Products describes each of a small model's configurations, in sorted order.
func Products(m *afm.Model) []string {
	var products []string
	for _, c := range Configurations(m) {
		products = append(products, Describe(m, c))
	}
	slices.Sort(products)
	return products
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
