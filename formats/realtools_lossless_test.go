package formats_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// batchTool finds a program that takes many files in one run. docs/tools.md gives the contracts.
func batchTool(t *testing.T, name string) func(arguments ...string) {
	t.Helper()
	program := afmtest.Tool(t, name)
	if _, err := os.Stat(program); err != nil {
		t.Skipf("AFMSYNTH_TOOLS has no %s", name)
	}
	return func(arguments ...string) {
		t.Helper()
		if output, err := runJudge(t, program, arguments...); err != nil {
			t.Fatalf("%s: %v\n%.5000s", name, err, output)
		}
	}
}

// viewOf gives what FeatureIDE made of a file that it must have loaded.
func viewOf(t *testing.T, path string) string {
	t.Helper()
	view := string(specimenFile(t, path+".view"))
	if strings.Contains("\n"+view, "\nERROR") || !strings.Contains(view, "feature ") {
		t.Errorf("FeatureIDE does not load %s:\n%.500s", filepath.Base(path), view)
	}
	return view
}

func TestRealToolsSeeTheSameModelAfterConversion(t *testing.T) {
	view, folder := batchTool(t, "featureide-view"), t.TempDir()
	var pairs []string
	for _, path := range append(sharedModels(t), "testdata/hand-drawn.xml", "testdata/commented.uvl") {
		name := filepath.Base(path)
		pairs = append(pairs, saved(t, folder, "source-"+name, specimenFile(t, path)), saved(t, folder, name, []byte(madeText(t, api.File(path), ownFormat(path)))))
	}
	view(pairs...)
	for i := 0; i < len(pairs); i += 2 {
		before, after := viewOf(t, pairs[i]), viewOf(t, pairs[i+1])
		if slices.ContainsFunc(stated(t, specimenFile(t, pairs[i])).Groups, func(g afm.Group) bool { return g.Kind() == afm.CardinalityGroup }) {
			before, after = withRulesSorted(before), withRulesSorted(after)
		}
		if difference := cmp.Diff(before, after); difference != "" {
			t.Errorf("%s (-source +converted):\n%.2000s", filepath.Base(pairs[i+1]), difference)
		}
	}
}

// withRulesSorted sorts the words of each rule, since FeatureIDE spells a group's cardinality out in no fixed order.
func withRulesSorted(view string) string {
	lines := strings.Split(view, "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "rule ") {
			lines[i] = strings.Join(slices.Sorted(strings.FieldsSeq(line)), " ")
		}
	}
	return strings.Join(lines, "\n")
}

var endings = map[string]string{"featureide": ".xml", "uvl": ".uvl"}

func TestRealToolsSaveOurFilesUnharmed(t *testing.T) {
	view, folder := batchTool(t, "featureide-view"), t.TempDir()
	var sources, paths, again []string
	for _, source := range []string{"nested-implication.uvl", "tiny-decimal.csv", "column-named-constraint.csv", "huge-integer.csv", "false-optional.csv", "boolean-only.csv"} {
		for name, ending := range endings {
			sources, again = append(sources, source), append(again, filepath.Join(folder, "saved-"+source+ending))
			paths = append(paths, saved(t, folder, source+ending, []byte(madeText(t, sample(source), name))))
		}
	}
	view(append([]string{"--save", "--false-optional"}, paths...)...)
	view(again...)
	for i, source := range sources {
		wantParts(t, viewOf(t, paths[i]), "NOT \nfalse-optional ")
		viewOf(t, again[i])
		if !strings.HasSuffix(source, ".csv") {
			if before, after := afmtest.Configurations(stated(t, specimenFile(t, paths[i]))), afmtest.Configurations(stated(t, specimenFile(t, again[i]))); len(before) != len(after) {
				t.Errorf("%s: %d configurations become %d", again[i], len(before), len(after))
			}
		} else if report, err := api.Verify(t.Context(), api.File(again[i]), sample(source), api.VerifyOptions{}); err != nil || !report.Verified {
			t.Errorf("%s: error %v, report %+v", again[i], err, report)
		}
	}
}

func TestRealToolsLoadPlainFilesWithNoPlugin(t *testing.T) {
	view, folder := batchTool(t, "featureide-view"), t.TempDir()
	var paths []string
	for source, plain := range map[string]bool{"boolean-only.csv": false, "column-named-constraint.csv": true, "hand-drawn.xml": true} {
		for name, ending := range endings {
			paths = append(paths, saved(t, folder, source+ending, made(t, sample(source), name, api.Output{Plain: plain}).Data))
		}
	}
	view(append([]string{"--no-plugin"}, paths...)...)
	for _, path := range paths {
		viewOf(t, path)
	}
}

func TestRealToolsParseTypedUVL(t *testing.T) {
	parse, folder := batchTool(t, "uvl-syntax"), t.TempDir()
	paths := []string{saved(t, folder, "typed.uvl", []byte(madeText(t, sample("typed.uvl"), "uvl-typed")))}
	for _, maker := range slices.Concat(ownSpecimens(), randomSpecimens(), convertedSpecimens(t), tableSpecimens(t)) {
		if s := maker.make(t); s.options.Table == nil || s.configurations <= countedRows {
			paths = append(paths, saved(t, folder, strconv.Itoa(len(paths))+".uvl", specimenFile(t, s.write(t, "uvl-typed"))))
		}
	}
	parse(paths...)
}
