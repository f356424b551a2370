package api

import (
	"bytes"
	"context"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// InspectOptions steer [Inspect].
type InspectOptions struct {
	DiagramOptions
	// All fixes the parents, the groups and the attributes' places too.
	All bool
	// Short keeps the knowledge file to what was given, and to comments on what deserves a look.
	Short bool
}

// InspectReport says how each column is read.
type InspectReport struct {
	TableReport
	Readings    []ColumnReport `json:"readings"`
	Suggestions []Suggestion   `json:"suggestions"`
	// Knowledge is a knowledge file that gives these readings, with the evidence in comments.
	Knowledge string `json:"knowledge"`
}

// ColumnReport says how a column is read, and why.
type ColumnReport struct {
	Name     string         `json:"name"`
	As       knowledge.Role `json:"as"`
	Type     knowledge.Type `json:"type,omitempty"`
	Unit     *string        `json:"unit,omitempty"`
	Evidence []string       `json:"evidence"`
	Misfits  []string       `json:"misfits"`
	Doubts   []string       `json:"doubts"`
	// Others are the further roles that the column could have.
	Others []knowledge.Role `json:"others"`
}

// Suggestion is a curation that the table invites.
type Suggestion struct {
	Column string `json:"column"`
	Reason string `json:"reason"`
	// Keys are those to add to the column's entry, as YAML.
	Keys string `json:"keys"`
}

// Inspect shows every guess about a table, as knowledge that can be edited and given back.
func Inspect(ctx context.Context, table *Source, options InspectOptions) (*InspectReport, error) {
	m, file, err := explainTable(ctx, table, options)
	if err != nil {
		return nil, err
	}
	report := &InspectReport{TableReport: newTableReport(m, newNotices(tableDiagnostics(m))), Suggestions: []Suggestion{}, Knowledge: string(file)}
	for _, s := range m.Suggestions() {
		report.Suggestions = append(report.Suggestions, Suggestion{s.Column, s.Reason, s.Keys.String()})
	}
	for _, r := range m.Readings {
		report.Readings = append(report.Readings,
			ColumnReport{r.Name, r.As, r.Type, r.Unit, orEmpty(r.Evidence()), orEmpty(r.Misfits()), orEmpty(r.Doubts), orEmpty(r.Others())})
	}
	return report, nil
}

func explainTable(ctx context.Context, table *Source, options InspectOptions) (*matrix.Matrix, []byte, error) {
	if options.Short && options.All {
		return nil, nil, problem.New(problem.Place{}, "the short form fixes nothing, so it cannot fix all").Mend("Ask for only one of the two.")
	}
	result, err := synthesise(ctx, table, options.DiagramOptions, synth.PhiNone)
	if err != nil {
		return nil, nil, err
	}
	if options.Short {
		return result.Matrix, result.Matrix.ExplainBriefly(), nil
	}
	return result.Matrix, knowledgeFile(result, options.All), nil
}

func knowledgeFile(result *synth.Result, all bool) []byte {
	whole, columns := result.Knowledge(), result.Matrix.Knowledge()
	columns.Gather = whole.Gather
	// A file can have each section only once, so a tree that is partly given is written whole.
	if all || len(columns.Parents)+len(columns.Groups) > 0 {
		return result.Matrix.Explain(whole)
	}
	file := result.Matrix.Explain(columns)
	_, tree, hasTree := bytes.Cut((&knowledge.Knowledge{Parents: whole.Parents, Groups: whole.Groups}).Marshal(), []byte("\n\n"))
	if !hasTree {
		return file
	}
	file = append(file, "\n# The tree that follows from the above. To decide a part of it, take the # off its heading and its\n# line, and change the line.\n"...)
	for line := range bytes.Lines(tree) {
		if len(line) > 1 {
			file = append(file, '#')
		}
		file = append(file, line...)
	}
	return file
}
