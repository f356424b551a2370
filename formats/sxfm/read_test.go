package sxfm_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/sxfm"
)

const free = "\t:o A(a)\n\t:o B (b)\n\t:o C(c)\n"

func model(children, clauses string) string {
	return "<feature_model name=\"m\"><feature_tree>\n:r R(_r)\n" + children + "</feature_tree><constraints>\n" + clauses + "</constraints></feature_model>"
}

func group(line string) string {
	return model("\t:o P\n\t\t"+line+"\n\t\t\t: A\n\t\t\t: B\n\t\t\t: C\n", "")
}

var files = []cases.Case{
	{Name: "root alone", Text: "<feature_model><feature_tree>:r R</feature_tree></feature_model>", Count: 1},
	{Name: "comment and meta", Count: 8, Text: "<!-- made online -->\n" +
		strings.Replace(model(free, ""), "<feature_tree>", `<meta><data name="creator">x</data><data name="date"/></meta><feature_tree>`, 1)},
	{Name: "mandatory under optional", Text: model("\t:o A\n\t\t:m B\n\t\t:o C\n", ""), Count: 3},
	{Name: "xor", Text: group(":g (_r_1) [1,1] "), Count: 4},
	{Name: "or", Text: group(":g [1,*]"), Count: 8},
	{Name: "or in the old spelling", Text: group(":g kinds[x] (id) [1, -1]"), Count: 8},
	{Name: "bounds hold only under the parent", Text: group(":g [2,3]"), Count: 5},
	{Name: "min above the members", Text: group(":g [4,*]"), Count: 1},
	{Name: "groups beside a child", Text: model("\t:g [0,1]\n\t\t: A\n\t\t:o B\n\t:o X\n\t:g [1,1]\n\t\t: C\n\t\t\t:o E\n\t\t: D\n", ""), Count: 18},
	{Name: "uneven indentation", Text: model("\r\n    :o A\r\n\t\t:o B\r\n      :o C\r\n  :o D\r\n", ""), Count: 10},
	{Name: "clauses", Text: model(free, "constraint_1:~a or b\n\n C 2: ~ b OR c or ~_r\n"), Count: 4},
	{Name: "formulas", Text: model(free, "C1:(a and b) imp ~(c BIIMP a)\nb"), Count: 3},
	{Name: "names as ids", Text: model("\t:o Big door(Big door)\n\t:o R&amp;D €\n\t:o order\n", "C1:~Big door or R&amp;D_€ or order\n"), Count: 7},
	{Name: "Latin-1 with no declaration", Text: model("\t:o Op\xe7\xe3o\n", "C1:Op&#231;&#227;o"), Count: 1},
	{Name: "root as FaMa writes it", Text: strings.Replace(model("\t:o B (B)\n", "null: ~B or _r\n"), ":r R", "r: R", 1), Count: 2},
	{Name: "member of no group", Text: model("\t:g [1,*]\n\t\t: Fruit\n\t\t\t\t: Apple\n\t\t\t\t: Pear\n\t\t: Bread\n", ""), Count: 3, Warning: `m:5: "Apple" is marked as a member`},
	{Name: "group in a group", Text: model("\t:g [1,1]\n\t\t: A\n\t\t:g [1,*]\n\t\t\t: B\n\t\t\t: C\n", ""), Count: 4, Warning: "m:5: this group is a member of another"},
	{Name: "empty group that needs nothing", Text: model("\t:g [0,*]\n\t:o A\n", ""), Count: 2},
	{Name: "id after the bounds", Text: group(":g [1,1] (id)"), Count: 4},
	{Name: "no space after a mark", Text: model("\t:oA(a)\n\t:g [1,1]\n\t\t:orange\n\t\t:grey\n", "C1:~a or orange\n"), Count: 3},
	{Name: "mixed operators", Text: model(free, "C1:a and b or c\n"), Count: 3, Warning: `m:7: "or" follows "and" without brackets`},
	{Name: "any label", Text: model(free, "rule 1: a or (b) : ~a or b\n"), Count: 6},
	{Name: "ids as FeatureIDE spells them", Text: model("\t:o R&amp;D\n\t:o B (b) remark\n", "C1:~R_D or b\n"), Count: 3},

	{Name: "unknown id", Text: model(free, "C1:a or ~bb\n"), Error: "m:7:10: there is no feature named \"bb\"\n  The nearest name is \"b\""},
	{Name: "ambiguous name", Text: model("\t:o A\n\t:o A\n", "C1:A\n"), Error: `m:6:4: several features are named "A"`},
	{Name: "repeated id", Text: model(free+"\t:o D(a)\n", ""), Error: `m:6:5: the feature "D" clashes with "A" on line 3`},
	{Name: "open clause", Text: model(free, "C1:a or\n"), Error: "m:7:8: expected a name"},
	{Name: "no bounds", Text: group(":g (id)"), Error: `m:4:10: expected "["`},
	{Name: "reversed bounds", Text: group(":g [2,1]"), Error: "m:4:6: the group's lower bound 2 is above"},
	{Name: "empty group", Text: model("\t:g [1,1]\n\t:o A\n", ""), Error: "m:3:5: the group has no member"},
	{Name: "no mark", Text: model("\tA\n", ""), Error: `m:3:2: expected ":r"`},
	{Name: "two roots", Text: model(":r S\n", ""), Error: `m:3:1: expected`},
	{Name: "no tree", Text: "<feature_model/>", Error: "has no <feature_tree>"},
	{Name: "empty tree", Text: "<feature_model><feature_tree/></feature_model>", Error: "m:1:31: "},
	{Name: "unknown element", Text: "<feature_model><tree/></feature_model>", Error: "m:1:16: expected <meta>"},
	{Name: "clause too deep", Text: model(free, "C1:"+strings.Repeat("~", 2*format.MaxNesting)), Error: "deeper than the limit of 10000"},
}

func TestRead(t *testing.T) { cases.Run(t, sxfm.Format, files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, sxfm.Format, files) }

func TestCancelled(t *testing.T) { cases.Cancelled(t, sxfm.Format, model(free, "C1:a")) }

func TestNames(t *testing.T) {
	text := model("\t:o Front(f)\n\t\t:o Light(l1)\n\t:o Rear (new)(Rear (new))\n\t\t:o Light(l2)\n\t:m (bare)\n\t:o a (b) c\n", "")
	var got []string
	for _, feature := range cases.Read(t, sxfm.Format, text).Model.Features {
		got = append(got, feature.Name)
	}
	if want := []string{"R", "Front", "Front.Light", "Rear (new)", "Rear (new).Light", "bare", "a (b) c"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
