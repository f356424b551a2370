package synth_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// script is a Decider that records its questions.
type script struct {
	answer func(q synth.Question) synth.Answer
	asked  []synth.Question
	err    error
}

func (s *script) Decide(_ context.Context, q synth.Question) (synth.Answer, error) {
	s.asked = append(s.asked, q)
	return s.answer(q), s.err
}

func always(answer synth.Answer) *script {
	return &script{answer: func(synth.Question) synth.Answer { return answer }}
}

func converse(t *testing.T, text, yaml string, decider *script) *synth.Result {
	t.Helper()
	k := parseKnowledge(t, yaml)
	before := string(k.Marshal())
	result := synthesise(t, buildMatrix(t, text, k), k, synth.Options{Decider: decider})
	if string(k.Marshal()) != before {
		t.Error("the dialogue changed the caller's knowledge")
	}
	checkReplay(t, result, synth.Options{})
	return result
}

func TestDefaultsGiveTheSameModelAsNoDialogue(t *testing.T) {
	for _, text := range []string{testdata(t, "wiki.csv"), crowdedTable()} {
		want := whole(fromText(t, text, "").Model)
		for _, action := range []synth.Action{synth.Choose, synth.AcceptRest} {
			decider := always(synth.Answer{Action: action})
			if got := whole(converse(t, text, "", decider).Model); got != want {
				t.Errorf("action %d gave\n%s\nwant\n%s", action, got, want)
			}
			if (len(decider.asked) == 1) != (action == synth.AcceptRest) {
				t.Errorf("action %d took %d questions", action, len(decider.asked))
			}
		}
	}
}

func TestOnlyOpenChoicesAreAskedAndInOrder(t *testing.T) {
	decider := always(synth.Answer{})
	converse(t, testdata(t, "wiki.csv"), "", decider)
	var topics []synth.Topic
	for i, q := range decider.asked {
		topics = append(topics, q.Topic)
		if len(q.Choices) < 2 || q.Answered != i || slices.ContainsFunc(q.Choices, func(c synth.Choice) bool { return c.Evidence == "" }) {
			t.Errorf("question %d is %+v", i, q)
		}
	}
	if want := []synth.Topic{synth.ReadingTopic, synth.ParentTopic, synth.PlaceTopic, synth.BoundsTopic}; !slices.Equal(slices.Compact(topics), want) {
		t.Errorf("the topics were %q, want %q", topics, want)
	}
	decider.asked = nil
	if converse(t, testdata(t, "wiki.csv"), testdata(t, "wiki.yaml"), decider); len(decider.asked) > 0 {
		t.Errorf("the knowledge settles everything, but %+v was asked", decider.asked)
	}
}

// choosing picks, for each topic and subject named, the first choice whose label starts as given.
func choosing(t *testing.T, labels map[string]string) *script {
	t.Cleanup(func() {
		if len(labels) > 0 {
			t.Errorf("never offered: %q", labels)
		}
	})
	return &script{answer: func(q synth.Question) synth.Answer {
		key := string(q.Topic) + " " + q.Subject
		at := slices.IndexFunc(q.Choices, func(c synth.Choice) bool { return strings.HasPrefix(c.Label, labels[key]) })
		if at >= 0 {
			delete(labels, key)
		}
		return synth.Answer{Choice: max(at, 0)}
	}}
}

func TestAnswersShapeTheModel(t *testing.T) {
	result := converse(t, testdata(t, "wiki.csv"), "", choosing(t, map[string]string{
		"reading Language": "attribute", "parent WYSIWYG": "LicenseType", "place LicensePrice": "LicenseType", "bounds LicensePrice": "none",
	}))
	want := "Line(LicenseType!(@LicensePrice, WYSIWYG, xor{Commercial, GPL, NoLimit}), LanguageSupport(@Language))"
	if got := outline(result.Model); got != want || len(result.Matrix.Attributes[0].Bounds) > 0 {
		t.Errorf("got %s and the bounds %v, want %s and none", got, result.Matrix.Attributes[0].Bounds, want)
	}

	overlapping := listing("Ash,Elm,Oak", func(has func(string) bool) bool { return !has("Elm") || !has("Ash") && !has("Oak") })
	result = converse(t, overlapping, "", choosing(t, map[string]string{"group Line": `mutex {"Elm", "Oak"}`}))
	if got := outline(result.Model); got != "Line(Ash, mutex{Elm, Oak})" {
		t.Errorf("got %s", got)
	}
}

func TestUndoAsksAgainAndLeavesNoTrace(t *testing.T) {
	answers := []synth.Answer{{Action: synth.Undo}, {Choice: 1}, {Choice: 1}, {Action: synth.Undo}, {Action: synth.Undo}, {Action: synth.AcceptRest}}
	decider := &script{}
	decider.answer = func(synth.Question) synth.Answer { return answers[len(decider.asked)-1] }
	got := whole(converse(t, testdata(t, "wiki.csv"), "", decider).Model)
	if want := whole(fromText(t, testdata(t, "wiki.csv"), "").Model); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for _, same := range [][2]int{{0, 1}, {2, 4}, {1, 5}} {
		if a, b := decider.asked[same[0]], decider.asked[same[1]]; !reflect.DeepEqual(a, b) {
			t.Errorf("questions %v differ:\n%+v\n%+v", same, a, b)
		}
	}
}

func TestAnyAnswersGiveAnExactModelAndItsKnowledge(t *testing.T) {
	forRandomTables(t, 100, func(t *testing.T, rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge) {
		for name := range k.Columns {
			if strings.HasSuffix(name, "1") {
				delete(k.Columns, name)
			}
		}
		decider := &script{answer: func(q synth.Question) synth.Answer {
			return synth.Answer{Action: []synth.Action{synth.Choose, synth.Undo}[rng.IntN(5)/4], Choice: rng.IntN(len(q.Choices))}
		}}
		result := synthesise(t, must(matrix.Build(t.Context(), m.Table, k))(t), k, synth.Options{Decider: decider})
		checkResult(t, result)
		checkReplay(t, result, synth.Options{})
	})
}

func TestABrokenDeciderEndsTheSynthesis(t *testing.T) {
	m := buildMatrix(t, testdata(t, "wiki.csv"), nil)
	failing := always(synth.Answer{})
	failing.err = errors.New("end of input")
	if _, err := synth.Synthesise(t.Context(), m, nil, synth.Options{Decider: failing}); !errors.Is(err, failing.err) {
		t.Errorf("got %v", err)
	}
	if _, err := synth.Synthesise(t.Context(), m, nil, synth.Options{Decider: always(synth.Answer{Choice: 99})}); err == nil {
		t.Error("a choice that was not offered was taken")
	}
}
