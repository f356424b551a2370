// Package raise relates a file's model to the one that was lowered to make it, by the file's
// legend, and rebuilds that original. What it gives is a conjecture for package reason to prove.
package raise

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// role says what a feature of the file stands for.
type role uint8

const (
	original role = iota
	valueLeaf
	bit
	holder
	gate
	selector
)

// Link is a file's model with its legend resolved.
type Link struct {
	// file is the model as it was read, with its tree restored if the format has none.
	file   *afm.Model
	index  *afm.Index
	legend *legend.Legend
	roles  []role
	notes  map[afm.FeatureID]legend.Feature
	// stale is the first name that the legend has and the file has not.
	stale error
}

// NewLink resolves a legend. Names that the file no longer has are passed over here; only
// the methods that need every one of them fail.
func NewLink(file *afm.Model, l *legend.Legend) *Link {
	k := &Link{file: file, index: file.Index(), legend: l, roles: make([]role, len(file.Features)), notes: map[afm.FeatureID]legend.Feature{}}
	for _, note := range l.Features {
		if id, found := k.index.FeatureNamed[note.File]; found {
			k.notes[id] = note
		}
	}
	if l.TreeClauses > 0 {
		k.restoreTree()
	}
	for _, name := range l.Holders {
		k.assign(name, holder)
	}
	for _, name := range l.Tables {
		k.assignBelow(name, selector)
	}
	if l.Conditions != "" {
		k.assignBelow(l.Conditions, gate)
	}
	for _, attribute := range l.Attributes {
		for _, entry := range attribute.Values {
			if entry.Feature != "" {
				k.assign(entry.Feature, valueLeaf)
			}
		}
		for _, name := range attribute.Bits {
			k.assign(name, bit)
		}
	}
	return k
}

func (k *Link) feature(name string) (afm.FeatureID, bool) {
	id, found := k.index.FeatureNamed[name]
	if !found {
		k.miss(name)
	}
	return id, found
}

func (k *Link) miss(name string) {
	if k.stale == nil {
		k.stale = fmt.Errorf("it names %q, which the file no longer has", name)
	}
}

func (k *Link) assign(name string, r role) {
	if id, found := k.feature(name); found && id != afm.Root {
		k.roles[id] = r
	}
}

func (k *Link) assignBelow(name string, r role) {
	top, found := k.feature(name)
	if !found || top == afm.Root {
		return
	}
	k.roles[top] = holder
	for below := slices.Clone(k.index.Children[top]); len(below) > 0; below = below[1:] {
		children := k.index.Children[below[0]]
		if k.roles[below[0]] = r; r == selector && len(children) > 0 {
			k.roles[below[0]] = holder
		}
		below = append(below, children...)
	}
}

// isPart reports whether a feature only holds some of the members of a wide group.
func (k *Link) isPart(id afm.FeatureID) bool {
	return k.roles[id] == holder && k.index.GroupOf[id] >= 0
}

// unnested lists a group's members with each part replaced by what it holds.
func (k *Link) unnested(members []afm.FeatureID) (flat []afm.FeatureID) {
	for _, member := range members {
		if k.isPart(member) && len(k.index.Children[member]) > 0 {
			flat = append(flat, k.unnested(k.index.Children[member])...)
		} else {
			flat = append(flat, member)
		}
	}
	slices.Sort(flat)
	return flat
}

// groups lists the file's groups as they were before any was nested.
func (k *Link) groups() (groups []afm.Group) {
	for _, group := range k.file.Groups {
		if k.isPart(group.Parent) {
			continue
		}
		if slices.ContainsFunc(group.Members, k.isPart) {
			if group.Members = k.unnested(group.Members); group.Max > 1 {
				group.Max = len(group.Members)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// restoreTree puts the legend's tree in place of the clauses that state it.
func (k *Link) restoreTree() {
	restored := &afm.Model{Features: slices.Clone(k.file.Features), Attributes: k.file.Attributes, Constraints: k.file.Constraints}
	for len(restored.Constraints) > 0 && restored.Constraints[0].Expr == afm.Expr(afm.Root) {
		restored.Constraints = restored.Constraints[1:]
	}
	restored.Constraints = restored.Constraints[min(k.legend.TreeClauses, len(restored.Constraints)):]
	for _, note := range k.legend.Features {
		id, _ := k.feature(note.File)
		restored.Features[id].Mandatory = note.Mandatory
		if note.Parent != "" {
			restored.Features[id].Parent, _ = k.feature(note.Parent)
		}
	}
	for _, note := range k.legend.Groups {
		group := afm.Group{Min: note.Min, Max: note.Max}
		group.Parent, _ = k.feature(note.Parent)
		for _, name := range note.Members {
			member, _ := k.feature(name)
			group.Members = append(group.Members, member)
		}
		restored.Groups = append(restored.Groups, group)
	}
	if err := restored.Validate(); err != nil {
		k.stale = err
		return
	}
	k.file, k.index = restored, restored.Index()
}

func (k *Link) originalName(id afm.FeatureID) string {
	if name := k.notes[id].Name; name != nil {
		return *name
	}
	return k.file.Features[id].Name
}

// Features returns the file's features that are not helpers, by their original names.
func (k *Link) Features() map[string]afm.FeatureID {
	named := map[string]afm.FeatureID{}
	for i, r := range k.roles {
		if r == original {
			named[k.originalName(afm.FeatureID(i))] = afm.FeatureID(i)
		}
	}
	return named
}
