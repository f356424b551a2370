package synth_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestTheDialogueOffersCuration(t *testing.T) {
	text := testdata(t, "hosts.csv")
	result := converse(t, text, "", choosing(t, map[string]string{"curation Daily backup": "yes", "curation Machine": "yes"}))
	want := `[Machine: split into "Machine (cores)", "Machine (GB)" Daily backup: joined with "Daily-Backup"]`
	if got := fmt.Sprint(result.Matrix.Curations()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	// Undoing a join gives the two columns back.
	answers := []synth.Answer{{Choice: 1}, {Action: synth.Undo}, {Action: synth.AcceptRest}}
	undoing := &script{}
	undoing.answer = func(synth.Question) synth.Answer { return answers[len(undoing.asked)-1] }
	if got, want := whole(converse(t, text, "", undoing).Model), whole(fromText(t, text, "").Model); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAGatheredFeatureCanBeRenamedAndDescribed(t *testing.T) {
	plain := fromText(t, crowdedTable(), "").Model
	gathered := plain.Features[len(plain.Features)-1]
	if !gathered.Abstract {
		t.Fatalf("nothing is gathered in %s", outline(plain))
	}
	result := fromText(t, crowdedTable(), fmt.Sprintf("names: {%q: Extras}\ndescriptions: {%[1]q: Nice to have}", gathered.Name))
	at := slices.IndexFunc(result.Model.Features, func(f afm.Feature) bool { return f.Name == "Extras" })
	if at < 0 || result.Model.Features[at].Description != "Nice to have" || strings.Contains(fmt.Sprint(result.Notes), "nearest") {
		t.Errorf("got %s and the notes %q", outline(result.Model), result.Notes)
	}
	checkReplay(t, result, synth.Options{})
}
