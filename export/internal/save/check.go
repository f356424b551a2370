package save

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Check refuses outputs whose writing would lose a file: an input, a read-only file, or another output.
func Check(outputs []string, inputs []fs.FileInfo) error {
	taken := map[string]bool{}
	for _, path := range outputs {
		place := problem.Place{File: path}
		earlier, err := earlierAt(path)
		switch {
		case err != nil:
		case earlier.IsDir():
			return problem.New(place, "a folder stands where this file should go").Mend("Move it, or give another name.")
		case !earlier.Mode().IsRegular():
			continue
		case slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return os.SameFile(input, earlier) }):
			return problem.New(place, "writing this file would overwrite an input").Mend("Give another name.")
		case isReadOnly(path, earlier):
			return readOnly(path)
		}
		identity := identityOf(path)
		if taken[identity] {
			return problem.New(place, "two outputs of this run would go to this file").Mend("Give one of them another name.")
		}
		taken[identity] = true
	}
	return nil
}

// earlierAt gives the file that writing to a path would replace. "new/../old" names one, though "new" does not exist.
func earlierAt(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return os.Stat(resolve(path))
	}
	return info, err
}

// isReadOnly goes by the mode too, since root may open anything.
func isReadOnly(path string, info fs.FileInfo) bool {
	if info.Mode().Perm()&0o222 == 0 {
		return true
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = file.Close()
	}
	return errors.Is(err, fs.ErrPermission)
}

func readOnly(path string) error {
	return problem.New(problem.Place{File: path}, "this file is read-only").Mend("Make it writable, or give another name.")
}

// identityOf is the same for all spellings of a path, whether or not the file exists.
func identityOf(path string) string {
	if absolute, err := filepath.Abs(resolve(path)); err == nil {
		path = resolve(absolute)
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path)
	}
	return path
}

// mostLinks ends a cycle of links.
const mostLinks = 40

// resolve follows the links in a path, also to a file or through a folder that is yet to be made.
func resolve(path string) string {
	links := 0
	var follow func(path string) string
	follow = func(path string) string {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			return target
		}
		folder := filepath.Dir(path)
		if folder != path {
			folder = follow(folder)
		}
		target, err := os.Readlink(path)
		if err != nil || links == mostLinks {
			return filepath.Join(folder, filepath.Base(path))
		}
		if links++; !filepath.IsAbs(target) {
			target = filepath.Join(folder, target)
		}
		return follow(target)
	}
	return follow(path)
}
