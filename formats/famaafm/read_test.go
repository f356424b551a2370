package famaafm_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/famaafm"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
)

const lenient = "FaMa refuses it"

func tree(text string) string { return "%Relationships\n" + text + "\n" }
func rule(text string) string { return tree("R: [A] [B] [C];") + "%Constraints\n" + text + ";\n" }

func attribute(text string) string { return tree("R: [A];") + "%Attributes\n" + text + ";\n" }

// numeric has A.x from 1 to 4 and null 0, and R.y from 0 to 3.
func numeric(text string) string {
	return attribute("A.x: Integer[1 to 4], 1, 0;\nR.y: [0,1,2,3], 0, 9") + "%Constraints\n" + text + "\n"
}

func chain(depth int) string {
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, "F%d: F%d;\n", i, i+1)
	}
	return tree(text.String())
}

var files = []cases.Case{
	{Name: "mandatory and optional", Text: tree("R: A [B];"), Count: 2},
	{Name: "several groups", Text: tree("R: [0,1]{A B} [1,1]{C D} [X];"), Count: 12},
	{Name: "bounds beyond the members", Text: tree("R: [2,9]{A B C} [D];\nD: [3,3]{E F};"), Count: 4},
	{Name: "bounds on one child", Text: tree("R: [0,0]A [1,1]B [0,1]C;"), Count: 2},
	{Name: "case matters", Text: tree("R: [A] [a] [_a];"), Count: 8},
	{Name: "any order", Text: tree("R: [A];\nB: [C];\nA: [B];"), Count: 4},
	{Name: "a second line replaces the first", Text: tree("R: [A];\nA: [B];\nA: C;"), Count: 2, Warning: "m:4: as in FaMa, this line replaces"},
	{Name: "line outside the tree", Text: tree("R: [A];\nX: [Y];"), Count: 2, Warning: "m:3: as in FaMa, this line is ignored"},
	{Name: "multiplicity", Text: tree("R: [0,3]A;\nA: B [C];"), Count: 7, Warning: `m:2: "A" may occur up to 3 times`},
	{Name: "comments", Text: "# one\r\n%Relationships\r\nR: [A]; # two\r\n", Count: 2},
	{Name: "comments ended by LF", Text: tree("## one\nR: [A]; #two"), Count: 2, Unlike: lenient},
	{Name: "empty sections", Text: tree("R: [A];") + "%Attributes\n%Constraints\n", Count: 2, Unlike: lenient},

	{Name: "requires and excludes", Text: rule("A REQUIRES B; B EXCLUDES C"), Count: 4},
	{Name: "in lower case", Text: rule("A requires B; B excludes C"), Count: 4, Unlike: lenient},
	{Name: "a bare name", Text: rule("A"), Count: 4},
	{Name: "precedence", Text: rule("NOT A OR B AND C"), Count: 5},
	{Name: "implies and iff", Text: rule("A OR B IMPLIES (B IFF C)"), Count: 5},

	{Name: "union of ranges", Text: attribute("A.x: Integer[1 to 3][2 to 4][7 to 7], 9, 0"), Count: 6},
	{Name: "reversed range", Text: attribute("A.x: Integer[3 to 1], 0, 0"), Count: 1, Warning: "m:4: the range 3 to 1 is empty"},
	{Name: "repeated value", Text: attribute("A.x: [1,2,2], 1, 0"), Count: 3},
	{Name: "negative values", Text: attribute("A.x: Integer[-2 to -1], -1, -9"), Count: 3, Unlike: lenient},
	{Name: "comparisons see the null value", Text: numeric("A.x < 2;"), Count: 8},
	{Name: "NOT takes a comparison", Text: numeric("NOT A.x == 2;"), Count: 16},
	{Name: "block", Text: numeric("A { x > 2; x != 4; }"), Count: 8},
	{Name: "sum", Text: numeric("A.x + R.y - 1 == 2;"), Count: 4},
	{Name: "whole division", Text: numeric("A.x / 2 == R.y;"), Count: 5},
	{Name: "remainder and power", Text: numeric("A.x % 2 == 1; R.y ^ 2 == 4;"), Count: 2},
	{Name: "large exponent", Text: attribute("R.x: Integer[0 to 100], 0, 0") + "%Constraints\n2 ^ R.x > 5;", Count: 196, Unlike: "FaMa's integers have 32 bits"},
	{Name: "exponent too large", Text: attribute("R.x: Integer[0 to 9000], 0, 0") + "%Constraints\n2 ^ R.x > 5;", Error: "m:6: a power here can be longer"},
	{Name: "minus", Text: numeric("-A.x < -3;"), Count: 4},
	{Name: "product and one equals sign", Text: numeric("A.x * R.y = 4;"), Count: 2, Unlike: lenient},
	{Name: "functions", Text: numeric("max(A.x, R.y, 2) == sum(min(A.x, 1), abs(-2));"), Count: 9, Unlike: lenient},
	{Name: "feature as a number", Text: numeric("A == 1;"), Count: 0, Warning: `m:7: feature "A" is used as a number`},
	{Name: "strings", Text: attribute(`A.s: ["a","b"], "a", "none"`) + "%Constraints\nA.s != \"a\";", Count: 2,
		Warning: "read as written", Unlike: "FaMa compares strings wrongly"},
	{Name: "real fixed by a rule", Text: attribute("A.x: Real[0.0 to 9], 0, 0") + "%Constraints\nA { x == 1.5; }", Count: 2, Unlike: lenient},
	{Name: "range of reals", Text: attribute("A.x: Real[0.0 to 9], 0, 0"), Count: 2, Dropped: `m:4: attribute "x" has no finite domain`},
	{Name: "sine", Text: numeric("sin(A.x) > 0;"), Count: 20, Dropped: "m:7: this constraint uses sin"},

	{Name: "no heading", Text: "R: A;", Error: "m:1:1: expected %Relationships"},
	{Name: "draft comment", Text: tree("% the tree\nR: A;"), Error: "m:2:1: \"%the\" starts no section"},
	{Name: "ampersand", Text: rule("A & B"), Error: "m:4:3: the character '&' has no meaning here"},
	{Name: "no semicolon", Text: tree("R: A\nA: B;"), Error: `m:3:2: expected ";", but found ":"`},
	{Name: "child twice", Text: tree("R: A B;\nB: A;"), Error: `m:3:4: feature "A" is in the tree twice`},
	{Name: "reversed bounds", Text: tree("R: [2,1]{A B};"), Error: "m:2:5: the cardinality [2,1] starts above its end"},
	{Name: "unknown feature", Text: rule("A REQUIRES Bb"), Error: "m:4:12: there is no feature named \"Bb\"\n  The nearest name is \"B\""},
	{Name: "unknown attribute", Text: numeric("A.z > 1;"), Error: `m:7:3: there is no attribute of A named "z"`},
	{Name: "attribute twice", Text: attribute("A.x: [1],1,0;\nA.x: [1],1,0"), Error: `m:5:3: feature "A" has two attributes named "x"`},
	{Name: "chain of implications", Text: rule("A IMPLIES B IMPLIES C"), Error: `m:4:13: "IMPLIES" cannot follow`},
	{Name: "formula too deep", Text: rule(strings.Repeat("(", 2*format.MaxNesting)), Error: "deeper than the limit of 10000"},
	{Name: "tree too deep", Text: chain(format.MaxNesting + 1), Error: "m:10002:9: the nesting is deeper than the limit of 10000"},
}

func TestRead(t *testing.T) { cases.Run(t, famaafm.Format, files) }

func TestFaMaAgrees(t *testing.T) { cases.ToolAgrees(t, "fama", ".afm", files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, famaafm.Format, files) }

func TestEncodings(t *testing.T) {
	cases.Encodings(t, famaafm.Format, "# one\n%Relationships\nCafé: [A];\n%Constraints\nA;\n")
}

func TestCancelled(t *testing.T) { cases.Cancelled(t, famaafm.Format, rule("A")) }

func TestCorpus(t *testing.T) {
	cases.Corpus(t, famaafm.Format, "fama-afm", ".afm",
		cases.Exception{File: "AzureComputing.afm", Refused: `:25: attribute "fixedCost" has no finite domain`})
}
