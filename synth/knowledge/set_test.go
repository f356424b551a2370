package knowledge_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/synth/knowledge"
)

func TestSetColumn(t *testing.T) {
	var k knowledge.Knowledge
	for _, setting := range []string{
		"Ratio 16:9:as=attribute", "Ratio 16:9:null_value=a:unit=b", "Ratio 16:9:order=[x, y]", "Ratio 16:9:order=[low, \"a, b\"]",
		"Wifi:absent=", "Wifi:present=null",
	} {
		if err := k.SetColumn(setting); err != nil {
			t.Fatalf("%s: %v", setting, err)
		}
	}
	want := map[string]knowledge.Column{
		"Ratio 16:9": {As: knowledge.Attribute, NullValue: new("a:unit=b"), Order: [][]string{{"low", "a, b"}}},
		"Wifi":       {Absent: []string{""}, Present: []string{"null"}},
	}
	if diff := cmp.Diff(want, k.Columns); diff != "" {
		t.Error(diff)
	}
	for _, bad := range []string{"Wifi", "Wifi:colour=red", "Wifi:as=flag", "Wifi:present=[a", "Wifi:as=[feature]"} {
		if k.SetColumn(bad) == nil {
			t.Errorf("%s was taken", bad)
		}
	}
}
