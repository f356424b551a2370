package delimited

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// dictionary holds the distinct texts of the whole file.
type dictionary struct {
	texts []string
	// idOf maps each worker's ids to indexes of texts.
	idOf  [][]uint32
	empty uint32
}

// mergePools pours the workers' pools into the largest, and cleans the texts.
func mergePools(parsers []*parser, clean func(texts []string, sawQuoted bool)) dictionary {
	var all *pool
	sawQuoted := false
	for _, p := range parsers {
		if p != nil && (all == nil || p.pool.size() > all.size()) {
			all = p.pool
		}
		sawQuoted = sawQuoted || p != nil && p.sawQuoted
	}
	if all == nil {
		return dictionary{}
	}
	d := dictionary{idOf: make([][]uint32, len(parsers)), empty: all.id(nil)}
	for worker, p := range parsers {
		if p == nil {
			continue
		}
		d.idOf[worker] = make([]uint32, p.pool.size())
		for id := range d.idOf[worker] {
			d.idOf[worker][id] = uint32(id)
			if p.pool != all && id >= asciiTexts {
				d.idOf[worker][id] = all.id(p.pool.text(id))
			}
		}
	}
	joined := string(all.bytes)
	d.texts = make([]string, all.size())
	for id := range d.texts {
		d.texts[id] = joined[all.starts[id]:all.starts[id+1]]
	}
	if clean != nil {
		clean(d.texts, sawQuoted)
		d.unite(all)
	}
	return d
}

// unite gives one index to texts that cleaning has made equal.
func (d *dictionary) unite(all *pool) {
	var moved map[uint32]uint32
	cleaned := map[string]uint32{}
	for id, text := range d.texts {
		if text == string(all.text(id)) {
			continue
		}
		if moved == nil {
			moved = map[uint32]uint32{}
		}
		twin := all.id([]byte(text))
		if int(twin) >= len(d.texts) || d.texts[twin] != text {
			if _, seen := cleaned[text]; !seen {
				cleaned[text] = uint32(id)
			}
			twin = cleaned[text]
		}
		moved[uint32(id)] = twin
	}
	for _, ids := range d.idOf {
		for i := 0; i < len(ids) && moved != nil; i++ {
			if twin, found := moved[ids[i]]; found {
				ids[i] = twin
			}
		}
	}
}

// mergeColumns fills the grid's columns from the blocks. Codes follow the order of the rows,
// so they do not depend on which worker parsed which chunk.
func mergeColumns(ctx context.Context, g *grid.Grid, blocks []*block, d dictionary) {
	blocks = slices.DeleteFunc(blocks, func(b *block) bool { return len(b.lines) == 0 })
	parallel.Ranges(len(g.Columns), grid.ColumnsPerWorker(g.Rows()), func(first, end int) {
		m := merger{dictionary: d, blocks: blocks, codeOf: written[uint32](len(d.texts))}
		for c := first; c < end && ctx.Err() == nil; c++ {
			g.Columns[c] = m.column(c, g.Rows())
		}
	})
}

type merger struct {
	dictionary
	blocks []*block
	// codeOf has the code, plus one, of each text in found, and 0 for the others.
	codeOf []uint32
	found  []uint32
}

func (m *merger) column(c, rows int) grid.Column {
	m.findTexts(c, rows)
	column := grid.Column{Texts: make([]string, len(m.found))}
	if len(m.found) <= grid.NarrowTexts {
		column.Narrow = make([]uint8, rows)
		translate(m, c, column.Narrow)
	} else {
		column.Wide = make([]uint32, rows)
		translate(m, c, column.Wide)
	}
	for code, id := range m.found {
		column.Texts[code], m.codeOf[id] = m.texts[id], 0
	}
	return column
}

func (m *merger) findTexts(c, rows int) {
	m.found = slices.Grow(m.found[:0], min(rows, len(m.texts)))
	add := func(id uint32) {
		if m.codeOf[id] == 0 {
			m.found = append(m.found, id)
			m.codeOf[id] = uint32(len(m.found))
		}
	}
	for _, b := range m.blocks {
		if c >= b.width {
			add(m.empty)
			continue
		}
		ids, _ := b.column(c)
		for _, id := range ids {
			add(m.idOf[b.worker][id])
		}
	}
}

func translate[Code uint8 | uint32](m *merger, c int, rest []Code) {
	var table [grid.NarrowTexts]Code
	for _, b := range m.blocks {
		to := rest[:len(b.lines)]
		rest = rest[len(b.lines):]
		if c >= b.width {
			for row := range to {
				to[row] = Code(m.codeOf[m.empty] - 1)
			}
			continue
		}
		ids, codes := b.column(c)
		direct := to
		if codes != nil {
			direct = table[:]
		}
		for i, id := range ids {
			direct[i] = Code(m.codeOf[m.idOf[b.worker][id]] - 1)
		}
		lookUp(to, codes, &table)
	}
}

func lookUp[Code uint8 | uint32](to []Code, codes []uint8, table *[grid.NarrowTexts]Code) {
	for ; len(codes) >= 4 && len(to) >= 4; codes, to = codes[4:], to[4:] {
		to[0], to[1], to[2], to[3] = table[codes[0]], table[codes[1]], table[codes[2]], table[codes[3]]
	}
	for row, code := range codes {
		to[row] = table[code]
	}
}
