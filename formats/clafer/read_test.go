package clafer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/clafer"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/value"
)

func lines(all ...string) string { return strings.Join(all, "\n") + "\n" }
func group(word string) string   { return lines(word+" R", "  a", "  b", "  c") }
func rule(text string) string    { return lines("R", "  a ?", "  b ?", "  c ?", "  ["+text+"]") }

// owned has x from 1 to 3 on an optional clafer.
func owned(text string) string {
	return lines("R", "  o ?", "    x -> integer", "    [x in (1, 2, 3)]", "  ["+text+"]")
}

func costed(all ...string) string {
	return lines("abstract Part", "  cost -> integer", "a : Part ?", "  [cost = 1]", "b : Part ?", "  [cost = 2]", "c : Part ?", "  [cost = 4]") + lines(all...)
}

func twins(text string) string {
	return lines("abstract Part", "  x -> integer", "  [x in (0, 1, 2)]", "a : Part", "b : Part", "["+text+"]")
}

// doubling has abstract clafers that each hold the next twice.
func doubling() string {
	text := "top : A0\nabstract A40\n"
	for i := range 40 {
		text += fmt.Sprintf("abstract A%d { l : A%d r : A%[2]d }\n", i, i+1)
	}
	return text
}

var trees = []cases.Case{
	{Name: "mandatory", Text: group(""), Count: 1},
	{Name: "opt leaves children mandatory", Text: group("opt"), Count: 1},
	{Name: "xor", Text: group("xor"), Count: 3},
	{Name: "or", Text: group("or"), Count: 7},
	{Name: "mux", Text: group("mux"), Count: 4},
	{Name: "bounds", Text: group("2..*"), Count: 4},
	{Name: "mandatory member", Text: group("1..2") + "  d 1\n", Count: 4},
	{Name: "group without children", Text: "xor R ?\n", Count: 2},
	{Name: "cardinalities", Text: lines("R", "  a 0", "  b 1", "  c 0..1", "  d 1 .. 1"), Count: 2},
	{Name: "several at the top", Text: lines("a ?", "b ?", "[a => b]"), Count: 3},
	{Name: "braces", Text: "xor R : clafer { a b { c ? } }", Count: 3},
	{Name: "tabs", Text: "R\r\n\ta ?\r\n        b ?\r\n\t\tc ? // d\r\n/* e\r\n f */\r\n", Count: 6},
	{Name: "stray indentation", Text: lines("R ?", "    a ?", "  b ?"), Count: 6, Warning: "m:3: this line's indentation matches no line above"},
	{Name: "number that starts a line", Text: lines("R", "  a", "  0..1 g"), Count: 2, Warning: `m:3: as in Clafer, the number that starts this line`},
	{Name: "space in a name", Text: lines("R", "  a ?") + "  [" + strings.Repeat("a ", 200) + "]\n  Full HD ?", Count: 2, Warning: `m:4: as in Clafer, "Full" and "HD" are two clafers`},
	{Name: "names that Clafer 0.5 reserves", Text: lines("xor R", "  F", "  final", "  [F => next]", "next ?"), Count: 3,
		Warning: `m:2:3: "F" is read as a name`, Unlike: "it is the newer version"},
	{Name: "clones that a group rules out", Text: lines("xor R", "  a *", "  b"), Count: 2},
	{Name: "attribute in a group", Text: lines("xor R", "  a", "  b", "  x -> integer", "    [this in (1, 2, 3)]"), Count: 5},
	{Name: "assertions and goals", Text: owned("o") + lines("assert [no R]", "<< minimize R.o.x >>"), Count: 3, Warning: "m:6: this assertion is ignored"},
}

var rules = []cases.Case{
	{Name: "precedence", Text: rule("!a || b && c"), Count: 5},
	{Name: "implications group to the left", Text: rule("a => b => c"), Count: 5},
	{Name: "xor is parity", Text: rule("a xor b xor c"), Count: 4},
	{Name: "several formulas", Text: rule("a\nno b"), Count: 2},
	{Name: "if", Text: rule("if a then b else (b <=> c)"), Count: 4},
	{Name: "one", Text: rule("one (a, b, c)"), Count: 3},
	{Name: "lone", Text: rule("lone (a ++ b ++ c)"), Count: 4},
	{Name: "some and not", Text: rule("some (a, b) && not c"), Count: 3},
	{Name: "size", Text: rule("#a + #b + #c = 2"), Count: 3},
	{Name: "a rule holds while its clafer is present", Text: lines("R", "  a ?", "    [b]", "  b ?"), Count: 3},
	{Name: "nearest descendant", Text: lines("R", "  p ?", "    a ?", "  a ?", "  [a]"), Count: 3},
	{Name: "paths", Text: lines("R", "  p", "    a ?", "      [this.parent.parent.q.a]", "  q", "    a ?", "[R.q.a => root.R.p.a]"), Count: 2},
}

var attributes = []cases.Case{
	{Name: "list", Text: owned("R"), Count: 4},
	{Name: "range", Text: lines("x : int", "[x > -2 && x <= 3]"), Count: 5},
	{Name: "negative members", Text: lines("x -> integer", "[x in ((-1), 2)]"), Count: 2},
	{Name: "minus before a list", Text: lines("x -> integer", "[x in (-1, 2)]"), Count: 1, Warning: "negates the sum"},
	{Name: "initialiser", Text: lines("x ->> integer ? = 4"), Count: 2},
	{Name: "default", Text: lines("x -> integer := 9", "[x in (1, 2)]"), Count: 2},
	{Name: "absent equals nothing", Text: owned("x = 0"), Count: 0},
	{Name: "absent differs", Text: owned("x != 1"), Count: 3},
	{Name: "absent is in every set", Text: owned("x in (1, 2)"), Count: 3},
	{Name: "absent is never outside", Text: owned("x not in (1, 2)"), Count: 1},
	{Name: "absent orders as 0", Text: owned("x < 2"), Count: 2},
	{Name: "guarded", Text: owned("o && x < 3"), Count: 2},
	{Name: "dref", Text: owned("o.x.dref >= 2"), Count: 2},
	{Name: "arithmetic", Text: owned("x * 3 / 2 % 3 - 1 = 0"), Count: 2},
	{Name: "conditional value", Text: rule("R") + lines("  x -> integer = if a then 1 else 2", "  [x = 2 => b]"), Count: 6},
	{Name: "strings", Text: lines("s -> string", `[s = "a\"b" || s = "c"]`), Count: 2},
	{Name: "joined strings", Text: lines(`s -> string = "a" + "b"`, `[s = "ab"]`), Count: 1, Unlike: "it crashes"},
	{Name: "bounded by a product", Text: lines("x -> integer", "y -> integer", "[x > 0 && y > 0]", "[x * y <= 3]"), Count: 5},
	{Name: "bounded by a square", Text: lines("x -> integer", "[x * x = 4]"), Count: 2},
	{Name: "bounded by a quotient", Text: lines("x -> integer", "[x / 3 = 0]"), Count: 5},
	{Name: "enum", Text: lines("enum Lang = Java | Perl | Go", "R", "  l -> Lang ?", "  [l != Perl]"), Count: 3},
	{Name: "two of an enum", Text: lines("enum Size = S | M | L", "a -> Size", "b -> Size", "[a != b]", "[a in (S, M)]"), Count: 4},
	{Name: "reals", Text: lines("x -> real", "[x = 1.5 || x = 2.5e-1]"), Count: 2, Unlike: "chocosolver has no reals"},
	{Name: "no domain", Text: lines("R", "  x -> integer", "  [x > 0]"), Count: 1, Dropped: `m:2: attribute "x" has no finite domain`},
}

var inheritance = []cases.Case{
	{Name: "one instance", Text: lines("abstract Car", "  a ?", "  b ?", "  [a => b]", "mine : Car"), Count: 3},
	{Name: "two instances", Text: lines("abstract Car", "  a ?", "  b ?", "  [a => b]", "mine : Car", "  [a]", "yours : Car"), Count: 3},
	{Name: "unused", Text: lines("abstract Car", "  wheel *", "R ?"), Count: 2},
	{Name: "chain", Text: lines("abstract A", "  a ?", "abstract B : A", "  b ?", "  [a || b]", "c : B"), Count: 3},
	{Name: "inherited group", Text: lines("abstract xor Choice", "  a", "  b", "c : Choice", "  d"), Count: 3},
	{Name: "inherited type", Text: lines("abstract Level -> integer", "  [this in (1, 2)]", "R", "  l : Level ?"), Count: 3},
	{Name: "short form", Text: lines("abstract Part", "  a ?", "R", "  `Part ?"), Count: 3},
	{Name: "nested abstract", Text: lines("abstract Device", "  abstract port", "    on ?", "d : Device", "  p : port", "  q : port ?"), Count: 6},
	{Name: "cardinality of an abstract clafer", Text: lines("abstract Part ?", "a : Part ?", "b : Part ?"), Count: 4, Warning: "m:1: as in chocosolver"},
	{Name: "a name in the same instance", Text: lines("abstract Car", "  a ?", "  p", "    b ?", "      [a]", "R", "  x : Car", "  y : Car"), Count: 9},
	{Name: "attributes of one type are compared as clafers", Text: twins("a.x = b.x"), Count: 0, Warning: `m:6: as in Clafer, this compares two "x" clafers`},
	{Name: "a clafer is among its type", Text: twins("all disj p; q : Part | p.x != q.x && p.x in Part.x"), Count: 9, Warning: "not their values"},
	{Name: "dref compares their values", Text: twins("a.x.dref != b.x.dref"), Count: 6},
	{Name: "attributes of sibling types", Text: lines("abstract Level -> integer", "  [this in (1, 2)]", "a : Level", "b : Level", "[a = b]"), Count: 2, Unlike: "it crashes"},
	{Name: "size of a type", Text: costed("[#Part = 2]"), Count: 3},
	{Name: "sum", Text: costed("total -> integer = sum Part.cost", "[total < 4]"), Count: 4},
	{Name: "max", Text: costed("[some Part]", "[max Part.cost = 2]"), Count: 2},
	{Name: "all", Text: costed("[all p : Part | p.cost < 4]"), Count: 4},
	{Name: "some pair", Text: costed("[some disj p; q : Part | p.cost = q.cost * 2]"), Count: 3},
	{Name: "difference", Text: costed("[no (Part -- a)]"), Count: 2},
	{Name: "intersection", Text: costed("[one (Part ** (a, b))]"), Count: 4},
}

var clones = []cases.Case{
	{Name: "copies of a leaf", Text: lines("R", "  a 1..4", "  [#a != 2]"), Count: 3},
	{Name: "copies have no order", Text: lines("R", "  a 0..2", "    b ?", "    c ?"), Count: 15},
	{Name: "copies at the top", Text: lines("xor a 3", "  b", "  c"), Count: 4},
	{Name: "copies inside copies", Text: lines("R", "  a 2", "    b 0..2", "      c ?"), Count: 21},
	{Name: "a group counts copies", Text: lines("2..3 R", "  a 0..5", "  b"), Count: 4},
	{Name: "a rule stays in its copy", Text: lines("R", "  a 2", "    b ?", "      [c]", "    c ?"), Count: 6},
	{Name: "a name is any copy", Text: lines("R", "  a 0..2", "    b ?", "  d ?", "[d => b]"), Count: 9},
	{Name: "each copy", Text: lines("R", "  a 1..2", "    b ?", "    c ?", "  [all x : a | x.b || x.c]"), Count: 9},
	{Name: "inherited copies", Text: lines("abstract Car", "  wheel 2..3", "    flat ?", "  [lone wheel.flat]", "mine : Car"), Count: 4},
	{Name: "values in copies", Text: lines("R", "  a 2", "    x -> integer", "    [x in (1, 2, 3)]", "  [sum a.x < 5]"), Count: 4},
	{Name: "enums in copies", Text: lines("enum Size = S | M | L", "a 2", "  size -> Size ?"), Count: 10},
	{Name: "set of values", Text: lines("R", "  x -> integer 1..2", "    [this in (1, 2, 3)]"), Count: 6},
	{Name: "bag of values", Text: lines("R", "  x ->> integer 1..2", "    [this in (1, 2, 3)]"), Count: 9},
}

const newer = "it is the newer version"

var dialects = []cases.Case{
	{Name: "feature named min", Text: lines("Timeout", "  xor unit", "    sec", "    min"), Count: 2, Warning: `m:4:5: "min" is read as a name`, Unlike: newer},
	{Name: "other keywords stay", Text: costed("product ?", "[product => sum Part.cost = 3]"), Count: 9, Warning: `"product" is read as a name`, Unlike: newer},
	{Name: "built-in names", Text: lines("root ?", "  children ?", "ref ?", "[root.children => ref]"), Count: 5, Warning: `m:1:1: "root" is read as a name`, Unlike: newer},
	{Name: "comments of 2011", Text: lines("Kernel ? --package", `  -- it's a "note`, "  {- b ?", "  -}", "  Timer ? --option"), Count: 3,
		Warning: `m:1:10: "--" belongs to Clafer's syntax of 2011`, Unlike: newer},
	{Name: "operators of 2011", Text: lines("abstract Car", "  a ?", "  x : int", "mine extends Car", "  [~a && x /= 2 && x in (1, 2, 3)]"), Count: 2, Warning: `m:4:6: "extends" belongs`, Unlike: newer},
	{Name: "any other text", Text: lines("s -> string", "a ?", `[s = "--" => a]`), Count: 3, Warning: `"any other"`, Unlike: "it lists every string"},
	{Name: "range for integers", Text: lines("x -> integer", "[x > 0]"), IntRange: &value.Range{Low: -8, High: 7}, Count: 7, Warning: "within -8..7"},
}

var faults = []cases.Case{
	{Name: "ten copies with different strings", Text: lines("R", "  a 10", "    s -> string", "  [all disj x;y : a | x.s.dref != y.s.dref]"),
		Count: 1, Warning: "may count more than once", Unlike: "it lists all strings"},
	{Name: "clones without limit", Text: lines("R", "  a +", "  [#a = 2]"), Count: 1, Dropped: `m:2:3: clafer "a" is cloned without limit`},
	{Name: "too many copies", Text: lines("R", "  a 1..60000", "    b ?", "  [#a = 2]"), Count: 2, Dropped: `m:2:3: "a" is cloned up to 60000 times, which takes the copies past the limit`},
	{Name: "path through a reference", Count: 2, Dropped: `m:5: this constraint follows "room", which is a reference`,
		Text: lines("abstract Room", "  capacity ?", "abstract Meeting", "  room -> Room", "    [some this.capacity]", "R1 : Room", "M1 : Meeting")},
	{Name: "syntax of 2011 that is not read", Text: lines("a ? -- note", "[a => a else a]"), Error: "The file is in Clafer's syntax of 2011"},
	{Name: "reference", Text: lines("abstract P", "a : P", "b -> P"), Count: 1, Dropped: `m:3:1: clafer "b" is a reference`},
	{Name: "contains itself", Text: lines("abstract N", "  n : N ?", "top : N"), Count: 3, Dropped: `m:2:3: clafer "n" contains itself`},
	{Name: "temporal", Text: rule("always a between b and c"), Count: 8, Dropped: "m:5: this constraint uses temporal logic"},
	{Name: "transition", Text: lines("a ? --> b", "b"), Count: 2, Dropped: "m:1:5: a transition belongs to temporal logic"},
	{Name: "escape", Text: lines("a ?", "[alloy| fact { no a } |]"), Count: 2, Dropped: "m:2:1: this escape holds code for the alloy back end"},
	{Name: "reserved word", Text: lines("R", "  a", "  all"), Error: `m:3:3: the reserved word "all"`},
	{Name: "built-in name", Text: lines("R", "  parent"), Error: `m:2:3: the reserved word "parent" cannot be the name of a clafer`},
	{Name: "two siblings of a name", Text: lines("R", "  a", "  a"), Error: `m:3:3: two siblings are named "a"`},
	{Name: "unknown name", Text: rule("a => bb"), Error: "m:5:9: there is no clafer named \"bb\"\n  The nearest name is \"b\""},
	{Name: "unknown supertype", Text: lines("abstract Car", "a : Cat"), Error: `m:2:5: there is no abstract clafer named "Cat"`},
	{Name: "step past a child", Text: lines("R", "  p", "    a", "[R.a]"), Error: `m:4:4: there is no child of R named "a"`},
	{Name: "ambiguous name", Text: lines("p { a }", "q { a }", "[a]"), Error: `m:3:2: "a" may be the one in "p" or the one in "q"`},
	{Name: "cycle of supertypes", Text: lines("abstract A : B", "abstract B : A"), Error: `m:1:10: clafer "A" inherits from itself`},
	{Name: "features compared", Text: rule("a = b"), Error: "write <=>"},
	{Name: "not of a formula", Text: rule("not (a && b)"), Error: "write ! before it"},
	{Name: "open constraint", Text: "a\n[a", Error: `m:2:3: expected "]"`},
	{Name: "too many variables", Text: rule("all " + strings.Repeat("v; ", 100) + "v : a | b"), Error: "m:5:4: this quantifier has more than the limit of 100"},
	{Name: "number too long", Text: "x -> integer = " + strings.Repeat("9", 1001), Error: "m:1:16: this number has more than the limit of 1000 digits"},
	{Name: "formula too deep", Text: rule(strings.Repeat("(", 2*format.MaxNesting)), Error: "deeper than the limit of 10000"},
	{Name: "tree too deep", Text: strings.Repeat("a { ", 3*format.MaxNesting), Error: "deeper than the limit of 10000"},
	{Name: "inheritance that unfolds", Text: doubling(), Error: "more than the limit of 1000000 features"},
}

var files = slices.Concat(trees, rules, attributes, inheritance, clones, dialects, faults)

func TestRead(t *testing.T) { cases.Run(t, clafer.Format, files) }

func TestChocosolverAgrees(t *testing.T) { cases.ToolAgrees(t, "clafer", ".cfr", files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, clafer.Format, files) }

func TestEncodings(t *testing.T) {
	cases.Encodings(t, clafer.Format, "// one\nCafé\n  a ?\n  [a]\n")
}

func TestCancelled(t *testing.T) { cases.Cancelled(t, clafer.Format, rule("a")) }

func TestLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{"", "word", "one\ntwo\n", "two words ?", "Features\n\tR\n\t\toptional\n\t\t\tA\n", "root R { true; }", "a,b\n1,2"} {
		if clafer.Format.Recognises([]byte(text)) {
			t.Errorf("%q is taken for Clafer", text)
		}
	}
}

func TestCorpus(t *testing.T) {
	cases.Corpus(t, clafer.Format, "clafer", ".cfr",
		// A root is added above several top-level clafers.
		cases.Exception{File: "swerv-pregen.cfr", Features: 24},
		cases.Exception{File: "ifthenelse.cfr", Features: 7},
		cases.Exception{File: "nested-ifthenelse.cfr", Features: 9},
		cases.Exception{File: "i61-cardinalities.cfr", Features: 14},
		cases.Exception{File: "i199-afm-check.cfr", Features: 7},
		cases.Exception{File: "optionalClaferInitializer.cfr", Features: 3},
		cases.Exception{File: "reals.cfr", Features: 1},
		// Abstract clafers are no features.
		cases.Exception{File: "ACC.cfr", Features: 14},
		cases.Exception{File: "Phone-minimize-cost.cfr", Features: 17},
		cases.Exception{File: "i122-CVL.cfr", Refused: `attribute "resolution" has no finite domain`},
		cases.Exception{File: "webportal.cfr", Features: 43})
}
