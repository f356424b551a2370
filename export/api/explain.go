package api

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
)

// ExplainReport is what [Explain] found.
type ExplainReport struct {
	*synth.Explanation
	Notices
}

// SubjectFile is what the place of a fault in the subject of [Explain] calls its file.
const SubjectFile = "SUBJECT"

// Explain says why a feature, an attribute, a column or a rule is as it is in a table's model.
func Explain(ctx context.Context, table *Source, subject string, options DiagramOptions) (*ExplainReport, error) {
	result, err := synthesise(ctx, table, options, synth.PhiNone)
	if err != nil {
		return nil, err
	}
	explanation, err := explainSubject(ctx, result, subject)
	if err != nil {
		return nil, err
	}
	return &ExplainReport{explanation, synthesisNotices(result)}, nil
}

func explainSubject(ctx context.Context, result *synth.Result, subject string) (*synth.Explanation, error) {
	index := result.Model.Index()
	if id, known := index.FeatureNamed[subject]; known {
		return result.ExplainFeature(id)
	}
	if id, known := index.AttributeNamed[subject]; known {
		return result.ExplainAttribute(id)
	}
	if slices.Contains(result.Matrix.Dead, subject) {
		return &synth.Explanation{Subject: subject, Why: []string{"No product has this feature, so the model leaves it out."}}, nil
	}
	var names []string
	for _, reading := range result.Matrix.Readings {
		if reading.Name == subject {
			why := fmt.Sprintf("This column is read as %q, and has no feature or attribute of its name.", reading.As)
			return &synth.Explanation{Subject: subject, Why: append([]string{why}, reading.Evidence()...)}, nil
		}
		names = append(names, reading.Name)
	}
	rule, err := parse.NewScope(result.Model).Alias(result.Matrix.Aliases()).Formula(problem.Place{File: SubjectFile, Line: 1}, subject)
	if err == nil {
		return result.ExplainRule(ctx, rule)
	}
	if looksLikeRule(subject) {
		return nil, err
	}
	for _, feature := range result.Model.Features {
		names = append(names, feature.Name)
	}
	return nil, problem.New(problem.Place{File: result.Matrix.Table.File}, "its model has no feature or attribute %q", subject).
		Mend("Did you mean %q?", problem.Nearest(subject, names))
}

func looksLikeRule(subject string) bool {
	for _, word := range []string{"implies", "requires", "excludes"} {
		if strings.Contains(subject, " "+word+" ") {
			return true
		}
	}
	return strings.ContainsAny(subject, "=<>⇒→")
}
