package column

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// mostCompared bounds the values that are compared pair by pair.
const mostCompared = 400

// idleWords are set or left out at will: legal forms, makers that go without saying, and what kind of thing is named.
var idleWords = []string{"the", "inc", "inc.", "ltd", "ltd.", "llc", "corp", "corp.", "corporation", "gmbh", "ag", "ms", "microsoft", "apache", "gnu", "geforce", "radeon",
	"server", "sdram", "graphics", "processor", "series", "technology", "license", "licence", "included"}

// lookalikes groups the values that may be spellings of one, the commonest first. No product has two of a group.
func (c *Column) lookalikes(values []counted) [][]int {
	if len(values) > mostCompared {
		return nil
	}
	together := map[[2]int]bool{}
	for _, items := range c.ItemsOf {
		for _, a := range items {
			for _, b := range items {
				together[[2]int{int(a), int(b)}] = true
			}
		}
	}
	order, words := make([]int, len(values)), make([][]string, len(values))
	for i, v := range values {
		order[i], words[i] = i, nameWords(v.text)
	}
	slices.SortStableFunc(order, func(a, b int) int { return values[b].products - values[a].products })
	var groups [][]int
	header := headerWords(c.Name())
	for _, i := range order {
		if len(words[i]) == 0 || lexicon.Mean(cell.Key(values[i].text)) != lexicon.Other || nameLength(values[i].text) > longestMeanName {
			continue
		}
		at := slices.IndexFunc(groups, func(group []int) bool {
			head := group[0]
			return !slices.ContainsFunc(group, func(other int) bool { return together[[2]int{i, other}] }) && !c.isMergeTarget(values[i].text) &&
				(areSpellings(words[head], words[i]) || addsAWord(values[head].text, values[i].text, header) || isSlip(words[head], words[i]) && values[head].products >= 3*values[i].products)
		})
		if at < 0 {
			groups = append(groups, []int{i})
		} else {
			groups[at] = append(groups[at], i)
		}
	}
	if groups = slices.DeleteFunc(groups, func(group []int) bool { return len(group) < 2 }); len(groups) == 0 {
		return nil
	}
	return groups
}

// nameWords parts a name into words, with the signs that tell C++ from C# and DVD+R from DVD-R.
func nameWords(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" -_,()", r) })
}

// areSpellings holds of names that differ in spaces, the order of words or a plural, or of which one is the other's initials.
func areSpellings(a, b []string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	joinedA, joinedB := strings.Join(a, ""), strings.Join(b, "")
	if !strings.ContainsFunc(joinedA, unicode.IsLetter) {
		return false
	}
	if joinedA == joinedB || len(joinedA) > 3 && len(joinedB) > 3 && (joinedA+"s" == joinedB || joinedB+"s" == joinedA) {
		return true
	}
	initials := ""
	for _, word := range b {
		initials += word[:1]
	}
	if len(a) == 1 && len(b) > 2 && a[0] == initials {
		return true
	}
	return !hasDigit(joinedA) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) // 3 by 2 is not 2 by 3
}

func hasDigit(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return r >= '0' && r <= '9' })
}

// addsAWord holds of "ms sql" and "ms sql server": the further word is an idle one, or the header's. Any other may tell them apart, as Pro or Bio does.
func addsAWord(x, y string, header []string) bool {
	a, b := strings.Fields(strings.ToLower(x)), strings.Fields(strings.ToLower(y))
	if len(a) > len(b) {
		a, b = b, a
	}
	extra := slices.DeleteFunc(slices.Clone(b), func(word string) bool { return slices.Contains(a, word) })
	if len(a) == 0 || len(b) != len(a)+1 || len(extra) != 1 || extra[0] == "server" && len(a) == 1 { // Windows Server is not Windows
		return false
	}
	return slices.Contains(idleWords, extra[0]) || slices.Contains(header, extra[0])
}

// isSlip holds of long names that differ by one letter within a word, or by two that changed places.
func isSlip(a, b []string) bool {
	const shortest = 6
	x, y := strings.Join(a, " "), strings.Join(b, " ")
	start := 0
	for start < min(len(x), len(y)) && x[start] == y[start] {
		start++
	}
	if start < 2 || x[start-1] == ' ' || x[start-2] == ' ' || len(x) < shortest || hasDigit(x[strings.LastIndexByte(x[:start], ' ')+1:start]) {
		return false
	}
	x, y = x[start:], y[start:]
	end := 0
	for end < min(len(x), len(y)) && x[len(x)-1-end] == y[len(y)-1-end] {
		end++
	}
	x, y = x[:len(x)-end], y[:len(y)-end]
	return end > 0 && strings.Trim(x+y, "abcdefghijklmnopqrstuvwxyz") == "" && (len(x) <= 1 && len(y) <= 1 || len(x) == 2 && y == x[1:]+x[:1])
}
