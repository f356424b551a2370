package formats_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
)

const labelledSXFM = `<!-- Draft. --><feature_model name="R"><feature_tree>
:r R(f2)
	:o A
	:o B(b.1)
	:g (_g) [1,1]
		: C(_c)
		: D(_d)
</feature_tree><constraints>
why:~_c or A
</constraints></feature_model>`

func TestLabelsAreKeptOrListed(t *testing.T) {
	own := made(t, text(labelledSXFM), "sxfm", api.Output{})
	wantParts(t, string(own.Data), "<!-- Draft. -->", ":r R(f2)", ":o A(f2_)", ":g (_g)", "why:~_c or f2_")
	if got, want := strings.Join(own.Dropped, "; "), `sxfm: not kept: the id of "B"`; got != want {
		t.Errorf("dropped %q, want %q", got, want)
	}
	other := made(t, text(labelledSXFM), "uvl", api.Output{})
	wantParts(t, strings.Join(other.Dropped, "; "), `the id of "R", "B", "C"`, `the group's id of "C"`, "the label of constraint 1")
}

func TestWhatAReaderPassesOverIsListed(t *testing.T) {
	file := made(t, text("a ?\nb ?\nassert [a]\n<< min #a >>\n"), "clafer", api.Output{})
	wantParts(t, strings.Join(file.Dropped, "; "), "the ignored part of line 3", "the goal of line 4", "under an added root")
}

func TestWhatAttributesLoseIsListed(t *testing.T) {
	file := made(t, text("%Relationships\nA: [B];\n%Attributes\nA.cost: Integer[0 to 9], 7, 0;\nB.cost: [2, 4], 2, 0;\nB.kind: [\"x\", \"y\"], \"x\", \"\";\n%Constraints\nA.cost > B.cost;\n"), "fama-afm", api.Output{})
	got := strings.Join(slices.Concat(file.NotKept, file.InLegend, file.Restated), "; ")
	if want := `the default value of "A.cost"; the spelling of "A.cost", "B.cost"; the values of "kind"`; got != want {
		t.Errorf("got %s", got)
	}
	file = made(t, text("Car\n    seats -> integer := 4\n    [seats in (2, 4)]\n"), "clafer", api.Output{})
	wantParts(t, strings.Join(file.NotKept, "; "), "the default values")
}

func TestCardinalitiesAreKeptOrListed(t *testing.T) {
	const (
		tree = "features\n\tR\n\t\toptional\n\t\t\tA cardinality [1..3] {price 2}\n\t\t\t\toptional\n\t\t\t\t\tB\n\t\t\tC {price 4}\nconstraints\n\tB => C\n"
		sum  = tree + "\tsum(price) < 5\n"
		fama = `<feature-model><feature name="R"><binaryRelation name="r"><cardinality min="0" max="0"/><cardinality min="2" max="3"/>
			<solitaryFeature name="A"/></binaryRelation></feature></feature-model>`
	)
	for _, c := range []struct{ source, format, want string }{
		{tree, "uvl", tree},
		{strings.Replace(tree, "1..3", "2", 1), "uvl", "A cardinality [2] "},
		{tree, "uvl-typed", tree},
		{sum, "uvl-typed", sum},
		{fama, "fama-xml", `<cardinality min="2" max="3"/>`},
		{tree, "featureide", ""},
		{sum, "uvl", ""},
		{fama, "uvl", ""},
		{"R\n    A 1..2\n", "clafer", ""},
	} {
		file := made(t, text(c.source), c.format, api.Output{NoVerify: true})
		listed := strings.Contains(strings.Join(file.Dropped, ""), `the cardinality of "A"`)
		if copied := strings.Contains(string(file.Data), "A_2"); copied != (c.want == "") || listed != copied {
			t.Errorf("%s: dropped %q, in\n%s", c.format, file.Dropped, file.Data)
		}
		wantParts(t, string(file.Data), c.want)
	}
}

func TestIncludesAreListed(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"main.tvl": "include(part.tvl);", "part.tvl": "root R { group allOf { opt A } }"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file := made(t, api.File(filepath.Join(folder, "main.tvl")), "tvl", api.Output{})
	wantParts(t, strings.Join(file.Dropped, ""), "the division into included files")
}
