package json

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// reader builds a model from a decoded document, and keeps the first fault that it meets.
type reader struct {
	source
	model *afm.Model
	named map[string]afm.FeatureID
	scope *parse.Scope
	fault error
}

func (stored) Read(ctx context.Context, from format.Source) (format.Reading, error) {
	r := reader{source: source{from.File, bytes.TrimPrefix(from.Data, []byte(byteOrderMark))}, model: &afm.Model{}}
	d, err := r.decode()
	if err != nil {
		return format.Reading{}, err
	}
	for _, step := range []func(*document){r.features, r.groups, r.attributes, r.validate, r.constraints, r.phi, r.notes} {
		step(d)
		if err := cmp.Or(r.fault, ctx.Err()); err != nil {
			return format.Reading{}, err
		}
	}
	return format.Reading{Model: r.model}, nil
}

func (r *reader) fail(near, remedy, cause string, args ...any) {
	if r.fault == nil {
		r.fault = problem.New(r.of(near), cause, args...).Mend("%s", remedy)
	}
}

func (r *reader) feature(name string) afm.FeatureID {
	id, known := r.named[name]
	if !known && r.fault == nil {
		r.fail(name, "Did you mean "+quote(problem.Nearest(name, slices.Sorted(maps.Keys(r.named))))+"?", "there is no feature %q", name)
	}
	return id
}

func (r *reader) features(d *document) {
	entries := append([]featureEntry{{Name: *d.Root, details: d.RootDetails}}, d.Features...)
	r.named = make(map[string]afm.FeatureID, len(entries))
	for id, entry := range entries {
		if _, taken := r.named[entry.Name]; taken {
			r.fail(entry.Name, "Rename one of them.", "two features are named %q", entry.Name)
		}
		r.named[entry.Name] = afm.FeatureID(id)
	}
	for id, entry := range entries {
		feature := r.described(entry.Name, entry.details)
		feature.Parent, feature.Mandatory, feature.Source = afm.NoFeature, entry.Mandatory, entry.Source
		if id > 0 {
			feature.Parent = r.feature(entry.Parent)
		}
		r.model.AddFeature(feature)
	}
}

func (r *reader) described(name string, d details) afm.Feature {
	feature := afm.Feature{
		Name: name, Abstract: d.Abstract, Hidden: d.Hidden, Description: d.Description,
		Comment: d.Comment, Rank: d.Rank, Properties: d.Properties,
	}
	for _, c := range d.Constants {
		feature.Constants = append(feature.Constants, afm.Constant{
			Name: c.Name, Type: r.valueType(c.Type, c.Name), Value: c.Value.Value, Unit: c.Unit,
			Recursive: c.Recursive, Configurable: c.Configurable, List: c.List,
		})
	}
	return feature
}

func (r *reader) valueType(t value.Type, owner string) value.Type {
	if !slices.Contains([]value.Type{value.IntType, value.DecimalType, value.TextType, value.BoolType}, t) {
		r.fail(owner, "Use int, decimal, text or bool.", "%q has the unknown type %q", owner, t)
	}
	return t
}

func (r *reader) groups(d *document) {
	for _, entry := range d.Groups {
		group := afm.Group{Parent: r.feature(entry.Parent), Min: 1, Max: 1}
		for _, member := range entry.Members {
			group.Members = append(group.Members, r.feature(member))
		}
		switch afm.GroupKind(entry.Kind) {
		case afm.XorGroup:
		case afm.OrGroup:
			group.Max = len(group.Members)
		case afm.MutexGroup:
			group.Min = 0
		case afm.CardinalityGroup:
			if entry.Min == nil || entry.Max == nil {
				r.fail(entry.Kind, "Add both.", `a cardinality group of %q lacks "min" or "max"`, entry.Parent)
				return
			}
			group.Min, group.Max = *entry.Min, *entry.Max
		default:
			r.fail(entry.Kind, "Use xor, or, mutex or cardinality.", "there is no kind of group %q", entry.Kind)
		}
		if entry.Min != nil && *entry.Min != group.Min || entry.Max != nil && *entry.Max != group.Max {
			r.fail("min", `Give such a group the kind "cardinality".`, "a group of kind %q has other bounds", entry.Kind)
		}
		r.model.Groups = append(r.model.Groups, group)
	}
}

func (r *reader) attributes(d *document) {
	for _, entry := range d.Attributes {
		domain := value.Domain{Type: r.valueType(entry.Type, entry.Name), Null: entry.Null.Value, Unit: entry.Unit}
		for _, ends := range entry.Ranges {
			if len(ends) != 2 {
				r.fail(entry.Name, "Write a range as [low, high].", "a range of %q does not have two ends", entry.Name)
				return
			}
			domain.Ranges = append(domain.Ranges, value.Range{Low: ends[0], High: ends[1]})
		}
		ranges, seen := domain, make(map[value.Value]bool, len(entry.Values))
		for _, v := range entry.Values {
			if seen[v.Value] || v.IsNone() || ranges.Contains(v.Value) {
				r.fail(entry.Name, "List each value once, as a number or a string.", "%q has a null or repeated value (%s)", entry.Name, v)
			}
			seen[v.Value] = true
			domain.Values = append(domain.Values, v.Value)
		}
		if len(entry.Order) > 0 {
			var err error
			if domain.Order, err = value.NewOrder(entry.Order); err != nil {
				r.fail(entry.Name, "Write each chain from low to high.", "%v", err)
			}
		}
		r.model.AddAttribute(afm.Attribute{Name: entry.Name, Source: entry.Source, Feature: r.feature(entry.Feature), Domain: domain})
	}
}

func (r *reader) validate(*document) {
	if err := r.model.Validate(); err != nil {
		r.fail("features", "docs/formats/json.md describes the format.", "%v", err)
		return
	}
	depths := make([]int, len(r.model.Features))
	for _, id := range r.model.Index().Preorder[1:] {
		feature := r.model.Features[id]
		if depths[id] = depths[feature.Parent] + 1; depths[id] > format.MaxNesting {
			r.fail(feature.Name, "Flatten the tree.", "%q is nested more than %d levels deep", feature.Name, format.MaxNesting)
			return
		}
	}
	r.scope = parse.NewScope(r.model)
}

func (r *reader) formula(text string) afm.Expr {
	if r.fault != nil {
		return afm.Bool(true)
	}
	e, err := r.scope.Formula(problem.Place{}, text)
	var fault *problem.Error
	if errors.As(err, &fault) {
		r.fail(text, fault.Remedy, "%s", fault.Cause)
	}
	return e
}

func (r *reader) constraints(d *document) {
	if !r.matches("support", len(d.Support), len(d.Constraints)) || !r.matches("descriptions", len(d.Descriptions), len(d.Constraints)) {
		return
	}
	lines := r.after("constraints")
	for i, text := range d.Constraints {
		constraint := afm.Constraint{Expr: r.formula(text), Line: lines.next(text)}
		if len(d.Support) > 0 {
			constraint.Support = d.Support[i]
		}
		if len(d.Descriptions) > 0 {
			constraint.Description = d.Descriptions[i]
		}
		r.model.Constraints = append(r.model.Constraints, constraint)
	}
	for _, entry := range d.RuleNotes {
		if entry.Rule < 0 || entry.Rule >= len(d.Constraints) {
			r.fail("rule_notes", `Count the entries of "constraints" from 0.`, "there is no rule %d to have notes", entry.Rule)
			return
		}
		r.model.Constraints[entry.Rule].Notes = entry.original()
	}
	lines = r.after("formulas")
	var formulas []afm.Constraint
	for _, entry := range d.Formulas {
		formulas = append(formulas, afm.Constraint{
			Expr: r.formula(entry.Formula), Description: entry.Description, Line: lines.next(entry.Formula), Notes: entry.original(),
		})
	}
	r.model.Constraints = interleave(r.model.Constraints, formulas, d.Formulas)
}

func (r *reader) phi(d *document) {
	for _, entry := range d.Phi {
		switch {
		case (entry.Formula != nil) == (entry.Rows != nil):
			r.fail("phi", `Give each entry either "formula", or "literals" and "rows".`, `an entry of "phi" is not one of its two forms`)
		case entry.Formula != nil:
			r.model.Phi = append(r.model.Phi, r.formula(*entry.Formula))
		default:
			r.model.Phi = append(r.model.Phi, r.table(entry))
		}
	}
}

func (r *reader) table(entry phiEntry) *afm.Rows {
	table := &afm.Rows{Rows: entry.Rows, Names: entry.Names}
	for _, text := range entry.Literals {
		literal := r.formula(text)
		if !afm.IsLiteral(literal) {
			r.fail(text, `State it in a "formula" instead.`, "%s is neither a feature, a comparison with values nor the negation of one", text)
		}
		table.Literals = append(table.Literals, literal)
	}
	outside := func(index int32) bool { return index < 0 || int(index) >= len(table.Literals) }
	if slices.ContainsFunc(table.Rows, func(row []int32) bool { return slices.ContainsFunc(row, outside) }) {
		r.fail("rows", "Count the literals from 0.", "a row names a literal that is not listed")
	}
	r.matches("names", len(table.Names), len(table.Rows))
	return table
}

// matches checks an optional array that runs parallel to another.
func (r *reader) matches(key string, length, wanted int) bool {
	if length != 0 && length != wanted {
		r.fail(key, "Mend it, or remove it.", "%q has %d entries, and should have %d", key, length, wanted)
	}
	return r.fault == nil
}
