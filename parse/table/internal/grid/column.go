package grid

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// NarrowTexts is the most distinct texts that a column with one byte a cell can have.
const NarrowTexts = 1 << 8

// Column holds each distinct text once, in order of first appearance, and a code for each row:
// in Narrow if there are at most NarrowTexts texts, and else in Wide.
type Column struct {
	Texts  []string
	Narrow []uint8
	Wide   []uint32
}

// NewColumn makes a column of the texts that cell gives for each row.
func NewColumn(rows int, cell func(row int) string) Column {
	var texts []string
	index := map[string]uint32{}
	codes := make([]uint32, rows)
	for row := range codes {
		text := cell(row)
		code, seen := index[text]
		if !seen {
			code = uint32(len(texts))
			index[text] = code
			texts = append(texts, text)
		}
		codes[row] = code
	}
	return packed(texts, codes)
}

func packed(texts []string, codes []uint32) Column {
	if len(texts) > NarrowTexts {
		return Column{Texts: texts, Wide: codes}
	}
	narrow := make([]uint8, len(codes))
	for row, code := range codes {
		narrow[row] = uint8(code)
	}
	return Column{Texts: texts, Narrow: narrow}
}

// Code returns the index of a row's text.
func (c *Column) Code(row int) int {
	if c.Wide != nil {
		return int(c.Wide[row])
	}
	return int(c.Narrow[row])
}

// Cell returns a row's text.
func (c *Column) Cell(row int) string { return c.Texts[c.Code(row)] }

// Find lists the rows, from first on, whose text matches. It asks once for each distinct text.
func (c *Column) Find(first int, matches func(text string) bool) []int32 {
	var wanted []bool
	count, last := 0, 0
	for code, text := range c.Texts {
		if matches(text) {
			if wanted == nil {
				wanted = make([]bool, len(c.Texts))
			}
			wanted[code], count, last = true, count+1, code
		}
	}
	if count == 0 || count == 1 && !c.holds(first, last) {
		return nil
	}
	var rows []int32
	for row := first; row < len(c.Narrow)+len(c.Wide); row++ {
		if wanted[c.Code(row)] {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// holds reports whether any row from first on has the code.
func (c *Column) holds(first, code int) bool {
	if c.Wide != nil {
		return slices.Contains(c.Wide[first:], uint32(code))
	}
	return bytes.IndexByte(c.Narrow[first:], uint8(code)) >= 0
}

// Select returns a new column of the given rows.
func (c *Column) Select(rows []int32) Column {
	if len(rows) < len(c.Texts)/16 {
		return NewColumn(len(rows), func(i int) string { return c.Cell(int(rows[i])) })
	}
	var texts []string
	next := make([]uint32, len(c.Texts)) // the new code, plus one
	codes := make([]uint32, len(rows))
	for i, row := range rows {
		old := c.Code(int(row))
		if next[old] == 0 {
			texts = append(texts, c.Texts[old])
			next[old] = uint32(len(texts))
		}
		codes[i] = next[old] - 1
	}
	return packed(texts, codes)
}

// Take is Select for rising rows, but may reuse c's memory and leave c unusable.
// That makes the usual case, all rows but a header, nearly free.
func (c *Column) Take(rows []int32) Column {
	allButFirst := len(rows) > 0 && rows[0] == 1 && len(rows) == len(c.Narrow)+len(c.Wide)-1
	if !allButFirst || len(c.Texts) == NarrowTexts+1 || c.holds(1, 0) {
		return c.Select(rows)
	}
	if c.Wide != nil {
		codes := c.Wide[1:]
		for i := range codes {
			codes[i]--
		}
		return Column{Texts: c.Texts[1:], Wide: codes}
	}
	rest := c.Narrow[1:]
	for ; len(rest) >= 8; rest = rest[8:] { // no code is 0, so no byte borrows from the next
		binary.LittleEndian.PutUint64(rest, binary.LittleEndian.Uint64(rest)-0x0101010101010101)
	}
	for i := range rest {
		rest[i]--
	}
	return Column{Texts: c.Texts[1:], Narrow: c.Narrow[1:]}
}
