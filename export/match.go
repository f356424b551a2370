package export

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Side gives the file's original model, for package match.
func (in *Input) Side(ctx context.Context) (match.Side, error) {
	model, err := in.Original(ctx)
	if err != nil {
		return match.Side{}, err
	}
	return in.side(ctx, model), nil
}

func (in *Input) side(ctx context.Context, model *afm.Model) match.Side {
	limits := format.WrittenAs(in.Format, in.Stated).Info().Limits
	switch {
	case in.legend != nil:
		return match.Side{Name: in.File, Model: model}
	case limits == nil:
		return match.Side{Name: in.File, Model: withNotesTraced(model)}
	}
	model = withHelpersAbstract(model)
	return match.Side{Name: in.File, Model: model, Spell: func(other *afm.Model) *match.Spelling { return spelling(ctx, other, limits) }}
}

// variables gives the file's original variables and their meaning in Stated. Unlike Original it needs no
// proof, since whatever is then proved is proved of Stated.
func (in *Input) variables(ctx context.Context) (match.Side, afm.Translation) {
	for in.legend != nil {
		link := raise.NewLink(in.Stated, in.legend)
		variables, err := link.Variables()
		if err == nil {
			var over afm.Translation
			if over, err = link.Backward(variables); err == nil {
				return in.side(ctx, variables), over
			}
		}
		in.distrustLegend(err)
	}
	return in.side(ctx, in.Stated), match.Identity(in.Stated)
}

// spelling replays what lowering would do to a model's names and values. It is nil if lowering fails.
func spelling(ctx context.Context, model *afm.Model, limits *format.Limits) *match.Spelling {
	lowered, err := lower.Lower(ctx, &afm.Model{Features: model.Features, Attributes: model.Attributes}, limits)
	if err != nil {
		return nil
	}
	s := &match.Spelling{Legal: limits.Names.Feature, Features: map[string]string{}, Attributes: map[string]match.SpelledAttribute{}}
	for id, feature := range model.Features {
		s.Features[feature.Name] = lowered.Model.Features[id].Name
	}
	for _, note := range lowered.Legend.Attributes {
		spelled := match.SpelledAttribute{Name: note.File, Codes: map[value.Value]value.Value{}, Features: map[value.Value]string{}}
		for _, entry := range note.Values {
			if note.File != "" {
				spelled.Codes[entry.Value.Value] = entry.Stored()
			} else {
				spelled.Features[entry.Value.Value] = entry.Feature
			}
		}
		s.Attributes[note.Name] = spelled
	}
	return s
}

// withNotesTraced gives the notes their sources in a json file of the first release, which has none.
func withNotesTraced(model *afm.Model) *afm.Model {
	traced := *model
	traced.Attributes = slices.Clone(model.Attributes)
	for id, attribute := range model.Attributes {
		column, noted := strings.CutSuffix(attribute.Name, " note")
		if noted && !attribute.Source.Known() && attribute.Domain.Null == value.Text("no note") {
			traced.Attributes[id].Source = afm.Source{Column: column, Note: true}
		}
	}
	return &traced
}

// The names that lowering gives to the features that it adds.
var (
	helperTop    = regexp.MustCompile(`^(Products|Conditions)(_[0-9]+)?$`)
	helperBelow  = regexp.MustCompile(`^(Row|Condition|One[ _]of|whether)[ _]| [<>]?= | [<>] `)
	helperHolder = regexp.MustCompile(`^(.*)[ _](group|part)(_[0-9]+)?$`)
)

// withHelpersAbstract marks the features that lowering has added, in a file that no longer says which they are.
func withHelpersAbstract(model *afm.Model) *afm.Model {
	marked, index := *model, model.Index()
	marked.Features = slices.Clone(model.Features)
	// telling marks the features above one that is named as only a helper is.
	telling, added := make([]bool, len(model.Features)), make([]bool, len(model.Features))
	for _, id := range slices.Backward(index.Preorder[1:]) {
		feature := model.Features[id]
		telling[feature.Parent] = telling[feature.Parent] || telling[id] || helperBelow.MatchString(feature.Name)
	}
	for _, id := range index.Preorder[1:] {
		feature := &marked.Features[id]
		added[id] = added[feature.Parent] || telling[id] && feature.Parent == afm.Root && feature.Mandatory && helperTop.MatchString(feature.Name)
		holder := helperHolder.FindStringSubmatch(feature.Name)
		holds := holder != nil && len(index.Groups[id]) > 0 && strings.HasPrefix(model.Features[feature.Parent].Name, holder[1])
		feature.Abstract = feature.Abstract || added[id] || holds
	}
	return &marked
}
