package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// addHolders moves each group that cannot stand where it is under a feature of its own.
// It gives the first member of each such feature.
func (l *lowering) addHolders() map[afm.FeatureID]afm.FeatureID {
	holds := map[afm.FeatureID]afm.FeatureID{}
	limits, index := l.limits.Groups, l.out.Index()
	if limits.NeedsChild && len(l.out.Features) == 1 {
		l.addHolder("Base", afm.Root, true)
	}
	for g := range l.out.Groups {
		group := &l.out.Groups[g]
		crowded := !limits.Several && len(index.Children[group.Parent]) > len(group.Members) ||
			limits.Bare && len(index.Attributes[group.Parent]) > 0
		optional := group.Kind() == afm.MutexGroup && !l.allows(limits.Mutex, *group)
		if !crowded && !optional {
			continue
		}
		group.Parent = l.addHolder(l.out.Features[group.Parent].Name+" group", group.Parent, !optional)
		for _, member := range group.Members {
			l.out.Features[member].Parent = group.Parent
		}
		if holds[group.Parent] = slices.Min(group.Members); optional {
			group.Min = 1
		}
	}
	return holds
}

func (l *lowering) addHolder(name string, parent afm.FeatureID, mandatory bool) afm.FeatureID {
	holder := l.addHelper(name, parent, mandatory)
	l.legend.Holders = append(l.legend.Holders, l.out.Features[holder].Name)
	return holder
}

// stateTreeAsClauses puts clauses for the edges and groups before all other constraints.
// moveToLegend then takes the tree away.
func (l *lowering) stateTreeAsClauses() {
	l.inPhi = false
	// A gate of Φ is defined only after these clauses, so they cannot share it.
	clear(l.gates.byOperands)
	core := l.out.Index().Core
	var groupClauses [][]literal
	for _, group := range l.out.Groups {
		members := make([]afm.Expr, len(group.Members))
		for i, member := range group.Members {
			members[i] = member
		}
		// An absent parent has no members, so only the lower bound depends on it.
		lower := l.clauses(l.countMembers(group.Min, len(members), members))
		for i := range lower {
			if !core[group.Parent] {
				lower[i] = append([]literal{-featureLiteral(group.Parent)}, lower[i]...)
			}
		}
		groupClauses = append(append(groupClauses, lower...), l.clauses(l.countMembers(0, group.Max, members))...)
	}
	var stated []afm.Constraint
	for _, clause := range append(edgeClauses(l.out), groupClauses...) {
		stated = append(stated, afm.Constraint{Expr: l.disjunction(clause)})
	}
	l.legend.TreeClauses = len(stated)
	l.out.Constraints = append(stated, l.out.Constraints...)
}

func (l *lowering) countMembers(least, most int, members []afm.Expr) afm.Expr {
	if spelled, short := spellOutCount(least, most, members); short {
		return spelled
	}
	return l.count(least, most, members)
}

func edgeClauses(m *afm.Model) [][]literal {
	var clauses [][]literal
	core := m.Index().Core
	for i, feature := range m.Features[1:] {
		child, parent := featureLiteral(afm.FeatureID(i+1)), featureLiteral(feature.Parent)
		switch {
		case core[i+1]:
			clauses = append(clauses, []literal{child})
		case feature.Mandatory:
			clauses = append(clauses, []literal{-child, parent}, []literal{-parent, child})
		case !core[feature.Parent]:
			clauses = append(clauses, []literal{-child, parent})
		}
	}
	return clauses
}

// moveToLegend takes out of the lowered model what the format cannot store.
func (l *lowering) moveToLegend() {
	children := l.out.Index().Children
	for id := range l.out.Features {
		feature := &l.out.Features[id]
		var note legend.Feature
		if id < len(l.source.Features) {
			note = l.strip(feature, l.source.Features[id].Name, len(children[id]) == 0)
		}
		feature.Abstract = feature.Abstract && l.limits.Abstract
		if l.limits.Groups.NoTree && afm.FeatureID(id) != afm.Root {
			if feature.Parent != afm.Root {
				note.Parent = l.out.Features[feature.Parent].Name
			}
			note.Mandatory, feature.Parent, feature.Mandatory = feature.Mandatory, afm.Root, false
		}
		if note.Name != nil || note.Parent != "" || note.Description != "" || note.Mandatory || note.Abstract || note.Hidden || note.Constants != nil {
			note.File = feature.Name
			l.legend.Features = append(l.legend.Features, note)
		}
	}
	if !l.limits.Groups.NoTree {
		return
	}
	for _, group := range l.out.Groups {
		note := legend.Group{Parent: l.out.Features[group.Parent].Name, Min: group.Min, Max: group.Max}
		for _, member := range group.Members {
			note.Members = append(note.Members, l.out.Features[member].Name)
		}
		l.legend.Groups = append(l.legend.Groups, note)
	}
	l.out.Groups = nil
}

func (l *lowering) strip(feature *afm.Feature, original string, leaf bool) legend.Feature {
	limits := l.limits
	note := legend.Feature{Abstract: feature.Abstract && !limits.Abstract, Hidden: feature.Hidden && !limits.Hidden}
	feature.Hidden = feature.Hidden && limits.Hidden
	if original != feature.Name {
		note.Name = &original
	}
	if stored := limits.Descriptions || limits.RootDescription && feature.Parent == afm.NoFeature; !stored || limits.KeepsDescription != nil && !limits.KeepsDescription(feature.Description, leaf) {
		note.Description, feature.Description = feature.Description, ""
	}
	feature.Constants = slices.DeleteFunc(slices.Clone(feature.Constants), func(constant afm.Constant) bool {
		if l.keepsConstant(constant, leaf) {
			return false
		}
		note.Constants = append(note.Constants, legend.ConstantOf(constant))
		return true
	})
	return note
}

func (l *lowering) keepsConstant(constant afm.Constant, leaf bool) bool {
	return l.limits.Constants && (l.limits.KeepsConstant == nil || l.limits.KeepsConstant(constant, leaf))
}
