package export

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	firstChunk   = 4 << 10
	largestChunk = 16 << 20
)

// ReadLimited reads all of r, unless it has more than format.MaxFileBytes. file names it in messages.
func ReadLimited(file string, r io.Reader) ([]byte, error) {
	tooLarge := problem.New(problem.Place{File: file}, "the file is larger than the limit of %d MB", format.MaxFileBytes>>20).Mend("Split it.")
	size := firstChunk
	if opened, isFile := r.(*os.File); isFile {
		if info, err := opened.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > format.MaxFileBytes {
				return nil, tooLarge
			}
			size = int(info.Size()) + 1
		}
	}
	// One buffer that doubles would take four times the limit before it refused an endless stream.
	var chunks [][]byte
	for total := 0; ; size = min(2*size, largestChunk) {
		chunk := make([]byte, size)
		filled, err := fill(chunk, r)
		if total += filled; total > format.MaxFileBytes {
			return nil, tooLarge
		}
		chunks = append(chunks, chunk[:filled])
		switch {
		case err == nil:
		case !errors.Is(err, io.EOF):
			return nil, err
		case len(chunks) == 1:
			return chunks[0], nil
		default:
			return bytes.Join(chunks, nil), nil
		}
	}
}

// fill is io.ReadFull, but tells the end of r from r's own io.ErrUnexpectedEOF.
func fill(chunk []byte, r io.Reader) (filled int, err error) {
	for filled < len(chunk) && err == nil {
		var n int
		n, err = r.Read(chunk[filled:])
		filled += n
	}
	return filled, err
}

// watchedFolder tells which of its files are opened.
type watchedFolder struct {
	folder fs.FS
	opened func(name string)
}

func (w watchedFolder) Open(name string) (fs.File, error) {
	w.opened(name)
	return w.folder.Open(name)
}

// Stat keeps fs.Stat from opening the file, which would wait for ever on a pipe.
func (w watchedFolder) Stat(name string) (fs.FileInfo, error) { return fs.Stat(w.folder, name) }
