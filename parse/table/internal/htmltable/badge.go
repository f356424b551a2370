package htmltable

import (
	"net/url"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// IsBadge reports whether an image comes from a service that draws a label and a message, such as a build's state.
func IsBadge(source string) bool {
	return slices.ContainsFunc([]string{"shields.io/", "badgen.net/", "/badge.", "/badge/", "/badges/", "/badge?", "travis-ci.", "circleci.com/", "/api/projects/status/"},
		func(sign string) bool { return strings.Contains(source, sign) })
}

// badgeMessage gives what a badge says, if its address spells that out, as .../badge/license-MIT-blue.svg does.
func badgeMessage(source string) string {
	address, err := url.Parse(source)
	if err != nil {
		return ""
	}
	path, static := strings.CutPrefix(strings.TrimSuffix(strings.TrimSuffix(address.Path, ".svg"), ".png"), "/badge/")
	var parts []string
	switch {
	case !strings.HasSuffix(address.Host, "shields.io") && !strings.HasSuffix(address.Host, "badgen.net"), strings.HasPrefix(path, "dynamic/"):
	case !static:
		return address.Query().Get("message")
	case strings.HasSuffix(address.Host, "badgen.net"):
		parts = strings.Split(path, "/")
	default: // a doubled sign stands for itself, and the colour comes last
		parts = strings.Split(strings.NewReplacer("--", "\x00", "__", "_", "_", " ").Replace(path), "-")
		parts = parts[:len(parts)-1]
	}
	for i := min(len(parts), 2) - 1; i >= 0; i-- {
		if message := cell.OneLine(strings.ReplaceAll(parts[i], "\x00", "-")); message != "" {
			return message
		}
	}
	return ""
}
