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
	order, err := value.NewOrder([][]string{{"1.2", "1.9", "1.10"}})
	if err != nil {
		t.Fatal(err)
	}
	for want, domain := range map[string]value.Domain{
		"290, 300 GB":                   {Values: many[:2], Unit: "GB"},
		"10 to 300 GB, N/A (31 values)": {Values: append(many, value.Text("N/A")), Unit: "GB"},
		"-5 to 5, 9":                    {Ranges: []value.Range{{Low: -5, High: 5}, {Low: 9, High: 9}}},
		"1.9, 1.10, N/A":                {Values: []value.Value{value.Text("1.10"), value.Text("1.9"), value.Text("N/A")}, Order: order},
		`Java, ""`:                      {Values: []value.Value{value.Text("Java"), value.Text("")}},
	} {
		if got := describeDomain(domain); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOneOddSignDoesNotLetTextOverflow(t *testing.T) {
	for text, want := range map[string]bool{"≤ 700 candela": true, "108 × 67 × 35": true, "日本語 1": false} {
		var d Drawing
		if d.Text("", 0, 0, entrySize, text); strings.Contains(d.String(), "textLength") != want {
			t.Errorf("%q is drawn as %s", text, &d)
		}
	}
}
