package legend

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostListed is the largest edited domain that is listed value by value.
const mostListed = 1 << 16

// fitAttribute mends an entry, or says why it cannot.
func (f *fitter) fitAttribute(a *Attribute) (why string) {
	switch {
	case a.File != "":
		return f.fitStored(a)
	case a.Bits != nil:
		if at := slices.IndexFunc(a.Bits, func(name string) bool { return !f.has(name) }); at >= 0 {
			return fmt.Sprintf("the file no longer has %q", a.Bits[at])
		}
		if holder := f.file.Features[f.index.FeatureNamed[a.Bits[0]]].Parent; !f.has(a.Host) && holder > afm.Root {
			a.Host = f.file.Features[f.file.Features[holder].Parent].Name
		}
	case slices.ContainsFunc(a.Values, func(e Entry) bool { return e.Feature != "" }):
		return f.fitLeaves(a)
	}
	if !f.has(a.Host) {
		a.Host = f.file.Features[afm.Root].Name
	}
	return ""
}

func (f *fitter) fitStored(a *Attribute) (why string) {
	id, found := f.index.AttributeNamed[a.File]
	if !found {
		id, found = f.renamedAttribute(a)
	}
	if !found {
		return fmt.Sprintf("the file no longer has %q", a.File)
	}
	stored := f.file.Attributes[id].Domain
	host := f.file.Features[f.file.Attributes[id].Feature]
	if f.holders[host.Name] && host.Parent != afm.NoFeature {
		host = f.file.Features[host.Parent]
	}
	a.Host = host.Name
	if a.Ranges != nil {
		return f.fitRanges(a, stored)
	}
	inFile := make(map[value.Value]bool, len(stored.Values))
	for _, v := range stored.Values {
		inFile[v] = true
	}
	ranges := value.Domain{Ranges: stored.Ranges}
	kept := slices.DeleteFunc(slices.Clone(a.Values), func(e Entry) bool { return !inFile[e.Stored()] && !ranges.Contains(e.Stored()) })
	if len(kept) == len(a.Values) && len(kept) == stored.Size() {
		return ""
	}
	coded := slices.ContainsFunc(a.Values, func(e Entry) bool { return !e.Code.IsNone() })
	if !coded && stored.Ranges != nil && stored.Values == nil && a.Constant == nil {
		a.Values, a.NullRuledOut, a.Type = nil, false, value.IntType
		return f.fitRanges(a, stored)
	}
	decode := decoder(a)
	if a.Constant != nil && stored.Size() != 1 || a.Empty || stored.Size() > mostListed {
		return "its values have changed"
	}
	known, taken := map[value.Value]bool{}, map[value.Value]bool{}
	for _, e := range kept {
		known[e.Stored()], taken[e.Value.Value] = true, true
	}
	for code := range stored.All() {
		if known[code] {
			continue
		}
		v, ok := decode(code)
		if !ok || taken[v] {
			return fmt.Sprintf("it does not say what %s stands for", code)
		}
		entry := Entry{Value: Value{v}}
		if taken[v] = true; v != code {
			entry.Code.Value = code
		}
		kept = append(kept, entry)
	}
	f.setValues(a, kept)
	return ""
}

// renamedAttribute finds the only attribute that the legend does not know, and that has an entry's values.
func (f *fitter) renamedAttribute(a *Attribute) (id afm.AttributeID, found bool) {
	var fitting []afm.AttributeID
	for i, stored := range f.file.Attributes {
		if len(a.Values) == stored.Domain.Size() && !slices.ContainsFunc(f.Attributes, func(other Attribute) bool { return other.File == stored.Name }) &&
			!slices.ContainsFunc(a.Values, func(e Entry) bool { return !stored.Domain.Contains(e.Stored()) }) {
			fitting = append(fitting, afm.AttributeID(i))
		}
	}
	if len(fitting) != 1 || a.Constant != nil {
		return 0, false
	}
	a.File = f.file.Attributes[fitting[0]].Name
	f.rename(a, a.File)
	return fitting[0], true
}

// rename gives an attribute another name, and keeps its source.
func (f *fitter) rename(a *Attribute, name string) {
	if slices.ContainsFunc(f.Attributes, func(other Attribute) bool { return other.Name == name }) {
		return
	}
	traced := &afm.Model{Attributes: []afm.Attribute{{Name: a.Name, Domain: value.Domain{Type: a.Type, Null: a.Null.Value}}}}
	f.Trace(traced)
	f.say("%q is taken to be renamed to %q", a.Name, name)
	f.Links, a.Name = append(f.Links, Link{Attribute: &name, Source: traced.Attributes[0].Source}), name
}

func (f *fitter) setValues(a *Attribute, entries []Entry) {
	a.Values = entries
	if a.Type == value.IntType && slices.ContainsFunc(entries, func(e Entry) bool { return e.Value.Places() > 0 }) {
		a.Type = value.DecimalType
	}
	f.say("the values of %q have changed, and are taken from the file", a.Name)
}

// decoder gives the value that a code stands for, where the codes of the others show that.
func decoder(a *Attribute) func(code value.Value) (value.Value, bool) {
	var scale *big.Rat
	regular := true
	for _, e := range a.Values {
		if e.Value.IsNumber() && e.Stored().IsNumber() && e.Value != a.Null && e.Stored() != value.Int(0) {
			ratio := new(big.Rat).Quo(e.Value.Rat(), e.Stored().Rat())
			regular, scale = regular && (scale == nil || scale.Cmp(ratio) == 0), ratio
		}
	}
	return func(code value.Value) (value.Value, bool) {
		switch {
		case code.IsText():
			return value.Text(strings.TrimPrefix(code.String(), "v_")), true
		case scale == nil || !regular:
			return code, false
		}
		return value.FromRat(new(big.Rat).Mul(code.Rat(), scale))
	}
}

func (f *fitter) fitRanges(a *Attribute, stored value.Domain) (why string) {
	offset, _ := a.Offset.Int64()
	ranges := slices.Clone(stored.Ranges)
	for _, v := range stored.Values {
		n, whole := v.Int64()
		if !whole {
			return "its values have changed"
		}
		ranges = append(ranges, value.Range{Low: n, High: n})
	}
	var ends [][2]Value
	for _, r := range ranges {
		ends = append(ends, [2]Value{{value.Int(r.Low + offset)}, {value.Int(r.High + offset)}})
	}
	slices.SortFunc(ends, func(x, y [2]Value) int { return value.Compare(x[0].Value, y[0].Value) })
	// A format that has only one range leaves the gaps to a constraint.
	if len(ends) == 0 || a.Ranges != nil && ends[0][0] == a.Ranges[0][0] && ends[len(ends)-1][1] == a.Ranges[len(a.Ranges)-1][1] {
		return ""
	}
	a.Ranges = ends
	f.say("the values of %q have changed, and are taken from the file", a.Name)
	return ""
}

// fitLeaves reads an attribute's values off the features that now stand under its holder.
func (f *fitter) fitLeaves(a *Attribute) (why string) {
	known := map[afm.FeatureID]value.Value{}
	var leaves []afm.FeatureID
	var nulls []Entry
	for _, e := range a.Values {
		if id, found := f.index.FeatureNamed[e.Feature]; e.Feature == "" {
			nulls = append(nulls, e)
		} else if found {
			known[id], leaves = e.Value.Value, append(leaves, id)
		}
	}
	if f.TreeClauses == 0 {
		holder, found := f.holderOf(a, leaves)
		if !found {
			return "the features for its values are gone"
		}
		var parts []string
		leaves, parts, why = f.leavesUnder(holder, known)
		top := f.file.Features[holder]
		defer func() {
			for _, name := range parts {
				if !f.holders[name] && why == "" {
					f.Holders = append(f.Holders, name)
					f.rename(a, name)
				}
				f.holders[name] = why == ""
			}
		}()
		switch a.Host = f.file.Features[top.Parent].Name; {
		case why != "":
			return why
		case top.Mandatory:
			nulls = nil
		case a.Null.IsNone():
			return fmt.Sprintf("%q is no longer mandatory", top.Name)
		default:
			nulls, a.NullRuledOut = []Entry{{Value: a.Null}}, false
		}
	}
	var entries []Entry
	taken, units := map[value.Value]bool{}, map[string]bool{}
	for _, id := range leaves {
		v, unit := shownValue(f.file.Features[id], a, known[id])
		if v.IsNone() || taken[v] {
			return fmt.Sprintf("it does not say what %q stands for", f.file.Features[id].Name)
		}
		if taken[v] = true; unit != "" {
			units[unit] = true
		}
		entries = append(entries, Entry{Value: Value{v}, Feature: f.file.Features[id].Name})
	}
	for unit := range units {
		if len(units) > 1 {
			return "its values have different units"
		} else if unit != a.Unit {
			a.Unit = unit
			f.say("the unit of %q has changed, and is taken from the file", a.Name)
		}
	}
	changed := len(entries)+len(nulls) != len(a.Values) || slices.ContainsFunc(entries, func(e Entry) bool {
		return known[f.index.FeatureNamed[e.Feature]] != e.Value.Value
	})
	if changed {
		f.setValues(a, append(entries, nulls...))
	}
	return ""
}

// holderOf finds the feature under which an attribute's values stand, also if it was renamed.
func (f *fitter) holderOf(a *Attribute, leaves []afm.FeatureID) (afm.FeatureID, bool) {
	holder, found := f.index.FeatureNamed[a.Name]
	if len(leaves) > 0 {
		holder, found = f.file.Features[leaves[0]].Parent, true
	}
	for found && holder > afm.Root && f.index.GroupOf[holder] >= 0 && f.holders[f.file.Features[holder].Name] {
		holder = f.file.Features[holder].Parent
	}
	return holder, found && holder > afm.Root && f.index.GroupOf[holder] < 0 && (f.holders[f.file.Features[holder].Name] || f.holderLost)
}

// leavesUnder lists the leaves under a holder, and names it and the parts of its group.
func (f *fitter) leavesUnder(holder afm.FeatureID, known map[afm.FeatureID]value.Value) (leaves []afm.FeatureID, parts []string, why string) {
	found := 0
	for pending := []afm.FeatureID{holder}; len(pending) > 0; pending = pending[1:] {
		parent, children := f.file.Features[pending[0]], f.index.Children[pending[0]]
		parts = append(parts, parent.Name)
		for _, id := range children {
			group := f.index.GroupOf[id]
			inXor := group >= 0 && f.file.Groups[group].Max == 1 && f.file.Groups[group].Min == 1 && len(f.file.Groups[group].Members) == len(children)
			switch child := f.file.Features[id]; {
			case !inXor && (len(children) > 1 || !child.Mandatory):
				why = fmt.Sprintf("%q no longer has exactly one child at a time", parent.Name)
			case f.holders[child.Name]:
				pending = append(pending, id)
			case len(f.index.Children[id]) > 0:
				why = fmt.Sprintf("%q now has children", child.Name)
			default:
				if leaves = append(leaves, id); !known[id].IsNone() {
					found++
				}
			}
		}
	}
	if why == "" && (found < len(known) || leaves == nil) {
		why = "the features for its values have moved"
	}
	return leaves, parts, why
}

// shownValue gives the value that a feature shows a person, in a constant or in its name. Where those
// disagree it takes the one that is not the legend's, since that was edited.
func shownValue(feature afm.Feature, a *Attribute, listed value.Value) (v value.Value, unit string) {
	numeric := a.Type.IsNumeric()
	v = listed
	for _, c := range feature.Constants {
		if c.Name == a.Name && !c.Value.IsNone() && (listed.IsNone() || c.Value.IsNumber() == listed.IsNumber()) {
			v, unit = c.Value, c.Unit
		}
	}
	shown, qualified := strings.CutPrefix(feature.Name, a.Name+"=")
	if number, isNumber := value.ParseNumber(shown); qualified && numeric && isNumber && (v == listed || listed.IsNone()) {
		return number, unit
	}
	// Only words of ASCII letters and digits are respelled by no format.
	const plain = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	word, _, _ := strings.Cut(shown, "_")
	if qualified && !numeric && (listed.IsNone() || v == listed && strings.Trim(listed.String(), plain) == "" && word != listed.String()) {
		return value.Text(shown), unit
	}
	return v, unit
}
