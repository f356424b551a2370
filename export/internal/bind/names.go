package bind

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spellings are ever looser forms of a name: as it is; with accents off and other signs as
// underscores; the same without case; and letters and digits alone.
func spellings(name string) [4]string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return r
		}
		return '_'
	}, norm.NFD.String(name))
	lower := strings.ToLower(plain)
	return [4]string{name, plain, lower, strings.ReplaceAll(lower, "_", "")}
}

// directory finds things by a name that may be spelled differently. Each is handed out once.
type directory[T comparable] struct {
	bySpelling [4]map[string][]T
	taken      map[T]bool
}

func newDirectory[T comparable]() *directory[T] {
	d := &directory[T]{taken: map[T]bool{}}
	for i := range d.bySpelling {
		d.bySpelling[i] = map[string][]T{}
	}
	return d
}

func (d *directory[T]) add(name string, thing T) {
	for i, spelling := range spellings(name) {
		if spelling != "" || i == 0 {
			d.bySpelling[i][spelling] = append(d.bySpelling[i][spelling], thing)
		}
	}
}

// take finds the only free thing that one of the names fits, trying the closest spellings first,
// and none looser than loosest.
func (d *directory[T]) take(loosest int, names ...string) (thing T, found bool) {
	forms := make([][4]string, len(names))
	for i, name := range names {
		forms[i] = spellings(name)
	}
	for level := 0; level <= loosest; level++ {
		for _, form := range forms {
			free := 0
			for _, candidate := range d.bySpelling[level][form[level]] {
				if !d.taken[candidate] && (free == 0 || candidate != thing) {
					thing = candidate
					free++
				}
			}
			if free == 1 {
				d.taken[thing] = true
				return thing, true
			}
		}
	}
	return *new(T), false
}

const (
	exactly = 0
	// keepingSigns tells 1.5 from 15, and -5 from 5.
	keepingSigns = 2
	loosely      = 3
)
