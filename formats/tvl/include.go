package tvl

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// Limits on all the includes of a model together. A file counts each time that it is included.
const (
	maxIncludes      = 10_000
	maxIncludedBytes = 64 << 20
)

const includeOpen, includeClose = "include(", ");"

type includer struct {
	source   format.Source
	spliced  lex.Splicer
	open     []string // the files being included, outermost first
	includes int
	bytes    int
}

// expandIncludes replaces each include outside comments and strings by the file that it names.
func expandIncludes(source format.Source) (text *lex.Text, found bool, err error) {
	text, err = lex.NewText(source.File, source.Data)
	if err != nil || !strings.Contains(text.Data, includeOpen) {
		return text, false, err
	}
	in := includer{source: source}
	if err := in.expand(text); err != nil {
		return nil, false, err
	}
	return in.spliced.Text(), in.includes > 0, nil
}

func (in *includer) expand(text *lex.Text) error {
	for from := 0; ; {
		at := nextInclude(text.Data, from)
		if in.spliced.Add(text, from, at); at == len(text.Data) {
			return nil
		}
		name, _, closed := strings.Cut(text.Data[at+len(includeOpen):], includeClose)
		if !closed || strings.Contains(name, "\n") {
			return text.Errorf(at, "this include is not closed").Mend("Write include(FILE); on one line.")
		}
		if err := in.include(path.Clean(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")), text, at); err != nil {
			return err
		}
		from = at + len(includeOpen) + len(name) + len(includeClose)
	}
}

func (in *includer) include(name string, from *lex.Text, at int) error {
	switch in.includes++; {
	case !fs.ValidPath(name) || strings.Contains(name, ":"):
		return from.Errorf(at, "the included file %q lies outside the model's folder", name).
			Mend("Copy it into that folder, and name it by a relative path.")
	case in.source.Folder == nil:
		return from.Errorf(at, "%q cannot be included, as the model has no folder", name).Mend("Read the model from a file.")
	case slices.Contains(in.open, name):
		return from.Errorf(at, "%q includes itself", name).Mend("Remove one include of the cycle.")
	case in.includes > maxIncludes:
		return from.Errorf(at, "the model has more than the limit of %d includes", maxIncludes)
	}
	data, err := readAtMost(in.source.Folder, name, maxIncludedBytes-in.bytes+1)
	if err != nil {
		return from.Errorf(at, "%q cannot be included: %v", name, err).Mend("An include must be a file in or below the model's folder.")
	}
	if in.bytes += len(data); in.bytes > maxIncludedBytes {
		return from.Errorf(at, "the included files come to more than the limit of %d bytes", maxIncludedBytes)
	}
	// The line end keeps a comment on the last line from swallowing what follows the include.
	text, err := lex.NewText(filepath.Join(filepath.Dir(in.source.File), filepath.FromSlash(name)), append(lex.Decode(data), '\n'))
	if err != nil {
		return err
	}
	in.open = append(in.open, name)
	defer func() { in.open = in.open[:len(in.open)-1] }()
	return in.expand(text)
}

func readAtMost(folder fs.FS, name string, limit int) ([]byte, error) {
	info, err := fs.Stat(folder, name)
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		return nil, failure.Err
	}
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a plain file")
	}
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, int64(limit)))
}

// nextInclude is the offset of the next include outside comments and strings, or else the length of data.
func nextInclude(data string, at int) int {
	skip := func(opening, closing string) {
		_, rest, _ := strings.Cut(data[at+len(opening):], closing)
		at = len(data) - len(rest)
	}
	for at < len(data) {
		switch rest := data[at:]; {
		case strings.HasPrefix(rest, includeOpen):
			return at
		case strings.HasPrefix(rest, "//"):
			skip("//", "\n")
		case strings.HasPrefix(rest, "/*"):
			skip("/*", "*/")
		case rest[0] == '"':
			skip(`"`, `"`)
		default:
			at++
		}
	}
	return at
}
