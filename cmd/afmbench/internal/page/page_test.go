package page

import (
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/parse/english"
)

func TestReplaceTouchesOneBlock(t *testing.T) {
	const end = "<!-- afmbench: end -->\n"
	got, err := Replace("a\n<!-- afmbench: x -->\nold\n"+end+"b\n<!-- afmbench: y -->\nkept\n"+end, "x", "new\n")
	if want := "a\n<!-- afmbench: x -->\n\nnew\n\n" + end + "b\n<!-- afmbench: y -->\nkept\n" + end; got != want || err != nil {
		t.Errorf("got %q and %v", got, err)
	}
	if block, _ := Block(got, "x"); block != "new" {
		t.Errorf("read %q back", block)
	}
	for _, broken := range []string{"", "<!-- afmbench: x -->\n", "<!-- afmbench: x -->\nprose\n<!-- afmbench: y -->\n" + end} {
		if _, err := Replace(broken, "x", "new"); err == nil {
			t.Errorf("%q was rewritten", broken)
		}
	}
}

func TestFigures(t *testing.T) {
	table := NewTable("a|b", "c")
	table.Add(english.Number(1_002_003), Figure(9.96))
	for got, want := range map[string]string{
		table.String():                "| a\\|b | c |\n| --- | ---: |\n| 1,002,003 | 10 |\n",
		Figure(0.456):                 "0.46",
		Time(1234 * time.Microsecond): "1.2 ms",
		Time(43 * time.Second):        "43 s",
		Memory(4_700_000_000):         "4,700 MB",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
