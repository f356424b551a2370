package api

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// blamed names a configuration that only one version has, with what rules it out in the other.
func blamed(own, other version, c afm.Configuration) *Product {
	p := newProduct(own.Model, c)
	features, _ := own.Unmatched()
	if at := slices.IndexFunc(features, func(id afm.FeatureID) bool { return c.Features[id] && !own.Features[id].Abstract }); at >= 0 {
		p.Telling, p.Breaks = []string{own.Features[features[at]].Name}, "it has no feature "+own.Features[features[at]].Name
		return p
	}
	there := other.Configuration(c)
	// An abstract feature that only the other has is whatever suits it, so it is no witness.
	lacking, _ := other.Unmatched()
	isUnknown := map[afm.FeatureID]bool{}
	for _, id := range lacking {
		isUnknown[id] = other.Features[id].Abstract && !other.Features[id].Mandatory
	}
	for _, id := range other.Index().Preorder[1:] {
		if feature := other.Features[id]; feature.Abstract && feature.Mandatory && other.twin(id) == afm.NoFeature {
			there.Features[id], isUnknown[id] = there.Features[feature.Parent], isUnknown[feature.Parent]
		}
	}
	statements := check.Statements(other.Model)
	for i, statement := range statements {
		if other.Holds(statement.Expr, there) {
			continue
		}
		if i >= len(statements)-len(other.Phi) {
			p.Breaks = "Φ"
			break
		}
		if telling, known := witnesses(other.Model, statement.Expr, there, isUnknown); known {
			p.Telling, p.Breaks = telling, statementText(other.Model, statement)
			break
		}
	}
	return p
}

// witnesses words what a configuration has of a formula's variables, unless one of them is unknown.
func witnesses(m *afm.Model, e afm.Expr, c afm.Configuration, isUnknown map[afm.FeatureID]bool) (parts []string, known bool) {
	known = true
	var absent []string
	afm.Variables(e, func(id afm.FeatureID) {
		if known = known && !isUnknown[id]; !c.Features[id] {
			absent = append(absent, "no "+m.Features[id].Name)
		} else if id != afm.Root {
			parts = append(parts, m.Features[id].Name)
		}
	}, func(id afm.AttributeID) { parts = append(parts, setting(m.Attributes[id].Name, c.Values[id])) })
	seen := map[string]bool{}
	return slices.DeleteFunc(append(parts, absent...), func(part string) bool {
		defer func() { seen[part] = true }()
		return seen[part]
	}), known
}

func statementText(m *afm.Model, statement afm.Constraint) string {
	rule, _ := statement.Expr.(afm.Implies)
	parent, fromFeature := rule.If.(afm.FeatureID)
	if count, isGroup := rule.Then.(afm.Between); isGroup && fromFeature {
		group := afm.Group{Min: count.Min, Max: count.Max}
		for _, member := range count.Of {
			if id, isFeature := member.(afm.FeatureID); isFeature {
				group.Members = append(group.Members, id)
			}
		}
		if len(group.Members) == len(count.Of) {
			return "the group " + groupText(m, group) + " under " + m.Features[parent].Name
		}
	}
	text := parse.Print(m, statement.Expr)
	if statement.Line > 0 {
		return text + " (line " + strconv.Itoa(statement.Line) + ")"
	} else if statement.Description != "" {
		return text + " (" + statement.Description + ")"
	}
	return text
}

// productName gives a configuration the name of its row in Φ, or else describes it by its values.
func productName(m *afm.Model, c afm.Configuration) string {
	for _, formula := range m.Phi {
		if rows, isTable := formula.(*afm.Rows); isTable && len(rows.Names) > 0 {
			at := slices.IndexFunc(rows.Rows, func(row []int32) bool {
				return !slices.ContainsFunc(row, func(i int32) bool { return !m.Holds(rows.Literals[i], c) })
			})
			if at >= 0 && rows.Names[at] != "" {
				return rows.Names[at]
			}
		}
	}
	shown := afm.Configuration{Features: slices.Clone(c.Features), Values: slices.Clone(c.Values)}
	for id, attribute := range m.Attributes {
		if attribute.Source.Note && c.Values[id] == attribute.Domain.Null {
			shown.Values[id] = value.Value{}
		}
	}
	for id, feature := range m.Features[1:] {
		shown.Features[id+1] = c.Features[id+1] && !feature.Abstract && (!feature.Mandatory || feature.Parent != afm.Root)
	}
	return strings.Join(newProduct(m, shown).Parts, ", ")
}

// mostListedCells bounds the configurations times the variables of a model whose products are compared one by one.
const mostListedCells = 1 << 25

// listProducts names the products that only one version has, if both stand for tables. A column that only
// one of them has plays no part.
func (log *Changelog) listProducts(ctx context.Context, before, after version) error {
	var products [2][]afm.Configuration
	for i, v := range []version{before, after} {
		if v.Notes.Phi == string(synth.PhiNone) || v.Kind == "" && len(v.Phi) == 0 {
			return nil
		}
		for c, err := range reason.List(ctx, v.Model) {
			if err != nil || (len(products[i])+1)*(len(v.Features)+len(v.Attributes)+64) > mostListedCells {
				return err
			}
			products[i] = append(products[i], c)
		}
	}
	log.ProductsRemoved = onlyIn(before, after, products[0], products[1])
	log.ProductsAdded = onlyIn(after, before, products[1], products[0])
	return nil
}

func onlyIn(own, other version, ours, theirs []afm.Configuration) []string {
	ignored, known := own.ownColumns(), map[string]bool{}
	key := func(c afm.Configuration) string {
		var key strings.Builder
		for id, feature := range own.Features {
			if c.Features[id] && !ignored[feature.Source.Column] && !feature.Abstract {
				key.WriteString(strconv.Itoa(id) + " ")
			}
		}
		for id, attribute := range own.Attributes {
			if !ignored[attribute.Source.Column] {
				key.WriteString(c.Values[id].String() + "\x00")
			}
		}
		return key.String()
	}
	unknown, _ := other.Unmatched()
	theirIgnored := other.ownColumns()
	for _, c := range theirs {
		if !slices.ContainsFunc(unknown, func(id afm.FeatureID) bool {
			return c.Features[id] && other.Features[id].Source.Known() && !theirIgnored[other.Features[id].Source.Column]
		}) {
			known[key(own.Configuration(c))] = true
		}
	}
	names := []string{}
	for _, c := range ours {
		if !known[key(c)] {
			names = append(names, productName(own.Model, c))
		}
	}
	slices.Sort(names)
	return names
}

// ownColumns marks the columns whose own variable the other version lacks.
func (v version) ownColumns() map[string]bool {
	columns := map[string]bool{}
	features, attributes := v.Unmatched()
	for _, id := range features {
		if source := v.Features[id].Source; source.Known() && source.Value == "" {
			columns[source.Column] = true
		}
	}
	for _, id := range attributes {
		if source := v.Attributes[id].Source; source.Known() && !source.Note {
			columns[source.Column] = true
		}
	}
	return columns
}
