package match

import (
	"github.com/afmsynth/afmsynth/synth/afm"
)

// pairFeatures goes from the surest evidence to the weakest, so that no loose match takes what is another's.
func (v *View) pairFeatures() {
	other := v.other
	ours, theirs := v.origins(), other.origins()
	ourColumns, theirColumns := v.valueColumns(), other.valueColumns()
	p := v.newPairer(len(v.twins), len(other.twins))
	p.taken[0][afm.Root], p.taken[1][afm.Root] = v.isTable, other.isTable
	// A value of one column is not its namesake in another.
	p.allowed = func(a, b int) bool {
		left, right := v.model.Features[a].Source, other.model.Features[b].Source
		if other.isTable && a == int(afm.Root) {
			return right.Value == "" && other.universal(afm.FeatureID(b))
		}
		if ours.misplace(a, right) || theirs.misplace(b, left) {
			return false
		}
		if left.Value == "" || right.Value == "" || left.Column == right.Column {
			return true
		}
		leftColumn, rightColumn := loosely.key(left.Column), loosely.key(right.Column)
		return leftColumn == rightColumn || theirColumns[leftColumn] == "" && ourColumns[rightColumn] == ""
	}
	shown := [2]func(int) string{v.featureName, other.featureName}
	p.pair = func(a, b int, l level) {
		v.twins[a], other.twins[b] = afm.FeatureID(b), afm.FeatureID(a)
		v.noteLoose("", shown[0](a), shown[1](b), l)
	}
	p.by(exactly, ours.bySource, theirs.bySource)
	p.by(asSpelled, v.spelledFeature, other.byFeatureName)
	p.by(asSpelled, v.byFeatureName, other.spelledFeature)
	p.by(exactly, v.byFeatureName, other.byFeatureName)
	// Two roots that match nothing stand for each other anyway.
	if !v.isTable && !other.isTable {
		p.taken[0][afm.Root], p.taken[1][afm.Root] = true, true
	}
	for _, l := range looseLevels {
		p.by(l, ours.bySource, theirs.bySource)
		p.by(l, v.byFeatureName, other.byFeatureName)
		if l == loosely {
			p.by(l, v.spelledFeature, other.byFeatureName)
			p.by(l, v.byFeatureName, other.spelledFeature)
		}
		p.by(l, v.byValue, other.byFeatureName)
		p.by(l, v.byFeatureName, other.byValue)
	}
}

func (v *View) featureName(id int) string { return v.model.Features[id].Name }

func (v *View) byFeatureName(id int) []string { return []string{v.featureName(id)} }

func (v *View) spelledFeature(id int) []string { return one(v.spelled.Features[v.featureName(id)]) }

// byValue gives the names that people and tools give to a value of a column.
func (v *View) byValue(id int) []string {
	source := v.model.Features[id].Source
	if source.Value == "" {
		return nil
	}
	return []string{source.Value, source.Qualified(), source.Column + "=" + source.Value, source.Column + " " + source.Value}
}

// valueColumns gives, by their loose keys, the columns whose values are features.
func (v *View) valueColumns() map[string]string {
	columns, last := map[string]string{}, ""
	for _, feature := range v.model.Features {
		if feature.Source.Value != "" && feature.Source.Column != last {
			last = feature.Source.Column
			columns[loosely.key(last)] = last
		}
	}
	return columns
}

// origins has a source for each of a side's features.
type origins struct {
	model   *afm.Model
	sources []afm.Source
	// heads gives, for the other side's columns of values, the feature that has no source but their name.
	heads map[string]afm.FeatureID
}

// origins takes a feature with no source for a value of the nearest head above it.
func (v *View) origins() origins {
	o := origins{v.model, make([]afm.Source, len(v.model.Features)), map[string]afm.FeatureID{}}
	columns := v.other.valueColumns()
	type above struct{ feature, column string }
	under := make([]above, len(o.sources))
	for _, id := range v.index.Preorder[1:] {
		feature := v.model.Features[id]
		o.sources[id], under[id] = feature.Source, under[feature.Parent]
		if feature.Source.Known() || len(columns) == 0 {
			continue
		}
		if column := columns[loosely.key(feature.Name)]; column != "" {
			under[id], o.heads[column] = above{feature.Name, column}, id
		} else if under[id].column != "" {
			o.sources[id].Column = under[id].column
			o.sources[id].Value, _ = unqualified(feature.Name, under[id].feature)
		}
	}
	return o
}

func (o origins) bySource(id int) []string {
	if !o.sources[id].Known() {
		return nil
	}
	return []string{o.sources[id].Column + separator + o.sources[id].Value}
}

// misplace reports whether the tree has a feature below one column's head, and not below that of a value's column.
func (o origins) misplace(id int, value afm.Source) bool {
	head, has := o.heads[value.Column]
	if !has || value.Value == "" || o.model.Features[id].Source.Known() || !o.sources[id].Known() {
		return false
	}
	above := afm.FeatureID(id)
	for above != head && above != afm.Root {
		above = o.model.Features[above].Parent
	}
	return above != head
}
