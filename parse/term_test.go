package parse_test

import (
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func pricedModel() *afm.Model {
	m := afm.New("Bike")
	for i, name := range []string{"Bell", "or"} {
		m.AddFeature(afm.Feature{Name: name, Constants: []afm.Constant{{Name: "cost", Value: value.Int(int64(i + 2))}}})
	}
	m.AddAttribute(afm.Attribute{Name: "Net weight", Domain: value.Domain{Type: value.IntType, Values: []value.Value{value.Int(9)}, Unit: "kg"}})
	return m
}

func TestTermsAndFormulasOfQuestions(t *testing.T) {
	m, sum := pricedModel(), `if(Bell, 2; else, 0) + if(or, 3; else, 0)`
	for typed, want := range map[string]string{
		`Net weight`:        `["Net weight" = 0]`,
		`cost`:              "[" + sum + " = 0]",
		`sum(cost)`:         "[" + sum + " = 0]",
		`sum(cots)`:         "Did you mean cost?",
		`"Net weight" 1`:    "unexpected 1",
		`2 ^ 9000`:          "a power here",
		`sum("Net weight")`: "no feature has a constant number",
	} {
		term, err := parse.NewScope(m).Term(problem.Place{}, typed)
		expectText(t, typed, want, err, func() afm.Expr { return afm.Compare{Left: term, Right: afm.Literal{Value: value.Int(0)}} })
	}
	for typed, want := range map[string]string{
		`sum(cost) <= 4 and Bell`:           "[" + sum + " <= 4] & Bell",
		`Bell OR or => "Net weight" > 5 kg`: `Bell | or => "Net weight" > 5`,
		`or => "Net weight" != 5 kg`:        `or => !("Net weight" = 5)`,
		`"Net weight" != 1500 g`:            `!("Net weight" = 1.5)`,
		`"Net weight" > 5 cm`:               `"Net weight" is in kg, not cm`,
	} {
		e, err := parse.NewScope(m).Formula(problem.Place{}, typed)
		expectText(t, typed, want, err, func() afm.Expr { return e })
	}
}

func expectText(t *testing.T, typed, want string, err error, read func() afm.Expr) {
	t.Helper()
	if err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %s", typed, err, want)
	} else if err == nil && parse.Print(pricedModel(), read()) != want {
		t.Errorf("%s: got %s, want %s", typed, parse.Print(pricedModel(), read()), want)
	}
}
