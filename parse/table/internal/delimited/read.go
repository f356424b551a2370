package delimited

import (
	"context"
	"errors"
	"io"
	"runtime"
	"sync"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

const (
	// A chunk's cells should stay in the processor's cache, yet it should have enough rows
	// to repay the work that is done once for each of its columns.
	leastChunk   = 64 << 10
	mostChunk    = 4 << 20
	rowsPerChunk = 128
	mostWorkers  = 8
)

// Source is delimited text to read.
type Source struct {
	File    string
	Reader  io.Reader
	Dialect Dialect
	// FirstLine is the number of the line that Reader starts with.
	FirstLine int
	// ChunkSize is the number of bytes to parse at a time. It does not change the result.
	ChunkSize int
	// Clean may rewrite the file's distinct texts in place. It is told whether any cell was quoted.
	Clean func(texts []string, sawQuoted bool)
}

// ChunkSize suggests a chunk size for the text that starts with sample.
func ChunkSize(sample []byte) int {
	return min(max(len(sample)/(countLines(sample)+1)*rowsPerChunk, leastChunk), mostChunk)
}

// Read parses the source into a grid. Blank lines are left out, and short records filled with empty cells.
func Read(ctx context.Context, source Source) (*grid.Grid, error) {
	c := &chunker{Source: source}
	parsers := make([]*parser, min(runtime.GOMAXPROCS(0), mostWorkers))
	var group sync.WaitGroup
	for worker := 1; worker < len(parsers); worker++ {
		group.Go(func() { parsers[worker] = c.work(ctx, worker) })
	}
	parsers[0] = c.work(ctx, 0)
	group.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, err := layOutRows(source, c.blocks)
	if err != nil {
		return nil, err
	}
	if c.err != nil {
		return nil, c.err
	}
	mergeColumns(ctx, g, c.blocks, mergePools(parsers, source.Clean))
	return g, ctx.Err()
}

// chunker cuts the source at record ends, for one worker at a time.
type chunker struct {
	Source
	sync.Mutex
	// rest is the start of a record that the last chunk cut.
	rest   []byte
	blocks []*block
	rows   int
	done   bool
	err    error
}

// work parses chunks until there are no more. It returns nil if it got none.
func (c *chunker) work(ctx context.Context, worker int) *parser {
	var p *parser
	var data []byte
	for b := (&block{}); ctx.Err() == nil; {
		if data, b = c.next(data, b); b == nil {
			break
		}
		if p == nil {
			p = &parser{Dialect: c.Dialect, pool: newPool()}
		}
		b.worker = worker
		p.parse(data, b)
	}
	return p
}

// next takes note of the block that a worker has finished, and fills its buffer with the next chunk.
func (c *chunker) next(buffer []byte, finished *block) ([]byte, *block) {
	c.Lock()
	defer c.Unlock()
	c.rows += len(finished.lines)
	if c.done = c.done || finished.fault != nil || c.rows > grid.MaxRows; c.done {
		return nil, nil
	}
	b := &block{}
	c.blocks = append(c.blocks, b)
	buffer = append(doubled(buffer[:0], len(c.rest)+c.ChunkSize+c.ChunkSize/8+slack), c.rest...)
	for more := c.ChunkSize; ; more = min(len(buffer), grid.MaxRowBytes+1-len(buffer)) {
		buffer = doubled(buffer, more+slack)
		n, err := io.ReadFull(c.Reader, buffer[len(buffer):len(buffer)+more])
		buffer = buffer[:len(buffer)+n]
		if c.done = err != nil; errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return buffer, b
		} else if err != nil {
			c.err = err
			return nil, nil
		}
		if whole := c.Dialect.wholeRecords(buffer); whole > 0 {
			c.rest = append(c.rest[:0], buffer[whole:]...)
			return buffer[:whole], b
		}
		if len(buffer) > grid.MaxRowBytes {
			c.done = true
			b.fail(0, rowTooLong)
			return nil, nil
		}
	}
}

func rowTooLong(place problem.Place) error {
	return problem.New(place, "the row that starts here is longer than 64 MB, which is the limit").
		Mend("Look for an unclosed quote, or for missing line ends.")
}

// layOutRows makes a grid with the blocks' rows and empty columns, or returns the first fault in the file.
func layOutRows(source Source, blocks []*block) (*grid.Grid, error) {
	rows, width, cells, ragged := 0, 0, 0, false
	for _, b := range blocks {
		ragged = ragged || b.widths != nil || rows > 0 && len(b.lines) > 0 && b.width != width
		rows, width, cells = rows+len(b.lines), max(width, b.width), cells+len(b.codes)
	}
	g := &grid.Grid{Lines: make([]int32, 0, rows), Marks: make([]grid.Mark, 0, rows)}
	at := func(line int32) problem.Place { return problem.Place{File: source.File, Line: int(line)} }
	firstLine, inGap := int32(source.FirstLine), false
	for _, b := range blocks {
		if inGap && len(b.marks) > 0 {
			b.marks[0] |= grid.AfterGap
		}
		for row, line := range b.lines {
			g.Lines = append(g.Lines, firstLine+line)
			if ragged {
				g.Widths = append(g.Widths, int32(b.widthOf(row)))
			}
		}
		g.Marks = append(g.Marks, b.marks...)
		if len(g.Lines) > grid.MaxRows {
			return nil, grid.TooManyRows(at(g.Lines[grid.MaxProducts+1]))
		}
		if b.fault != nil {
			return nil, b.fault(at(firstLine + int32(b.faultLine)))
		}
		firstLine, inGap = firstLine+int32(b.lineCount), b.endsInGap
	}
	if rows*width > 2*cells+grid.MaxFilled {
		for row, cells := range g.Widths {
			if cells != g.Widths[0] {
				return nil, grid.Ragged(at(g.Lines[row]), int(cells), int(g.Widths[0]))
			}
		}
	}
	g.Columns = make([]grid.Column, width)
	return g, nil
}
