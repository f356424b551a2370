package clafer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/clafer"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, clafer.Format) }

func TestDescriptionsStayText(t *testing.T) { cases.DescriptionsStayText(t, clafer.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, clafer.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	till := m.AddFeature(afm.Feature{Name: "Till", Mandatory: true})
	pay := m.AddFeature(afm.Feature{Name: "Pay"})
	var ways []afm.FeatureID
	for _, name := range []string{"Cash", "Card", "Cheque"} {
		ways = append(ways, m.AddFeature(afm.Feature{Name: name, Parent: pay}))
	}
	m.Groups = []afm.Group{{Parent: pay, Members: ways, Min: 2, Max: 2}}
	fee := m.AddAttribute(afm.Attribute{Name: "fee", Feature: ways[1], Domain: value.Domain{
		Type: value.IntType, Values: []value.Value{value.Int(-1), value.Int(200)},
	}})
	m.Constrain(afm.Implies{If: afm.And{ways[1], afm.Test{Attribute: fee, Op: value.Less, Value: value.Int(0)}}, Then: afm.And{till, ways[0]}})
	cases.Prints(t, clafer.Format, m, `// Run chocosolver with --maxint 200, or it silently leaves out instances.
Shop
    Till 1
    2..2 Pay ?
        Cash
        Card
            fee -> integer
            [fee in ((-1), 200)]
        Cheque

    [(Card && fee < 0) => (Till && Cash)]
`)
}

func TestAdvisesOnManyFeatures(t *testing.T) {
	m := afm.New("Root")
	adviser := clafer.Format.(format.Adviser)
	if advice := adviser.Advice(m); len(advice) > 0 {
		t.Errorf("a small model got %q", advice)
	}
	for i := range 600 {
		m.AddFeature(afm.Feature{Name: fmt.Sprint("F", i)})
	}
	if advice := adviser.Advice(m); len(advice) != 1 || !strings.Contains(advice[0], "--skip-resolver") {
		t.Errorf("a large model got %q", advice)
	}
}
