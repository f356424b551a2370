package export

import (
	"context"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// tighteningConflicts limits the search for false-optional features, which are only a blemish.
const tighteningConflicts = 20_000

// lowerTightly lowers a model so that no added feature is false-optional: one that the constraints
// force is mandatory, and an attribute that always has a value is not offered without one.
func lowerTightly(ctx context.Context, model *afm.Model, limits *format.Limits, options Options) (*lower.Result, error) {
	if limits.Attributes != nil || limits.Groups.NoTree || limits.Formulas == format.RequiresExcludes {
		return lower.Lower(ctx, model, limits)
	}
	// The rows of an exact model answer without a search. Synthesis leaves only its attributes to ask about.
	if options.Table != nil && !options.AllowExtra {
		var neverNull []afm.AttributeID
		rows := check.NewRows(model, options.Table)
		for id, attribute := range model.Attributes {
			isNull := afm.Test{Attribute: afm.AttributeID(id), Value: attribute.Domain.Null}
			if attribute.Domain.Contains(isNull.Value) && rows.Confirm(afm.Implies{If: isNull, Then: afm.Not{X: attribute.Feature}}) == nil {
				neverNull = append(neverNull, isNull.Attribute)
			}
		}
		return lower.Lower(ctx, model, limits, neverNull...)
	}
	lowered, forced, err := lowerAndFindForced(ctx, model, limits)
	var neverNull []afm.AttributeID
	for _, id := range forced {
		if attribute, holdsValues := lowered.ValueHolders[id]; holdsValues {
			neverNull = append(neverNull, attribute)
		}
	}
	if len(neverNull) > 0 {
		lowered, forced, err = lowerAndFindForced(ctx, model, limits, neverNull...)
	}
	for _, id := range forced {
		if _, holdsValues := lowered.ValueHolders[id]; !holdsValues {
			lowered.Model.Features[id].Mandatory = true
		}
	}
	return lowered, err
}

func lowerAndFindForced(ctx context.Context, model *afm.Model, limits *format.Limits, neverNull ...afm.AttributeID) (*lower.Result, []afm.FeatureID, error) {
	lowered, err := lower.Lower(ctx, model, limits, neverNull...)
	if err != nil || len(lowered.Model.Features) == len(model.Features) {
		return lowered, nil, err
	}
	var optional []afm.FeatureID
	index := lowered.Model.Index()
	for id := len(model.Features); id < len(lowered.Model.Features); id++ {
		if !lowered.Model.Features[id].Mandatory && index.GroupOf[id] < 0 {
			optional = append(optional, afm.FeatureID(id))
		}
	}
	if len(optional) == 0 {
		return lowered, nil, nil
	}
	forced, err := reason.Forced(ctx, lowered.Model, optional, tighteningConflicts)
	return lowered, forced, err
}
