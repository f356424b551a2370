package matrix

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

const misfitsID = "misfit-cells"

// gatherWarnings has a line for each doubt, and one for each thing that many columns may have in common.
func (b *builder) gatherWarnings() {
	var empty, misfitting, onlyYes []string
	for _, c := range b.columns {
		for _, warning := range slices.Concat(c.Doubts, c.Warnings) {
			warning.Message = fmt.Sprintf("column %q: %s", c.Name(), warning.Message)
			b.Diagnostics = append(b.Diagnostics, warning)
		}
		if c.Decided.As == knowledge.Ignore && c.Given.As == "" {
			empty = append(empty, c.Name())
		}
		if misfits := c.Misfits(); misfits != nil {
			misfitting = append(misfitting, fmt.Sprintf("%s in %s", column.Quote(misfits[0]), column.Quote(c.Name())))
		}
		if c.UnknownAsAbsent {
			onlyYes = append(onlyYes, c.Name())
		}
	}
	if b.Dead != nil {
		b.warn("dead-features", "left out %s that no product has: %s", english.Count(len(b.Dead), "dead feature"), column.Several(b.Dead, column.Quote))
	}
	if empty != nil {
		b.warn("empty-columns", "left out %s with no value in any cell: %s", english.Count(len(empty), "column"), column.Several(empty, column.Quote))
	}
	if misfitting != nil {
		b.warn(misfitsID, "some cells do not fit the reading of %s, as inspect shows: %s",
			english.Count(len(misfitting), "column"), column.Several(misfitting, func(text string) string { return text }))
	}
	if onlyYes != nil {
		b.warn("unknown-as-absent", "in %s of only yes and unknown, an absent feature means \"not known\", not \"no\": %s",
			english.Count(len(onlyYes), "column"), column.Several(onlyYes, column.Quote))
	}
	b.warnOfIdleKeys()
	b.warnOfGuessedMerges()
	b.warnOfDropped()
	b.Warnings = problem.Texts(b.Diagnostics)
}

func (b *builder) warnOfDropped() {
	var dropped []int
	for product, row := range b.RowOf {
		if row < 0 {
			dropped = append(dropped, product)
		}
	}
	if dropped != nil {
		b.warn("products-dropped", "left out %s with an unknown cell: %s", english.Count(len(dropped), "product"), column.Several(dropped, b.ProductName))
	}
}

func (b *builder) warn(id, format string, args ...any) {
	b.Diagnostics = append(b.Diagnostics, problem.Warn(id, problem.Place{}, format, args...))
}

func messages(diagnostics []problem.Diagnostic) []string {
	var texts []string
	for _, d := range diagnostics {
		texts = append(texts, d.Message)
	}
	return texts
}
