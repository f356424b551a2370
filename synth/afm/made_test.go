package afm_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestARecordKnowsARuleInOtherWordsAndUnderOtherNames(t *testing.T) {
	m := afm.New("R")
	a, b, c := m.AddFeature(afm.Feature{Name: "A", Source: afm.Source{Column: "A"}}), m.AddFeature(afm.Feature{Name: "B"}), m.AddFeature(afm.Feature{Name: "C"})
	record := m.MadeRecord([]afm.Expr{afm.Implies{If: afm.And{a, b}, Then: c}})
	// Saved files hold this.
	if want := "1OINTFFR"; record != want {
		t.Errorf("the record is %q, and was %q", record, want)
	}
	m.Features[a].Name = "Renamed"
	isMade := m.MadeIn(record)
	if !isMade(afm.Or{c, afm.Or{afm.Not{X: b}, afm.Not{X: a}}}) {
		t.Error("the same rule as a clause is not known")
	}
	for _, other := range []afm.Expr{afm.Implies{If: afm.Or{a, b}, Then: c}, afm.Implies{If: afm.And{a, c}, Then: b}, afm.Implies{If: a, Then: c}} {
		if isMade(other) {
			t.Errorf("%v is taken for it", other)
		}
	}
}
