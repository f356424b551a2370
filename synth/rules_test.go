package synth_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

func printedRules(m *afm.Model) (printed []string) {
	for _, constraint := range m.Constraints {
		printed = append(printed, parse.Print(m, constraint.Expr))
	}
	return printed
}

// weighedBikes has 40 products. Those with a motor weigh 22 or more, and a bell says nothing of the weight.
func weighedBikes() string {
	text, answer := "Name,Weight,Motor,Bell,Basket\n", map[bool]string{true: "yes", false: "no"}
	for i := range 40 {
		basket := []string{"yes", "yes", "N/A", "no", "yes"}[i%5]
		text += fmt.Sprintf("Bike %d,%d,%s,%s,%s\n", i, 5+i, answer[i >= 17 && i%8 != 0], answer[i%3 == 0], basket)
	}
	return text
}

func TestRulesComeOnceWithTheTightestBoundAndNotesLast(t *testing.T) {
	got := printedRules(fromText(t, weighedBikes(), "columns: {Weight: {bounds: [10, 15, 22]}}").Model)
	if got[0] != "Motor => Weight >= 22" {
		t.Errorf("the first of %q is not the one on the most products", got)
	}
	for _, implied := range []string{"Weight < 22 => !Motor", "Motor => Weight > 15", "Weight <= 15 => !Motor"} {
		if slices.Contains(got, implied) {
			t.Errorf("%s is among %q", implied, got)
		}
	}
	onNotes := func(rule string) bool { return strings.Contains(rule, "Basket note") }
	if at := slices.IndexFunc(got, onNotes); at < 0 || len(slices.DeleteFunc(slices.Clone(got[at:]), onNotes)) > 0 {
		t.Errorf("the rules on notes are not the last of %q", got)
	}
}

func TestAThresholdThatSeparatesProductsIsSuggested(t *testing.T) {
	result := fromText(t, weighedBikes(), "")
	e := must(result.ExplainAttribute(result.Model.Index().AttributeNamed["Weight"]))(t)
	if got := e.Attribute.Suggested; !slices.Equal(got, []string{"22"}) {
		t.Errorf("got %q, want 22 alone", got)
	}
}

func TestOnlyGroupsOfFewProductsMayBeChance(t *testing.T) {
	few := "Name,Price,Gears,Bell,Rack\nAnt,5,3,yes,no\nBee,6,7,no,yes\nCat,7,1,no,no\nDog,9,8,no,no\n"
	many := "Price,Bell,Rack\n"
	for i := range 90 {
		many += fmt.Sprintf("%d,%s\n", i*i%97, []string{"yes,no", "no,yes", "no,no"}[i%3])
	}
	for text, want := range map[string]bool{few: true, many: false} {
		if result := fromText(t, text, ""); len(result.Model.Groups) != 1 || result.MayBeChance(0) != want {
			t.Errorf("%s: want one group, for which MayBeChance is %v", outline(result.Model), want)
		}
	}
}

// The checker shares no code with the synthesiser. It judges a sample, as each rule takes it a whole search.
func TestNoRuleOfLaptopsFollowsFromTheRest(t *testing.T) {
	result := synthesise(t, corpusMatrix(t, "bestbuy/laptops.csv"), nil, synth.Options{Phi: synth.PhiNone})
	if !result.Maximal || len(result.Notes) > 0 {
		t.Fatalf("maximal: %v, notes: %q", result.Maximal, result.Notes)
	}
	all := result.Model.Constraints
	for i := 0; i < len(all); i += len(all) / 12 {
		broken := result.Model.Diagram()
		broken.Constraints = append(slices.Concat(all[:i], all[i+1:]), afm.Constraint{Expr: afm.Not{X: all[i].Expr}})
		found := false
		for c, err := range reason.List(t.Context(), broken) {
			found = broken.Accepts(must(c, err)(t))
			break
		}
		if !found {
			t.Errorf("%s follows from the rest", parse.Print(broken, all[i].Expr))
		}
	}
}

func TestKnowledgeOfRealTablesGivesTheSameModel(t *testing.T) {
	for _, name := range corpusTables(t) {
		t.Run(name, func(t *testing.T) {
			options := synth.Options{Phi: synth.PhiNone, MinSupport: 50}
			checkReplay(t, synthesise(t, corpusMatrix(t, name), nil, options), options)
		})
	}
}
