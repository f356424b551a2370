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

// Recognise finds the features that were renamed by hand, by their products, and links them to their
// columns. The Input's other methods then follow those links. The features are those of Original.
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
	var wasMade func(afm.Source) bool
	switch {
	case in.legend != nil && in.legend.Reworded:
		// The renaming has reached the record too, so only the table says which sources are real.
		inTable := map[afm.Source]bool{}
		for _, feature := range check.FlatModel(m.WithDead()).Features {
			inTable[feature.Source] = true
		}
		wasMade = func(source afm.Source) bool { return inTable[source] }
	case in.legend != nil && len(in.legend.Columns) > 0:
		wasMade = func(source afm.Source) bool {
			values, recorded := in.legend.Columns[source.Column]
			return recorded && (source.Value == "" || slices.Contains(values, source.Value))
		}
	case slices.ContainsFunc(side.Model.Features, func(f afm.Feature) bool { return f.Source.Known() }):
		return nil, nil // the sources stand beside the names, and have stayed
	}
	found, err := binding.Recognise(ctx, wasMade)
	for _, renaming := range found {
		if in.legend == nil {
			in.Stated.Features[renaming.Feature].Source = renaming.Source
		} else {
			in.legend.Links = append(in.legend.Links, legend.Link{Feature: &side.Model.Features[renaming.Feature].Name, Source: renaming.Source})
		}
	}
	return found, err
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
