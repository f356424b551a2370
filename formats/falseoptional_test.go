package formats_test

import (
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/featureide"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// noAddedFalseOptional leaves group members aside: one is forced only if the model itself rules the others out.
func noAddedFalseOptional(t *testing.T, s specimen) {
	files, err := export.Render(t.Context(), s.model, []format.Format{featureide.Format}, s.options)
	if err != nil || files[0].Status != export.Verified {
		t.Fatalf("error %v, files %+v", err, files)
	}
	file := stated(t, files[0].Data)
	analysis, err := reason.Analyse(t.Context(), file)
	if err != nil {
		t.Fatal(err)
	}
	own, index := s.model.Index().FeatureNamed, file.Index()
	for _, id := range analysis.FalseOptional {
		if _, isOwn := own[strings.TrimSuffix(file.Features[id].Name, "_2")]; !isOwn && index.GroupOf[id] < 0 {
			t.Errorf("%q is false-optional in\n%.5000s", file.Features[id].Name, files[0].Data)
		}
	}
}

func TestNoAddedFeatureIsFalseOptional(t *testing.T) {
	for _, phi := range []synth.PhiForm{synth.PhiAuto, synth.PhiNone} {
		s := synthesisedSpecimen(t, "testdata/false-optional.csv", nil, phi)
		noAddedFalseOptional(t, s)
		noAddedFalseOptional(t, specimen{model: s.model})
	}
	// The range takes bits and gates, and a rule turns the group's 0..1 into 1..1.
	noAddedFalseOptional(t, specimen{model: stated(t, []byte(`{"root": "R",
		"features": [{"name": "A", "parent": "R"}, {"name": "B", "parent": "R"}],
		"groups": [{"kind": "mutex", "parent": "R", "members": ["A", "B"]}],
		"attributes": [{"name": "x", "feature": "R", "type": "int", "ranges": [[0, 1000]]}],
		"constraints": ["!A => B", "R => x > 600"]}`))})
	eachSpecimen(t, randomSpecimens(), noAddedFalseOptional)
}

func TestNoAddedFeatureOfARealTableIsFalseOptional(t *testing.T) {
	eachSpecimen(t, tableSpecimens(t), func(t *testing.T, s specimen) {
		if s.configurations <= countedRows {
			noAddedFalseOptional(t, s)
		}
	})
}
