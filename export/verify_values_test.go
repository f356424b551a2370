package export_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// oneAttribute is a model whose attribute n sits on the root or on the optional feature A.
func oneAttribute(host, kind, values string) string {
	return fmt.Sprintf(`{"root": "R", "features": [{"name": "A", "parent": "R"}, {"name": "B", "parent": "R"}],
		"attributes": [{"name": "n", "feature": %q, "type": %q, "values": %s}]}`, host, kind, values)
}

func withCells(cells ...string) string {
	table := "A,B,n\n"
	for _, features := range []string{"no,no,", "no,yes,", "yes,no,", "yes,yes,"} {
		for _, cell := range cells {
			table += features + cell + "\n"
		}
	}
	return table
}

func TestAnAttributeStandsForAColumnOfFeaturesValueByValue(t *testing.T) {
	for _, test := range []struct {
		kind, values string
		cells        []string
		exact        bool
	}{
		{"int", `[0, 1]`, []string{"No", "Yes"}, true},
		{"int", `[1, 2]`, []string{"0", "1"}, false},
		{"int", `[0, -1]`, []string{"0", "1"}, false},
		{"text", `["yes", "no"]`, []string{"nein", "ja"}, true},
		{"text", `["yes", "maybe"]`, []string{"No", "Yes"}, false},
		{"text", `["x", "y"]`, []string{"x", "y"}, true},
		{"text", `["yes", "no", "partial"]`, []string{"Yes", "No", "Partial"}, true},
		{"text", `["yes", "no", "soon"]`, []string{"Yes", "No", "Partial"}, false},
		{"text", `["red", "blue", "none"]`, []string{"Red", "Blue", "-"}, true},
		{"text", `["red", "blue", "green"]`, []string{"Red", "Blue", "none"}, false},
	} {
		model := oneAttribute("R", test.kind, test.values)
		m, _ := buildMatrix(t, "t.csv", withCells(test.cells...), "")
		if verdict := verify(t, model, m); verdict.Exact() != test.exact || !test.exact && (len(verdict.Missing) == 0 || len(verdict.Extra) == 0) {
			t.Errorf("%s against %q: missing %v, extra %v", test.values, test.cells, verdict.Missing, verdict.Extra)
		}
		// Check is satisfied if the model has every product.
		if got := broken(t, model, m); (len(got) == 0) != test.exact {
			t.Errorf("%s against %q: broken %q", test.values, test.cells, got)
		}
	}
}

func TestAFeatureNamedAfterANumberKeepsItsSignAndPoint(t *testing.T) {
	for _, test := range []struct {
		feature, cell string
		exact         bool
	}{
		{"BatteryLife15", "15", true}, {"battery_life_1_5", "1.5", true}, {"Battery Life=-5", "-5", true},
		{"_15", "15", true}, {"_1_5", "1.5", true}, {"_1_5", "15", false}, {"-5", "5", false},
		{"Battery_Life_15", "1.5", false}, {"Battery_Life_1_5", "15", false}, {"Battery_Life_5", "-5", false}, {"Battery Life=-5", "5", false},
	} {
		m, _ := buildMatrix(t, "t.csv", "Name,Battery Life\na,70\nb,"+test.cell+"\n", "")
		model := fmt.Sprintf("features\n\tR\n\t\talternative\n\t\t\tBattery_Life_70\n\t\t\t%q\n", test.feature)
		if verify(t, model, m).Exact() != test.exact {
			t.Errorf("%s against %s: want exact to be %t", test.feature, test.cell, test.exact)
		}
	}
}

func TestVerifyNamesTheFeaturesThatHaveNoColumn(t *testing.T) {
	m, _ := buildMatrix(t, "t.csv", "A,B\nyes,no\nno,yes\nno,no\n", "")
	verdict := verify(t, "features\n\tR\n\t\talternative\n\t\t\tA\n\t\t\tB\n\t\t\tOther\n", m)
	if !verdict.Exact() || len(verdict.Notes) != 1 || !strings.HasSuffix(verdict.Notes[0], ": Other") {
		t.Errorf("exact %t, notes %q", verdict.Exact(), verdict.Notes)
	}
}

func TestAModelMatchesItsListUntilAValueChanges(t *testing.T) {
	pools := map[string][]string{
		"int":  {"0", "1", "2", "-1", "10"},
		"text": {"yes", "x", "y", "red", "blue", "partial", "true"},
	}
	for seed := range afmtest.Seeds(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		host, kind := []string{"R", "A"}[random.IntN(2)], []string{"int", "text"}[random.IntN(2)]
		pool := slices.Clone(pools[kind])
		random.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
		model := func(values []string) string {
			list, err := json.Marshal(values)
			ok(t, err)
			if kind == "int" {
				return oneAttribute(host, kind, strings.ReplaceAll(string(list), `"`, ""))
			}
			return oneAttribute(host, kind, string(list))
		}
		values := slices.Clone(pool[:1+random.IntN(3)])
		if kind == "text" && random.IntN(2) == 0 {
			nothings := []string{"no", "none", "-", "0", "N/A", "?", "None"}
			random.Shuffle(len(nothings), func(i, j int) { nothings[i], nothings[j] = nothings[j], nothings[i] })
			values = append(values[:random.IntN(len(values)+1)], nothings[:1+random.IntN(3)]...)
		}
		var list strings.Builder
		_, _, err := listing.Write(t.Context(), &list, original(t, model(values)), 0)
		ok(t, err)
		m, _ := buildMatrix(t, "list.csv", list.String(), "")
		if !verify(t, model(values), m).Exact() || broken(t, model(values), m) != nil {
			t.Errorf("seed %d: %s %q on %s does not match its list", seed, kind, values, host)
		}
		stray := map[string]string{"int": "7", "text": "stray"}[kind]
		if changed := append([]string{stray}, values[1:]...); verify(t, model(changed), m).Exact() {
			t.Errorf("seed %d: %s %q on %s matches the list of %q", seed, kind, changed, host, values)
		}
	}
}
