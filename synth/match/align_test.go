package match_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestAModelIsTheOneMadeFromItsListUntilAProductGoes(t *testing.T) {
	aligned := 0
	for seed := range afmtest.Seeds(400) {
		model := afmtest.RandomModel(rand.New(rand.NewPCG(seed, 1)), afmtest.Shape{Features: 5, Attributes: 2, Constraints: 2, Arithmetic: true})
		if configurations := afmtest.Configurations(model); len(configurations) < 2 || hasIdleAttribute(configurations) {
			continue
		}
		list, whole := resynthesise(t, model)
		relation, notes := compare(t, model, whole)
		// A column of 0, 1 and null is read as a feature and a note, which together match nothing.
		if slices.ContainsFunc(whole.Attributes, func(a afm.Attribute) bool { return strings.HasSuffix(a.Name, " note") }) {
			continue
		}
		if back, _ := compare(t, whole, model); relation != reason.Same || back != reason.Same {
			t.Errorf("seed %d: %s and %s, with notes %q, for:\n%.200s", seed, relation, back, notes, list)
			continue
		}
		aligned += len(notes)
		narrowed := *whole
		narrowed.Constraints = slices.Clone(whole.Constraints)
		narrowed.Constrain(afm.Negate(exactly(afmtest.Configurations(whole)[0])))
		if relation, _ := compare(t, model, &narrowed); relation != reason.Wider {
			t.Errorf("seed %d: %s than the model less one product, for:\n%s", seed, relation, list)
		}
	}
	if aligned < 20 {
		t.Errorf("only %d attributes needed aligning", aligned)
	}
}

// hasIdleAttribute holds if an attribute has under two values. A table does not tell what such a column is.
func hasIdleAttribute(configurations []afm.Configuration) bool {
	for id := range configurations[0].Values {
		seen := map[value.Value]bool{{}: true}
		for _, c := range configurations {
			seen[c.Values[id]] = true
		}
		if len(seen) < 3 {
			return true
		}
	}
	return false
}

func exactly(c afm.Configuration) afm.Expr {
	var literals []afm.Expr
	for id, present := range c.Features {
		literals = append(literals, afm.Equate(afm.FeatureID(id), afm.Bool(present)))
	}
	for id, v := range c.Values {
		literals = append(literals, afm.Test{Attribute: afm.AttributeID(id), Value: v})
	}
	return afm.AllOf(literals...)
}

func resynthesise(t *testing.T, model *afm.Model) (string, *afm.Model) {
	t.Helper()
	var list strings.Builder
	if _, _, err := listing.Write(t.Context(), &list, model, 0); err != nil {
		t.Fatal(err)
	}
	grid, err := table.Read(t.Context(), "listed.csv", strings.NewReader(list.String()), table.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rows, err := matrix.Build(t.Context(), grid, nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := synth.Synthesise(t.Context(), rows, nil, synth.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return list.String(), result.Model
}

// compare also checks that aligning leaves each model its count.
func compare(t *testing.T, first, second *afm.Model) (reason.Relation, []string) {
	t.Helper()
	matching := match.Models(match.Side{Name: "first", Model: first}, match.Side{Name: "second", Model: second})
	a, b := matching.Aligned()
	notes := problem.Texts(matching.Diagnostics)
	for before, after := range map[*afm.Model]*afm.Model{first: a, second: b} {
		if err := after.Validate(); err != nil {
			t.Fatal(err)
		}
		count, err := reason.Count(t.Context(), after)
		if want := len(afmtest.Configurations(before)); err != nil || count.Int64() != int64(want) {
			t.Fatalf("%q: %v configurations, not %d; %v", notes, count, want, err)
		}
	}
	comparison, err := reason.Compare(t.Context(), a, b)
	if err != nil {
		t.Fatal(err)
	}
	return comparison.Relation, notes
}
