package space

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestBandsCoverTheirRangeAndKeepMarksApart(t *testing.T) {
	half, _ := value.ParseNumber("300.5")
	for _, r := range []value.Range{{Low: 0, High: 999}, {Low: -7777, High: 1001}, {Low: math.MinInt64, High: math.MaxInt64}} {
		domain := value.Domain{Type: value.IntType, Ranges: []value.Range{r}}
		options := domainOptions(domain, false, []value.Value{value.Int(17), half, value.Int(math.MaxInt64), value.Text("x")})
		next := r.Low
		for _, o := range options {
			low, _ := o.low.Int64()
			high, _ := o.high.Int64()
			if low != next || high < low || low <= 17 && 17 <= high && low != high || low <= 300 && 301 <= high {
				t.Fatalf("%v: a band runs from %d to %d", r, low, high)
			}
			next = high + 1
		}
		if next-1 != r.High || len(options) > mostBands+5 {
			t.Errorf("%v: %d bands end at %d", r, len(options), next-1)
		}
	}
}

func TestScaleComesFirstAndLabelsDiffer(t *testing.T) {
	order, err := value.NewOrder([][]string{{"S", "M", "L"}})
	if err != nil {
		t.Fatal(err)
	}
	text := value.Text
	for _, c := range []struct {
		domain value.Domain
		labels []string
		scale  int
	}{
		{value.Domain{Type: value.TextType, Values: []value.Value{text("L"), text("Kids"), text("M"), text("S")}, Null: text("--"), Order: order}, []string{"S", "M", "L", "Kids", "--"}, 3},
		{value.Domain{Type: value.IntType, Values: []value.Value{value.Int(10), value.Int(9)}, Null: text("10")}, []string{"9", "10", `"10"`}, 2},
		{value.Domain{Type: value.TextType, Values: []value.Value{text(""), text("no value")}}, []string{`""`, "no value", `"no value"`}, 0},
	} {
		got := newAttribute(c.domain, domainOptions(c.domain, true, nil))
		if !slices.Equal(got.Labels, c.labels) || got.Scale != c.scale || got.Null != len(c.labels)-1 {
			t.Errorf("got %q with a scale of %d and null at %d, want %q", got.Labels, got.Scale, got.Null, c.labels)
		}
	}
}

// A clause that said more than its constraint would have the page give a false reason.
func TestClausesFollowFromTheirConstraints(t *testing.T) {
	rng, broken := rand.New(rand.NewPCG(1, 1)), 0
	for range 200 {
		model := afmtest.RandomModel(rng, afmtest.Shape{Features: 6, Attributes: 2, Constraints: 4})
		s, err := Of(t.Context(), format.Document{Model: model}, Budget{Steps: 1})
		if err != nil {
			t.Fatal(err)
		}
		if s.Logic == nil {
			continue
		}
		free := *model
		free.Constraints = nil
		for _, c := range afmtest.Configurations(&free) {
			for i, rule := range s.Rules {
				for _, clause := range rule.Clauses {
					if slices.ContainsFunc(clause, func(factor int) bool { return s.holds(s.Factors[factor], c) }) {
						continue
					}
					if broken++; model.Holds(model.Constraints[i].Expr, c) {
						t.Fatalf("%s holds of %v, but one of its clauses does not", rule.Text, c)
					}
				}
			}
		}
	}
	if broken < 100 {
		t.Errorf("only %d configurations broke a clause", broken)
	}
}

func (s *Space) holds(f Factor, c afm.Configuration) bool {
	option := s.optionIn(&c, f.Variable)
	return slices.ContainsFunc(f.Runs, func(run [2]int) bool { return run[0] <= option && option < run[1] })
}
