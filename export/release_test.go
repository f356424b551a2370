package export_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// declared is what a model says of an attribute.
type declared struct {
	Host, Unit, Null string
	Type             value.Type
	Values           []string
	Order            [][]string
}

func declarations(model *afm.Model) map[string]declared {
	all := map[string]declared{}
	for _, a := range model.Attributes {
		d := declared{Host: model.Features[a.Feature].Name, Unit: a.Domain.Unit, Null: a.Domain.Null.String(), Type: a.Domain.Type, Order: a.Domain.Order.Chains()}
		for v := range a.Domain.All() {
			d.Values = append(d.Values, v.String())
		}
		all[a.Name] = d
	}
	return all
}

// The first release wrote the files in testdata/release. They must never be written again.
func TestFilesOfTheFirstReleaseOpenWhole(t *testing.T) {
	for name, attributes := range map[string]map[string]declared{
		"kettles": {
			"Price":          {Host: "kettles", Unit: "EUR", Type: value.DecimalType, Values: []string{"25", "39.9", "59", "89", "120"}},
			"Capacity":       {Host: "kettles", Unit: "ml", Type: value.IntType, Values: []string{"1000", "1500", "1700", "2000"}},
			"Keep warm note": {Host: "kettles", Null: "no note", Type: value.TextType, Values: []string{"30 min", "Partial", "no note", "unknown"}},
			"Timer":          {Host: "Keep warm", Unit: "min", Null: "-", Type: value.IntType, Values: []string{"30", "60", "120", "-"}},
			"Warranty":       {Host: "kettles", Unit: "years", Null: "N/A", Type: value.IntType, Values: []string{"1", "2", "5", "N/A"}},
			"Warranty note":  {Host: "kettles", Null: "no note", Type: value.TextType, Values: []string{"Lifetime", "no note"}},
		},
		"plans": {
			"Storage":    {Host: "plans", Unit: "MB", Type: value.IntType, Values: []string{"512", "2048", "102400", "1048576"}},
			"Seats":      {Host: "plans", Null: "N/A", Type: value.IntType, Values: []string{"1", "10", "500", "N/A"}},
			"Seats note": {Host: "plans", Null: "no note", Type: value.TextType, Values: []string{"Unlimited", "no note"}},
			"Since": {Host: "plans", Null: "N/A", Type: value.TextType, Values: []string{"2019-03-01", "2021-11-15", "2023-06-30", "N/A"},
				Order: [][]string{{"2019-03-01", "2021-11-15", "2023-06-30"}}},
			"SSO note": {Host: "plans", Null: "no note", Type: value.TextType, Values: []string{"Planned", "no note"}},
			"Offline":  {Host: "plans", Null: "no", Type: value.TextType, Values: []string{"N/A", "no"}},
		},
	} {
		path := "testdata/release/" + name
		m, _ := buildMatrix(t, name+".csv", contents(t, path+".csv"), "table: {reading: 1}")
		whole := original(t, contents(t, path+".json"))
		eachFormat(t, func(t *testing.T, f format.Format) {
			if f.Info().Name == "uvl-typed" {
				t.Skip("the first release had no such format")
			}
			text := contents(t, path+f.Info().Endings[0])
			if verdict := verify(t, text, m); !verdict.Exact() || len(verdict.Unmatched) > 0 {
				t.Errorf("%s: missing %v, extra %v, unmatched %q", name, verdict.Missing, verdict.Extra, verdict.Unmatched)
			}
			if lines := broken(t, text, m); lines != nil {
				t.Errorf("%s: broken %q", name, lines)
			}
			model := original(t, text)
			if difference := cmp.Diff(attributes, declarations(model)); difference != "" {
				t.Errorf("%s (-want +got):\n%s", name, difference)
			}
			comparison, err := reason.Compare(t.Context(), model, whole)
			if ok(t, err); comparison.Relation != reason.Same {
				t.Errorf("%s is %s than its JSON file", name, comparison.Relation)
			}
		})
	}
}
