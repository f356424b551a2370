package uvl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/uvl"
)

const (
	root   = "features\n\tR\n"
	free   = root + "\t\toptional\n\t\t\tA\n\t\t\tB\n\t\t\tC\n"
	priced = root + "\t\toptional\n\t\t\tA {Price 1, Label 'cheap', Fair}\n\t\t\t\toptional\n\t\t\t\t\tB {Price 2.5}\n" +
		"\t\t\tC {Price {value 4, unit 'EUR'}, Box {Depth -3}}\n"
)

func group(line string) string      { return strings.Replace(free, "optional", line, 1) }
func only(feature string) string    { return root + "\t\toptional\n\t\t\t" + feature + "\n" }
func rule(tree, text string) string { return tree + "constraints\n\t" + text + "\n" }

func importing(lines, features string) string {
	return "imports\n\t" + lines + "\n" + only(features)
}

// doubling has files that each use the next twice.
func doubling() fstest.MapFS {
	files := cases.Folder("f40.uvl", root)
	for i := range 40 {
		text := importing(fmt.Sprintf("f%d as a\n\tf%[1]d as b", i+1), "a.R\n\t\t\tb.R") + "//" + strings.Repeat(" ", 1<<14)
		files[fmt.Sprintf("f%d.uvl", i)] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

// The ways in which FeatureIDE departs from the language.
const (
	ignored = "it ignores such bounds and lists of constraints"
	refused = "it refuses this spelling"
	unsound = "it does not reason soundly on values"
)

var files = slices.Concat(boolean, clones, values, dialects)

var boolean = []cases.Case{
	{Name: "root alone", Text: "features\n R", Count: 1},
	{Name: "optional", Text: free, Count: 8},
	{Name: "mandatory", Text: group("mandatory"), Count: 1},
	{Name: "or", Text: group("or"), Count: 7},
	{Name: "alternative", Text: group("alternative"), Count: 3},
	{Name: "exactly n", Unlike: ignored, Text: group("[2]"), Count: 3},
	{Name: "at least n", Text: group("[2..*]"), Count: 4},
	{Name: "max above the members", Unlike: ignored, Text: group("[2..99999999999999999999]"), Count: 4},
	{Name: "min above the members", Unlike: ignored, Text: group("[4..5]"), Count: 0},
	{Name: "two groups of a kind", Text: group("alternative") + "\t\talternative\n\t\t\tD\n\t\t\tE\n", Count: 6},
	{Name: "sections", Unlike: refused, Text: "namespace a.b\ninclude\n\tBoolean.group-cardinality\n\tArithmetic.*\n\tType\n" + free + "constraints\n", Count: 8},
	{Name: "layout", Unlike: refused, Count: 4, Text: "\ufeff// one\r\nfeatures \r\n\r\n  R {\r\nx 1,\r\n y [1, [.5, 'a'], {z}]}\t\r\n\toptional /* two */\r\n" +
		"\t  A\r\n   // three\r\n          /* four */ \"or\"\r\n\r\n"},
	{Name: "bare names", Unlike: refused, Text: rule(only("größe#1's"), `"größe#1's"`), Count: 1},
	{Name: "typed feature", Text: only("Integer N"), Count: 2, Warning: `m:4:12: the Integer feature "N" counts as on or off`},
	{Name: "one copy", Text: only("Boolean A cardinality [1..1]"), Count: 2},
	{Name: "clones", Text: only("A cardinality [1..*]"), Count: 2, Dropped: `m:4:4: the feature "A" is cloned without limit`},

	{Name: "precedence", Text: rule(free, "!A | B & C"), Count: 5},
	{Name: "implications group to the left", Text: rule(free, "A => B => C"), Count: 5},
	{Name: "equivalence is loosest", Text: rule(free, "A => B <=> C"), Count: 4},
	{Name: "brackets span lines", Text: rule(free, "!(A |\nB)"), Count: 2},
	{Name: "constraints in attributes", Unlike: ignored, Text: free + "\t\t\tD {constraint A => B, constraints [C, !D], constraints []}\n", Count: 3},
	{Name: "constant is 0 while absent", Unlike: unsound, Text: rule(priced, "A.Price + C.Price * 2 == 8"), Count: 1},
	{Name: "signs and division", Unlike: unsound, Text: rule(priced, "-C.Box.Depth / 2 - 1 >= .5"), Count: 3},
	{Name: "sum", Unlike: unsound, Text: rule(priced, "sum(Price) < 4"), Count: 3},
	{Name: "sum of a subtree", Unlike: unsound, Text: rule(priced, "sum(A, Price) > 3 & sum(Price, A) != 0"), Count: 2},
	{Name: "avg", Text: rule(priced, "avg(Price) <= 2.5"), Count: 4},
	{Name: "floor and ceil", Unlike: unsound, Text: rule(priced, "floor(B.Price) + ceil(B.Price) == 5"), Count: 2},
	{Name: "texts", Unlike: unsound, Text: rule(priced, "A.Label == 'cheap' & len(A.Label) == 5 & A.Fair"), Count: 4},
	{Name: "value that rules bound", Unlike: unsound, Text: rule(only("Integer N"), "N => N > 1 & N <= 4"), Count: 4},
	{Name: "value that rules list", Unlike: unsound, Text: rule(only("String S"), "S == 'a' | S == 'b' | !S"), Count: 3},
	{Name: "value without bounds", Text: rule(only("Real N"), "N => N > 1"), Count: 2, Dropped: `m:4:9: attribute "N value" has no finite domain`},
	{Name: "string in double quotes", Unlike: refused, Text: rule(only(`A {"k" "v"}`), "A.k == 'v'"), Count: 1},

	{Name: "import", Text: rule(importing("lib.part as p", "p.R"), "p.R => p.q.S | p.A"), Count: 4,
		Folder: cases.Folder("lib/part.uvl", rule("imports\n\tq\n"+free+"\t\t\tq.S\n", "!B & !C"), "lib/q.uvl", "features\n\tS\n")},
	{Name: "import used twice", Text: importing("part as x\n\tpart", "x.R\n\t\t\tpart.R"), Folder: cases.Folder("part.uvl", only("A")), Count: 9},
	{Name: "import without a folder", Text: importing("part", "A"), Error: "m:2:2: \"part.uvl\" cannot be imported, since the model has no folder"},
	{Name: "missing import", Text: importing("part", "A"), Folder: cases.Folder(), Error: `m:2:2: "part.uvl" cannot be imported: file does not exist`},
	{Name: "import from outside", Text: importing(`"../part"`, "A"), Folder: cases.Folder(), Error: "leads out of the model's folder"},
	{Name: "cycle", Text: importing("a", "a.R"), Folder: cases.Folder("a.uvl", importing("a", "a.R")), Error: `a.uvl:2:2: the imports form a cycle`},
	{Name: "blow-up", Text: importing("f0", "f0.R"), Folder: doubling(), Error: "more than the limit of 64 MiB"},
	{Name: "graft of no root", Text: importing("part", "part.A"), Folder: cases.Folder("part.uvl", only("A")), Error: `The nearest name is "part.R"`},

	{Name: "unknown feature", Text: rule(free, "A => Bb"), Error: "m:8:7: there is no feature named \"Bb\"\n  The nearest name is \"B\""},
	{Name: "unknown attribute", Text: rule(priced, "A.Prize > 1"), Error: "m:9:2: there is no attribute of A named \"Prize\"\n  The nearest name is \"Price\""},
	{Name: "sum of nothing", Text: rule(priced, "sum(Prize) > 1"), Error: `The nearest name is "Price"`},
	{Name: "feature as a value", Text: rule(free, "A == 'x'"), Error: `m:8:2: the feature "A" is on or off`},
	{Name: "value as a formula", Text: rule(priced, "A.Price + 1"), Error: `m:9:10: expected a feature or a comparison`},
	{Name: "repeated name", Text: only(`"R"`), Error: `m:4:4: the feature "R" is declared a second time`},
	{Name: "two roots", Text: root + "\tS\n", Error: "m:3:2: the model has a second root"},
	{Name: "empty group", Text: root + "\t\tor\n", Error: "expected an indented line"},
	{Name: "no group line", Text: root + "\t\tA\n", Error: `m:3:3: expected a group keyword or cardinality, but found "A"`},
	{Name: "reversed bounds", Text: group("[2..1]"), Error: "m:3:3: the group's lower bound 2 is above"},
	{Name: "stray indentation", Text: free + "\t\t  D\n", Error: "m:7:5: this line is not indented like any line above it"},
	{Name: "keyword as a name", Text: only("true"), Error: `m:4:4: expected a feature, but found the reserved word "true"`},
	{Name: "space in a bare name", Text: only("Full HD"), Error: `m:4:9: expected`},
	{Name: "open quote", Text: only(`"A`), Error: "m:4:4: this quote is never closed"},
	{Name: "two formulas on a line", Text: rule(free, "A B"), Error: `m:8:4: expected the end of the line, but found "B"`},
	{Name: "formula too deep", Text: rule(free, strings.Repeat("(", 2*format.MaxNesting)), Error: "deeper than the limit of 10000"},
	{Name: "value too deep", Text: only("A {x " + strings.Repeat("[", 200)), Error: "deeper than the limit of 100"},
}

func TestRead(t *testing.T) { cases.Run(t, uvl.Format, files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, uvl.Format, files) }

func TestEncodings(t *testing.T) {
	cases.Encodings(t, uvl.Format, "// one\nfeatures\n\tCafé\nconstraints\n\tCafé\n")
}

func TestFeatureIDEAgrees(t *testing.T) { cases.ToolAgrees(t, "featureide", ".uvl", files) }

func TestCancelled(t *testing.T) { cases.Cancelled(t, uvl.Format, rule(free, "A")) }

func TestLeavesOtherFormatsAlone(t *testing.T) {
	for _, text := range []string{"", "include(other.tvl);\nroot features", "features {", "Car\n\tfeatures\n", "<features/>", "namespace\n"} {
		if uvl.Format.Recognises([]byte(text)) {
			t.Errorf("%q is taken for UVL", text)
		}
	}
}

func TestCorpus(t *testing.T) { cases.Corpus(t, uvl.Format, "uvl", ".uvl") }
