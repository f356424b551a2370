package api

import (
	"bytes"
	"context"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// InspectOptions steer [Inspect].
type InspectOptions struct {
	DiagramOptions
	// All fixes the parents, the groups and the attributes' places too.
	All bool
}

// InspectReport says how each column is read.
type InspectReport struct {
	TableReport
	Readings []ColumnReport `json:"readings"`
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

// Inspect shows every guess about a table, as knowledge that can be edited and given back.
func Inspect(ctx context.Context, table *Source, options InspectOptions) (*InspectReport, error) {
	result, err := synthesise(ctx, table, options.DiagramOptions, synth.PhiNone)
	if err != nil {
		return nil, err
	}
	m := result.Matrix
	report := &InspectReport{TableReport: newTableReport(m, newNotices(tableDiagnostics(m))), Knowledge: string(knowledgeFile(result, options.All))}
	for _, r := range m.Readings {
		report.Readings = append(report.Readings,
			ColumnReport{r.Name, r.As, r.Type, r.Unit, orEmpty(r.Evidence()), orEmpty(r.Misfits()), orEmpty(r.Doubts), orEmpty(r.Others())})
	}
	return report, nil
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
