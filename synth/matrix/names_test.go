package matrix_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth/knowledge"
)

func TestNamesAndDecorations(t *testing.T) {
	const flag, names = "F¦Yes¦No¦Yes¦No¦Yes¦No", "¦Ant¦Bee¦Cat¦Dog¦Eel¦Fox"
	for _, test := range []struct {
		columns              []string
		identifiers, ignored []int
		warning              string
	}{
		{[]string{flag, "Kettle" + names}, []int{1}, nil, "only its cells say so"},
		{[]string{flag, "CPU" + names}, nil, nil, ""},
		{[]string{"Maker¦a¦b¦c¦d¦e¦f", "Tool" + names, flag}, []int{1}, nil, ""},
		{[]string{"Kettle¦a¦b¦c¦d¦e¦f", "Tool" + names, flag}, []int{0}, nil, `"Tool" reads nearly as well`},
		{[]string{"SKU¦a1¦a2¦a3¦a4¦a5¦a6", "Heater" + names, flag}, []int{0}, nil, ""},
		{[]string{"Logo¦a.png¦b.png¦c.png¦d.png¦e.png¦f.png", "Kettle" + names, flag}, []int{1}, []int{0}, "only pictures"},
		{[]string{"Name" + names, "Level¦1.png¦2.png¦1.png¦2.png¦1.png¦1.png"}, []int{0}, nil, ""},
		{[]string{"Name" + names, flag, "Site¦ant.org¦bee.org¦cat.org¦dog.org¦eel.org¦fox.org"}, []int{0}, []int{2}, "repeats the names"},
		{[]string{"Name" + names, flag, "Latest¦Ant 1¦Bee 4¦Cat 2¦Dog 7¦Eel 3¦Fox 9"}, []int{0}, nil, ""},
	} {
		m := build(t, typed(test.columns...), "")
		var ignored []int
		for i, reading := range m.Readings {
			if reading.As == knowledge.Ignore {
				ignored = append(ignored, i)
			}
		}
		if !slices.Equal(m.Identifiers, test.identifiers) || !slices.Equal(ignored, test.ignored) || !strings.Contains(strings.Join(m.Warnings, "\n"), test.warning) {
			t.Errorf("%q: identifiers %v, ignored %v, warnings %q", test.columns, m.Identifiers, ignored, m.Warnings)
		}
	}
}
