package ascii_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/ascii"
)

func TestSpell(t *testing.T) {
	for text, want := range map[string]string{
		"C++ & C#":          "C++ & C#",
		"Café, Cafe\u0301":  "Cafe, Cafe",
		"Größe ≤ 5\u00a0µm": "Grosse <= 5 um",
		"Core™ ½":           "CoreTM 1/2",
		"日本й":               "u65E5u672Cu0439",
	} {
		if got := ascii.Spell(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
