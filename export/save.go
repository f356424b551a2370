package export

import (
	"context"
	"errors"

	"github.com/afmsynth/afmsynth/export/internal/save"
)

// ErrWrongFile is Save's refusal of a file that failed its check.
var ErrWrongFile = errors.New("the file failed its check")

// Save writes the file as WriteFile does, unless it failed its check.
func (f *File) Save(path string) error {
	if f.Status == Wrong {
		return ErrWrongFile
	}
	return WriteFile(path, f.Data)
}

// WriteFile puts data at path in one step, so that an earlier file stays whole if anything fails.
// It makes missing folders, follows a link, keeps an earlier file's permissions, and refuses a read-only one.
func WriteFile(path string, data []byte) error {
	return save.All(context.Background(), save.File{Path: path, Data: data})
}
