package delimited

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// slack is the room after a chunk that lets the parser load whole words at its end.
const slack = 128

// parser turns chunks into blocks. Each goroutine has its own.
type parser struct {
	Dialect
	pool *pool
	// cells holds the ids of the chunk's cells, record after record, and widths each record's count.
	cells  []uint32
	widths []int32
	// codeOf is scratch for coding a column, all zero between uses.
	codeOf   []uint16
	unquoted []byte
	// sawQuoted says that some cell was quoted.
	sawQuoted bool
}

// parse reads whole records from data, whose capacity must exceed its length by slack.
func (p *parser) parse(data []byte, b *block) {
	p.cells, p.widths = doubled(p.cells[:0], len(data)/2), p.widths[:0]
	var mark grid.Mark
	lineFeed, carriageReturn, quote := -1, -1, -1
	if p.Quote == 0 {
		quote = len(data)
	}
	for at := 0; at < len(data); b.lineCount++ {
		if lineFeed < at {
			lineFeed = indexFrom(data, at, '\n')
		}
		if carriageReturn < at {
			carriageReturn = indexFrom(data, at, '\r')
		}
		if quote < at {
			quote = indexFrom(data, at, p.Quote)
		}
		end, before, line := min(lineFeed, carriageReturn), len(p.cells), b.lineCount
		switch {
		case quote < end:
			end = p.quotedRecord(data, at, b)
		case p.isBlank(data[at:end]):
			at, mark = afterLineEnd(data, end), grid.AfterGap
			continue
		case !p.oneByteCells(data[at:end]):
			p.plainRecord(data[at:end])
		}
		if len(p.cells)-before > grid.MaxColumns {
			b.fail(line, grid.TooManyColumns)
		}
		if b.fault != nil {
			return
		}
		p.widths = append(p.widths, int32(len(p.cells)-before))
		b.lines, b.marks = append(b.lines, int32(line)), append(b.marks, mark)
		at, mark = afterLineEnd(data, end), 0
	}
	b.endsInGap = mark != 0
	p.transpose(b)
}

func (p *parser) isBlank(line []byte) bool {
	for _, b := range line {
		if b == p.Separator || b != ' ' && b != '\t' && b != endOfFileMark {
			return false
		}
	}
	return true
}

// endOfFileMark is the control character that old DOS programs end a file with.
const endOfFileMark = 0x1A

// oneByteCells reads a line if it has as many cells as the last one and each is one ASCII character.
func (p *parser) oneByteCells(line []byte) bool {
	width := (len(line) + 1) / 2
	if len(p.widths) == 0 || 2*int(p.widths[len(p.widths)-1])-1 != len(line) {
		return false
	}
	p.cells = doubled(p.cells, width)
	cells := p.cells[len(p.cells):][:width]
	separators := uint64(p.Separator) * everyByte
	for ; len(line) >= 8 && len(cells) >= 4; line, cells = line[8:], cells[4:] {
		word := binary.LittleEndian.Uint64(line)
		if zeroBytes(word^separators) != 0x8000800080008000 || word&(0x80*everyByte) != 0 {
			return false
		}
		cells[0], cells[1] = uint32(uint8(word)), uint32(uint8(word>>16))
		cells[2], cells[3] = uint32(uint8(word>>32)), uint32(uint8(word>>48))
	}
	for i, b := range line {
		if (b == p.Separator) != (i%2 == 1) || b >= asciiTexts {
			return false
		}
		if i%2 == 0 {
			cells[i/2] = uint32(b)
		}
	}
	p.cells = p.cells[:len(p.cells)+width]
	return true
}

const everyByte = 0x0101010101010101

// zeroBytes sets the top bit of exactly those bytes that are zero.
func zeroBytes(word uint64) uint64 {
	const low = 0x7F * everyByte
	return ^((word&low + low) | word | low)
}

// separatorBits has bit i set if text[i] is the separator.
func separatorBits(text *[64]byte, separator byte) uint64 {
	const gather = 0x0102040810204080 // moves the low bit of each byte into the top byte
	separators := uint64(separator) * everyByte
	var found uint64
	for i := 0; i <= 56; i += 8 {
		found = found>>8 | (zeroBytes(binary.LittleEndian.Uint64(text[i:i+8])^separators)>>7*gather)&(0xFF<<56)
	}
	return found
}

// plainRecord reads a line without quotes. It finds the separators 64 bytes at a time
// and looks short cells up as integers, so that no branch depends on a cell's length.
func (p *parser) plainRecord(line []byte) {
	padded := line[:len(line)+slack]
	from, limit := 0, len(p.cells)+grid.MaxColumns
	for base := 0; base <= len(line) && len(p.cells) <= limit; base += 64 {
		ends := separatorBits((*[64]byte)(padded[base:]), p.Separator)
		if rest := uint(len(line) - base); rest < 64 {
			ends = ends&(1<<rest-1) | 1<<rest
		}
		count := bits.OnesCount64(ends)
		p.cells = doubled(p.cells, count)[:len(p.cells)+count]
		from = p.pool.fill(p.cells[len(p.cells)-count:], padded, from, base, ends)
	}
}

// fill stores the ids of the cells that end at base plus each bit of ends, and returns the next cell's start.
func (p *pool) fill(cells []uint32, text []byte, from, base int, ends uint64) int {
	for i := range cells {
		to := base + bits.TrailingZeros64(ends)
		ends &= ends - 1
		key := shortKey(binary.LittleEndian.Uint64(text[from:from+8]), to-from)
		switch s := &p.slots[key*spread>>(p.shift&63)]; {
		case to-from > shortText:
			cells[i] = p.id(text[from:to])
		case s.key == key:
			cells[i] = s.id
		default:
			cells[i] = p.find(key, text[from:to])
		}
		from = to + 1
	}
	return from
}

// quotedRecord reads a record that holds quotes, and returns the offset of its end.
func (p *parser) quotedRecord(data []byte, start int, b *block) int {
	for at, cells := start, 1; ; cells++ {
		f := p.field(data, at)
		if f.faulty() {
			b.fail(b.lineCount+countLines(data[start:f.end]), quoteFault(f))
			return f.end
		}
		if f.quoted && (p.Backslash || bytes.IndexByte(f.text, p.Quote) >= 0) {
			p.unquoted = p.unquote(p.unquoted[:0], f.text)
			f.text = p.unquoted
		}
		p.sawQuoted = p.sawQuoted || f.quoted
		p.cells = append(p.cells, p.pool.id(f.text))
		if endsRecord(data, f) || cells > grid.MaxColumns {
			b.lineCount += countLines(data[start:f.end])
			return f.end
		}
		at = f.end + 1
	}
}

func quoteFault(f field) func(problem.Place) error {
	how, linesOn := f.quoting, countLines(f.text)
	return func(place problem.Place) error {
		err := problem.New(place, "unclosed quote: the cell that starts here never ends")
		if how == stray {
			err = problem.New(place, "unclosed quote: the next quote, on line %d, does not end the cell", place.Line+linesOn)
		}
		return err.Mend("Close the quote, and double any quote inside the cell. If quotes are plain text here, pass --quote none.")
	}
}
