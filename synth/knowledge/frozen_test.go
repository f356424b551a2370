package knowledge_test

import (
	"os"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
	k "github.com/afmsynth/afmsynth/synth/knowledge"
)

func TestVersion1StillOpensWhole(t *testing.T) {
	data, err := os.ReadFile("testdata/version1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	want := &k.Knowledge{
		Root: "Cameras", Unknown: k.UnknownIsNo, Gather: new(false),
		Table: table.Options{
			Kind: "csv", Encoding: "windows-1252", Separator: "semicolon", Quote: "single", Escapes: "backslash",
			Table: "2", Sheet: "Data", OneTable: true, Join: true, JoinWith: []int{1, 3},
			ProductsIn: "columns", HeaderLine: 4, HeaderRows: 2, NoHeader: true, EmptyRows: "keep",
			KeepRepeatedHeaders: true, KeepSections: true, KeepNotes: true, KeepBlanks: true, ShortRows: true,
		},
		Columns: map[string]k.Column{
			"Model": {As: k.Identifier},
			"Photo": {As: k.Ignore},
			"Flash": {As: k.Feature, Present: []string{"Yes", "X"}, Absent: []string{"No"}, Partial: k.Absent, Notes: k.DropNotes, Unknown: k.DropUnknown},
			"Grip":  {Partial: k.Present, Absent: []string{}},
			"Mount": {As: k.Choice, Absent: []string{"fixed"}, Spelling: k.ExactSpelling, Unknown: k.KeepUnknown},
			"Ports": {As: k.Set, Separators: []string{"|", ","}, Spelling: k.LooseSpelling},
			"Memory": {
				As: k.Attribute, Type: k.Int, Unit: new("GB"), DecimalMark: k.DecimalComma, Kilobyte: k.BinaryKilobyte, NullValue: new("0"),
				UnknownCells: []string{"?", "tbd"}, Notes: k.KeepNotes, Place: "Flash", Bounds: &k.Bounds{Values: []string{"8", "16"}},
			},
			"Weight":   {Type: k.Decimal, DecimalMark: k.DecimalPoint, Kilobyte: k.DecimalKilobyte, Bounds: &k.Bounds{All: true}},
			"ISO":      {DecimalMark: k.NoDecimalMark},
			"Size":     {Type: k.Text, Order: [][]string{{"S", "M", "L"}, {"S", "wide"}}},
			"Launch":   {Type: k.Date, DateOrder: k.DayFirst},
			"Review":   {DateOrder: k.MonthFirst},
			"Firmware": {Type: k.Version, Order: [][]string{{"a", "b"}}},
		},
		Parents: map[string]string{"Flash": "Cameras"},
		Groups:  [][]string{{"Flash", "Grip"}},
	}
	opened := parse(t, string(data))
	if diff := difference(want, opened); diff != "" {
		t.Errorf("as opened: %s", diff)
	}
	if diff := difference(want, parse(t, string(opened.Marshal()))); diff != "" {
		t.Errorf("as saved again: %s", diff)
	}
}
