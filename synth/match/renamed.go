package match

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Renaming is a variable of the model that stands for one of the table under another name.
type Renaming struct {
	// Feature is NoFeature for an attribute.
	Feature   afm.FeatureID
	Attribute afm.AttributeID
	// Model and Table are the names that the two give it.
	Model, Table string
	// Was is the source that the model has for it, if any, and Source the table's.
	Was, Source afm.Source
	// InTable is set if the table has changed its name. Otherwise the model has.
	InTable bool
}

// Relinked copies a model with the sources that some renamings give. A column's values and its note follow it.
func Relinked(model *afm.Model, renamings []Renaming) *afm.Model {
	relinked := *model
	relinked.Features, relinked.Attributes = slices.Clone(model.Features), slices.Clone(model.Attributes)
	columns := map[string]string{}
	for _, r := range renamings {
		if r.Was.Known() && r.Was.Value == "" {
			columns[r.Was.Column] = r.Source.Column
		}
	}
	follow := func(source *afm.Source) {
		if column, renamed := columns[source.Column]; renamed {
			source.Column = column
		}
	}
	for id := range relinked.Features {
		follow(&relinked.Features[id].Source)
	}
	for id := range relinked.Attributes {
		follow(&relinked.Attributes[id].Source)
	}
	for _, r := range renamings {
		if r.Feature == afm.NoFeature {
			relinked.Attributes[r.Attribute].Source = r.Source
		} else {
			relinked.Features[r.Feature].Source = r.Source
		}
	}
	return &relinked
}

// sharesMost reports whether two lists of values, of which some are common, are so alike as to be one column's.
func sharesMost(common, ours, theirs int) bool { return common >= 2 && 3*common >= 2*max(ours, theirs) }

// recogniseAttributes pairs the attributes that have no column with the columns that have no attribute, if they have
// most values in common and the model then refuses few more products.
func (b *Binding) recogniseAttributes(ctx context.Context, wasMade func(afm.Source) bool) (found []Renaming, err error) {
	model, table := b.First, b.Second
	_, strangers := model.Unmatched()
	_, orphans := table.Unmatched()
	var before matrix.RowSet
	for _, stranger := range strangers {
		own := model.model.Attributes[stranger]
		best, fewest := afm.AttributeID(-1), b.whole.Rows/(agreeingPerChanged+1)+1
		for _, orphan := range orphans {
			if own.Source.Note || table.model.Attributes[orphan].Source.Note || table.pairs[orphan] != nil {
				continue
			}
			ours, theirs := model.valuesOf(stranger), table.valuesOf(orphan)
			there, _ := model.convert(own.Name, ours, theirs)
			if !sharesMost(len(ours.Values)-there.unmatched(), len(ours.Values), len(theirs.Values)) {
				continue
			}
			if before == nil {
				if before, err = b.Project().rejectedWith(ctx, afm.NoFeature, nil); err != nil {
					return nil, err
				}
			}
			model.pairValues(stranger, orphan)
			after, err := b.Project().rejectedWith(ctx, afm.NoFeature, nil)
			if model.pairs[stranger], table.pairs[orphan] = nil, nil; err != nil {
				return nil, err
			}
			if after.Subtract(before); after.Count() < fewest {
				best, fewest = orphan, after.Count()
			}
		}
		if best >= 0 {
			model.pairValues(stranger, best)
			column := table.model.Attributes[best]
			inTable := own.Source.Known() && wasMade != nil && wasMade(own.Source)
			found, before = append(found, Renaming{afm.NoFeature, stranger, own.Name, column.Name, own.Source, column.Source, inTable}), nil
		}
	}
	return found, nil
}

// mayHaveBecome reports whether the table may have renamed what a feature was made from to what one of its own is.
// Only Φ tells a value's new name from another value.
func (b *Binding) mayHaveBecome(stranger, orphan afm.FeatureID) bool {
	was, now := b.First.model.Features[stranger].Source, b.Second.model.Features[orphan].Source
	if was.Value == "" {
		return now.Value == ""
	}
	return now.Value != "" && now.Column == was.Column && len(b.First.model.Phi) > 0 && b.whole.Features[orphan].Rows.Count() > 1
}

// valuesOfColumn lists the values of a column that are features.
func (v *View) valuesOfColumn(column string) (values []string) {
	for _, feature := range v.model.Features {
		if feature.Source.Column == column && feature.Source.Value != "" {
			values = append(values, feature.Source.Value)
		}
	}
	return values
}

// hasBecome asks for more than a renaming by hand does, since one column may as well have gone and another come.
// agreeing counts the rows that force the stranger out, and in, as the orphan has it.
func (b *Binding) hasBecome(stranger, orphan afm.FeatureID, agreeing [2]int, against int) bool {
	was, now := b.First.model.Features[stranger].Source, b.Second.model.Features[orphan].Source
	if was.Value != "" {
		return against == 0 && agreeing[1] > 1 && 2*agreeing[1] > b.whole.Features[orphan].Rows.Count()
	}
	ours, theirs := b.First.valuesOfColumn(was.Column), b.Second.valuesOfColumn(now.Column)
	if len(ours)+len(theirs) > 0 {
		common := slices.DeleteFunc(slices.Clone(ours), func(v string) bool { return !slices.Contains(theirs, v) })
		return sharesMost(len(common), len(ours), len(theirs))
	}
	return agreeing[0] > 0 && agreeing[1] > 1 && against*agreeingPerChanged <= min(agreeing[0], agreeing[1])
}
