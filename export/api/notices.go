package api

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Diagnostic is a warning, with an ID and a place.
type Diagnostic = problem.Diagnostic

// DroppedID is the ID of the diagnostics that name what a lossy reading left out.
const DroppedID = "dropped"

// Notices are the warnings that every report has.
type Notices struct {
	// Warnings has a text for each of Diagnostics.
	Warnings    []string     `json:"warnings"`
	Diagnostics []Diagnostic `json:"diagnostics"`
}

func newNotices(lists ...[]Diagnostic) Notices {
	n := Notices{Diagnostics: orEmpty(slices.Concat(lists...))}
	n.Respell(Diagnostic.String)
	return n
}

// Respell words Warnings anew. That is how the command names its flags in them.
func (n *Notices) Respell(text func(Diagnostic) string) {
	n.Warnings = make([]string, len(n.Diagnostics))
	for i, d := range n.Diagnostics {
		if n.Warnings[i] = text(d); d.ID == DroppedID {
			n.Warnings[i] = "dropped: " + n.Warnings[i]
		}
	}
}

func droppedDiagnostics(losses []*problem.Error) []Diagnostic {
	var dropped []Diagnostic
	for _, loss := range losses {
		dropped = append(dropped, problem.Warn(DroppedID, loss.Place, "%s", loss.Cause))
	}
	return dropped
}

func droppedTexts(losses []*problem.Error) []string {
	return newNotices(droppedDiagnostics(losses)).Warnings
}

// orEmpty keeps a list from being null in JSON.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
