package english

import (
	"strconv"
	"testing"
)

func TestWording(t *testing.T) {
	for want, got := range map[string]string{
		"1 rule":              Count(1, "rule"),
		"0 rules":             Count(0, "rule"),
		"1,002,003 rules":     Count(1_002_003, "rule"),
		"1, 2":                Some([]int{1, 2}, 2, 2, strconv.Itoa),
		"1 and 1 more":        Some([]int{1, 2}, 1, 2, strconv.Itoa),
		"1, 2 and 1,000 more": Some([]int{1, 2}, 5, 1002, strconv.Itoa),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
