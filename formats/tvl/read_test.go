package tvl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/tvl"
)

func group(text string) string { return "root R group " + text }
func body(text string) string  { return "root R {\n" + text + "\n}" }
func rule(text string) string  { return body("group allOf { opt A, opt B, opt C }\n" + text + ";") }

func priced(text string) string {
	return body("group someOf { A { int p is 1; bool b is true; }, B { int p is 2; bool b is false; }, C { int p is 4; bool b is true; } }\n" + text)
}

var trees = []cases.Case{
	{Name: "root alone", Text: "root R { true; }", Count: 1},
	{Name: "no word root", Text: "R group allof { A, opt B }", Count: 2, Unlike: "it needs the word"},
	{Name: "oneOf", Text: group("oneOf { A, B, C }"), Count: 3},
	{Name: "someOf", Text: group("someof { A, B, C }"), Count: 7},
	{Name: "bounds", Text: group("[2..*] { A, B, C }"), Count: 4},
	{Name: "all by stars", Text: group("[*..*] { A, opt B, C }"), Count: 2},
	{Name: "bound by a constant", Text: "const int n 2;\n" + group("[n..n] { A, B, C }"), Count: 3},
	{Name: "upper bound above the children", Text: group("[1..5] { A, B }"), Count: 3},
	{Name: "opt in oneOf", Text: group("oneOf { opt A, B, C }"), Count: 4},
	{Name: "opt in bounds", Text: group("[2..2] { opt A, B, C }"), Count: 5},
	{Name: "opt in someOf", Text: group("someOf { opt A, B }"), Count: 4},
	{Name: "extending blocks", Text: group("allOf { opt A, B }") + "\nA group oneOf { X, Y }\nroot B { ifIn: !X; }\nR.A.Y { true; }", Count: 2},
	{Name: "repeated name", Text: group("allOf { A group allOf { opt X }, B group allOf { opt X } }") + "\nR { A.X -> B.X; }", Count: 3},
	{Name: "odd names", Text: group("oneOf { A$1, Größe, Null } // null\n/* * */ null"), Count: 3},
	{Name: "data", Text: body(`data { "a" "b"; "a" "include" }`), Count: 1},
	{Name: "shared", Text: group("allOf { A group allOf { X },\nB group allOf { shared X } }"), Count: 1, Dropped: `m:2:24: feature "X" is shared`},
	{Name: "many", Text: group("allOf { many A }"), Count: 1, Dropped: `m:1:27: feature "A" is cloned`},
	{Name: "clones", Text: group("allOf { A [0..3] { true; } }"), Count: 2, Dropped: `m:1:22: feature "A" is cloned`},
}

var rules = []cases.Case{
	{Name: "and binds tighter than or", Text: rule("!A || B && C"), Count: 5},
	{Name: "implications group to the left", Text: rule("A -> B -> C"), Count: 5},
	{Name: "reverse implications group to the right", Text: rule("A <- B <- C"), Count: 5},
	{Name: "equivalence binds tighter than implication", Text: rule("A -> B <-> C"), Count: 6},
	{Name: "conditional", Text: rule("A ? B : B ? C : false"), Count: 3},
	{Name: "requires and excludes", Text: rule("A requires B; B excludes C"), Count: 4},
	{Name: "xor is exactly one", Text: rule("xor(A, B, C)"), Count: 3},
	{Name: "and and or", Text: rule("or(A, and(B, C))"), Count: 5},
	{Name: "features compared", Text: rule("A == B; B != C"), Count: 2},
	{Name: "a rule holds wherever it stands", Text: group("allOf { opt A { B; }, opt B }"), Count: 2},
	{Name: "guards", Text: group("allOf { opt A { ifin: B; ifOut: C; }, opt B, opt C }"), Count: 4},
	{Name: "this and parent", Text: group("allOf { opt A { this -> parent.B; root.B -> this; }, opt B }"), Count: 2},
}

var attributes = []cases.Case{
	{Name: "range", Text: body("int x in [-1..3];"), Count: 5},
	{Name: "list", Text: body("int x in {1, 5}; real y in {0.5, 1.5, 2.5};"), Count: 6},
	{Name: "bool", Text: body("bool b; bool c; b -> c;"), Count: 3},
	{Name: "a value while absent", Text: group("allOf { opt A { enum e in {a, b}; } }"), Count: 4},
	{Name: "null value", Text: group("allOf { opt A { int x, ifIn: in {0, 10, 20}, ifOut: is 0; } }"), Count: 4},
	{Name: "comparisons see the null value", Text: body("group allOf { opt A { int x, ifIn: in {10, 20}, ifOut: is 0; } }\nA.x < 15;"), Count: 2},
	{Name: "null outside the declared set", Text: group("allOf { opt A { int x in {10, 20}, ifOut: is 0; } }"), Count: 2},
	{Name: "several values while absent", Text: group("allOf { opt A { int x, ifIn: is 5, ifOut: in [1..3]; } }"), Count: 4},
	{Name: "enums are ordered", Text: body("enum e in {low, mid, high}; e > low;"), Count: 2},
	{Name: "two enums", Text: "enum size in {s, m, l};\n" + body("size a; size b; a < b;"), Count: 3},
	{Name: "in binds tightest", Text: body("enum e in {a, b, c}; !e in {a};"), Count: 2},
	{Name: "types", Text: "int small in [1..3];\nbool flag;\n" + body("small x; flag f; f -> x == 1;"), Count: 4},
	{Name: "struct", Text: "int small in [1..2];\nstruct box { small w; enum c in {red, blue}; }\n" + body("box b; b.w == 1 -> b.c == red;"), Count: 3},
	{Name: "struct with a body", Text: "struct box { int w; int h; }\n" + body("box b { w in [1..3]; }"), Count: 3},
	{Name: "constants", Text: "const int k 2;\nconst bool on true;\n" + body("int x in [0..5]; x < k + 1; on;"), Count: 3},
	{Name: "arithmetic", Text: body("int x in [0..5]; int y in [0..5]; x == y * 2 - 1;"), Count: 3},
	{Name: "division is exact", Text: body("int x in [1..4]; real h is x / 2; h < 1.5;"), Count: 2},
	{Name: "abs", Text: body("int x in [-2..2]; int y is abs(x); y == 2;"), Count: 2},
	{Name: "conditional value", Text: rule("int x is A ? 1 : 2; x == 2 -> B"), Count: 6},
	{Name: "sum", Text: priced("int t is sum(selectedChildren.p); t < 4;"), Count: 3},
	{Name: "sum of all children", Text: priced("int t is sum(children.p); t == 7;"), Count: 7},
	{Name: "mul", Text: priced("int t is mul(selectedchildren.p); t == 8;"), Count: 2},
	{Name: "count", Text: priced("int t is count(selectedChildren); t == 2;"), Count: 3},
	{Name: "min and max of a list", Text: priced("int t is max(A.p, B.p) + min(B.p, C.p); t == 4;"), Count: 7},
	{Name: "min of selected children", Text: priced("int t is min(selectedChildren.p); t == 2;"), Count: 2, Unlike: "its normal form gets min wrong"},
	{Name: "avg is exact", Text: priced("real t is avg(selectedChildren.p); t == 1.5;"), Count: 1, Unlike: "it defines no rounding"},
	{Name: "and of selected children", Text: priced("and(selectedChildren.b);"), Count: 3},
	{Name: "xor of selected children", Text: priced("xor(selectedChildren.b);"), Count: 4},
	{Name: "max of no child", Text: body("group [0..1] { A { int p is 3; } }\nint t is max(selectedChildren.p);"), Count: 2,
		Warning: "m:3: max is read as 0", Unlike: "it leaves this open"},
	{Name: "reals are 32-bit floats", Text: body("real x, ifIn: in {16777216.0, 16777217.0};"), Count: 1, Warning: "as 32-bit floats"},
	{Name: "bounded by rules", Text: body("int x; x > 0; x <= 3;"), Count: 3},
	{Name: "fixed by rules in each case", Text: rule("real x; A -> x == 1.5; !A -> x == 2.5"), Count: 8},
	{Name: "bounded by another", Text: body("int x; int y; x >= 0; x < y; y < 3;"), Count: 3, Unlike: "the counter needs a range"},
	{Name: "thirds", Text: body("int x in [1..9]; real y is x / 3; real z is y * 3; z != 4; y <= 2;"), Count: 5,
		Warning: `m:2: the values of "y" cannot be listed as decimals`, Unlike: "the counter rounds"},
	{Name: "thirds of no value", Text: body("int x in [0..3]; real y is 1 / x;"), Count: 3, Warning: "cannot be listed", Unlike: "it cannot divide by 0"},
	{Name: "rules that leave no value", Text: body("int x; x < -1; x + 2 == 2;"), Count: 0, Unlike: "the counter needs a range"},
	{Name: "no domain", Text: body("int x;\nx > 0;"), Count: 1, Dropped: `m:2: attribute "x" has no finite domain`},
	{Name: "no domain while absent", Text: group("allOf { opt A { int x, ifIn: is 1; } }"), Count: 2, Dropped: `attribute "x" has no finite domain`},
	{Name: "range of reals", Text: body("real x in [0.0..1.0];"), Count: 1, Dropped: `attribute "x" has no finite domain`},
}

var includes = []cases.Case{
	{Name: "include", Text: "include(lib/a.tvl);\nA { !X; } // include(none);", Count: 2,
		Folder: cases.Folder("lib/a.tvl", "include(b.tvl); A group oneOf { X, Y } // end", "b.tvl", group("allOf { opt A }"))},
	{Name: "fault in an included file", Text: "include(a.tvl);", Folder: cases.Folder("a.tvl", body("Nope;")), Error: "a.tvl:2:1: there is no feature"},
	{Name: "include without a folder", Text: "include(a.tvl);", Error: `m:1:1: "a.tvl" cannot be included, as the model has no folder`},
	{Name: "missing include", Text: "include(a.tvl);", Folder: cases.Folder(), Error: "file does not exist"},
	{Name: "include from above", Text: "include(lib/../../a.tvl);", Folder: cases.Folder(), Error: "lies outside the model's folder"},
	{Name: "include by an absolute name", Text: "include(/a.tvl);", Folder: cases.Folder("a.tvl", body("")), Error: "lies outside the model's folder"},
	{Name: "cycle", Text: "include(a);", Folder: cases.Folder("a", "include(b);", "b", "\ninclude(a);"), Error: `b:2:1: "a" includes itself`},
	{Name: "blow-up", Text: "include(a);", Error: "more than the limit of 10000 includes",
		Folder: cases.Folder("a", strings.Repeat("include(b);", 200), "b", strings.Repeat("include(c);", 200), "c", "")},
}

var faults = []cases.Case{
	{Name: "no feature", Text: "int a;", Error: "the file declares no feature"},
	{Name: "trailing comma", Text: group("oneOf { A, }"), Error: `m:1:25: expected a name, "root", "this" or "parent", but found "}"`},
	{Name: "no semicolon", Text: body("true"), Error: `m:3:1: expected ";", but found "}"`},
	{Name: "stray character", Text: body("#"), Error: "m:2:1: the character '#' has no meaning here"},
	{Name: "open comment", Text: body("/*"), Error: "m:2:1: this comment is never closed"},
	{Name: "unknown feature", Text: rule("A -> Bb"), Error: "m:3:6: there is no feature or attribute named \"Bb\"\n  The nearest name is \"B\""},
	{Name: "second root", Text: body("") + "\nS { true; }", Error: `m:4:1: there is no feature or attribute named "S"`},
	{Name: "unknown value", Text: body("enum e in {red}; e == rod;"), Error: `The nearest name is "red"`},
	{Name: "unknown type", Text: body("string s;"), Error: `m:2:1: there is no simple type named "string"`},
	{Name: "two siblings of a name", Text: group("oneOf { A, A }"), Error: `m:1:25: feature "R" has two children named "A"`},
	{Name: "two attributes of a name", Text: body("int x; bool x;"), Error: `m:2:13: feature "R" has two attributes named "x"`},
	{Name: "ambiguous name", Text: group("allOf { A group allOf { X }, B group allOf { X } }") + "\nR { X; }", Error: "as in A.X"},
	{Name: "second group", Text: group("oneOf { A }") + "\nR group oneOf { B }", Error: `m:2:9: feature "R" has a second group`},
	{Name: "lower bound above the children", Text: group("[3..3] { A, B }"), Error: "m:1:14: this group asks for at least 3"},
	{Name: "chain of equivalences", Text: rule("A <-> B <-> C"), Error: `m:3:9: "<->" cannot follow "<->" without brackets`},
	{Name: "number as a rule", Text: body("int x is 1; x;"), Error: "m:2:13: this is a number, but a truth value is needed"},
	{Name: "formula too deep", Text: rule(strings.Repeat("!", 2*format.MaxNesting) + "A"), Error: "deeper than the limit of 10000"},
	{Name: "chain too deep", Text: rule(strings.Repeat("A -> ", 2*format.MaxNesting) + "A"), Error: "deeper than the limit of 10000"},
	{Name: "tree too deep", Text: "root R" + strings.Repeat(" group allOf { A", 3*format.MaxNesting), Error: "deeper than the limit of 10000"},
	{Name: "formula that unfolds", Text: body("int x in [0..1]; x == " + strings.Repeat("abs(", 40) + "x" + strings.Repeat(")", 40) + ";"), Error: "the formulas unfold into more than the limit"},
}

var files = slices.Concat(trees, rules, attributes, includes, faults)

func TestRead(t *testing.T) { cases.Run(t, tvl.Format, files) }

func TestTheParserAgrees(t *testing.T) { cases.ToolAgrees(t, "tvl", ".tvl", files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, tvl.Format, files) }

func TestEncodings(t *testing.T) {
	cases.Encodings(t, tvl.Format, "// one\nroot Café group oneOf { A, B }\nCafé { A; }\n")
}

func TestCancelled(t *testing.T) { cases.Cancelled(t, tvl.Format, rule("A")) }

func TestCorpus(t *testing.T) {
	cases.Corpus(t, tvl.Format, "tvl", ".tvl",
		cases.Exception{File: "audi.tvl", Refused: `:284: attribute "price" has no finite domain`},
		cases.Exception{File: "test1Types.tvl", Refused: `:13: attribute "price" has no finite domain`},
		cases.Exception{File: "test1SharedFeatures.tvl", Refused: "is shared"},
		cases.Exception{File: "test1NormalizedLongID.tvl", Refused: `:4: attribute "Car.price" has no finite domain`},
		cases.Exception{File: "testSetExpression.tvl", Refused: `:9: attribute "mainSize.height" has no finite domain`})
}
