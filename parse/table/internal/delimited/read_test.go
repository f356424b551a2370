package delimited

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

func readText(t *testing.T, text string, dialect Dialect, chunkSize int) (*grid.Grid, error) {
	t.Helper()
	return Read(t.Context(), Source{Reader: strings.NewReader(text), Dialect: dialect, FirstLine: 1, ChunkSize: chunkSize})
}

// checkChunks checks that where chunks end changes nothing, and returns the grid if the text has one.
func checkChunks(t *testing.T, text string, dialect Dialect, chunkSize int) *grid.Grid {
	t.Helper()
	whole, wholeErr := readText(t, text, dialect, len(text)+1)
	chunked, err := readText(t, text, dialect, chunkSize)
	if strings.Contains(fmt.Sprint(wholeErr, err), "ragged") {
		return nil // so ragged that padding was refused, which is judged by the chunk
	}
	if fmt.Sprintf("%v %v", whole, wholeErr) != fmt.Sprintf("%v %v", chunked, err) {
		t.Fatalf("%q gives %v and %v (-whole +chunks of %d):\n%s", text, wholeErr, err, chunkSize, cmp.Diff(whole, chunked))
	}
	return whole
}

// checkWithStandardReader holds a grid against what encoding/csv reads, if that accepts the text.
func checkWithStandardReader(t *testing.T, text string, g *grid.Grid) {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(text))
	want, err := reader.ReadAll()
	if err != nil || len(want) == 0 || len(want[0]) == 1 || strings.Contains(text, "\r") {
		return
	}
	if g == nil || g.Rows() != len(want) || len(g.Columns) != len(want[0]) {
		t.Fatalf("%q gives %v, want %q", text, g, want)
	}
	for row := range want {
		for column, cell := range want[row] {
			if g.Cell(row, column) != cell {
				t.Fatalf("row %d, column %d is %q, want %q", row, column, g.Cell(row, column), cell)
			}
		}
	}
}

func TestAgreesWithStandardReader(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	awkward := []string{"", "0", "é", "\x00", "a\x00", "\xE9", "1234567", "12345678", "a,b", `"`, "x\n\ny", strings.Repeat("long", 40)}
	for range 100 {
		rows := make([][]string, 1+rng.IntN(600))
		width, domain, oddity := 2+rng.IntN(40), []int{2, 10, 255, 256, 257, 5000}[rng.IntN(6)], rng.IntN(3)
		for i := range rows {
			for range width {
				if rows[i] = append(rows[i], strconv.Itoa(rng.IntN(domain))); rng.IntN(40) < oddity {
					rows[i][len(rows[i])-1] = awkward[rng.IntN(len(awkward))]
				}
			}
		}
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		checkWithStandardReader(t, text.String(), checkChunks(t, text.String(), Dialect{Separator: ',', Quote: '"'}, 1+rng.IntN(3000)))
	}
}

func FuzzRead(f *testing.F) {
	f.Add("a,b\r\n\"x\"\"\n\", \"y\" \r1,2\n\n3,4", uint8(3), uint8(0))
	f.Add("'a','b\\''\n'O'Brien',\"x\" y\n", uint8(1), uint8(3))
	f.Add("1,2,3,4,5,6\n1,2,3,4,5,6\n1,2,,34,5,6\n", uint8(30), uint8(0))
	f.Fuzz(func(t *testing.T, text string, chunkSize, flags uint8) {
		dialect := Dialect{Separator: ',', Quote: `"'`[flags&1], Backslash: flags&2 != 0}
		g := checkChunks(t, text, dialect, int(chunkSize)+1)
		if flags&3 == 0 {
			checkWithStandardReader(t, text, g)
		}
	})
}
