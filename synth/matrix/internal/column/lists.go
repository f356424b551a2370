package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// splitting is how well some separators part a column's cells into items.
type splitting struct {
	items, length int
	// lists counts the distinct cells of two or more items, pieces their items, and recurring the pieces that another cell has too.
	lists, pieces, recurring int
	// free says that the pieces have no fixed places, as those of "Truckee, CA" have: one also stands alone,
	// or both leads and follows, or the lists are long and vary in length, or the header is a plural.
	free bool
}

func (c *Column) trySplit(values []int, separators []string) splitting {
	type use struct {
		cells                 int
		alone, leads, follows bool
	}
	uses, seen := map[string]*use{}, map[string]bool{}
	var listed []*use
	var s splitting
	lengths := map[int]bool{}
	for _, text := range values {
		if seen[c.cells[text].key] {
			continue
		}
		seen[c.cells[text].key] = true
		items := cell.Split(c.cells[text].clean, separators)
		for i, item := range items {
			key := c.keyOf(item)
			if meaning := lexicon.Mean(key); len(items) > 1 && (meaning == lexicon.Yes || meaning == lexicon.No) && separators[0] == "/" {
				return splitting{} // Yes/No answers two questions, and is not No/Yes
			}
			if uses[key] == nil {
				uses[key] = &use{}
				s.length += nameLength(key)
			}
			u := uses[key]
			u.cells++
			u.alone, u.leads, u.follows = u.alone || len(items) == 1, u.leads || i == 0, u.follows || i > 0
			if len(items) > 1 {
				listed = append(listed, u)
			}
		}
		lengths[len(items)] = true
		s.free = s.free || len(items) > 3 && len(lengths) > 1
		s.lists += pick(len(items) > 1, 1, 0)
		if s.items = len(uses); s.items > c.itemLimit() {
			return splitting{}
		}
	}
	s.free = s.free || separators[0] == "," && isPluralHeader(c.Name())
	for _, u := range listed {
		s.pieces++
		s.recurring += pick(u.cells > 1, 1, 0)
		s.free = s.free || u.alone || u.leads && u.follows
	}
	return s
}

// itemLimit lets a long table have more items, as each is then still shared by many products.
func (c *Column) itemLimit() int { return min(max(mostItems, c.Table.Rows/10), 8*mostItems) }

// convincing asks for more the more often the separator is just punctuation.
func (s splitting) convincing(separator string, values int) bool {
	if s.lists == 0 || s.length > longestMeanName*s.items {
		return false
	}
	terse := s.length <= 12*s.items
	wordy := s.items > mostOptions && s.length > 16*s.items
	switch separator {
	case "|":
		return true
	case ";":
		return !wordy && (4*s.recurring >= s.pieces || 2*s.lists >= values && terse)
	case ",", "\n", "、", " • ", " · ":
		return !wordy && s.free && (2*s.recurring >= s.pieces && 10*s.lists >= values || 4*s.lists >= values && terse)
	}
	return terse && s.free && 3*s.recurring >= 2*s.pieces && 5*s.lists >= values
}

// guessSeparators returns nil unless the cells are lists. The first separator must convince;
// a further one is taken if it makes for no more items, as when its pieces are known already.
func (c *Column) guessSeparators() []string {
	values := c.where((*entry).isValue)
	if isProseHeader(c.Name()) {
		return nil
	}
	var chosen []string
	var best splitting
	for _, separator := range []string{"|", ";", ",", "\n", "、", " • ", " · ", "/", " + ", "+", " & ", " and ", " und ", " et ", " y "} {
		if !slices.ContainsFunc(values, func(text int) bool { return strings.Contains(c.cells[text].clean, separator) }) || c.isPartOfNames(values, separator) {
			continue
		}
		tried := append(slices.Clone(chosen), separator)
		s := c.trySplit(values, tried)
		if chosen == nil && s.convincing(separator, len(values)) || chosen != nil && s.pieces > best.pieces && s.items <= best.items {
			chosen, best = tried, s
		}
	}
	return chosen
}

// isPartOfNames holds of the plus in C++ and DVD+R|DVD-R, and of the slash in 10/100 and PL/1.
func (c *Column) isPartOfNames(values []int, separator string) bool {
	return slices.ContainsFunc(values, func(text int) bool {
		clean := c.cells[text].clean
		switch separator {
		case "+":
			return strings.Contains(clean, "++") || strings.HasSuffix(clean, "+") || strings.ContainsAny(clean, "|;,")
		case "/":
			items := cell.Split(clean, []string{separator})
			return len(items) > 1 && slices.ContainsFunc(items, func(item string) bool { return len(item) == 1 || strings.Trim(item, "0123456789.") == "" })
		}
		return false
	})
}

// setSeparators are those of a column that is known to be a set.
func (c *Column) setSeparators() []string {
	if c.Given.Separators != nil {
		return c.Given.Separators
	}
	if guessed := c.guessSeparators(); guessed != nil {
		return guessed
	}
	for _, separator := range []string{"|", ";", ",", "\n", "/"} {
		if slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() && strings.Contains(e.clean, separator) }) {
			return []string{separator}
		}
	}
	return []string{}
}
