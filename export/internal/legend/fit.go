package legend

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// fitter mends a legend for a file that was edited.
type fitter struct {
	*Legend
	file    *afm.Model
	index   *afm.Index
	holders map[string]bool
	// holderLost is set if the file lacks a holder, which may so have another name.
	holderLost bool
	misfits    []string
}

// Fit changes or drops the entries that a file no longer bears out, and says what it did with each.
// No proof would notice most of these, since names and constants change no configuration.
func (l *Legend) Fit(file *afm.Model) (misfits []string) {
	f := &fitter{Legend: l, file: file, index: file.Index(), holders: map[string]bool{}}
	if l.TreeClauses > 0 {
		f.followRenaming()
	}
	for _, name := range l.Holders {
		f.holders[name], f.holderLost = true, f.holderLost || !f.has(name)
	}
	var kept []Attribute
	for _, attribute := range l.Attributes {
		if why := f.fitAttribute(&attribute); why != "" {
			f.say("%s, so the attribute %q is taken as the file states it", why, attribute.Name)
		} else {
			kept = append(kept, attribute)
		}
	}
	l.Attributes = kept
	// A tree that is all in the legend needs each of its features.
	if l.TreeClauses == 0 {
		l.Features = slices.DeleteFunc(l.Features, func(note Feature) bool { return f.lacks(note.File) })
	}
	l.Holders = slices.DeleteFunc(l.Holders, func(name string) bool { return !f.holders[name] || !f.has(name) })
	l.Tables = slices.DeleteFunc(l.Tables, f.lacks)
	l.Meanings = slices.DeleteFunc(l.Meanings, func(m Meaning) bool { return !f.has(m.Gate) })
	if l.Conditions != "" && f.lacks(l.Conditions) {
		l.Conditions = ""
	}
	return f.misfits
}

// NamesOnly is the part of a legend that holds whatever was done to the tree and the constraints.
func (l *Legend) NamesOnly() *Legend {
	names := &Legend{Sources: l.Sources, About: l.About, Made: l.Made}
	for _, note := range l.Features {
		note.Parent, note.Mandatory = "", false
		names.Features = append(names.Features, note)
	}
	return names
}

func (f *fitter) say(format string, args ...any) {
	f.misfits = append(f.misfits, fmt.Sprintf(format, args...))
}

func (f *fitter) has(feature string) bool {
	_, found := f.index.FeatureNamed[feature]
	return found
}

// lacks also tells of the loss.
func (f *fitter) lacks(feature string) bool {
	if !f.has(feature) {
		f.say("the file no longer has %q", feature)
	}
	return !f.has(feature)
}

// eachName visits the names that the legend takes from the file's features.
func (l *Legend) eachName(visit func(name *string)) {
	all := func(names []string) {
		for i := range names {
			visit(&names[i])
		}
	}
	for i := range l.Features {
		visit(&l.Features[i].File)
		visit(&l.Features[i].Parent)
	}
	for i := range l.Groups {
		visit(&l.Groups[i].Parent)
		all(l.Groups[i].Members)
	}
	for i := range l.Attributes {
		attribute := &l.Attributes[i]
		visit(&attribute.Host)
		all(attribute.Bits)
		for j := range attribute.Values {
			visit(&attribute.Values[j].Feature)
		}
	}
	for i := range l.Meanings {
		visit(&l.Meanings[i].Gate)
	}
	all(l.Holders)
	all(l.Tables)
	visit(&l.Conditions)
}

// followRenaming keeps the tree of a flat file in which one name has gone, and one is new.
func (f *fitter) followRenaming() {
	known, gone := map[string]bool{}, map[string]bool{}
	f.eachName(func(name *string) {
		if known[*name] = true; *name != "" && !f.has(*name) {
			gone[*name] = true
		}
	})
	traced := &afm.Model{Features: slices.Clone(f.file.Features)}
	f.trace(traced)
	var fresh []string
	for _, feature := range traced.Features[1:] {
		if !known[feature.Name] && !feature.Source.Known() {
			fresh = append(fresh, feature.Name)
		}
	}
	wasBelowRoot := slices.ContainsFunc(f.Features, func(note Feature) bool {
		return gone[note.Parent] || gone[note.File] && (note.Parent != "" || note.Mandatory)
	}) || slices.ContainsFunc(f.Groups, func(g Group) bool {
		return slices.ContainsFunc(g.Members, func(name string) bool { return gone[name] })
	})
	if root := f.file.Features[afm.Root].Name; !wasBelowRoot && !known[root] {
		fresh = []string{root}
	}
	if len(gone) != 1 || len(fresh) != 1 {
		return
	}
	for i, note := range f.Features {
		if gone[note.File] {
			f.Features[i].Name = nil
		}
	}
	f.eachName(func(name *string) {
		if gone[*name] {
			*name = fresh[0]
		}
	})
}
