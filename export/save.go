package export

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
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
// It makes missing folders, follows a link, and keeps an earlier file's permissions.
func WriteFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	earlier, err := os.Stat(path)
	if err == nil && !earlier.Mode().IsRegular() {
		// A device or a pipe must be written to, not replaced.
		return os.WriteFile(path, data, 0o666)
	}
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	temporary := filepath.Join(folder, fmt.Sprintf(".afmsynth-%x.tmp", rand.Uint64()))
	err = writeNew(temporary, data, earlier)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return &fs.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
	}
	return nil
}

// writeNew lets the umask decide a new file's permissions, which os.CreateTemp does not.
func writeNew(path string, data []byte, earlier fs.FileInfo) error {
	out, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = out.Write(data)
	if closeErr := out.Close(); err == nil {
		err = closeErr
	}
	if err == nil && earlier != nil {
		err = os.Chmod(path, earlier.Mode().Perm())
	}
	return err
}
