package table_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/parse/table"
)

// randomCSV has, by a fair coin, columns of the two Boolean words and columns of numbers below domain.
func randomCSV(columns, rows, domain int, words [2]string) []byte {
	rng := rand.New(rand.NewPCG(1, 2))
	var text []byte
	boolean := make([]bool, columns)
	for c := range columns {
		text, boolean[c] = fmt.Appendf(text, "v%d,", c), rng.IntN(2) == 0
	}
	for range rows {
		text[len(text)-1] = '\n'
		for c := range columns {
			if boolean[c] {
				text = append(text, words[rng.IntN(2)]...)
			} else {
				text = strconv.AppendInt(text, int64(rng.IntN(domain)), 10)
			}
			text = append(text, ',')
		}
	}
	return text[:len(text)-1]
}

// BenchmarkRead reports Read's time in readings: as a multiple of the time that encoding/csv takes.
func BenchmarkRead(b *testing.B) {
	digits, words := [2]string{"0", "1"}, [2]string{"no", "yes"}
	for _, c := range []struct {
		columns, rows, domain int
		words                 [2]string
	}{
		{100, 200_000, 10, digits}, {100, 200_000, 10, words}, {100, 20_000, 10, digits}, {100, 20_000, 10, [2]string{`"no"`, `"yes"`}},
		{500, 1000, 10, digits}, {2000, 1000, 10, digits}, {10, 10_000, 10_000, digits},
	} {
		b.Run(fmt.Sprintf("%dx%dx%d-%s", c.columns, c.rows, c.domain, c.words[1]), func(b *testing.B) {
			data := randomCSV(c.columns, c.rows, c.domain, c.words)
			var yardstick time.Duration
			b.ReportAllocs()
			for b.Loop() {
				_, err := table.Read(b.Context(), "random.csv", bytes.NewReader(data), table.Options{})
				must(b, err)
				b.StopTimer()
				yardstick += timeStandardReader(data)
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(yardstick), "readings")
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*c.columns*c.rows), "ns/cell")
		})
	}
}

func timeStandardReader(data []byte) time.Duration {
	start, reader := time.Now(), csv.NewReader(bytes.NewReader(data))
	reader.ReuseRecord = true
	for _, err := reader.Read(); err == nil; {
		_, err = reader.Read()
	}
	return time.Since(start)
}
