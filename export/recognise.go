package export

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Recognise finds the variables that were renamed, by their products. It links those that were renamed by hand to their
// columns, and the Input's other methods then follow those links. The variables are those of Original.
func (in *Input) Recognise(ctx context.Context, m *matrix.Matrix) ([]match.Renaming, error) {
	side, _ := in.variables(ctx)
	binding, err := match.Table(ctx, side, m)
	if err != nil || !binding.HasOrphans() {
		return nil, err
	}
	if side, err = in.Side(ctx); err != nil {
		return nil, err
	}
	if binding, err = match.Table(ctx, side, m); err != nil {
		return nil, err
	}
	found, err := binding.Recognise(ctx, in.wasMade(m))
	if byHand := slices.DeleteFunc(slices.Clone(found), func(r match.Renaming) bool { return r.InTable }); len(byHand) > 0 {
		in.link(side.Model, match.Relinked(side.Model, byHand))
	}
	return found, err
}

// wasMade gives a test of whether the model has had a variable for a source, or nil if the file does not say.
func (in *Input) wasMade(m *matrix.Matrix) func(afm.Source) bool {
	recorded := in.Stated
	switch {
	case in.legend != nil && in.legend.Reworded, in.Stated.Notes.Reworded:
		// The renaming has reached the record too, so only the table says which sources are real.
		recorded = check.FlatModel(m.WithDead())
	case in.legend != nil && len(in.legend.Columns) > 0:
		return func(source afm.Source) bool {
			values, recorded := in.legend.Columns[source.Column]
			return recorded && (source.Value == "" || slices.Contains(values, source.Value))
		}
	case !slices.ContainsFunc(recorded.Features, func(f afm.Feature) bool { return f.Source.Known() }):
		return nil
	}
	sources := map[afm.Source]bool{}
	for _, feature := range recorded.Features {
		sources[feature.Source] = true
	}
	for _, attribute := range recorded.Attributes {
		sources[attribute.Source] = true
	}
	return func(source afm.Source) bool { return sources[source] }
}

// link gives the file the sources of relinked, where its original has others.
func (in *Input) link(original, relinked *afm.Model) {
	for id, feature := range relinked.Features {
		if in.legend == nil {
			in.Stated.Features[id].Source = feature.Source
		} else if feature.Source != original.Features[id].Source {
			in.legend.Links = append(in.legend.Links, legend.Link{Feature: &feature.Name, Source: feature.Source})
		}
	}
	for id, attribute := range relinked.Attributes {
		if in.legend == nil {
			in.Stated.Attributes[id].Source = attribute.Source
		} else if attribute.Source != original.Attributes[id].Source {
			in.legend.Links = append(in.legend.Links, legend.Link{Attribute: &attribute.Name, Source: attribute.Source})
		}
	}
	// The record of the rules that were made goes by sources.
	isMade := in.Stated.MadeIn(in.Stated.Notes.Made)
	for i, constraint := range in.Stated.Constraints {
		if in.legend == nil && isMade(constraint.Expr) {
			in.Stated.Constraints[i].Evidence.Basis = afm.BasisMade
		}
	}
}

// IsTraced reports whether the file records the columns of its features.
func (in *Input) IsTraced() bool {
	return in.legend != nil && len(in.legend.Columns) > 0 || in.legend == nil && in.Stated.Notes.Made != ""
}

// IsOfFirstRelease reports whether the file is one that the first release made from a table, as far as that shows.
func (in *Input) IsOfFirstRelease() bool {
	if in.legend != nil {
		return in.legend.Columns == nil && in.legend.About == legend.About{} && (in.legend.PhiFormulas > 0 || len(in.legend.Tables) > 0)
	}
	return in.Stated.Kind == "" && slices.ContainsFunc(in.Stated.Constraints, func(c afm.Constraint) bool { return c.Support > 0 })
}

// Style is the style that the file was most likely written in, for writing it again.
func (in *Input) Style() format.Style {
	style := format.Style{Own: in.legend == nil}
	hasConstants := slices.ContainsFunc(in.Stated.Features, func(f afm.Feature) bool { return len(f.Constants) > 0 })
	style.Plain = in.legend != nil && len(in.legend.Attributes) > 0 && !hasConstants && len(in.Stated.Attributes) == 0
	return style
}

// Unkept names what the file has, and a file that is written from its model will lack.
func (in *Input) Unkept() []string { return in.unkept }
