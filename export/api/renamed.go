package api

import "github.com/afmsynth/afmsynth/synth/afm"

// role is all that a model says of a feature but its name. The features that only this version has are nameless in it.
type role struct {
	parent    string
	mandatory bool
	// mentions sums the fingerprints of its constraints, and of its children.
	mentions uint64
}

// findRenamed pairs the features that only one version has each, and that play the same role. It takes a constraint or
// a child to tell that from one feature's going and another's coming. The versions stay different.
func findRenamed(before, after *version) {
	ours, theirs := before.roles(before.namedAs(*after)), after.roles(after.namedAs(version{}))
	before.renamed, after.renamed = map[afm.FeatureID]afm.FeatureID{}, map[afm.FeatureID]afm.FeatureID{}
	for r, old := range ours {
		if now := theirs[r]; len(old) == 1 && len(now) == 1 && (!before.Features[old[0]].Source.Known() || !after.Features[now[0]].Source.Known()) {
			before.renamed[old[0]], after.renamed[now[0]] = now[0], old[0]
		}
	}
}

// roles lists the unmatched features by their roles. It takes their names from named, the version under common names.
func (v version) roles(named *afm.Model) map[role][]afm.FeatureID {
	unmatched, _ := v.Unmatched()
	mentions := map[afm.FeatureID]uint64{}
	for _, id := range unmatched {
		named.Features[id].Name, mentions[id] = "", 0
	}
	mention := func(id afm.FeatureID, e afm.Expr) {
		if _, wanted := mentions[id]; wanted {
			mentions[id] += named.Fingerprint(e)
		}
	}
	for _, constraint := range v.Constraints {
		afm.Variables(constraint.Expr, func(id afm.FeatureID) { mention(id, constraint.Expr) }, func(afm.AttributeID) {})
	}
	for id, feature := range v.Features {
		if named.Features[id].Name != "" {
			mention(feature.Parent, afm.FeatureID(id))
		}
	}
	roles := map[role][]afm.FeatureID{}
	for _, id := range unmatched {
		if r := (role{named.Features[v.Features[id].Parent].Name, v.Features[id].Mandatory, mentions[id]}); r.mentions != 0 {
			roles[r] = append(roles[r], id)
		}
	}
	return roles
}
