package conformance

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// judgeConversion holds what a tool wrote against the case. folder has the case's file and its imports.
// The two are compared as they stand, and again as their legends restore them.
func (r *Result) judgeConversion(ctx context.Context, formats export.Formats, folder fs.FS, output format.Source) error {
	if len(bytes.TrimSpace(output.Data)) == 0 {
		r.Outcome, r.Detail = Unreadable, "it wrote no model"
		return nil
	}
	given, err := formats.Load(ctx, format.Source{File: r.File, Data: r.contents[r.File], Folder: folder}, export.LoadOptions{})
	if err != nil {
		return fmt.Errorf("reading the case %s: %w", r.Name, err)
	}
	output.Folder = folder
	written, err := formats.Load(ctx, output, export.LoadOptions{})
	if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		r.Outcome, r.Detail = Unreadable, cause
		return ctx.Err()
	}
	if r.Detail, err = r.difference(ctx, given.Stated, written.Stated); err != nil {
		return err
	}
	if r.Detail != "" {
		if err := r.compareOriginals(ctx, given, written); err != nil {
			return err
		}
	}
	if r.Outcome = Passed; r.Detail != "" {
		r.Outcome = Wrong
	}
	return nil
}

func (r *Result) compareOriginals(ctx context.Context, given, written *export.Input) error {
	want, err := given.Original(ctx)
	if err != nil {
		return err
	}
	got, err := written.Original(ctx)
	if err != nil {
		return err
	}
	for _, model := range slices.Compact([]*afm.Model{given.Stated, want}) {
		if model == given.Stated && got == written.Stated {
			continue
		}
		if detail, err := r.difference(ctx, model, got); err != nil || detail == "" {
			r.Detail = ""
			return err
		}
	}
	return nil
}

// observation is a variable that both models have. It gives its name or value in a configuration, or "".
type observation struct {
	want, got func(afm.Configuration) string
}

// difference says how a model differs from the case's, or is "". The two are the same if their
// configurations pair off, and each pair agrees on all that the case's file names. So the model
// may add variables, but no choices.
func (c Case) difference(ctx context.Context, want, got *afm.Model) (string, error) {
	observations, lost := c.observations(want, got)
	if lost != "" {
		return lost, nil
	}
	describe := func(configuration afm.Configuration, side func(observation) func(afm.Configuration) string) string {
		var parts []string
		for _, o := range observations {
			if part := side(o)(configuration); part != "" {
				parts = append(parts, part)
			}
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	unpaired := map[string]int{}
	for configuration, err := range reason.List(ctx, want) {
		if err != nil {
			return "", err
		}
		unpaired[describe(configuration, func(o observation) func(afm.Configuration) string { return o.want })]++
	}
	for configuration, err := range reason.List(ctx, got) {
		if err != nil {
			return "", err
		}
		product := describe(configuration, func(o observation) func(afm.Configuration) string { return o.got })
		switch left, known := unpaired[product]; {
		case !known:
			return "its model allows " + product + ", which the case does not", nil
		case left == 0:
			return "its model has " + product + " more often than the case, through variables that it added", nil
		}
		unpaired[product]--
	}
	for _, product := range slices.Sorted(maps.Keys(unpaired)) {
		if unpaired[product] > 0 {
			return "its model lacks " + product, nil
		}
	}
	return "", nil
}

// observations pairs the variables by name, or says which one the other model has lost.
func (c Case) observations(want, got *afm.Model) (observations []observation, lost string) {
	features := newNames(featureNames(want), featureNames(got), c.spells)
	for id, feature := range want.Features {
		if other, found := features.find(feature.Name); found {
			presence := func(id int) func(afm.Configuration) string {
				return func(c afm.Configuration) string { return map[bool]string{true: feature.Name}[c.Features[id]] }
			}
			observations = append(observations, observation{presence(id), presence(other)})
		} else if c.spells(feature.Name) {
			return nil, fmt.Sprintf("its model has no feature %q", feature.Name)
		}
	}
	attributes := newNames(attributeNames(want), attributeNames(got), c.spells)
	for id, attribute := range want.Attributes {
		setting := func(in func(afm.Configuration) value.Value) func(afm.Configuration) string {
			return func(c afm.Configuration) string {
				if v := in(c); !v.IsNone() && v != attribute.Domain.Null {
					return attribute.Name + " = " + v.String()
				}
				return ""
			}
		}
		counterpart := valueFeatures(attribute, features)
		if other, found := attributes.find(attribute.Name); found {
			counterpart = valueIn(got, other)
		}
		if counterpart != nil {
			observations = append(observations, observation{setting(valueIn(want, id)), setting(counterpart)})
		} else if c.spells(attribute.Name) {
			return nil, fmt.Sprintf("its model has no attribute %q, nor features such as \"%[2]s=VALUE\"", attribute.Name, attribute.Name)
		}
	}
	return observations, ""
}

// valueIn gives no value while the attribute's feature is absent, since formats differ in their nulls.
func valueIn(m *afm.Model, attribute int) func(afm.Configuration) value.Value {
	return func(c afm.Configuration) value.Value {
		if c.Features[m.Attributes[attribute].Feature] {
			return c.Values[attribute]
		}
		return value.Value{}
	}
}

// valueFeatures reads an attribute from features such as "Price=10". It is nil if there is none.
func valueFeatures(attribute afm.Attribute, features names) func(afm.Configuration) value.Value {
	var ids []int
	var values []value.Value
	for v := range attribute.Domain.All() {
		if id, found := features.exact[attribute.Name+"="+v.String()]; found {
			ids, values = append(ids, id), append(values, v)
		}
	}
	if ids == nil {
		return nil
	}
	return func(c afm.Configuration) value.Value {
		if at := slices.IndexFunc(ids, func(id int) bool { return c.Features[id] }); at >= 0 {
			return values[at]
		}
		return value.Value{}
	}
}

// spells reports whether a name stands in the case's files. A reader made any other up, as for a
// copy of a clone, and another tool need not know it.
func (c Case) spells(name string) bool {
	for _, data := range c.contents {
		if bytes.Contains(data, []byte(name)) || bytes.Contains(data, []byte(inXML.Replace(name))) {
			return true
		}
	}
	return false
}

var inXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// names finds the counterparts of some names. Tools respell them, so one with no equal goes by its
// letters and digits, or by what follows a dot, provided that this leaves no choice.
type names struct{ exact, respelled map[string]int }

func newNames(wanted, offered []string, mayRespell func(string) bool) names {
	n := names{map[string]int{}, map[string]int{}}
	free, seekers := map[string][]int{}, map[string][]string{}
	for id, name := range offered {
		if n.exact[name] = id; !slices.Contains(wanted, name) {
			for _, key := range slices.Compact([]string{skeleton(name), skeleton(name[strings.LastIndexByte(name, '.')+1:])}) {
				free[key] = append(free[key], id)
			}
		}
	}
	for _, name := range wanted {
		if _, found := n.exact[name]; !found && mayRespell(name) {
			seekers[skeleton(name)] = append(seekers[skeleton(name)], name)
		}
	}
	for key, seeking := range seekers {
		if len(seeking) == 1 && len(free[key]) == 1 {
			n.respelled[seeking[0]] = free[key][0]
		}
	}
	n.pairLeftovers(wanted, offered, mayRespell)
	return n
}

// pairLeftovers goes by order, for the names that few formats can hold. The proof shows whether that was right.
func (n names) pairLeftovers(wanted, offered []string, mayRespell func(string) bool) {
	var awkward []string
	taken := map[int]bool{}
	for _, name := range wanted {
		if id, found := n.find(name); found {
			taken[id] = true
		} else if mayRespell(name) && strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || skeleton(string(r)) == "" }) {
			awkward = append(awkward, name)
		}
	}
	if len(offered)-len(taken) != len(awkward) {
		return
	}
	for id := range offered {
		if !taken[id] {
			n.respelled[awkward[0]], awkward = id, awkward[1:]
		}
	}
}

func (n names) find(name string) (id int, found bool) {
	if id, found = n.exact[name]; !found {
		id, found = n.respelled[name]
	}
	return id, found
}

func skeleton(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name)
}

func featureNames(m *afm.Model) (all []string) {
	for _, feature := range m.Features {
		all = append(all, feature.Name)
	}
	return all
}

func attributeNames(m *afm.Model) (all []string) {
	for _, attribute := range m.Attributes {
		all = append(all, attribute.Name)
	}
	return all
}
