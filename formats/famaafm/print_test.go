package famaafm_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/famaafm"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, famaafm.Format) }

func TestDescriptionsStayText(t *testing.T) { cases.DescriptionsStayText(t, famaafm.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, famaafm.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	m.AddFeature(afm.Feature{Name: "Till", Mandatory: true})
	cash := m.AddFeature(afm.Feature{Name: "Cash"})
	card := m.AddFeature(afm.Feature{Name: "Card"})
	chip := m.AddFeature(afm.Feature{Name: "Chip", Parent: card})
	m.Groups = []afm.Group{{Members: []afm.FeatureID{cash, card}, Min: 1, Max: 2}}
	fee := m.AddAttribute(afm.Attribute{Name: "fee", Feature: card, Domain: value.Domain{
		Type: value.IntType, Ranges: []value.Range{{Low: 1, High: 2}, {Low: 5, High: 6}}, Null: value.Int(0),
	}})
	m.Constrain(afm.Implies{If: chip, Then: afm.Not{X: cash}})
	m.Constrain(afm.Implies{If: afm.Not{X: chip}, Then: afm.Test{Attribute: fee, Op: value.Less, Value: value.Int(2)}})
	cases.Prints(t, famaafm.Format, m, "%Relationships\r\nShop: Till [1,2]{Cash Card};\r\nCard: [Chip];\r\n\r\n"+
		"%Attributes\r\nCard.fee: Integer [1 to 2][5 to 6], 1, 0;\r\n\r\n"+
		"%Constraints\r\nChip EXCLUDES Cash;\r\nNOT Chip IMPLIES Card.fee < 2;\r\n")
}
