package delimited

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// block is a parsed chunk, kept by column.
type block struct {
	// worker says whose pool the ids belong to.
	worker int
	// lines count from 0 at the chunk's start.
	lines     []int32
	marks     []grid.Mark
	lineCount int
	endsInGap bool
	// widths is nil if every record is width wide.
	width  int
	widths []int32

	// A column with few texts lists their ids in ids[starts[c]:starts[c+1]], and its stretch of codes
	// has an index into that list for each row. Any other lists no ids there, and has each row's in wide.
	codes  []uint8
	ids    []uint32
	starts []int32
	wide   [][]uint32

	// fault makes the error that stopped the parser, once faultLine's number in the file is known.
	fault     func(problem.Place) error
	faultLine int
}

func (b *block) fail(line int, fault func(problem.Place) error) {
	if b.fault == nil {
		b.fault, b.faultLine = fault, line
	}
}

func (b *block) widthOf(row int) int {
	if b.widths == nil {
		return b.width
	}
	return int(b.widths[row])
}

// column returns the ids that a column holds, in order of first appearance, and each row's
// index among them. If codes is nil, there is an id for each row.
func (b *block) column(c int) (ids []uint32, codes []uint8) {
	if b.wide != nil && b.wide[c] != nil {
		return b.wide[c], nil
	}
	return b.ids[b.starts[c]:b.starts[c+1]], b.codes[c*len(b.lines):][:len(b.lines)]
}

// transpose moves the parsed records into b.
func (p *parser) transpose(b *block) {
	if len(p.widths) == 0 {
		return
	}
	b.width = int(slices.Max(p.widths))
	if b.width*len(p.widths) != len(p.cells) {
		b.widths = slices.Clone(p.widths)
		if b.width*len(p.widths) > grid.FilledPerCell*(len(p.cells)+4*b.width) {
			row := slices.IndexFunc(b.widths, func(width int32) bool { return width != b.widths[0] })
			b.fail(int(b.lines[row]), func(place problem.Place) error {
				return grid.Ragged(place, b.widthOf(row), b.widthOf(0))
			})
			return
		}
		p.pad(b.width)
	}
	p.codeOf = append(p.codeOf, make([]uint16, p.pool.size()-len(p.codeOf))...)
	b.codes, b.starts = make([]uint8, len(p.cells)), make([]int32, b.width+1)
	b.ids = make([]uint32, 0, min(len(p.cells), 8*b.width))
	for c := range b.width {
		p.codeColumn(b, c)
		b.starts[c+1] = int32(len(b.ids))
	}
}

// pad fills short records with empty cells.
func (p *parser) pad(width int) {
	empty := p.pool.id(nil)
	padded, rest := make([]uint32, 0, width*len(p.widths)), p.cells
	for _, cells := range p.widths {
		padded, rest = append(padded, rest[:cells]...), rest[cells:]
		for range width - int(cells) {
			padded = append(padded, empty)
		}
	}
	p.cells = padded
}

func (p *parser) codeColumn(b *block, c int) {
	rows, first := len(b.lines), len(b.ids)
	codes, cells := b.codes[c*rows:][:rows], p.cells[c:]
	row := 0
	for row < rows && len(b.ids)-first < grid.NarrowTexts {
		id := cells[row*b.width]
		b.ids = append(b.ids, id)
		p.codeOf[id] = uint16(len(b.ids) - first)
		row += codeKnown(codes[row:], cells[row*b.width:], b.width, p.codeOf)
	}
	for _, id := range b.ids[first:] {
		p.codeOf[id] = 0
	}
	if row == rows {
		return
	}
	b.ids = b.ids[:first]
	if b.wide == nil {
		b.wide = make([][]uint32, b.width)
	}
	b.wide[c] = make([]uint32, rows)
	for row := range rows {
		b.wide[c][row] = cells[row*b.width]
	}
}

// codeKnown codes every stride-th cell up to the first without a code, and returns how many.
//
//go:noinline
func codeKnown(codes []uint8, cells []uint32, stride int, codeOf []uint16) int {
	at := 0
	for row := range codes {
		code := codeOf[cells[at]]
		if code == 0 {
			return row
		}
		codes[row] = uint8(code - 1)
		at += stride
	}
	return len(codes)
}
