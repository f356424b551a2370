package synth_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func TestLeanModelsOfRealTables(t *testing.T) {
	for name, want := range map[string]struct {
		mostRules int
		implied   string
	}{
		"bestbuy/laptops.csv":              {150, `"Touchscreen LED" => "Touch Screen"`},
		"clef/crm-systems.csv":             {15, "unix => linux"},
		"configurations/jhipster-2000.csv": {70, "session => monolith"},
		"categorical/zoo.csv":              {20, "fins => aquatic"},
	} {
		result := synthesise(t, corpusMatrix(t, name), nil, leanOnly)
		status := must(result.ExplainRule(t.Context(), formula(t, result.Model, want.implied)))(t).Rule.Status
		if rules := len(result.Model.Constraints); rules > want.mostRules || status != synth.RuleWritten && status != synth.RuleImplied {
			t.Errorf("%s has %d rules, and %s is %s", name, rules, want.implied, status)
		}
	}
}

// docs/lean.md has the figures.
func TestLeanHoldoutOfRealTables(t *testing.T) {
	var printed figures
	var all synth.Holdout
	mean, tables := 0.0, 0
	for _, name := range corpusTables(t) {
		result := synthesise(t, corpusMatrix(t, name), nil, leanOnly)
		h := must(result.Holdout(t.Context()))(t)
		printed.row("%s | %d | %d of %d | %d of %d", name, len(result.Model.Constraints), h.Accepted, h.Tried-h.NewValues, h.NewValuesOnly, h.NewValues)
		all.NewValues, all.NewValuesOnly = all.NewValues+h.NewValues, all.NewValuesOnly+h.NewValuesOnly
		if h.Tried > h.NewValues {
			mean, tables = mean+float64(h.Accepted)/float64(h.Tried-h.NewValues), tables+1
		}
	}
	mean /= float64(tables)
	printed.row("mean of %d | | %.3f | %d of %d", tables, mean, all.NewValuesOnly, all.NewValues)
	if t.Log(printed.String()); mean < 0.9 {
		t.Errorf("on average %.3f of unseen products are accepted, want 0.9", mean)
	}
}

var catalogues = []string{"bestbuy/laptops.csv", "bestbuy/no-contract-phones.csv", "clef/crm-systems.csv", "categorical/zoo.csv", "wikipedia-csv/canon-eos-cleaned.csv"}

func TestTheOrderOfARealTableChangesNoByte(t *testing.T) {
	for _, name := range catalogues {
		text := strings.TrimSpace(string(must(os.ReadFile(afmtest.Corpus(t, "tables/"+name)))(t))) + "\n"
		t.Run(name, func(t *testing.T) { checkOrderFree(t, rand.New(rand.NewPCG(1, 1)), text, "uvl") })
	}
}

func TestOneProductLessChangesFewLeanRules(t *testing.T) {
	const tries = 10
	var changes []int
	for _, name := range catalogues {
		text := string(must(os.ReadFile(afmtest.Corpus(t, "tables/"+name)))(t))
		lines, before := slices.Collect(strings.Lines(text)), printedRules(synthesise(t, buildMatrix(t, text, nil), nil, leanOnly).Model)
		for try := range tries {
			at := 1 + try*(len(lines)-1)/tries
			after := printedRules(synthesise(t, buildMatrix(t, strings.Join(slices.Concat(lines[:at], lines[at+1:]), ""), nil), nil, leanOnly).Model)
			changes = append(changes, len(before)+len(after)-2*len(slices.DeleteFunc(after, func(rule string) bool { return !slices.Contains(before, rule) })))
		}
	}
	t.Log(changes)
	if slices.Sort(changes); changes[len(changes)*9/10] > 5 {
		t.Errorf("more than one product in ten adds or removes over 5 rules: %v", changes)
	}
}
