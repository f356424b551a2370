package dimacs_test

import (
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/formats/dimacs"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
)

var files = []cases.Case{
	{Name: "no variables", Text: "p cnf 0 0", Count: 1},
	{Name: "variables in no clause count", Text: "p cnf 4 1\n1 -2 0\n", Count: 12},
	{Name: "root", Text: "p cnf 3 3\n-2 1 0\n1 0\n-1 2 3 0\n", Count: 3},
	{Name: "root denied", Text: "p cnf 2 2\n1 0\n-1 0\n", Count: 0},
	{Name: "free layout", Text: "\ufeffc hello\r\n\r\n  p  cnf 3 2 1\r\nc between\r\n\t2 0 -1 -3 0\r\n", Count: 4},
	{Name: "empty clause", Text: "p cnf 1 1\n0\n", Count: 0},
	{Name: "SATLIB's ending", Text: "p cnf 2 1\n1 2 0\n%\n0\n", Count: 3},
	{Name: "last clause open", Text: "p cnf 2 1\n1 2", Count: 3, Warning: "does not end in 0"},
	{Name: "projection", Text: "c p show 1 0\np cnf 2 0\n", Count: 4, Warning: "all of them are counted"},

	{Name: "no header", Text: "c only\n", Error: "m:1:1: the file has no header"},
	{Name: "clause before the header", Text: "1 0\np cnf 1 1\n", Error: "m:1:1: expected the header"},
	{Name: "weighted", Text: "p wcnf 1 1\n", Error: "m:1:1: expected the header"},
	{Name: "second header", Text: "p cnf 1 0\np cnf 1 0\n", Error: `m:2:1: expected the number of a variable or 0, but found "p"`},
	{Name: "bad literal", Text: "p cnf 2 1\n1 2x 0\n", Error: `m:2:3: expected the number of a variable or 0, but found "2x"`},
	{Name: "unknown variable", Text: "p cnf 2 1\n1 -99999999999999999999 0\n", Error: "m:2:3: there is no variable 99999999999999999999"},
	{Name: "cut short", Text: "c\np cnf 2 2\n1 0\n", Error: "m:2:1: the header declares 2 clauses, but the file has 1"},
	{Name: "too many variables", Text: "p cnf 2000000000 0\n", Error: "more than the limit"},
}

func TestRead(t *testing.T) { cases.Run(t, dimacs.Format, files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, dimacs.Format, files) }

func TestEncodings(t *testing.T) {
	cases.Encodings(t, dimacs.Format, "c one\nc 1 Café\np cnf 2 1\n1 -2 0\n")
}

func TestCancelled(t *testing.T) { cases.Cancelled(t, dimacs.Format, "p cnf 2 1\n1 2 0\n") }

func TestNames(t *testing.T) {
	for text, want := range map[string][]string{
		"c 1 Car\nc 2 Rear seat \r\nc 2 ignored\np cnf 3 1\n1 0\nc 3 late\n": {"Car", "Rear seat ", "3"},
		"c 1 Root\nc 2$ aux\nc 3 aux\nc 9 beyond\np cnf 3 0\n":               {"Root_2", "Root", "aux", "aux (3)"},
	} {
		var got []string
		for _, feature := range cases.Read(t, dimacs.Format, text).Model.Features {
			got = append(got, feature.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
