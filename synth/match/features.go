package match

import (
	"github.com/afmsynth/afmsynth/synth/afm"
)

// pairFeatures goes from the surest evidence to the weakest, so that no loose match takes what is another's.
func (v *View) pairFeatures() {
	other := v.other
	ours, theirs := v.sources(), other.sources()
	ourColumns, theirColumns := v.valueColumns(), other.valueColumns()
	p := v.newPairer(len(ours), len(theirs))
	p.taken[0][afm.Root], p.taken[1][afm.Root] = v.isTable, other.isTable
	// A value of one column is not its namesake in another.
	p.allowed = func(a, b int) bool {
		left, right := v.model.Features[a].Source, other.model.Features[b].Source
		if other.isTable && a == int(afm.Root) {
			return right.Value == "" && other.universal(afm.FeatureID(b))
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
	p.by(exactly, bySource(ours), bySource(theirs))
	p.by(asSpelled, v.spelledFeature, other.byFeatureName)
	p.by(asSpelled, v.byFeatureName, other.spelledFeature)
	p.by(exactly, v.byFeatureName, other.byFeatureName)
	// Two roots that match nothing stand for each other anyway.
	if !v.isTable && !other.isTable {
		p.taken[0][afm.Root], p.taken[1][afm.Root] = true, true
	}
	for _, l := range looseLevels {
		p.by(l, bySource(ours), bySource(theirs))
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

func bySource(sources []afm.Source) names {
	return func(id int) []string {
		if !sources[id].Known() {
			return nil
		}
		return []string{sources[id].Column + separator + sources[id].Value}
	}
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

// sources gives each feature its source. One that has none is taken for a value of the nearest
// feature above it that is named like a column of values on the other side.
func (v *View) sources() []afm.Source {
	sources := make([]afm.Source, len(v.model.Features))
	columns := v.other.valueColumns()
	type above struct{ feature, column string }
	under := make([]above, len(sources))
	for _, id := range v.index.Preorder[1:] {
		feature := v.model.Features[id]
		sources[id], under[id] = feature.Source, under[feature.Parent]
		if feature.Source.Known() || len(columns) == 0 {
			continue
		}
		if column := columns[loosely.key(feature.Name)]; column != "" {
			under[id] = above{feature.Name, column}
		} else if under[id].column != "" {
			sources[id].Column = under[id].column
			sources[id].Value, _ = unqualified(feature.Name, under[id].feature)
		}
	}
	return sources
}
