package column

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestIntegersAreRankedBySize(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, gap := range []int{1, 7, 64, 65, 1_000_000} {
		places := rng.Perm(300)
		var texts []string
		for _, place := range places {
			texts = append(texts, strconv.Itoa((place-100)*gap))
		}
		ranks := rankIntegers(texts)
		for text, place := range places {
			if int(ranks[text]) != place {
				t.Fatalf("with gaps of %d, %s has the rank %d", gap, texts[text], ranks[text])
			}
		}
	}
	for _, odd := range []string{"", "01", "+1", "-0", "1.0", "123456789012"} {
		if rankIntegers([]string{"1", odd}) != nil {
			t.Errorf("%q was taken for a plain whole number", odd)
		}
	}
}
