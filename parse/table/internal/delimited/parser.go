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
	marks    []marks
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
			if p.Backslash || !p.simplyQuoted(data[at:end]) {
				end = p.quotedRecord(data, at, b)
			}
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

// markLine marks a line, with its end as one more separator.
func (p *parser) markLine(line []byte) []marks {
	blocks := len(line)/64 + 1
	p.marks = doubled(p.marks[:0], blocks)[:blocks]
	p.mark(p.marks, line)
	last, end := &p.marks[blocks-1], uint64(1)<<(len(line)&63)
	last.separators, last.quotes = last.separators&(end-1)|end, last.quotes&(end-1)
	return p.marks
}

// plainRecord reads a line without quotes. It finds the separators 64 bytes at a time
// and looks short cells up as integers, so that no branch depends on a cell's length.
func (p *parser) plainRecord(line []byte) {
	from, limit := 0, len(p.cells)+grid.MaxColumns
	for i, m := range p.markLine(line) {
		if from = p.addCells(line, from, 64*i, m.separators, 0); len(p.cells) > limit {
			return
		}
	}
}

// simplyQuoted reads a line as plainRecord does, if it is a whole record whose quotes only enclose cells.
func (p *parser) simplyQuoted(line []byte) bool {
	var scan quoteScan
	from, before := 0, len(p.cells)
	for i, m := range p.markLine(line) {
		ends, afterClosing, regular := scan.next(m.quotes, m.separators)
		if !regular || afterClosing&m.quotes != 0 || len(p.cells)-before > grid.MaxColumns {
			break
		}
		from = p.addCells(line, from, 64*i, ends, afterClosing)
	}
	if from <= len(line) {
		p.cells = p.cells[:before]
		return false
	}
	p.sawQuoted = true
	return true
}

// addCells adds the cells that end at base plus each bit of ends, and returns the next cell's start.
// Those whose bit is in quoted too lose their first and last bytes.
func (p *parser) addCells(line []byte, from, base int, ends, quoted uint64) int {
	count := bits.OnesCount64(ends)
	p.cells = doubled(p.cells, count)[:len(p.cells)+count]
	cells, text, pool := p.cells[len(p.cells)-count:], line[:len(line)+slack], p.pool
	for i := range cells {
		end := bits.TrailingZeros64(ends)
		ends &= ends - 1
		quote := int(quoted >> (end & 63) & 1)
		first, length := from+quote, base+end-from-2*quote
		key := shortKey(binary.LittleEndian.Uint64(text[first:first+8]), length)
		switch s := &pool.slots[key*spread>>(pool.shift&63)]; {
		case length > shortText:
			cells[i] = pool.id(text[first : first+length])
		case s.key == key:
			cells[i] = s.id
		default:
			cells[i] = pool.find(key, text[first:first+length])
		}
		from = base + end + 1
	}
	return from
}

// quotedRecord reads any record that holds quotes, and returns the offset of its end.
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
