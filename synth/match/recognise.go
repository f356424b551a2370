package match

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const (
	// mostCandidates bounds the features that are tried, each of which takes two passes over the rows.
	mostCandidates = 200
	// A few products may have changed since the model was made.
	agreeingPerChanged = 4
)

// HasOrphans reports whether the table has a variable that the model has not, or has under another name.
func (b *Binding) HasOrphans() bool {
	_, attributes := b.Second.Unmatched()
	return len(b.orphans())+len(attributes) > 0
}

func (b *Binding) orphans() (ids []afm.FeatureID) {
	for i, feature := range b.Second.model.Features {
		if id := afm.FeatureID(i); feature.Source.Known() && b.Second.isFree(id) && b.isLive(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Recognise finds the variables that were renamed, in the model or in the table, by the products that have them.
// wasMade, if it is not nil, tells the sources that the model is known to have had a variable for. A feature
// that has none of them is paired only with one of them, and needs only not to be contradicted.
func (b *Binding) Recognise(ctx context.Context, wasMade func(afm.Source) bool) ([]Renaming, error) {
	model, table := b.First, b.Second
	found, err := b.recogniseAttributes(ctx, wasMade)
	r := recogniser{b, wasMade}
	for err == nil {
		var strangers []afm.FeatureID
		orphans := b.orphans()
		for _, id := range model.index.Preorder[1:] {
			if model.isFree(id) && slices.ContainsFunc(orphans, func(orphan afm.FeatureID) bool { return r.mayPair(id, orphan) }) {
				strangers = append(strangers, id)
			}
		}
		if strangers == nil {
			break
		}
		// Leaves go first, since most of what has no column is headings.
		slices.SortStableFunc(strangers, func(x, y afm.FeatureID) int {
			return min(len(model.index.Children[x]), 1) - min(len(model.index.Children[y]), 1)
		})
		var pairs []likeness
		if pairs, err = r.bestPairs(ctx, strangers[:min(len(strangers), mostCandidates)], orphans); pairs == nil {
			break
		}
		for _, p := range pairs {
			model.twins[p.stranger], table.twins[p.orphan] = p.orphan, p.stranger
			ours, theirs := model.model.Features[p.stranger], table.model.Features[p.orphan]
			found = append(found, Renaming{
				Feature: p.stranger, Model: ours.Name, Table: theirs.Name, Was: ours.Source, Source: theirs.Source, InTable: r.isTraced(p.stranger),
			})
		}
	}
	return found, err
}

type recogniser struct {
	*Binding
	wasMade func(afm.Source) bool
}

// isTraced holds of a feature whose source is known to be as the table once had it.
func (r recogniser) isTraced(id afm.FeatureID) bool {
	source := r.First.model.Features[id].Source
	return source.Known() && (r.wasMade == nil || r.wasMade(source))
}

func (r recogniser) mayPair(stranger, orphan afm.FeatureID) bool {
	switch {
	case r.wasMade == nil:
		return !r.isTraced(stranger) && !r.First.model.Features[stranger].Abstract
	case r.wasMade(r.Second.model.Features[orphan].Source):
		return !r.isTraced(stranger)
	}
	return r.isTraced(stranger) && r.mayHaveBecome(stranger, orphan)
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
func (r recogniser) bestPairs(ctx context.Context, strangers, orphans []afm.FeatureID) (pairs []likeness, err error) {
	var all []likeness
	projection := r.Project()
	for _, stranger := range strangers {
		var rejected [2]matrix.RowSet
		for i, rows := range []matrix.RowSet{matrix.NewRowSet(r.whole.Rows), matrix.AllRows(r.whole.Rows)} {
			if rejected[i], err = projection.rejectedWith(ctx, stranger, rows); err != nil {
				return nil, err
			}
		}
		for _, orphan := range orphans {
			if !r.mayPair(stranger, orphan) {
				continue
			}
			if l, plausible := r.compare(stranger, orphan, rejected); plausible {
				all = append(all, l)
			}
		}
	}
	best := -1
	for i, l := range all {
		rivalled := slices.ContainsFunc(all, func(rival likeness) bool {
			return rival != l && (rival.stranger == l.stranger || rival.orphan == l.orphan) && !l.beats(rival)
		})
		if !rivalled {
			pairs = append(pairs, l)
		}
		if best < 0 || l.beats(all[best]) {
			best = i
		}
	}
	if pairs == nil && best >= 0 && r.wasMade != nil {
		pairs = all[best : best+1]
	}
	return pairs, nil
}

// compare weighs one pair. rejected has the rows that the model refuses without the stranger, and with it.
func (r recogniser) compare(stranger, orphan afm.FeatureID, rejected [2]matrix.RowSet) (l likeness, plausible bool) {
	model, feature := r.First, r.whole.Features[orphan]
	var agreeing [2]int
	against := 0
	for row := range r.whole.Rows {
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
		if twin := model.twins[child]; twin != afm.NoFeature && r.whole.Features[twin].Owner == int(orphan) {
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
	if r.isTraced(stranger) {
		return l, r.hasBecome(stranger, orphan, agreeing, against)
	}
	consistent := against*agreeingPerChanged <= agreeing[0]+agreeing[1]
	if r.wasMade != nil {
		return l, consistent && (!model.model.Features[stranger].Abstract || holdsItsValues)
	}
	return l, consistent && (agreeing[0] > 0 && agreeing[1] > 0 || holdsItsValues)
}
