package display

import (
	"strings"

	"github.com/afmsynth/afmsynth/export/api"
)

const (
	mostParts       = 40
	mostDifferences = 8
)

// Bullet describes the product as an item of a list. One too large to spell out is given by its
// differences alone, where it has them.
func Bullet(p *api.Product) string {
	var lines []string
	if len(p.Parts) <= mostParts || len(p.Differences) == 0 {
		for _, part := range p.Parts {
			lines = append(lines, Line(part))
		}
		lines = Wrap(lines, Width-4)
	}
	if len(p.Differences) > 0 {
		lines = append(lines, "like "+Line(p.Nearest)+", but "+Some(p.Differences, mostDifferences, len(p.Differences)))
	}
	return "  - " + strings.Join(lines, "\n    ") + "\n"
}
