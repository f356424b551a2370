package api

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Statement is one of a model's edges, groups, domains or constraints.
type Statement struct {
	// Kind is "child", "mandatory", "group", "domain", "constraint" or "phi".
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Line is 0 if it is not known. A group has the line of its first member.
	Line int `json:"line,omitempty"`
}

// statementWriter words each statement once, as thousands of reasons may share it.
type statementWriter struct {
	model *afm.Model
	// lines go by name, since a model that a legend has restored numbers its features anew.
	lines   map[string]int
	written map[reason.Statement]Statement
}

func newStatementWriter(in *export.Input, model *afm.Model) *statementWriter {
	w := &statementWriter{model: model, lines: map[string]int{}, written: map[reason.Statement]Statement{}}
	for id, line := range in.FeatureLines {
		w.lines[in.Stated.Features[id].Name] = line
	}
	return w
}

func (w *statementWriter) all(statements []reason.Statement) []Statement {
	if statements == nil {
		return nil
	}
	all := make([]Statement, len(statements))
	for i, s := range statements {
		if _, known := w.written[s]; !known {
			text, line := w.describe(s)
			w.written[s] = Statement{string(s.Kind), text, line}
		}
		all[i] = w.written[s]
	}
	return all
}

func (w *statementWriter) name(id afm.FeatureID) string { return parse.Name(w.model.Features[id].Name) }

func (w *statementWriter) line(id afm.FeatureID) int { return w.lines[w.model.Features[id].Name] }

func (w *statementWriter) describe(s reason.Statement) (text string, line int) {
	m := w.model
	switch id := afm.FeatureID(s.Index); s.Kind {
	case reason.ChildEdge:
		return fmt.Sprintf("%s is a child of %s", w.name(id), w.name(m.Features[id].Parent)), w.line(id)
	case reason.MandatoryEdge:
		return fmt.Sprintf("%s is mandatory under %s", w.name(id), w.name(m.Features[id].Parent)), w.line(id)
	case reason.GroupBounds:
		group := m.Groups[s.Index]
		return fmt.Sprintf("%s has %s of %s", w.name(group.Parent), boundsInWords(group), w.members(group)), w.line(group.Members[0])
	case reason.DomainOf:
		attribute := m.Attributes[s.Index]
		return fmt.Sprintf("%s has a value of its domain with %s, and its null without", parse.Name(attribute.Name), w.name(attribute.Feature)), 0
	case reason.CrossTree:
		return parse.Print(m, m.Constraints[s.Index].Expr), m.Constraints[s.Index].Line
	}
	if rows, isTable := m.Phi[s.Index].(*afm.Rows); isTable {
		return fmt.Sprintf("Φ: the product is one of the %d that are listed", len(rows.Rows)), 0
	}
	return "Φ: " + parse.Print(m, m.Phi[s.Index]), 0
}

func boundsInWords(group afm.Group) string {
	switch group.Kind() {
	case afm.XorGroup:
		return "exactly one"
	case afm.OrGroup:
		return "at least one"
	case afm.MutexGroup:
		return "at most one"
	}
	return fmt.Sprintf("%d to %d", group.Min, group.Max)
}

func (w *statementWriter) members(group afm.Group) string {
	const mostNamed = 8
	var names []string
	for _, member := range group.Members[:min(len(group.Members), mostNamed)] {
		names = append(names, w.name(member))
	}
	if left := len(group.Members) - mostNamed; left > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), left)
	}
	return strings.Join(names, ", ")
}
