package synth_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

var leanOnly = synth.Options{Diagram: afm.LeanDiagram, Phi: synth.PhiNone}

func TestSmallSamplesGiveNoEvidence(t *testing.T) {
	for name, want := range map[string]string{
		"chance-tree.csv":        "Line(Git, Mercurial, Subversion, Darcs, Fossil)",
		"group-from-unknown.csv": "Line(@Scripts note, Scripts, Servlets, Cache)",
		"equivalence-ring.md":    "Line(Security!(Passwords!, Audit, Roles), Integration!(API!, Hooks, Chat))",
	} {
		data, k := must(os.ReadFile("testdata/lean/"+name))(t), parseKnowledge(t, "root: Line")
		m := must(matrix.Build(t.Context(), must(table.Read(t.Context(), name, bytes.NewReader(data), table.Options{}))(t), k))(t)
		if model := synthesise(t, m, k, leanOnly).Model; outline(model) != want || len(model.Constraints) > 0 {
			t.Errorf("%s gave %s and %q, want %s", name, outline(model), printedRules(model), want)
		}
		// The maximal diagram has the same tree, and calls all that it adds chance.
		evident, chance := synthesise(t, m, k, synth.Options{}).Model.WithoutChance()
		if outline(evident) != want || len(evident.Constraints) > 0 || len(chance) == 0 {
			t.Errorf("the maximal diagram of %s has %s and %q, and %d by chance", name, outline(evident), printedRules(evident), len(chance))
		}
	}
}

// bikeTable draws a catalogue with a few laws, and columns that have none. The last is so rare that much is true of it by luck.
func bikeTable(rows int) string {
	rng := rand.New(rand.NewPCG(1, 4))
	toss := func(share float64) bool { return rng.Float64() < share }
	word := map[bool]string{true: "yes", false: "no"}
	records := [][]string{strings.Fields("Name Frame Gears Motor Battery Display Rack Basket Stand Bell Hub Derailleur Belt Flag")}
	for row := range rows {
		frame, motor, rack, basket, drive := []string{"steel", "alloy", "carbon"}[rng.IntN(3)], toss(0.5), toss(0.6), toss(0.5), rng.IntN(3)
		rack = rack && frame != "carbon"
		gears := []int{1, 3, 7, 21}[rng.IntN(4)]
		if motor {
			gears = max(gears, 7)
		}
		records = append(records, []string{
			fmt.Sprint("Bike ", row), frame, fmt.Sprint(gears), word[motor], word[motor], word[motor && toss(0.5)], word[rack], word[basket],
			word[rack && basket || toss(0.3)], word[toss(0.5)], word[drive == 0], word[drive == 1], word[drive == 2], word[row < 6],
		})
	}
	return csvText(records)
}

const bikeTree = "Line(@Gears, Frame!(xor{alloy, carbon, steel}), Motor(Battery!, Display), Rack, Basket, Stand, Bell, Flag, xor{Hub, Derailleur, Belt})"

var bikeRules = []string{"carbon => !Rack", "Motor => Gears >= 7", "Rack & Basket => Stand"}

func leanBikes(t *testing.T, yaml string) *synth.Result {
	t.Helper()
	k := parseKnowledge(t, "diagram: lean\nparents: {Battery: Motor}\n"+yaml)
	return synthesise(t, buildMatrix(t, bikeTable(300), k), k, synth.Options{})
}

func TestLeanKeepsTheLawsAndNothingElse(t *testing.T) {
	result := leanBikes(t, "")
	model := result.Model
	if got := printedRules(model); outline(model) != bikeTree || !slices.Equal(got, bikeRules) || model.Kind != afm.LeanDiagram || result.Maximal {
		t.Fatalf("got the %s diagram %s and %q", model.Kind, outline(model), got)
	}
	checkReplay(t, result, synth.Options{})
	checkJSON(t, must(result.ExplainFeature(model.Index().FeatureNamed["Display"]))(t), `"evidence":{"basis":"rows"`, "evidence for that edge")
	checkJSON(t, must(result.ExplainFeature(model.Index().FeatureNamed["Hub"]))(t), "evidence for the group")
	for rule, want := range map[string]string{
		"Rack & Basket => Stand": `"status":"written"`, "Display => Gears >= 7": `"status":"implied"`, "Flag & Bell & Hub & Rack => Stand": `"status":"no-evidence"`,
	} {
		checkJSON(t, must(result.ExplainRule(t.Context(), formula(t, model, rule)))(t), want)
	}
	if rows, isTable := model.Phi[0].(*afm.Rows); !isTable || len(model.Phi) != 1 || len(rows.Names) != result.Matrix.Rows || slices.Contains(rows.Names, "") {
		t.Errorf("want Φ to name each of %d rows, got %v", result.Matrix.Rows, model.Phi)
	}
}

func TestMaximalPutsWhatHasEvidenceFirst(t *testing.T) {
	model := fromText(t, bikeTable(300), "parents: {Battery: Motor}").Model
	evident, chance := model.WithoutChance()
	got := printedRules(evident)
	if outline(evident) != bikeTree || !slices.Equal(slices.Sorted(slices.Values(got)), []string{bikeRules[1], bikeRules[0]}) {
		t.Errorf("got %s and %q", outline(evident), got)
	}
	if len(chance) == 0 || !slices.Equal(printedRules(model)[:len(got)], got) {
		t.Errorf("got %d by chance, in %q", len(chance), printedRules(model))
	}
}

func TestUnknownCellsAreNoEvidence(t *testing.T) {
	rows := func(cell string) string {
		text := "Name,Scripts,Servlets\n"
		for i := range 60 {
			text += fmt.Sprintf("P%d,%s,%d\n", i, []string{"yes,no", "no,no", cell + ",yes"}[i%3], i)
		}
		return strings.Replace(text, "Servlets", "Servlets,Size", 1)
	}
	for cell, want := range map[string]int{"no": 1, "?": 0} {
		if got := printedRules(fromText(t, rows(cell), "diagram: lean\ncolumns: {Size: {as: attribute}}").Model); len(got) != want {
			t.Errorf("with %q under Scripts, got %q", cell, got)
		}
	}
}

// A fold that lacks a rare member rejects the products that have it. That says nothing against the group, or any other.
func TestRareAlternativesCostNoGroup(t *testing.T) {
	const rows, sounds, colours = 50, 16, 10
	header := []string{"Red", "Green", "Blue", "Cyan", "Pink", "Black", "White", "Brown", "Olive", "Teal"}
	for _, kind := range []string{"Horn", "Bell", "Chime"} {
		for i := range sounds {
			header = append(header, fmt.Sprint(kind, i))
		}
	}
	rng, records := rand.New(rand.NewPCG(2, 2)), [][]string{header}
	for range rows {
		record := slices.Repeat([]string{"no"}, len(header))
		record[rng.IntN(colours)] = "yes"
		for first := colours; first < len(header); first += sounds {
			record[first+min(rng.IntN(sounds), rng.IntN(sounds))] = "yes"
		}
		records = append(records, record)
	}
	model := synthesise(t, buildMatrix(t, csvText(records), nil), nil, leanOnly).Model
	if len(model.Groups) != 4 {
		t.Errorf("got %s, want the colours and each kind of sound as a group", outline(model))
	}
}

func TestValuesThatComeTogetherAreSaidToOnce(t *testing.T) {
	// With three sizes the table is a listing, and with 90 a sample.
	for _, sizes := range []int{3, 90} {
		text := "Build,Test,Run,Size\n"
		for i := range min(90, 5*sizes) {
			text += fmt.Sprintf("%s,%d\n", []string{"ant,junit,jvm", "make,check,libc", "make,unity,libc", "cmake,check,libc", "cmake,unity,libc"}[i%5], i%sizes)
		}
		text = strings.Replace(text, "cmake,unity,libc,0", "cmake,unity,musl,0", 1)
		got := printedRules(fromText(t, text, "diagram: lean\ncolumns: {Size: {as: attribute}}").Model)
		if about := slices.DeleteFunc(got, func(rule string) bool { return !strings.Contains(rule, "ant") }); !slices.Equal(about, []string{"ant | junit | jvm => ant & junit & jvm"}) {
			t.Errorf("with %d sizes, got %q", sizes, about)
		}
	}
}

func TestOwnRulesAreCheckedAndKept(t *testing.T) {
	for _, kind := range bothDiagrams {
		k := parseKnowledge(t, "rules:\n- Rack => !carbon\n- Flag & Motor => Battery | Bell\ndiagram: "+string(kind))
		m := buildMatrix(t, bikeTable(300), k)
		result := synthesise(t, m, k, synth.Options{})
		got := printedRules(result.Model)
		if !slices.Equal(got[:2], k.Rules) || slices.Contains(got, "carbon => !Rack") || result.Model.Constraints[0].Evidence.Basis != afm.BasisGiven {
			t.Errorf("the %s diagram has %q", kind, got)
		}
		checkReplay(t, result, synth.Options{})
		for rule, want := range map[string]string{"Bell => Rack": "is false of", "Bel => Rack": "mean Bell"} {
			k.Rules[1] = rule
			_, err := synth.Synthesise(t.Context(), m, k, synth.Options{})
			if refusal, refused := errors.AsType[*problem.Error](err); !refused || refusal.Place.Line != 3 || !strings.Contains(err.Error(), want) {
				t.Errorf("%s gave %v", rule, err)
			}
		}
	}
}

func TestStruckStatementsGoAndNothingTakesTheirPlace(t *testing.T) {
	result := leanBikes(t, "strike:\n  rules: [Rack => !carbon, Display => Motor]\n  groups: [[Belt, Hub, Derailleur]]")
	want := "Line(@Gears, Frame!(xor{alloy, carbon, steel}), Motor(Battery!), Display, Rack, Basket, Stand, Bell, Hub, Derailleur, Belt, Flag)"
	if got := printedRules(result.Model); outline(result.Model) != want || !slices.Equal(got, bikeRules[1:]) || len(result.Diagnostics) > 0 {
		t.Errorf("got %s and %q, with %q", outline(result.Model), got, result.Notes)
	}
	idle := leanBikes(t, "strike:\n  rules: [Bell => Rack, steel => !alloy]\n  groups: [[Bell, Rack]]")
	for i, want := range []string{"has no rule", "still follows", "has no group"} {
		if len(idle.Diagnostics) != 3 || idle.Diagnostics[i].ID != "idle-key" || !strings.Contains(idle.Notes[i], want) {
			t.Fatalf("want %q, got %q", want, idle.Notes)
		}
	}
	maximal := fromText(t, bikeTable(300), "strike: {rules: [carbon => !Rack]}")
	if slices.Contains(printedRules(maximal.Model), "carbon => !Rack") || maximal.Maximal {
		t.Errorf("maximal %v, with %q", maximal.Maximal, printedRules(maximal.Model))
	}
}

func TestKeepAddsOnlyWhatIsNew(t *testing.T) {
	earlier := leanBikes(t, "")
	kept := earlier.Model.Diagram()
	kept.Constraints = []afm.Constraint{
		{Expr: formula(t, kept, "Rack => !carbon"), Description: "it would crack"},
		{Expr: formula(t, kept, "Bell => Rack")},
	}
	options := leanOnly
	options.Keep = kept
	model := synthesise(t, earlier.Matrix, earlier.Knowledge(), options).Model
	want := []string{"Rack => !carbon", bikeRules[1], bikeRules[2]}
	if got := printedRules(model); !slices.Equal(got, want) || model.Constraints[0].Description == "" || outline(model) != bikeTree {
		t.Errorf("got %s and %q", outline(model), got)
	}
}

func TestRulesPastTheLimitAreLeftToPhi(t *testing.T) {
	m := buildMatrix(t, bikeTable(12), nil)
	all := synthesise(t, m, nil, synth.Options{})
	if exactly := synthesise(t, m, nil, synth.Options{MaxRules: len(all.Model.Constraints)}); !exactly.Maximal || whole(exactly.Model) != whole(all.Model) {
		t.Errorf("a limit that is just met changed the model: %q", exactly.Notes)
	}
	capped := synthesise(t, m, nil, synth.Options{MaxRules: 3})
	if len(capped.Model.Constraints) != 3 || capped.Maximal || capped.Diagnostics[0].ID != "too-many-rules" {
		t.Errorf("got %q, with %q", printedRules(capped.Model), capped.Notes)
	}
	checkExact(t, capped)
}

func TestHoldoutCountsNewValuesApart(t *testing.T) {
	text := bikeTable(100) + "Odd,bamboo,3,no,no,no,no,no,no,no,yes,no,no,no\nOdder,carbon,3,no,no,no,yes,no,no,no,yes,no,no,no\n"
	holdout := func(kind afm.DiagramKind) synth.Holdout {
		return must(synthesise(t, buildMatrix(t, text, nil), nil, synth.Options{Diagram: kind}).Holdout(t.Context()))(t)
	}
	// Only the bamboo frame is new, and the carbon frame with a rack breaks a law of all the others.
	lean, maximal := holdout(afm.LeanDiagram), holdout(afm.MaximalDiagram)
	if want := (synth.Holdout{Tried: 102, Accepted: 100, NewValues: 1, NewValuesOnly: 1}); lean != want || maximal.Accepted >= lean.Accepted {
		t.Errorf("lean gave %+v and maximal %+v, want %+v and fewer", lean, maximal, want)
	}
}

func TestAListingLosesNothingByBeingLean(t *testing.T) {
	count := func(m *afm.Model) int64 { return must(reason.Count(t.Context(), m))(t).Int64() }
	check := func(t *testing.T, lines []line) {
		for _, l := range lines {
			m, k := l.shuffled(t, 0)
			lean, maximal := synthesise(t, m, k, synth.Options{Diagram: afm.LeanDiagram}), synthesise(t, m, k, synth.Options{})
			if outline(lean.Model) != outline(maximal.Model) || count(lean.Model.Diagram()) > count(maximal.Model.Diagram()) {
				t.Errorf("%s gave\n%s\nwant\n%s", l.name, whole(lean.Model), whole(maximal.Model))
			}
		}
	}
	t.Run("own", func(t *testing.T) { check(t, ownLines(t, "*/*.uvl")) })
	t.Run("corpus", func(t *testing.T) { check(t, corpusLines(t, heldOutModels+" "+generatedModels)) })
}
