// Package save writes several files so that all are replaced, or none.
package save

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// File is data, and where it goes.
type File struct {
	Path string
	Data []byte
}

// All writes every file under a temporary name before it replaces any. It makes missing folders,
// follows links, and keeps an earlier file's permissions.
func All(ctx context.Context, files ...File) (err error) {
	var b batch
	defer func() { b.cleanUp(err != nil) }()
	for _, file := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := b.stage(file); err != nil {
			return err
		}
	}
	for _, device := range b.devices {
		if err := os.WriteFile(device.Path, device.Data, 0o666); err != nil {
			return err
		}
	}
	for _, s := range b.staged {
		if err := s.replace(len(b.staged) > 1); err != nil {
			return err
		}
	}
	return nil
}

type batch struct {
	staged []*staged
	// devices must be written to, not replaced.
	devices []File
	// folders are those that had to be made, each after its parent.
	folders []string
}

type staged struct {
	path, temporary string
	// backup is a second link to the earlier file, while a later file may still fail.
	backup          string
	isNew, replaced bool
}

func (b *batch) stage(file File) error {
	earlier, err := earlierAt(file.Path)
	switch {
	case err == nil && !earlier.Mode().IsRegular():
		b.devices = append(b.devices, file)
		return nil
	case err == nil && isReadOnly(file.Path, earlier):
		return readOnly(file.Path)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return failure(file.Path, err)
	}
	path := resolve(file.Path)
	if err := b.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	s := &staged{path: path, temporary: temporaryBeside(path), isNew: earlier == nil}
	b.staged = append(b.staged, s)
	return failure(file.Path, writeNew(s.temporary, file.Data, earlier))
}

func (b *batch) makeFolder(folder string) error {
	if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) || filepath.Dir(folder) == folder {
		return nil
	}
	if err := b.makeFolder(filepath.Dir(folder)); err != nil {
		return err
	}
	err := os.Mkdir(folder, 0o777)
	if err == nil {
		b.folders = append(b.folders, folder)
	} else if !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}

func (s *staged) replace(undoable bool) error {
	// Not every file system has links, and a rename in one folder hardly ever fails.
	if backup := temporaryBeside(s.path); undoable && !s.isNew && os.Link(s.path, backup) == nil {
		s.backup = backup
	}
	err := os.Rename(s.temporary, s.path)
	s.replaced = err == nil
	return failure(s.path, err)
}

func (b *batch) cleanUp(failed bool) {
	for _, s := range b.staged {
		switch {
		case !s.replaced:
			_ = os.Remove(s.temporary)
		case failed && s.isNew:
			_ = os.Remove(s.path)
		case failed && s.backup != "":
			_ = os.Rename(s.backup, s.path)
		}
		if s.backup != "" {
			_ = os.Remove(s.backup)
		}
	}
	if failed {
		for _, folder := range slices.Backward(b.folders) {
			_ = os.Remove(folder)
		}
	}
}

func temporaryBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".afmsynth-%x.tmp", rand.Uint64()))
}

// failure names the user's file, and not the temporary one.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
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
