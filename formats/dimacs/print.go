package dimacs

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func (dimacs) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	out := bufio.NewWriterSize(w, 1<<16)
	for _, comment := range model.Notes.Comments {
		writeComment(out, comment)
	}
	for id, feature := range model.Features {
		fmt.Fprintf(out, "c %d %s\n", id+1, feature.Name)
	}
	// Strict solvers take comments only before the header, so the legend stands here and Φ has no heading.
	for _, line := range document.Legend {
		out.WriteString("c " + line + "\n")
	}
	free := unmentioned(model)
	fmt.Fprintf(out, "p cnf %d %d\n1 0\n", len(model.Features), 1+len(free)+len(model.Constraints)+len(model.Phi))
	// Some counters know only the variables that a clause has. "It implies the root" says nothing new.
	for _, id := range free {
		fmt.Fprintf(out, "-%d 1 0\n", id+1)
	}
	writeLiteral := func(feature afm.FeatureID, negated bool) {
		literal := int64(feature) + 1
		if negated {
			literal = -literal
		}
		out.Write(append(strconv.AppendInt(out.AvailableBuffer(), literal, 10), ' '))
	}
	err := emit.Constraints(ctx, model, func(string) {}, func(constraint afm.Constraint) error {
		err := emit.Clause(constraint.Expr, writeLiteral)
		out.WriteString("0\n")
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// writeComment keeps a line from passing for a variable's name, or for a counter's directive.
func writeComment(out *bufio.Writer, text string) {
	for line := range strings.Lines(text) {
		words := strings.Fields(emit.OneLine(line))
		if len(words) == 0 {
			continue
		}
		if _, err := strconv.Atoi(strings.TrimSuffix(words[0], "$")); err == nil || slices.Contains([]string{"p", "t", "ind", "w"}, words[0]) {
			words[0] = "- " + words[0]
		}
		out.WriteString("c " + emit.NoLegend(strings.Join(words, " ")) + "\n")
	}
}

// unmentioned lists the features, other than the root, that stand in no clause.
func unmentioned(model *afm.Model) []afm.FeatureID {
	mentioned := make([]bool, len(model.Features))
	mention := func(id afm.FeatureID) { mentioned[id] = true }
	ignore := func(afm.AttributeID) {}
	mention(afm.Root)
	for _, constraint := range model.Constraints {
		afm.Variables(constraint.Expr, mention, ignore)
	}
	afm.Variables(afm.And(model.Phi), mention, ignore)
	var free []afm.FeatureID
	for id := range mentioned {
		if !mentioned[id] {
			free = append(free, afm.FeatureID(id))
		}
	}
	return free
}
