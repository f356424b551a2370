package table_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
)

// messyTables writes a few small tables, with gaps or spans, from so few texts that they often share headers and names.
func messyTables(rng *rand.Rand) string {
	pick := func(texts ...string) string { return texts[rng.IntN(len(texts))] }
	markup := rng.IntN(2) == 0
	var text strings.Builder
	for range 1 + rng.IntN(3) {
		width, rows := 2+rng.IntN(4), 1+rng.IntN(6)
		if text.WriteString("\n"); markup {
			text.WriteString("<h2>" + pick("Free", "Paid") + "</h2><table>")
		}
		for row := range rows {
			cells := make([]string, 5)
			for c := range width {
				switch {
				case rng.IntN(7) == 0:
				case row == 0 && c == 0:
					cells[c] = pick("Name", "Feature", "Handle")
				case row == 0:
					cells[c] = pick("Price", "Sync", "Notes", "Ant", "Bee")
				case c == 0:
					cells[c] = pick("Ant", "Bee", "Cat", "Price", "Sync", "Dark mode")
				default:
					cells[c] = pick("yes", "no", "4 GB", "12", "red", "?")
				}
			}
			if !markup {
				text.WriteString(strings.Join(cells, ",") + "\n")
				continue
			}
			text.WriteString("<tr>")
			for _, cell := range cells[:width] {
				fmt.Fprintf(&text, "<td%s>%s", pick("", "", "", "", "", "", "", " rowspan=2", " colspan=2"), cell)
			}
		}
		if markup {
			text.WriteString("</table>")
		}
	}
	return text.String()
}

func TestMessyTablesAreReadAgainAsSettled(t *testing.T) {
	for seed := uint64(0); seed < 1000 && !t.Failed(); seed++ {
		data := messyTables(rand.New(rand.NewPCG(seed, 5)))
		if got, err := read(t, data, table.Options{}); err == nil {
			if checkSettled(t, data, got); t.Failed() {
				t.Logf("seed %d:\n%s\n%s", seed, data, withFlags(got))
			}
		}
	}
}
