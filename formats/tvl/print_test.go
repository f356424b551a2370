package tvl_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/tvl"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, tvl.Format) }

func TestDescriptionsStayText(t *testing.T) { cases.DescriptionsStayText(t, tvl.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, tvl.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	pay := m.AddFeature(afm.Feature{Name: "Pay", Description: "How to pay"})
	cash := m.AddFeature(afm.Feature{Name: "Cash", Parent: pay})
	card := m.AddFeature(afm.Feature{Name: "Card", Parent: pay})
	m.Groups = []afm.Group{{Parent: pay, Members: []afm.FeatureID{cash, card}, Min: 0, Max: 1}}
	fee := m.AddAttribute(afm.Attribute{Name: "fee", Feature: card, Domain: value.Domain{
		Type: value.DecimalType, Values: []value.Value{value.Int(1), value.Int(2)}, Null: value.Int(0),
	}})
	kind := m.AddAttribute(afm.Attribute{Name: "kind", Feature: cash, Domain: value.Domain{
		Type: value.TextType, Values: []value.Value{value.Text("v_coin"), value.Text("v_note")}, Null: value.Text("v_null"),
	}})
	m.Constrain(afm.Or{afm.Test{Attribute: fee, Op: value.Less, Value: value.Int(2)}, afm.And{cash, afm.Not{X: card}}})
	m.Phi = []afm.Expr{afm.Not{X: afm.Test{Attribute: kind, Op: value.Equal, Value: value.Text("v_note")}}}
	cases.Prints(t, tvl.Format, m, `root Shop {
  group allOf {
    /// How to pay
    opt Pay group [0..1] {
      Cash {
        enum kind in {v_null, v_coin, v_note},
          ifIn: in {v_coin, v_note}, ifOut: is v_null;
      },
      Card {
        real fee, ifIn: in {1.0, 2.0}, ifOut: is 0.0;
      }
    }
  }

  Card.fee < 2.0 || (Cash && !Card);

  // Phi: what the tree and the rules above cannot say
  Cash.kind != v_note;
}
`)
}

func TestRootAloneHasABody(t *testing.T) {
	cases.Prints(t, tvl.Format, afm.New("R"), "root R {\n  true;\n}\n")
}

func TestNames(t *testing.T) {
	names := tvl.Format.Info().Limits.Names
	for text, want := range map[string]string{"RAMSize": "ramSize", "USB ports": "usb_ports", "Count": "count_", "null": "null_", "3D": "a_3D", "V 1": "a_v_1"} {
		if got := names.Attribute(text); got != want {
			t.Errorf("the attribute %q is named %q, want %q", text, got, want)
		}
	}
}
