package synth

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

func literals(values []value.Value) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = parse.Literal(v)
	}
	return texts
}

// productCount counts the table's products in some rows, repeats included.
func productCount(m *matrix.Matrix, rows matrix.RowSet) int {
	if len(m.RowOf) <= m.Rows {
		return rows.Count()
	}
	count := 0
	for _, row := range m.RowOf {
		if row >= 0 && rows.Has(int(row)) {
			count++
		}
	}
	return count
}

// candidates words the evidence for some parents or places.
type candidates struct {
	*layout.Layout
	// what the products have, and how many have it.
	what     string
	products int
}

func parentCandidates(l *layout.Layout, f int) candidates {
	return candidates{l, strconv.Quote(l.Features[f].Name), productCount(l.Matrix, l.Features[f].Rows)}
}

func placeCandidates(l *layout.Layout, a int) candidates {
	return candidates{l, "a value", productCount(l.Matrix, l.Valued(a))}
}

func (c candidates) choices(ranked []layout.Evidence) []Choice {
	choices := make([]Choice, len(ranked))
	for i, e := range ranked {
		choices[i] = c.choice(e)
	}
	return choices
}

func (c candidates) choice(e layout.Evidence) Choice {
	const (
		faintLikeness = 0.4
		clearKinship  = 0.5
	)
	size, isRoot := productCount(c.Matrix, c.Features[e.Feature].Rows), e.Feature == int(afm.Root)
	fit := fmt.Sprintf("%d of its %d products have %s", c.products, size, c.what)
	switch c.products {
	case size:
		fit = fmt.Sprintf("exactly its products (%d) have %s", size, c.what)
	case 1:
		fit = fmt.Sprintf("1 of its %d products has %s", size, c.what)
	}
	if e.Chance {
		fit += ", which may be chance"
	}
	points := []string{fit}
	for _, point := range []struct {
		holds bool
		text  string
	}{
		{isRoot, "it is the root"},
		{e.Tightest && c.products < size && !isRoot, "it is one of the tightest fits"},
		{e.Owner, "the table puts it there"},
		{e.Group != "", fmt.Sprintf("it completes an %s group there", e.Group)},
		{e.Likeness > faintLikeness, "the names are alike"},
		{e.Likeness <= faintLikeness && e.Kinship > clearKinship, "it is a usual heading for that name"},
	} {
		if point.holds {
			points = append(points, point.text)
		}
	}
	return Choice{Label: c.Features[e.Feature].Name, Evidence: strings.Join(points, "; ")}
}

// having ends a phrase such as "every product", to narrow it to those with a feature.
func having(l *layout.Layout, f int) string {
	if l.Graph.Of(f).Count == l.Matrix.Rows {
		return ""
	}
	return fmt.Sprintf(" with %q", l.Features[f].Name)
}

func groupChoice(l *layout.Layout, group layout.Group) Choice {
	bound := "exactly"
	switch {
	case !group.Covering:
		bound = "at most"
	case !group.Exclusive:
		bound = "at least"
	}
	evidence := fmt.Sprintf("every product%s has %s one of them", having(l, group.Parent), bound)
	if group.Evidence.Chance() {
		evidence += ", which may be chance"
	}
	return Choice{Label: fmt.Sprintf("%s {%s}", group.Kind(), layout.Quoted(l.Names(group.Members))), Evidence: evidence}
}

// naming lists some products in a sentence.
func (p Products) naming() string {
	const shown = 3
	return english.Some(p.Examples, shown, p.Count, func(name string) string { return name })
}

func reported(e afm.Evidence) *Evidence {
	if e.Basis == "" {
		return nil
	}
	return &Evidence{e.Basis, math.Round(10*e.Expected) / 10, math.Round(10*e.Bits) / 10}
}

// weighed appends what the rows say for a statement, such as "the rule", if they had a say.
func weighed(sentences []string, statement string, e afm.Evidence) []string {
	switch {
	case e.Chance():
		return append(sentences, fmt.Sprintf("Probably %s holds by chance: a lean diagram would not have it.", statement))
	case e.Basis == afm.BasisRows && e.Bits > 0:
		return append(sentences, fmt.Sprintf("The rows give evidence for %s (%.0f bits): by chance, about %s would have broken it.",
			statement, e.Bits, english.Count(max(1, int(math.Round(e.Expected))), "product")))
	}
	return sentences
}
