package export

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Restate gives a function from a configuration of the model that the file was made from, which Original restores,
// to that of Stated, with the added features.
func (in *Input) Restate(original *afm.Model) (func(afm.Configuration) afm.Configuration, error) {
	if original == in.Stated {
		return func(c afm.Configuration) afm.Configuration { return c }, nil
	}
	forward, err := raise.NewLink(in.Stated, cmp.Or(in.legend, &legend.Legend{})).Forward(original)
	if err != nil {
		return nil, fmt.Errorf("relating configurations to %s: %w", in.File, err)
	}
	return func(c afm.Configuration) afm.Configuration {
		stated := afm.Configuration{Features: make([]bool, len(forward.Features))}
		for id, definition := range forward.Features {
			stated.Features[id] = definition != nil && original.Holds(definition, c)
		}
		for _, term := range forward.Attributes {
			stated.Values = append(stated.Values, original.Evaluate(term, c))
		}
		for _, derived := range forward.Derived {
			stated.Features[derived.Feature] = in.Stated.Holds(derived.Expr, stated)
		}
		return stated
	}, nil
}

// RowNames gives a function from a configuration of the original model to the name of its product, if the file has a
// feature for each row, such as "Row TWiki". It gives nil if the file has no such names.
func (in *Input) RowNames(original *afm.Model) func(afm.Configuration) string {
	if in.legend == nil || len(in.legend.Tables) == 0 {
		return nil
	}
	index := in.Stated.Index()
	holder, found := index.FeatureNamed[in.legend.Tables[0]]
	restate, err := in.Restate(original)
	if !found || err != nil {
		return nil
	}
	names, isBelow, rows := map[afm.FeatureID]string{}, map[afm.FeatureID]bool{holder: true}, 0
	for _, id := range index.Preorder {
		if feature := in.Stated.Features[id]; isBelow[feature.Parent] && len(index.Children[id]) > 0 {
			isBelow[id] = true
		} else if isBelow[feature.Parent] {
			rows++
			if name := strings.TrimPrefix(strings.TrimPrefix(feature.Name, "Row "), "Row_"); name != strconv.Itoa(rows) {
				names[id] = name
			}
		}
	}
	if len(names) == 0 {
		return nil
	}
	return func(c afm.Configuration) string {
		for id, present := range restate(c).Features {
			if name := names[afm.FeatureID(id)]; present && name != "" {
				return name
			}
		}
		return ""
	}
}
