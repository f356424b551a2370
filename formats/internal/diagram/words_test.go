package diagram

import (
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth/value"
)

func TestWrapKeepsToItsRoom(t *testing.T) {
	for _, text := range []string{"", "short", strings.Repeat("W", 40), strings.Repeat("two words ", 7), strings.Repeat("語", 300)} {
		lines := wrap(text, nameSize, widestName, mostLines)
		if len(lines) > mostLines || widest(lines, nameSize) > widestName {
			t.Errorf("%q became %q", text, lines)
		}
		kept, cut := strings.CutSuffix(strings.ReplaceAll(strings.Join(lines, ""), " ", ""), ellipsis)
		if all := strings.ReplaceAll(text, " ", ""); !strings.HasPrefix(all, kept) || cut == (kept == all) {
			t.Errorf("%q became %q", text, lines)
		}
	}
}

func TestDescribeDomain(t *testing.T) {
	var many []value.Value
	for n := range int64(30) {
		many = append(many, value.Int(300-10*n))
	}
	for want, domain := range map[string]value.Domain{
		"290, 300 GB":                   {Values: many[:2], Unit: "GB"},
		"10 to 300 GB, N/A (31 values)": {Values: append(many, value.Text("N/A")), Unit: "GB"},
		"-5 to 5, 9":                    {Ranges: []value.Range{{Low: -5, High: 5}, {Low: 9, High: 9}}},
		`Java, ""`:                      {Values: []value.Value{value.Text("Java"), value.Text("")}},
	} {
		if got := describeDomain(domain); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
