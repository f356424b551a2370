package matrix_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/problem"
)

var (
	cellFamilies = [][]string{
		{"Yes", "yes", "No", "X", "✓", "1", "0", "y", "Partial", "Planned", "Yes (a)", "Partial (d)", "No, b", "1 (c)", "Yes (unknown)", "Import", "A"},
		{"", "?", "N/A", "NA", "None", "none", "-", "--", "no", "Not applicable", "null", "no note"},
		{"0", "1", "2", "1.0", "1,408", "1.408", "2,5", "2.5", "-7", "1e3", "007", "5 (a)", "<3"},
		{"1 GB", "1024 MB", "2 TB", "5", "3 g", "1 kg", "1 lb", "$5", "Free", "4 seats", "4 Seats", "7.0s"},
		{"2020", "03/04/2020", "25/12/2020", "12/25/2020", "May 2020", "2020 Q2", "1.2.3", "v2.0", "1.10", "2003?"},
		{"a", "A", "b", "a|b", "b, a", "a;", ";", "a\nb", "a[1]", "EU", "t", "a: b", "# c", "&amp;amp;", "A note", "all"},
		{"1-2", "1–2", "3 to 9 h", "2 h", "$5K", "$2/hr", "2³²", "2⁸", "5 mΩ", "5 MΩ", "a (x), b", "a (y)", "(z), b", "a-b", "a b", "✅7", "⚪", "🦄", "1920,1080", "1024,768", "4,000/5"},
	}
	columnKeys = []string{
		"", "", "", "", "as: choice", "as: set", "as: attribute", "as: feature", "type: text", "type: range, notes: keep", "type: int", "type: decimal, notes: keep",
		"type: date, notes: drop", "type: version, notes: keep", "unknown: no", "unknown: drop", "notes: drop", "spelling: exact", "null_value: 0",
		"null_value: None", "present: [a]", "absent: [b]", "as: choice, absent: [a]", "unknown_cells: [0]", "unit: GB", "bounds: all", "partial: absent",
		"rare: 2", "as: set, rare: 2", "type: text, rare: 2", "bins: [1, 5]", "merge: {a: [b, yes]}", `merge: {None: [a], z: ["1*"]}`, "split: [B, C]",
	}
)

// checkAnyColumn asks only that the column is refused properly, or read so that the explanation feeds back.
func checkAnyColumn(t *testing.T, cells []string, keys string) {
	t.Helper()
	m, err := try(t, tableOf(append([]string{"A"}, cells...)), "columns: {A: {"+keys+"}}")
	if _, refused := errors.AsType[*problem.Error](err); refused && keys != "" {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	checkWellFormed(t, m)
	checkExplainFeedsBack(t, m)
}

func randomCells(random *rand.Rand) []string {
	families := [][]string{cellFamilies[random.IntN(len(cellFamilies))], cellFamilies[1], cellFamilies[random.IntN(len(cellFamilies))]}
	cells := make([]string, 1+random.IntN(8))
	for i := range cells {
		family := families[max(0, random.IntN(7)-4)]
		cells[i] = family[random.IntN(len(family))]
	}
	return cells
}

func TestRandomColumnsFeedBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		cells := randomCells(random)
		keys := columnKeys[random.IntN(len(columnKeys))]
		t.Run(fmt.Sprintf("%q %s", cells, keys), func(t *testing.T) { checkAnyColumn(t, cells, keys) })
	}
}

func FuzzColumn(f *testing.F) {
	for i, family := range cellFamilies {
		f.Add(strings.Join(family, "\t"), uint8(i))
	}
	f.Fuzz(func(t *testing.T, cells string, keys uint8) {
		if utf8.ValidString(cells) {
			checkAnyColumn(t, strings.Split(cells, "\t"), columnKeys[int(keys)%len(columnKeys)])
		}
	})
}
