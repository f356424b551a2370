package match

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Renaming is a feature of the model that stands for one of the table under another name.
type Renaming struct {
	Feature afm.FeatureID
	// From is the name that the table gives it.
	From   string
	Source afm.Source
}

// mostCandidates bounds the features that are tried, each of which takes two passes over the rows.
const mostCandidates = 200

// HasOrphans reports whether the table has a feature that the model has not, or has under another name.
func (b *Binding) HasOrphans() bool { return len(b.orphans()) > 0 }

func (b *Binding) orphans() (ids []afm.FeatureID) {
	for i, feature := range b.Second.model.Features {
		if id := afm.FeatureID(i); feature.Source.Known() && b.Second.isFree(id) && b.isLive(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Recognise finds the features that were renamed by hand, by the products that have them.
// wasMade, if it is not nil, tells the sources that the model is known to have had a feature for.
// No other source is then considered, and one of them needs only not to be contradicted.
func (b *Binding) Recognise(ctx context.Context, wasMade func(afm.Source) bool) (found []Renaming, err error) {
	model, table := b.First, b.Second
	for {
		var strangers []afm.FeatureID
		orphans := slices.DeleteFunc(b.orphans(), func(id afm.FeatureID) bool { return wasMade != nil && !wasMade(table.model.Features[id].Source) })
		for _, id := range model.index.Preorder[1:] {
			feature := model.model.Features[id]
			traced := feature.Source.Known() && (wasMade == nil || wasMade(feature.Source))
			if model.isFree(id) && !traced && (wasMade != nil || !feature.Abstract) {
				strangers = append(strangers, id)
			}
		}
		if len(orphans) == 0 {
			return found, nil
		}
		// Leaves go first, since most of what has no column is headings.
		slices.SortStableFunc(strangers, func(x, y afm.FeatureID) int {
			return min(len(model.index.Children[x]), 1) - min(len(model.index.Children[y]), 1)
		})
		pairs, err := b.bestPairs(ctx, strangers[:min(len(strangers), mostCandidates)], orphans, wasMade != nil)
		if err != nil || pairs == nil {
			return found, err
		}
		for _, p := range pairs {
			model.twins[p.stranger], table.twins[p.orphan] = p.orphan, p.stranger
			found = append(found, Renaming{p.stranger, table.featureName(int(p.orphan)), table.model.Features[p.orphan].Source})
		}
	}
}

type likeness struct {
	stranger, orphan afm.FeatureID
	// agreeing counts the rows that allow the stranger only as the orphan is, less twice those that allow it only otherwise.
	agreeing int
	// place is higher the more of its neighbours in the tree are the orphan's.
	place int
}

func (l likeness) beats(other likeness) bool {
	return l.agreeing > other.agreeing || l.agreeing == other.agreeing && l.place > other.place
}

// bestPairs gives the pairs whose two features each fit the other best, or else the first of the best.
func (b *Binding) bestPairs(ctx context.Context, strangers, orphans []afm.FeatureID, recorded bool) (pairs []likeness, err error) {
	var all []likeness
	projection := b.Project()
	for _, stranger := range strangers {
		var rejected [2]matrix.RowSet
		for i, rows := range []matrix.RowSet{matrix.NewRowSet(b.whole.Rows), matrix.AllRows(b.whole.Rows)} {
			if rejected[i], err = projection.rejectedWith(ctx, stranger, rows); err != nil {
				return nil, err
			}
		}
		for _, orphan := range orphans {
			if l, plausible := b.compare(stranger, orphan, rejected, recorded); plausible {
				all = append(all, l)
			}
		}
	}
	best := -1
	for i, l := range all {
		rivalled := slices.ContainsFunc(all, func(r likeness) bool {
			return r != l && (r.stranger == l.stranger || r.orphan == l.orphan) && !l.beats(r)
		})
		if !rivalled {
			pairs = append(pairs, l)
		}
		if best < 0 || l.beats(all[best]) {
			best = i
		}
	}
	if pairs == nil && best >= 0 && recorded {
		pairs = all[best : best+1]
	}
	return pairs, nil
}

// compare weighs one pair. rejected has the rows that the model refuses without the stranger, and with it.
func (b *Binding) compare(stranger, orphan afm.FeatureID, rejected [2]matrix.RowSet, recorded bool) (l likeness, plausible bool) {
	model, feature := b.First, b.whole.Features[orphan]
	var agreeing [2]int
	against := 0
	for row := range b.whole.Rows {
		has := 0
		if feature.Rows.Has(row) {
			has = 1
		}
		if rejected[has].Has(row) && !rejected[1-has].Has(row) {
			against++
		} else if rejected[1-has].Has(row) && !rejected[has].Has(row) {
			agreeing[has]++
		}
	}
	l = likeness{stranger: stranger, orphan: orphan, agreeing: agreeing[0] + agreeing[1] - 2*against}
	for _, child := range model.index.Children[stranger] {
		if twin := model.twins[child]; twin != afm.NoFeature && b.whole.Features[twin].Owner == int(orphan) {
			l.place += 2
		}
	}
	holdsItsValues := l.place > 0
	if parent := model.twins[model.model.Features[stranger].Parent]; feature.Kind == matrix.Option && int(parent) == feature.Owner {
		l.place += 2
	}
	if (feature.Kind == matrix.Choice || feature.Kind == matrix.Set) == (len(model.index.Children[stranger]) > 0) {
		l.place++
	}
	// A few products may have changed since the model was made.
	const agreeingPerChanged = 4
	consistent := against*agreeingPerChanged <= agreeing[0]+agreeing[1]
	if recorded {
		return l, consistent && (!model.model.Features[stranger].Abstract || holdsItsValues)
	}
	return l, consistent && (agreeing[0] > 0 && agreeing[1] > 0 || holdsItsValues)
}
