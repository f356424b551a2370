package synth

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/value"
)

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func literals(values []value.Value) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = parse.Literal(v)
	}
	return texts
}

func candidateChoices(l *layout.Layout, ranked []layout.Evidence) []Choice {
	choices := make([]Choice, len(ranked))
	for i, e := range ranked {
		choices[i] = candidateChoice(l, e)
	}
	return choices
}

// candidateChoice words the evidence for a parent or a place.
func candidateChoice(l *layout.Layout, e layout.Evidence) Choice {
	size := l.Graph.Of(e.Feature).Count
	fit := fmt.Sprintf("fills %d of its %d configurations", e.Fitting, size)
	switch {
	case e.Fitting == size:
		fit = "fills exactly its " + counted(size, "configuration")
	case e.Tightest:
		fit += ", and no parent fits more tightly"
	}
	if e.Chance {
		fit += ", which may be chance"
	}
	points := []string{fit}
	for _, point := range []struct {
		holds bool
		text  string
	}{
		{e.Feature == int(afm.Root), "it is the root"},
		{e.Owner, "the table puts it there"},
		{e.Group != "", fmt.Sprintf("completes an %s group there", e.Group)},
		{e.Named(), "repeats its name"},
		{!e.Named() && e.Likeness > 0.4, "shares part of its name"},
		{e.Kinship > 0.5, "is the usual heading for such a name"},
	} {
		if point.holds {
			points = append(points, point.text)
		}
	}
	return Choice{Label: l.Features[e.Feature].Name, Evidence: strings.Join(points, "; ")}
}

func groupChoice(l *layout.Layout, group layout.Group) Choice {
	bound := "exactly"
	switch {
	case !group.Covering:
		bound = "at most"
	case !group.Exclusive:
		bound = "at least"
	}
	return Choice{
		Label:    fmt.Sprintf("%s {%s}", group.Kind(), layout.Quoted(l.Names(group.Members))),
		Evidence: fmt.Sprintf("every product with %q has %s one of them", l.Features[group.Parent].Name, bound),
	}
}
