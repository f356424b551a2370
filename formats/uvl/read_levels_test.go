package uvl_test

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/uvl"
	"github.com/afmsynth/afmsynth/synth/value"
)

// cloned has the optional features D and A, and B and C in each copy of A.
func cloned(bounds string) string {
	return only("A cardinality " + bounds + " {Price 2}\n\t\t\t\toptional\n\t\t\t\t\tB {Price 1}\n\t\t\t\t\tC\n\t\t\tD")
}

// tower has clones inside clones.
func tower(levels int) string {
	text := root
	for i := range levels {
		indent := strings.Repeat("\t", 2+2*i)
		text += indent + "optional\n" + indent + "\t" + strings.Repeat("A", i+1) + " cardinality [1..9]\n"
	}
	return text
}

const (
	copied  = "read as numbered copies"
	crashes = "it fails on this"
)

var clones = []cases.Case{
	{Name: "copies of a leaf", Text: only("Cheese cardinality [1..2]"), Count: 3, Warning: `m:4:4: cloned features are read as numbered copies, such as "Cheese_1"`},
	{Name: "present with no copy", Text: only("A cardinality [0..1]\n\t\t\tZ"), Count: 6, Warning: "it can be present with none"},
	{Name: "no copies", Text: cloned("[0..0]"), Count: 4, Warning: "with none"},
	{Name: "copies have an order", Text: cloned("[0..2]"), Count: 44, Warning: "with none"},
	{Name: "exactly n copies", Unlike: ignored, Text: cloned("[2]"), Count: 34, Warning: copied},
	{Name: "cloned root", Text: "features\n\tA cardinality [1..3]\n\t\talternative\n\t\t\tB\n\t\t\tC\n", Count: 14, Warning: copied},
	{Name: "a clone is one member", Text: strings.Replace(cloned("[1..2]"), "optional", "alternative", 1), Count: 21, Warning: copied},
	{Name: "rule inside each copy", Text: rule(cloned("[1..2]"), "B => C"), Count: 26, Warning: copied},
	{Name: "rule on each copy", Text: rule(cloned("[1..2]"), "D => B"), Count: 28, Warning: copied},
	{Name: "rule on the clone", Text: rule(cloned("[1..2]"), "D => A"), Count: 41, Warning: copied},
	{Name: "absent copies break no rule", Unlike: "it takes an absent copy to have every feature", Text: rule(cloned("[1..2]"), "B => !C"), Count: 26, Warning: copied},
	{Name: "sum over copies", Unlike: unsound, Text: rule(cloned("[1..2]"), "sum(Price) == 5"), Count: 16, Warning: copied},
	{Name: "sum inside each copy", Unlike: crashes, Text: rule(cloned("[1..2]"), "sum(B, Price) == 1"), Count: 14, Warning: copied},
	{Name: "number of copies", Unlike: crashes, Text: rule(cloned("[1..2]"), "A == 1"), Count: 8, Warning: `"A" has no value, so it stands for the number of times`},
	{Name: "a value in each copy", Unlike: unsound, Text: rule(only("Integer N cardinality [1..2]"), "N > 0 & N < 4\n\tsum(N) < 4"), Count: 7, Warning: copied},
	{Name: "cloned import", Text: importing("part", "part.R cardinality [2..2]"), Folder: cases.Folder("part.uvl", rule(free, "A & B")), Count: 5, Warning: copied},
	{Name: "too many copies", Text: only("A cardinality [1..99999999999999999999]"), Count: 2, Dropped: "past the limit of 100000 features"},
	{Name: "reversed cardinality", Text: only("A cardinality [2..1]"), Error: "m:4:4: the feature's lower bound 2 is above"},
}

const (
	twoTexts = "String S\n\t\t\tString T"
	other    = `count as one value, "any other"`
)

var values = []cases.Case{
	{Name: "any other text", Unlike: crashes, Text: rule(only("String Maker\n\t\t\tBell"), "Maker == 'Acme' => Bell"), Count: 5, Warning: other},
	{Name: "a literal named any other", Unlike: crashes, Text: rule(only("String S"), "S != 'any other'"), Count: 2, Warning: `"any other 2"`},
	{Name: "two other texts", Unlike: crashes, Text: rule(only(twoTexts), "S & T\n\tS != T | S == 'a'"), Count: 4, Warning: other},
	{Name: "length of listed texts", Unlike: unsound, Text: rule(only("String S\n\t\t\tZ"), "S == 'ab' | S == 'abc'\n\tlen(S) == 2"), Count: 2, Warning: "requires that feature"},
	{Name: "listed texts bound a length", Unlike: unsound, Text: rule(only("String S"), "S => (S == 'a' | S == 'éé' | S == 'abc') & len(S) > 1"), Count: 3},
	{Name: "length of any text", Unlike: unsound, Text: rule(only("String S"), "S => len(S) > 1 & len(S) < 5 & S != 'abc'"), Count: 4, Warning: other},
	{Name: "equal texts are as long", Unlike: unsound, Text: rule(only(twoTexts), "S == T & len(S) == 1 & len(T) == 2"), Count: 0, Warning: other},
	{Name: "length without a bound", Text: rule(only("String S"), "len(S) > 1"), Count: 2, Warning: other, Dropped: `m:4:11: attribute "S length" has no finite domain`},
	{Name: "length of a number", Text: rule(only("Integer N"), "len(N) > 1"), Error: `m:6:2: len does not apply to "N"`},
	{Name: "floor and ceil of a value", Unlike: unsound, Count: 3,
		Text: rule(only("Real X"), "X => (X == -1.5 | X == -2 | X == -1 | X == -1.25) & floor(X) == -2 & ceil(X) == -1")},
	{Name: "attribute with no value", Unlike: crashes, Text: rule(priced, "sum(Price) == 6\n\tR.Price == 1 | R.Price == 2"), Count: 2, Warning: `"R" gives its attribute "Price" no value`},
	{Name: "sum of values", Unlike: crashes, Text: rule(only("Integer N\n\t\t\tInteger M"), "sum(N, M) == 2"), IntRange: &value.Range{Low: 1, High: 3}, Count: 3, Warning: "within 1..3"},
	{Name: "range for an unused integer", Text: only("Integer N"), IntRange: &value.Range{Low: -1, High: 1}, Count: 4, Warning: `m:4:12: the file gives "N value" no finite domain, so it is kept within -1..1`},
	{Name: "range for one bound", Text: rule(only("Integer N"), "N => N > 7"), IntRange: &value.Range{High: 9}, Count: 3, Warning: "within 0..9"},
	{Name: "range leaves a domain alone", Text: rule(only("Integer N"), "N => N > 7 & N < 13"), IntRange: &value.Range{High: 9}, Count: 6},
	{Name: "ranges on rivals", Unlike: unsound, Count: 0, Warning: `m:5: this constraint fails while "T" is absent, when a number is 0 and a text equals nothing, so it requires more members than their group allows, which makes the model void`,
		Text: root + "\t\talternative\n\t\t\tInteger S {constraint S >= 1 & S <= 3}\n\t\t\tInteger T {constraint T >= 1 & T <= 2}\n"},
}

const early = "is read as a name, as in early UVL"

var dialects = []cases.Case{
	{Name: "feature named Type", Unlike: refused, Text: only("Type\n\t\t\tSize"), Count: 4, Warning: `m:4:4: "Type" ` + early},
	{Name: "later keywords as names", Unlike: refused, Count: 6, Warning: early,
		Text: rule(only("Integer\n\t\t\tBoolean sum {len 2}\n\t\t\tcardinality\n\t\t\tinclude"), "Integer => sum & sum(len) == 2\n\tcardinality & (include | !include)")},
	{Name: "type named feature with a cardinality", Unlike: refused, Text: only("String cardinality [1..2]"), Count: 3, Warning: early},
	{Name: "a space too many", Text: only("A\n\t\t\t\toptional\n\t\t\t\t\tB\n\t\t\t C"), Count: 6, Warning: "m:7: this line's indentation matches no line above"},
	{Name: "repeated attribute", Text: rule(only("A {p 1, p 2}\n\t\t\tZ"), "A.p == 2"), Count: 2, Warning: `m:4:12: the attribute "p" is given again`},
	{Name: "nested constraints", Unlike: ignored, Text: only("A {meta {constraint A => Z}, more [{constraints [Z => Y]}]}\n\t\t\tZ\n\t\t\tY"), Count: 4},
	{Name: "import from the top folder", Text: importing("sub.door as d", "d.R"), Count: 4,
		Folder: cases.Folder("sub/door.uvl", importing("sub.lock as l", "l.R"), "sub/lock.uvl", only("A"))},
	{Name: "import in both folders", Text: importing("sub.door as d", "d.R"), Count: 4, Warning: `as in FeatureIDE, this imports "lock.uvl"`,
		Folder: cases.Folder("sub/door.uvl", importing("lock as l", "l.R"), "lock.uvl", only("A"), "sub/lock.uvl", free)},
}

func TestNestedCopiesAreRefusedBeforeTheyAreMade(t *testing.T) {
	reading := cases.Read(t, uvl.Format, tower(40))
	if len(reading.Dropped) == 0 || !strings.Contains(reading.Dropped[0].Error(), "limit of 100000") || len(reading.Model.Features) > 120_000 {
		t.Errorf("%d features, and dropped: %v", len(reading.Model.Features), reading.Dropped)
	}
}

func TestReadsTheOfficialParsersModels(t *testing.T) {
	folder, read := os.Getenv("AFMSYNTH_UVL_MODELS"), 0
	if folder == "" {
		t.Skip("set AFMSYNTH_UVL_MODELS to the folder test_models of Universal-Variability-Language/uvl-parser")
	}
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".uvl" {
			return err
		}
		file := filepath.Join(folder, name)
		data, err := os.ReadFile(file)
		source := format.Source{File: file, Data: data, Folder: os.DirFS(filepath.Dir(file)), IntRange: &value.Range{High: 100}}
		switch reading, fault := uvl.Format.Read(t.Context(), source); {
		case (fault != nil) != (path.Dir(name) == "faulty"):
			t.Errorf("%s: error %v", name, fault)
		case len(reading.Dropped) > 0 && !strings.Contains(reading.Dropped[0].Error(), "cloned without limit"):
			t.Errorf("%s: %v", name, reading.Dropped)
		case fault == nil && len(reading.Dropped) == 0:
			read++
		}
		return err
	})
	if err != nil || read != 78 {
		t.Errorf("%d models were read, want 78: %v", read, err)
	}
}
