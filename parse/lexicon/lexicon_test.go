package lexicon_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/parse/lexicon"
)

func TestErrorCodesAreUnknown(t *testing.T) {
	for _, key := range []string{"#spill!", "#calc!", "#ref!", "err:502"} {
		if got := lexicon.Mean(key); got != lexicon.Unknown {
			t.Errorf("%q means %d", key, got)
		}
	}
}

func TestHeaderWordsAreNoVerdicts(t *testing.T) {
	for key, want := range map[string]bool{
		"yes": true, "✗": true, "x": true, "off": true, "⚠": true, ":warning:": true, "partial": true,
		"optional": false, "available": false, "v": false, "1": false, "?": false, "": false,
	} {
		if got := lexicon.IsVerdict(key); got != want {
			t.Errorf("IsVerdict(%q) = %t", key, got)
		}
	}
}
