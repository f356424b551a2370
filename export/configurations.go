package export

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/complete"
	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// BindLowered finds in the file's original model the names of configurations that were made for a lowering of it: this
// file, another format's, or an earlier version. Added features, and the further ones that are given, say nothing of the product.
func (in *Input) BindLowered(original *afm.Model, set *configuration.Set, added []afm.Feature) *complete.Binding {
	lowered := complete.Lowering{Names: map[string]string{}, Values: map[string]complete.Setting{}, Added: map[string]bool{}}
	for _, feature := range added {
		lowered.Added[feature.Name] = true
	}
	index := original.Index()
	isVariable := func(name string) bool {
		_, isFeature := index.FeatureNamed[name]
		_, isAttribute := index.AttributeNamed[name]
		return isFeature || isAttribute
	}
	hasHelpers := slices.ContainsFunc(set.Names, helperTop.MatchString)
	for _, name := range set.Names {
		holder := helperHolder.FindStringSubmatch(name)
		if hasHelpers && (helperTop.MatchString(name) || helperBelow.MatchString(name)) || holder != nil && (isVariable(holder[1]) || helperTop.MatchString(holder[1])) {
			lowered.Added[name] = true
		}
	}
	if in.legend == nil {
		return complete.BindLowered(original, set, lowered)
	}
	for _, name := range in.legend.Holders {
		lowered.Added[name] = true
	}
	tops := append(slices.Clone(in.legend.Tables), in.legend.Conditions)
	isBelow := make([]bool, len(in.Stated.Features))
	for _, id := range in.Stated.Index().Preorder[1:] {
		feature := in.Stated.Features[id]
		if isBelow[id] = isBelow[feature.Parent] || slices.Contains(tops, feature.Name); isBelow[id] {
			lowered.Added[feature.Name] = true
		}
	}
	for _, feature := range in.legend.Features {
		if feature.Name != nil {
			lowered.Names[feature.File] = *feature.Name
		}
	}
	for _, attribute := range in.legend.Attributes {
		for _, entry := range attribute.Values {
			if entry.Feature != "" {
				lowered.Values[entry.Feature] = complete.Setting{Attribute: attribute.Name, Value: entry.Value.Value}
			}
		}
	}
	return complete.BindLowered(original, set, lowered)
}

// RowName spells a product's name as the Φ of Original would have it, if the file names its rows.
func (in *Input) RowName(product string) string {
	limits := in.Format.Info().Limits
	if limits == nil || limits.Names.Feature == nil {
		return product
	}
	name := strings.TrimPrefix(limits.Names.Feature("Row "+product), "Row")
	return name[min(1, len(name)):]
}
