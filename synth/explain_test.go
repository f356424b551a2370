package synth_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func checkJSON(t *testing.T, e *synth.Explanation, wanted ...string) {
	t.Helper()
	text := string(must(json.Marshal(e))(t))
	for _, want := range wanted {
		if !strings.Contains(text, want) || strings.Contains(text, ":null") {
			t.Errorf("want %s, and no null, in %s", want, text)
		}
	}
}

func TestExplainFeaturesAndAttributes(t *testing.T) {
	result := fromText(t, testdata(t, "wiki.csv"), testdata(t, "wiki.yaml"))
	index := result.Model.Index()
	checkJSON(t, must(result.ExplainFeature(index.FeatureNamed["GPL"]))(t),
		`"parent":"LicenseType","decided_by":"knowledge","mandatory":false`,
		`"lacking":{"count":3,"examples":["Confluence","PBwiki","SimpleWiki"]}`,
		`"legal":[{"label":"LicenseType"`, `{"label":"LanguageSupport"`, `"kind":"xor"`,
		`"ruled_out":[{"feature":"WYSIWYG","by":{"count":1,"examples":["MediaWiki"]}}`)
	checkJSON(t, must(result.ExplainFeature(index.FeatureNamed["WYSIWYG"]))(t), `"kind":"or"`, `"with_several":{"count":5`)
	checkJSON(t, must(result.ExplainFeature(afm.Root))(t), "the root")
	checkJSON(t, must(result.ExplainAttribute(index.AttributeNamed["Language"]))(t),
		`"products":{"count":6`, `"place":"LanguageSupport"`, `{"feature":"WYSIWYG","by":{"count":1,"examples":["MediaWiki"]}}`)

	_, noFeature := result.ExplainFeature(99)
	_, noAttribute := result.ExplainAttribute(-1)
	if _, noRule := result.ExplainRule(t.Context(), afm.FeatureID(99)); noFeature == nil || noAttribute == nil || noRule == nil {
		t.Error("something that the model lacks was explained")
	}

	crowded := fromText(t, crowdedTable(), "")
	checkJSON(t, must(crowded.ExplainFeature(crowded.Model.Index().FeatureNamed["Disk"]))(t), `"decided_by":"gathering"`, "abstract")
}

func TestExplainRules(t *testing.T) {
	k := parseKnowledge(t, testdata(t, "wiki.yaml"))
	result := synthesise(t, buildMatrix(t, testdata(t, "wiki.csv"), k), k, synth.Options{})
	for rule, wanted := range map[string][]string{
		`GPL => LicensePrice <= 10`:       {`"applies":{"count":5`, `"breaking":{"count":0`},
		`GPL => WYSIWYG`:                  {`"status":"false"`, `"breaking":{"count":1,"examples":["MediaWiki"]}`},
		`GPL => !NoLimit`:                 {`"status":"implied"`, `"through":["LicenseType has the xor group {Commercial, GPL, NoLimit}"]`},
		`Language = "PHP" => LicenseType`: {`"status":"implied"`, "mandatory child"},
		`!WYSIWYG => LicensePrice <= 5`:   {`"status":"implied"`},
		`NoLimit => LicensePrice >= 5`:    {`"status":"implied"`},
		`GPL | WYSIWYG | Commercial`:      {`"status":"not-a-rule"`},
	} {
		checkJSON(t, must(result.ExplainRule(t.Context(), formula(t, result.Model, rule)))(t), wanted...)
	}
	checkJSON(t, must(result.ExplainRule(t.Context(), result.Model.Constraints[0].Expr))(t), `"status":"written"`, "rule 1 of")

	weak := synthesise(t, result.Matrix, k, synth.Options{MinSupport: 8})
	checkJSON(t, must(weak.ExplainRule(t.Context(), formula(t, weak.Model, "Commercial => WYSIWYG")))(t), `"status":"below-support"`)
	unbounded := fromText(t, testdata(t, "wiki.csv"), "columns: {LicensePrice: {bounds: []}}")
	checkJSON(t, must(unbounded.ExplainRule(t.Context(), formula(t, unbounded.Model, "GPL => LicensePrice <= 10")))(t), `"status":"out-of-bounds"`)
}

func TestRuleStatusAgreesWithBruteForce(t *testing.T) {
	chains := 0
	forRandomTables(t, 60, func(t *testing.T, rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge) {
		for _, attribute := range m.Attributes {
			column := k.Columns[attribute.Name]
			column.Bounds = &knowledge.Bounds{Values: []string{}}
			k.Columns[attribute.Name] = column
		}
		result := synthesise(t, must(matrix.Build(t.Context(), m.Table, k))(t), k, synth.Options{})
		model, factors := result.Model, allowedFactors(result.Model, m)
		rows, diagram := rowsAsConfigurations(model, m), afmtest.Configurations(model.Diagram())
		for range 80 {
			rule := afm.Implies{If: factors[rng.IntN(len(factors))], Then: factors[rng.IntN(len(factors))]}
			breaks := func(c afm.Configuration) bool { return !model.Holds(rule, c) }
			e := must(result.ExplainRule(t.Context(), rule))(t)
			said := e.Rule.Status == synth.RuleWritten || e.Rule.Status == synth.RuleImplied
			if (e.Rule.Status == synth.RuleFalse) != slices.ContainsFunc(rows, breaks) || said && slices.ContainsFunc(diagram, breaks) {
				t.Fatalf("%s is %s in\n%s", e.Subject, e.Rule.Status, whole(model))
			}
			chains += min(1, len(e.Rule.Through))
		}
	})
	if chains < 100 {
		t.Errorf("only %d rules came with a chain", chains)
	}
}
