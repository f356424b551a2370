// Package emit holds what the printers of Boolean formats have in common.
package emit

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// The texts of the comments that stand above Φ, and above the rules that are probably chance.
const (
	PhiHeading    = "Phi: what the tree and the rules above cannot say"
	ChanceHeading = "Probably chance: true of the table's products, but with too little evidence"
)

// IsHeading reports whether a comment is one of those, which a reader should not keep.
func IsHeading(comment string) bool { return comment == PhiHeading || comment == ChanceHeading }

const constraintsPerPoll = 1 << 12

// Constraints calls write for each constraint and then for each formula of Φ, with a call of heading
// before the first of those, and before the first that is chance. It stops at the first error, or when ctx ends.
func Constraints(ctx context.Context, m *afm.Model, heading func(text string), write func(afm.Constraint) error) error {
	firstChance := slices.IndexFunc(m.Constraints, func(c afm.Constraint) bool { return c.Evidence.Chance() })
	for i := range len(m.Constraints) + len(m.Phi) {
		if i%constraintsPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		var constraint afm.Constraint
		if inPhi := i - len(m.Constraints); inPhi < 0 {
			if constraint = m.Constraints[i]; i == firstChance {
				heading(ChanceHeading)
			}
		} else {
			if inPhi == 0 {
				heading(PhiHeading)
			}
			constraint.Expr = m.Phi[inPhi]
		}
		if err := write(constraint); err != nil {
			return err
		}
	}
	return nil
}

// Clause calls write for each literal of a clause. It fails if e is no clause over features.
func Clause(e afm.Expr, write func(feature afm.FeatureID, negated bool)) error {
	literals, several := e.(afm.Or)
	if !several {
		literals = afm.Or{e}
	}
	for _, literal := range literals {
		feature, negated, ok := Literal(literal)
		if !ok {
			return NotLowered(literal)
		}
		write(feature, negated)
	}
	return nil
}

// Literal takes a feature or its negation apart.
func Literal(e afm.Expr) (feature afm.FeatureID, negated, ok bool) {
	if not, isNot := e.(afm.Not); isNot {
		e, negated = not.X, true
	}
	feature, ok = e.(afm.FeatureID)
	return feature, negated, ok
}

// NotLowered is the error for a formula that the format's limits rule out.
func NotLowered(e afm.Expr) error {
	return fmt.Errorf("the model was not lowered to this format's limits: it has a misplaced %T", e)
}

// OneLine puts a space in place of each control character and of whatever else may end a line.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, text)
}

// NoLegend keeps a comment from passing for a line of the legend.
func NoLegend(comment string) string {
	if strings.HasPrefix(strings.TrimSpace(comment), format.LegendPrefix+"{") {
		return "- " + comment
	}
	return comment
}

// manyClauses is where FeatureIDE's analyses of a model start to take minutes.
const manyClauses = 100_000

// WarnOfLongRules tells of the first constraint that was left whole, though FeatureIDE will stall on it.
func WarnOfLongRules(lowered *afm.Model) []problem.Diagnostic {
	for i, constraint := range lowered.Constraints {
		if !constraint.Noted().Whole {
			continue
		}
		if clauses, _ := format.ClauseCounts(constraint.Expr); clauses > manyClauses {
			return []problem.Diagnostic{problem.Warn("rule-too-long", problem.Place{},
				"constraint %d is kept as it was written, and may multiply out to over %s clauses, which stalls FeatureIDE's analyses",
				i+1, english.Number(manyClauses)).Or("split_rules", "", "splits it, with added features")}
		}
	}
	return nil
}

// SurvivesAsComment reports whether no line of a text is blank, or is changed by spell.
func SurvivesAsComment(text string, spell func(line string) string) bool {
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" || spell(line) != line {
			return false
		}
	}
	return true
}
