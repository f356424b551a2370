package delimited

import (
	"encoding/binary"
	"math/bits"
)

// marks has a bit for each of 64 bytes of text, set where the byte is of that kind.
type marks struct{ separators, quotes, lineEnds uint64 }

// mark fills each element of to from 64 bytes of text, which must have that many.
func (d Dialect) mark(to []marks, text []byte) {
	text = text[:64*len(to)]
	if hasKernel && len(to) > 0 {
		markKernel(&to[0], &text[0], len(to), d.Separator, d.Quote)
		return
	}
	d.markPortably(to, text)
}

func (d Dialect) markPortably(to []marks, text []byte) {
	for i := range to {
		block := (*[64]byte)(text[64*i:])
		to[i] = marks{bitsOf(block, d.Separator), bitsOf(block, d.Quote), bitsOf(block, '\n') | bitsOf(block, '\r')}
	}
}

const everyByte = 0x0101010101010101

// zeroBytes sets the top bit of exactly those bytes that are zero.
func zeroBytes(word uint64) uint64 {
	const low = 0x7F * everyByte
	return ^((word&low + low) | word | low)
}

// bitsOf has bit i set if text[i] is b.
func bitsOf(text *[64]byte, b byte) uint64 {
	const gather = 0x0102040810204080 // moves the low bit of each byte into the top byte
	wanted := uint64(b) * everyByte
	var found uint64
	for i := 0; i <= 56; i += 8 {
		found = found>>8 | (zeroBytes(binary.LittleEndian.Uint64(text[i:i+8])^wanted)>>7*gather)&(0xFF<<56)
	}
	return found
}

// quoteScan follows quotes through a text that starts with a record, 64 bytes at a time.
type quoteScan struct {
	// inside is all ones if a quoted cell is open. The others are 1 if the last byte was of that kind.
	inside, afterClosing, afterOther uint64
}

// next takes the quotes and the possible ends of cells among the next bytes. It gives the ends that stand
// outside quotes, and the bytes that follow a closing quote: in a doubled quote, the first counts as closing.
// They are right only if the quotes are regular, which is to say that they enclose whole cells.
func (s *quoteScan) next(quotes, ends uint64) (outside, afterClosing uint64, regular bool) {
	inside := quotes
	for shift := 1; shift < 64; shift *= 2 {
		inside ^= inside << shift
	}
	inside ^= s.inside
	opening, closing, outside := quotes&inside, quotes&^inside, ends&^inside
	other := ^(outside | closing)
	afterClosing = closing<<1 | s.afterClosing
	regular = opening&(other<<1|s.afterOther) == 0 && afterClosing&^(outside|opening) == 0
	*s = quoteScan{inside: -(inside >> 63), afterClosing: closing >> 63, afterOther: other >> 63}
	return outside, afterClosing, regular
}

// regularRecords returns the length of some whole records at the start of data. It stops short of
// the last bytes, and of the first quote that is not regular.
func (d Dialect) regularRecords(data []byte) int {
	var batch [64]marks
	var scan quoteScan
	whole := 0
	for base := 0; base+64 <= len(data); {
		blocks := batch[:min(len(batch), (len(data)-base)/64)]
		d.mark(blocks, data[base:])
		for _, m := range blocks {
			outside, _, regular := scan.next(m.quotes, m.separators|m.lineEnds)
			if !regular {
				return whole
			}
			if ends := outside & m.lineEnds; ends != 0 {
				whole = base + bits.Len64(ends)
			}
			base += 64
		}
	}
	return whole
}
