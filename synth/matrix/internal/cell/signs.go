package cell

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// CountStars rewrites a rating such as ★★★☆☆ as 3. Any other text stays as it is.
func CountStars(raw string) string {
	const full, others = "★⭐🌟", "☆✩½ \ufe0f"
	if raw == "" || raw[0] < utf8.RuneSelf || strings.Trim(raw, full+others) != "" || !strings.ContainsAny(raw, full+"☆") {
		return raw
	}
	stars := 0
	for _, star := range full {
		stars += strings.Count(raw, string(star))
	}
	if strings.Contains(raw, "½") {
		return strconv.Itoa(stars) + ".5"
	}
	return strconv.Itoa(stars)
}

// WithBoxAsSign rewrites the box of a task list, as in "- [x] since 2.0", so that Clean does not take it for a footnote mark.
// A box alone is an answer as it stands.
func WithBoxAsSign(raw string) string {
	item := strings.TrimPrefix(raw, "- ")
	if len(raw) <= len("[x]") || !strings.HasPrefix(item, "[") {
		return raw
	}
	for box, sign := range map[string]string{"[x]": "☑", "[X]": "☑", "[ ]": "☐"} {
		if rest, found := strings.CutPrefix(item, box); found {
			return sign + rest
		}
	}
	return raw
}
