package afm_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestRewriteReachesEveryFeature(t *testing.T) {
	for seed := range afmtest.Seeds(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := afmtest.RandomModel(rng, afmtest.Shape{Features: 5, Attributes: 2, Constraints: 4, Arithmetic: true})
		last := afm.FeatureID(len(m.Features) - 1)
		m.Constrain(&afm.Rows{Literals: []afm.Expr{last, afm.Not{X: last}, afm.Root}, Rows: [][]int32{{0, 2}}})
		absent := afm.Rewriter{Fold: seed%2 == 0, Expr: func(e afm.Expr) afm.Expr {
			if id, isFeature := e.(afm.FeatureID); isFeature && id == last {
				return afm.Bool(false)
			}
			return nil
		}}
		for _, constraint := range m.Constraints {
			if copied := (afm.Rewriter{}).Rewrite(constraint.Expr); !reflect.DeepEqual(copied, constraint.Expr) {
				t.Fatalf("seed %d: the copy of %v is %v", seed, constraint.Expr, copied)
			}
			rewritten := absent.Rewrite(constraint.Expr)
			for _, c := range afmtest.Configurations(&afm.Model{Features: m.Features, Attributes: m.Attributes}) {
				got := m.Holds(rewritten, c)
				if c.Features[last] = false; got != m.Holds(constraint.Expr, c) {
					t.Fatalf("seed %d: %v became %v", seed, constraint.Expr, rewritten)
				}
			}
		}
	}
}

func TestWalkStaysOutOfWhatIsDeclined(t *testing.T) {
	a, b, c := afm.FeatureID(1), afm.FeatureID(2), afm.FeatureID(3)
	chosen := afm.Cases{Cases: []afm.Case{{When: c, Then: afm.Literal{}}}, Else: afm.Literal{}}
	var met []afm.FeatureID
	afm.Visitor{Expr: func(e afm.Expr) bool {
		if id, isFeature := e.(afm.FeatureID); isFeature {
			met = append(met, id)
		}
		_, negated := e.(afm.Not)
		return !negated
	}}.Walk(afm.Iff{Left: a, Right: afm.Or{afm.Not{X: b}, afm.Compare{Left: chosen, Right: afm.Literal{}}}})
	if want := []afm.FeatureID{a, c}; !reflect.DeepEqual(met, want) {
		t.Errorf("met %v, want %v", met, want)
	}
}

// Whatever CheckPowers lets through must be worked out.
func TestPowersAreWorkedOutOrRefused(t *testing.T) {
	m, refused := afm.New("R"), 0
	for _, base := range []string{"0", "-1", "1", "2", "-3", "0.5", "1.25", "1e200"} {
		for _, exponent := range []int64{0, 65, 1000, 8192, 8193, 1 << 40} {
			number, _ := value.ParseNumber(base)
			raised := afm.Arithmetic{Left: afm.Literal{Value: number}, Operator: afm.Power, Right: afm.Literal{Value: value.Int(exponent)}}
			err := m.CheckPowers(afm.Not{X: afm.Compare{Left: afm.Literal{}, Right: raised}})
			if errors.Is(err, afm.ErrPower) {
				refused++
			} else if afm.Power.Apply(number.Rat(), big.NewRat(exponent, 1)) == nil {
				t.Errorf("%s ^ %d is neither refused nor worked out", base, exponent)
			}
			if err != nil && exponent <= 1000 && len(base) < 4 {
				t.Errorf("%s ^ %d is refused", base, exponent)
			}
		}
	}
	if refused == 0 {
		t.Error("nothing is refused")
	}
}
