package synth

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// ExplainFeature explains a feature of r.Model. It fails only if there is no such feature.
func (r *Result) ExplainFeature(id afm.FeatureID) (*Explanation, error) {
	l, f := r.layout, int(id)
	if f < 0 || f >= len(l.Features) {
		return nil, fmt.Errorf("the model has no feature number %d", id)
	}
	feature := l.Features[f]
	part := &FeatureExplanation{
		Column:   r.columnName(feature.Column),
		Products: r.products(feature.Rows),
		Lacking:  r.products(nil),
		Legal:    []Choice{},
		RuledOut: r.ruledOut(feature.Rows),
		Rules:    r.rulesNaming(id, -1),
	}
	e := &Explanation{Subject: feature.Name, Feature: part, Why: []string{r.featureSource(f, part)}}
	if id == afm.Root {
		return e, nil
	}
	parent := l.Features[feature.Parent]
	part.Parent, part.DecidedBy, part.Mandatory = parent.Name, origin(feature.Source), l.Mandatory(f)
	part.Lacking, part.Legal = r.products(without(parent.Rows, feature.Rows)), parentCandidates(l, f).choices(l.RankParents(f))
	because := reason(feature.Source, part.Legal)
	if l.Added(f) && feature.Source == layout.FromGathering {
		because = "where those columns would otherwise stand"
	}
	e.Why = append(e.Why, fmt.Sprintf("Its parent is %q, %s.", parent.Name, because))
	part.Evidence, e.Why = reported(r.Model.Features[f].Evidence), weighed(e.Why, "that edge", r.Model.Features[f].Evidence)
	switch {
	case part.Mandatory:
		e.Why = append(e.Why, fmt.Sprintf("It is mandatory: every product%s has it.", having(l, feature.Parent)))
	case part.Lacking.Count == 0:
		e.Why = append(e.Why, "It is not mandatory: no product with its parent lacks it, but they are too few to show that none can.")
	default:
		e.Why = append(e.Why, fmt.Sprintf("It is not mandatory: it is missing from %s%s (%s).",
			english.Count(part.Lacking.Count, "product"), having(l, feature.Parent), part.Lacking.naming()))
	}
	if at := slices.IndexFunc(l.Groups, func(g layout.Group) bool { return slices.Contains(g.Members, f) }); at >= 0 {
		part.Group = r.explainGroup(l.Groups[at])
		choice := groupChoice(l, l.Groups[at])
		e.Why = append(e.Why, fmt.Sprintf("It is in the group %s: %s.", choice.Label, choice.Evidence))
		if evidence := l.Groups[at].Evidence; !evidence.Chance() {
			e.Why = weighed(e.Why, "the group", evidence)
		}
	}
	return e, nil
}

func (r *Result) featureSource(f int, part *FeatureExplanation) string {
	share := fmt.Sprintf("is in %d of %s", part.Products.Count, english.Count(r.products(r.layout.Matrix.Features[0].Rows).Count, "product"))
	switch feature := r.layout.Features[f]; {
	case f == int(afm.Root):
		return "It is the root, which every product has."
	case r.layout.Added(f):
		return "It is abstract: it only holds columns that belong together, and changes no count."
	case feature.Kind == matrix.Header:
		return "It is abstract: it stands for a header above several columns."
	case part.Column == "":
		return "It " + share + "."
	case feature.Kind == matrix.Option:
		return fmt.Sprintf("It stands for a value of column %q, and %s.", part.Column, share)
	case feature.Kind == matrix.Flag:
		return fmt.Sprintf("It stands for a yes in column %q, and %s.", part.Column, share)
	}
	return fmt.Sprintf("It stands for having a value in column %q, and %s.", part.Column, share)
}

func (r *Result) explainGroup(group layout.Group) *GroupExplanation {
	l := r.layout
	some, several := matrix.NewRowSet(r.layout.Matrix.Rows), matrix.NewRowSet(r.layout.Matrix.Rows)
	for _, f := range group.Members {
		again := slices.Clone(l.Features[f].Rows)
		again.Intersect(some)
		several.Unite(again)
		some.Unite(l.Features[f].Rows)
	}
	e := &GroupExplanation{
		Kind: group.Kind(), Members: l.Names(group.Members), DecidedBy: origin(group.Source), Rivals: []Choice{},
		WithNone: r.products(without(l.Features[group.Parent].Rows, some)), WithSeveral: r.products(several),
		MayBeChance: group.Evidence.Chance(), Evidence: reported(group.Evidence),
	}
	for _, rival := range l.Rivals(group, l.Children()[group.Parent]) {
		e.Rivals = append(e.Rivals, groupChoice(l, rival))
	}
	return e
}

// ExplainAttribute explains an attribute of r.Model. It fails only if there is no such attribute.
func (r *Result) ExplainAttribute(id afm.AttributeID) (*Explanation, error) {
	l, a := r.layout, int(id)
	if a < 0 || a >= len(l.Places) {
		return nil, fmt.Errorf("the model has no attribute number %d", id)
	}
	attribute, valued := r.layout.Matrix.Attributes[a], l.Valued(a)
	part := &AttributeExplanation{
		Column:    r.columnName(attribute.Column),
		Products:  r.products(valued),
		Place:     l.Features[l.Places[a].Feature].Name,
		DecidedBy: origin(l.Places[a].Source),
		Legal:     placeCandidates(l, a).choices(l.RankPlaces(a)),
		RuledOut:  r.ruledOut(valued),
		Bounds:    literals(attribute.Bounds),
		Suggested: literals(rules.SuggestBounds(r.layout.Matrix, a)),
		Rules:     r.rulesNaming(-1, id),
	}
	values := fmt.Sprintf("It takes %s of type %s", english.Count(len(attribute.Domain.Values), "value"), attribute.Domain.Type)
	if valued.Count() == r.layout.Matrix.Rows {
		values += ", and is never null, so it can only sit on a feature that every product has."
	} else {
		values += fmt.Sprintf(". It is other than the null value %s in %s, and can sit on any feature that they all have.",
			parse.Literal(attribute.Domain.Null), english.Count(part.Products.Count, "product"))
	}
	place := fmt.Sprintf("It sits on %q, %s.", part.Place, reason(l.Places[a].Source, part.Legal))
	e := &Explanation{Subject: attribute.Name, Attribute: part, Why: []string{values, place}}
	if slices.ContainsFunc(part.Suggested, func(bound string) bool { return !slices.Contains(part.Bounds, bound) }) {
		e.Why = append(e.Why, fmt.Sprintf("As its `bounds`, consider %s: all products that have some feature, or all that lack it, lie on one side.",
			strings.Join(part.Suggested, ", ")))
	}
	return e, nil
}

func origin(source layout.Source) Origin {
	return [...]Origin{
		layout.FromEvidence: ByEvidence, layout.FromKnowledge: ByKnowledge,
		layout.FromTable: ByTable, layout.FromGathering: ByGathering,
	}[source]
}

// reason ends a sentence that names the first of the legal choices.
func reason(source layout.Source, legal []Choice) string {
	switch {
	case source == layout.FromKnowledge:
		return "as the knowledge says"
	case source == layout.FromTable:
		return "as in the table"
	case source == layout.FromGathering:
		return "which was added to gather columns with related names from a crowded parent"
	case len(legal) == 1:
		return "the only legal choice"
	}
	return fmt.Sprintf("the likeliest of %d legal choices: %s", len(legal), legal[0].Evidence)
}

// ruledOut lists the features that lack some of the rows, those that lack the fewest first.
func (r *Result) ruledOut(rows matrix.RowSet) []Exclusion {
	exclusions := []Exclusion{}
	for _, feature := range r.layout.Matrix.Features {
		if !rows.SubsetOf(feature.Rows) {
			exclusions = append(exclusions, Exclusion{Feature: feature.Name, By: r.products(without(rows, feature.Rows))})
		}
	}
	slices.SortStableFunc(exclusions, func(a, b Exclusion) int { return cmp.Compare(a.By.Count, b.By.Count) })
	return exclusions
}

func (r *Result) rulesNaming(feature afm.FeatureID, attribute afm.AttributeID) []string {
	printed := []string{}
	for _, constraint := range r.Model.Constraints {
		named := false
		afm.Variables(constraint.Expr,
			func(f afm.FeatureID) { named = named || f == feature },
			func(a afm.AttributeID) { named = named || a == attribute })
		if named {
			printed = append(printed, parse.Print(r.Model, constraint.Expr))
		}
	}
	return printed
}

func (r *Result) columnName(column int) string {
	if column < 0 || r.layout.Matrix.Table == nil {
		return ""
	}
	return r.layout.Matrix.Table.Columns[column].Name
}

// products counts the table's products in some rows, repeats included.
func (r *Result) products(rows matrix.RowSet) Products {
	const examples = 5
	found := Products{Examples: []string{}}
	add := func(product int) {
		if found.Count++; found.Count <= examples {
			found.Examples = append(found.Examples, r.layout.Matrix.ProductName(product))
		}
	}
	if r.layout.Matrix.RowOf == nil || rows == nil {
		for row := range rows.All() {
			add(row)
		}
		return found
	}
	for product, row := range r.layout.Matrix.RowOf {
		if row >= 0 && rows.Has(int(row)) {
			add(product)
		}
	}
	return found
}

func without(rows, others matrix.RowSet) matrix.RowSet {
	rest := slices.Clone(rows)
	rest.Subtract(others)
	return rest
}
