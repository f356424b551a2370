package cell

import (
	"cmp"
	"slices"
	"strings"
)

// Version is a label such as 2.10, 8.0a or 1.0.0-rc1.
type Version struct {
	numbers []string
	suffix  string
	// Marked says that no plain number is written so: it has a v, or three parts.
	Marked bool
}

var versionParts = pattern(`^(v|v\. ?|ver\.? ?|version )?(\d+(?:\.\d+)*)([a-z]\d*|\.x|[ .-]?(?:alpha|beta|rc|pre|dev|sp|lts)[ .]?\d*)?$`)

// ParseVersion reads a cell's Key as a version.
func ParseVersion(key string) (Version, bool) {
	parts := versionParts().FindStringSubmatch(key)
	if parts == nil {
		return Version{}, false
	}
	numbers := strings.Split(parts[2], ".")
	return Version{numbers: numbers, suffix: parts[3], Marked: parts[1] != "" && len(numbers) > 1 || len(numbers) > 2}, true
}

// String gives the label without its v.
func (v Version) String() string { return strings.Join(v.numbers, ".") + v.suffix }

// Compare orders versions part by part, so that 2.9 is below 2.10, and 2.0-rc1 below 2.0.
func (v Version) Compare(w Version) int {
	return cmp.Or(
		slices.CompareFunc(v.numbers, w.numbers, compareDigits),
		v.stage()-w.stage(),
		strings.Compare(v.stageName(), w.stageName()),
		cmp.Compare(len(v.suffix), len(w.suffix)),
		strings.Compare(v.String(), w.String()),
	)
}

func (v Version) stageName() string { return strings.Trim(v.suffix, " .-0123456789") }

// stage is negative before the release.
func (v Version) stage() int {
	early := []string{"dev", "alpha", "beta", "pre", "rc"}
	if at := slices.Index(early, v.stageName()); at >= 0 {
		return at - len(early)
	}
	return 0
}

func compareDigits(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}
