package listing

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// File is one product's file. Its name is safe on any system, and differs from those of the others even without regard to case.
type File struct {
	Name string
	Data []byte
}

// The limits on the files of one call, which are saved all or none.
const (
	mostFiles = 100_000
	// MostBytes also holds for a list that is saved as one file.
	MostBytes = 1_000_000_000
)

// TooMany is the error for a list that passes the limits.
func TooMany() error {
	return problem.New(problem.Place{}, "the configurations make more than 100,000 files or 1 GB, which is the limit on what is saved").
		Mend("Take fewer with --limit, or with `afmsynth sample`, or list them to standard output.")
}

func (p Products) files(limit int, ending string, write func(Product) ([]byte, error)) (files []File, more bool, err error) {
	names, size := fileNames{}, 0
	_, more, err = p.each(limit, func(product Product) error {
		data, err := write(product)
		if size += len(data); len(files) == mostFiles || size > MostBytes {
			return TooMany()
		}
		files = append(files, File{names.next(product.Name, len(files)+1) + ending, data})
		return err
	})
	return files, more, err
}

// fileNames holds, for each name that is taken, the last number that was put after it.
type fileNames map[string]int

// next gives a name to a product's file. One that has none gets its number.
func (taken fileNames) next(product string, number int) string {
	base := SafeName(product)
	if base == "" {
		base = fmt.Sprintf("%05d", number)
	}
	fold := cases.Fold()
	name, key := base, fold.String(base)
	for taken[fold.String(name)] > 0 {
		taken[key]++
		name = base + " (" + strconv.Itoa(taken[key]) + ")"
	}
	taken[fold.String(name)] = 1
	return name
}

// device matches the names that Windows keeps for itself, whatever their ending.
var device = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN) *(\.|$)`) })

// SafeName is the name of a product's file, less its ending and any number that tells it from another.
func SafeName(product string) string {
	const mostBytes = 100
	name := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.L, unicode.N, unicode.M) || strings.ContainsRune(" -+.,()#@=", r) {
			return r
		}
		return '_'
	}, norm.NFC.String(product))
	name = strings.TrimRight(strings.ToValidUTF8(name[:min(len(name), mostBytes)], ""), " .")
	if name = strings.TrimLeft(name, " "); strings.IndexAny(name, ".-") == 0 || device().MatchString(name) {
		return "_" + name
	}
	return name
}
