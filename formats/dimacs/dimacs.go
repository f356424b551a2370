// Package dimacs prints and reads DIMACS CNF, with variables named in comments as FeatureIDE names them.
package dimacs

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// Format is DIMACS CNF.
var Format format.Reader = dimacs{}

type dimacs struct{}

// featureIDERoot is the root that FeatureIDE adds. It takes a variable of this name for that root.
const featureIDERoot = "__Root__"

func (dimacs) Info() format.Info {
	return format.Info{
		Name:    "dimacs",
		Title:   "DIMACS CNF, with names",
		Endings: []string{".dimacs", ".cnf"},
		Limits: &format.Limits{
			Names:    format.Names{Feature: legalName},
			Groups:   format.Groups{NoTree: true},
			Formulas: format.Clauses,
		},
	}
}

func legalName(name string) string {
	name = strings.TrimLeft(emit.OneLine(name), " ")
	if name == featureIDERoot {
		return "Root"
	}
	return cmp.Or(name, "_")
}

func (dimacs) Recognises(data []byte) bool {
	// The names come before the header, and may fill any head. Other formats' files are not decoded whole.
	if head := strings.TrimSpace(lex.Head(data).Data); !strings.HasPrefix(head, "c") && !strings.HasPrefix(head, "p") {
		return false
	}
	for line := range bytes.Lines(lex.Decode(data)) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != 'c' {
			words := bytes.Fields(line[:min(len(line), 64)])
			return len(words) > 1 && string(words[0]) == "p" && string(words[1]) == "cnf"
		}
	}
	return false
}
