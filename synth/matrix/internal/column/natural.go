package column

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// grades are the usual words of scales, each from low to high.
var grades = [][]string{
	{"very low", "vlow", "low", "medium", "med", "mid", "moderate", "high", "very high", "vhigh"},
	{"xxs", "xs", "s", "small", "m", "medium", "med", "l", "large", "big", "xl", "xxl"},
	{"bronze", "silver", "gold", "platinum"},
}

// sortNaturally orders names in a way that the order of the rows has no say in:
// as the words of a scale, by their amounts, or else by their letters and the numbers among them.
func (c *Column) sortNaturally(names []string) {
	keys := make(map[string]string, len(names))
	for _, name := range names {
		keys[name] = naturalKey(name)
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(strings.Compare(keys[a], keys[b]), strings.Compare(a, b)) })
	for _, scale := range grades {
		rank := func(name string) int { return slices.Index(scale, cell.Key(name)) }
		if !slices.ContainsFunc(names, func(name string) bool { return rank(name) < 0 }) {
			slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
			return
		}
	}
	amounts := make(map[string]cell.Range, len(names))
	for _, name := range names {
		r, ok := c.notation.Range(name)
		if amounts[name] = r; !ok || r.Dimension != amounts[names[0]].Dimension {
			return
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return amounts[a].Compare(amounts[b]) })
}

var digitRun = regexp.MustCompile(`[0-9]+`)

// naturalKey puts its length before each number, so that 9 sorts before 10.
func naturalKey(name string) string {
	if !hasDigit(name) {
		return strings.ToLower(name)
	}
	return digitRun.ReplaceAllStringFunc(strings.ToLower(name), func(digits string) string { return fmt.Sprintf("%03d%s", len(digits), digits) })
}
