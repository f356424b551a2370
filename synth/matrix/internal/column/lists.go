package column

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// splitting is how well some separators part a column's cells into items.
type splitting struct {
	items, length int
	// lists counts the distinct cells of two or more items, pieces their items, and recurring the pieces that another cell has too.
	lists, pieces, recurring int
	// free says that the pieces have no fixed places, as those of "Truckee, CA" have: one also stands alone,
	// or both leads and follows, or the lists are long and vary in length, or the header is a plural,
	// or the lists vary in length and share nearly all their items.
	free bool
	// closed says that the lists are made of the same items again and again, so that even long ones are names.
	closed bool
	// phrases and samples count the items that read as prose, and as code.
	phrases, samples int
	// endless says that the trial gave up for the number of items.
	endless bool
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
		items := c.split(c.cells[text].clean, separators)
		c.shareUnits(items)
		for i, item := range items {
			key := c.keyOf(item)
			if name, _ := cell.Item(item); name != "" && !c.notation.First {
				key = c.keyOf(name)
			}
			if meaning := lexicon.Mean(key); len(items) > 1 && (meaning == lexicon.Yes || meaning == lexicon.No) && separators[0] == "/" {
				return splitting{} // Yes/No answers two questions, and is not No/Yes
			}
			if uses[key] == nil {
				uses[key] = &use{}
				s.length += nameLength(key)
				s.phrases += pick(!c.notation.First && isPhrase(key), 1, 0)
				s.samples += pick(!c.notation.First && isCodeSample(key), 1, 0)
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
			s.endless = true
			break
		}
	}
	s.free = s.free || separators[0] == "," && isPluralHeader(c.Name())
	for _, u := range listed {
		s.pieces++
		s.recurring += pick(u.cells > 1, 1, 0)
		s.free = s.free || u.alone || u.leads && u.follows
	}
	s.free = s.free || !c.notation.First && len(lengths) > 1 && s.lists > 1 && !lengths[1] && 4*s.recurring >= 3*s.pieces
	s.closed = !c.notation.First && 4*s.recurring >= 3*s.pieces
	return s
}

// itemLimit keeps the items' sets of rows within 256 MB. The first reading lets only a long table have more than a few.
func (c *Column) itemLimit() int {
	if c.notation.First {
		return min(max(fewItems, c.Table.Rows/10), 8*fewItems)
	}
	return min(mostItems, math.MaxInt32/c.Table.Rows)
}

// areSpacedTokens holds of lists such as "🪟 🍎 🐧", or "EN DE FR" under a plural, whose items cannot be the words of one name.
func (c *Column) areSpacedTokens(values []int) bool {
	plural, tags := isPluralHeader(c.Name()), hasAny(headerWords(c.Name()), "tags", "keywords")
	isToken := func(word string) bool {
		return !strings.ContainsFunc(word, func(r rune) bool { return r < utf8.RuneSelf }) && isSign(word) && lexicon.Mean(word) == lexicon.Other ||
			plural && len(word) > 1 && unicode.IsLetter(rune(word[0])) && (word == strings.ToUpper(word) || strings.Count(word, "-") > 1 || tags && word == strings.ToLower(word))
	}
	return !c.notation.First && !slices.ContainsFunc(values, func(text int) bool {
		return slices.ContainsFunc(strings.Fields(c.cells[text].clean), func(word string) bool { return !isToken(word) })
	})
}

func (c *Column) split(clean string, separators []string) []string {
	items := cell.Split(clean, separators, c.digitCommas)
	if !c.notation.First && slices.Contains(separators, "\n") {
		for i, item := range items {
			items[i] = withoutBullet(item)
		}
	}
	return items
}

func withoutBullet(line string) string {
	for _, bullet := range []string{"• ", "- ", "– ", "* ", "· "} {
		if item, found := strings.CutPrefix(line, bullet); found {
			return item
		}
	}
	return line
}

// holdsDigitCommas holds if the column's lists have a space after the comma, or a comma stands before a zero, as in 40,000.
func (c *Column) holdsDigitCommas() bool {
	return c.Given.As == "" && c.Given.Separators == nil && c.holdsPairs() || !c.notation.First && slices.ContainsFunc(c.cells, func(e entry) bool {
		return strings.Contains(e.clean, ",") && (strings.Contains(e.clean, ", ") || thousands.MatchString(e.clean))
	})
}

var thousands = regexp.MustCompile(`[0-9],0[0-9]{2}\b`)

// convincing asks for more the more often the separator is just punctuation.
func (s splitting) convincing(separator string, values int) bool {
	if s.lists == 0 || s.length > longestMeanName*s.items || 3*s.phrases+5*s.samples > s.items {
		return false
	}
	terse := s.length <= terseName*s.items
	wordy := s.items > fewOptions && s.length > 16*s.items && !s.closed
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
// tooMany tells of lists whose items are too many, or too seldom shared, to be features.
func (c *Column) guessSeparators() (chosen []string, tooMany bool) {
	values := c.where((*entry).isValue)
	if !c.notation.First { // of the spellings of one text the first is tried, which must not hang on the order of the rows
		slices.SortFunc(values, func(a, b int) int { return strings.Compare(c.cells[a].clean, c.cells[b].clean) })
	}
	var best splitting
	if c.holdsMarkedLists() {
		chosen = []string{"\n"}
		if best = c.trySplit(values, chosen); best.endless {
			return nil, true
		}
	}
	if isProseHeader(c.Name()) {
		return nil, false
	}
	for _, separator := range []string{"|", ";", ",", "\n", "、", " • ", " · ", "/", " + ", "+", " & ", " and ", " und ", " et ", " y ", " or ", " "} {
		if separator == " or " && (chosen == nil || c.notation.First) { // alone, it is no sign of a list
			continue
		}
		if !slices.ContainsFunc(values, func(text int) bool { return strings.Contains(c.cells[text].clean, separator) }) || c.isPartOfNames(values, separator) {
			continue
		}
		if separator == " " && (chosen != nil || !c.areSpacedTokens(values)) {
			continue
		}
		tried := append(slices.Clone(chosen), separator)
		s := c.trySplit(values, tried)
		switch {
		case chosen != nil && (s.endless || s.pieces <= best.pieces || s.items > best.items), chosen == nil && !s.convincing(separator, len(values)):
		case chosen == nil && (s.endless || s.items > fewItems && s.items > c.Table.Rows/10 && 2*s.recurring < s.pieces && s.length > terseName*s.items):
			tooMany = true
		default:
			chosen, best = tried, s
		}
	}
	if chosen != nil && !c.holdsMarkedLists() {
		if _, isCompound := c.findCompound(); isCompound {
			return nil, false
		}
	}
	return chosen, tooMany
}

// holdsMarkedLists holds if markup or bullets mark the lines of a cell as the items of a list.
func (c *Column) holdsMarkedLists() bool {
	return !c.notation.First && slices.ContainsFunc(c.texts(), func(text string) bool {
		_, second, hasLines := strings.Cut(text, "\n")
		if !hasLines {
			return false
		}
		markup, _ := c.Table.Markup(text)
		return markup.List || withoutBullet(text) != text && withoutBullet(second) != second
	})
}

// isPartOfNames holds of the plus in C++ and DVD+R|DVD-R, and of the slash in 10/100 and PL/1.
func (c *Column) isPartOfNames(values []int, separator string) bool {
	return slices.ContainsFunc(values, func(text int) bool {
		clean := c.cells[text].clean
		switch separator {
		case "+":
			return strings.Contains(clean, "++") || strings.HasSuffix(clean, "+") || strings.ContainsAny(clean, "|;,")
		case "/":
			items := c.split(clean, []string{separator})
			return len(items) > 1 && slices.ContainsFunc(items, func(item string) bool {
				return len(item) == 1 || strings.Trim(item, pick(c.notation.First, "0123456789.", "0123456789.,")) == ""
			})
		}
		return false
	})
}

// setSeparators are those of a column that is known to be a set.
func (c *Column) setSeparators() []string {
	if c.Given.Separators != nil {
		return c.Given.Separators
	}
	if guessed, _ := c.guessSeparators(); guessed != nil {
		return guessed
	}
	for _, separator := range []string{"|", ";", ",", "\n", "/"} {
		if slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() && strings.Contains(e.clean, separator) }) {
			return []string{separator}
		}
	}
	return []string{}
}
