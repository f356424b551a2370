package table

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// sampleBytes is how much of a file the guesses look at, unless its lines are very long.
const sampleBytes = 32 << 10

// source is a stream whose start can be looked at before it is read.
type source struct {
	// head is what has been read ahead, and rest what follows. complete says that nothing does.
	head     []byte
	rest     io.Reader
	complete bool
	// size is the file's size, or 0 for a pipe.
	size int64
}

func openSource(ctx context.Context, file string, r io.Reader) (*source, error) {
	s := &source{rest: &limitedReader{ctx: ctx, Reader: r, file: file}}
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, problem.New(problem.Place{File: file}, "this is a folder, not a table").Mend("Name a file in it.")
		} else if err == nil && info.Mode().IsRegular() {
			s.size = info.Size()
		}
	}
	if s.size > grid.MaxBytes {
		return nil, tooLarge(file)
	}
	return s, s.fill(sampleBytes)
}

func tooLarge(file string) error {
	return problem.New(problem.Place{File: file}, "the file is larger than 2 GB, which is the limit").
		Mend("Remove repeated rows or unwanted columns, or split the table.")
}

// fill reads ahead until head has so many bytes, or all there are.
func (s *source) fill(length int) error {
	for !s.complete && len(s.head) < length {
		room := max(len(s.head), sampleBytes, int(s.size)+1-len(s.head))
		s.head = slices.Grow(s.head, min(room, length-len(s.head)))
		n, err := io.ReadFull(s.rest, s.head[len(s.head):min(cap(s.head), length)])
		s.head = s.head[:len(s.head)+n]
		if s.complete = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); err != nil && !s.complete {
			return err
		}
	}
	return nil
}

// fillLines reads ahead until head has a few lines, however long they are.
func (s *source) fillLines() error {
	const lines, mostBytes = 4, 8 << 20
	for !s.complete && len(s.head) < mostBytes && bytes.Count(s.head, []byte{'\n'}) < lines && bytes.Count(s.head, []byte{'\r'}) < lines {
		if err := s.fill(2*len(s.head) + 1); err != nil {
			return err
		}
	}
	return nil
}

// reader returns the whole stream.
func (s *source) reader() io.Reader {
	if s.complete {
		return bytes.NewReader(s.head)
	}
	return io.MultiReader(bytes.NewReader(s.head), s.rest)
}

// limitedReader stops at the limit on a file's size, and when its context ends.
type limitedReader struct {
	io.Reader
	ctx  context.Context
	file string
	read int64
}

func (l *limitedReader) Read(p []byte) (int, error) {
	const mostAtOnce = 16 << 20
	if err := l.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := l.Reader.Read(p[:min(len(p), mostAtOnce)])
	switch l.read += int64(n); {
	case l.read > grid.MaxBytes:
		return 0, tooLarge(l.file)
	case errors.Is(err, io.ErrUnexpectedEOF): // from a decompressor, say; not to be taken for the end
		return n, problem.New(problem.Place{File: l.file}, "the input is cut short").Mend("Fetch or save the file again.")
	}
	return n, err
}
