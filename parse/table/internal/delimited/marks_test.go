package delimited

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestKernelAndPortableTwinMarkTheSameBytes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		d, blocks := Dialect{Separator: byte(rng.Uint32()), Quote: byte(rng.Uint32())}, rng.IntN(5)
		text, want := make([]byte, 64*blocks+rng.IntN(64))[:64*blocks], make([]marks, blocks)
		for i := range text {
			text[i] = []byte{d.Separator, d.Quote, '\n', '\r', d.Quote ^ 0x80, byte(rng.Uint32())}[rng.IntN(6)]
			m := &want[i/64]
			for word, holds := range map[*uint64]bool{&m.separators: text[i] == d.Separator, &m.quotes: text[i] == d.Quote, &m.lineEnds: isLineEnd(text[i])} {
				if holds {
					*word |= 1 << (i % 64)
				}
			}
		}
		chosen, portable := make([]marks, blocks), make([]marks, blocks)
		d.mark(chosen, text)
		d.markPortably(portable, text)
		if !slices.Equal(chosen, want) || !slices.Equal(portable, want) {
			t.Fatalf("%q gave %x, and portably %x; want %x", text, chosen, portable, want)
		}
	}
}

// awkwardText is mostly regular, so that its faults turn up at every place in a block.
func awkwardText(rng *rand.Rand, d Dialect, lineEnds bool) []byte {
	usual := []string{`a`, ``, `""`, `"b"`, `"c,d"`, `" long enough for a hash "`, `plain and long`}
	odd := []string{`"e""f"`, `""""`, `5"`, `"g" `, ` "h"`, `"i"j`, `"`, `"k,"l`}
	if lineEnds {
		usual = append(usual, "\"m\nn\"", "o\r\np", "\"q\"\r\n\"r\"", "s\rt", "\n")
	}
	cells := make([]string, 1+rng.IntN(60))
	for i := range cells {
		if cells[i] = usual[rng.IntN(len(usual))]; rng.IntN(50) == 0 {
			cells[i] = odd[rng.IntN(len(odd))]
		}
	}
	text := strings.NewReplacer(",", string(d.Separator), `"`, string(d.Quote)).Replace(strings.Join(cells, ","))
	// What lies beyond the text must not count.
	return []byte(text + strings.Repeat(string([]byte{d.Quote, d.Separator}), slack))[:len(text)]
}

var quotingDialects = []Dialect{{Separator: ',', Quote: '"'}, {Separator: ' ', Quote: '"'}, {Separator: '\t', Quote: '\''}}

func TestSimplyQuotedLinesAreReadAsCellByCell(t *testing.T) {
	rng, taken := rand.New(rand.NewPCG(2, 2)), 0
	const lines = 6000
	for i := range lines {
		p := &parser{Dialect: quotingDialects[i%len(quotingDialects)], pool: newPool()}
		line := awkwardText(rng, p.Dialect, false)
		if !p.simplyQuoted(line) {
			if len(p.cells) > 0 {
				t.Fatalf("%q was refused, but left cells", line)
			}
			continue
		}
		taken++
		fast, b := p.cells, &block{}
		p.cells = nil
		if end := p.quotedRecord(line, 0, b); end != len(line) || b.fault != nil || !slices.Equal(fast, p.cells) {
			t.Fatalf("%q gave %v, and cell by cell %v", line, fast, p.cells)
		}
	}
	if taken < lines/3 {
		t.Errorf("only %d lines were simple", taken)
	}
}

func TestRegularRecordsEndWhereARecordDoes(t *testing.T) {
	rng, found := rand.New(rand.NewPCG(3, 3)), 0
	const texts = 6000
	for i := range texts {
		d := quotingDialects[i%len(quotingDialects)]
		data := awkwardText(rng, d, true)
		whole, at := d.regularRecords(data), 0
		for at < whole {
			f := d.field(data, at)
			if at = f.end + 1; f.faulty() {
				t.Fatalf("%q was cut at %d, after a fault", data, whole)
			}
		}
		if at != whole || whole > 0 && !isLineEnd(data[whole-1]) {
			t.Fatalf("%q was cut at %d", data, whole)
		}
		found += min(whole, 1)
	}
	if found < texts/3 {
		t.Errorf("only %d texts were cut", found)
	}
}
